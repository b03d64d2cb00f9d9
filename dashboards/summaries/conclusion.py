"""What a forecast means, in plain words."""

from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import next_period_name
from dashboards.summaries.trends import TRENDS
from estimator.results.models import FIELD_MODELS
from estimator.results.rollout import Comparison, Gate
from estimator.results.series import SeriesForecast
from storage.domain.number_formats import counted, duration, figure, percent_in_words, whole

COMPARISONS = {
    "better": "It does better than",
    "worse": "It does worse than",
    "too-early": "It is undecided against",
}


def conclusion(result: SeriesForecast, summary: SeriesSummary) -> list[str]:
    """Return the sentences that open a series' report."""
    if summary.stage == "rolled-back" and not result.best_forecast:
        return [f"{summary.stage_label}, so no further failures are forecast."]
    if result.status == "retired":
        return ["Nothing has been heard of it for a long time. It is retired: no longer forecast or alerted on."]
    sentences = [_unknown(result), _target(summary), summary.outlook or ""]
    if result.best_forecast:
        sentences = [_next_period(result), *sentences, _unreported(result), _trend(result)]
    else:
        sentences.append(f"A forecast needs two complete {result.period}s, and it has {len(result.counts) or 'none'}.")
    if gate := current_gate(result, summary):
        sentences.append(gate.reason)
    elif (past := result.gate) and not past.lacks and summary.verdict:  # its ratio is that of days long past
        verdict = summary.verdict.label
        sentences.append(f"Its roll-out was judged against {past.baseline} up to {past.through}: {verdict.lower()}.")
    elif result.comparison:
        sentences.append(_comparison(result.comparison, result.period))
    return [sentence for sentence in sentences if sentence]


def current_gate(result: SeriesForecast, summary: SeriesSummary) -> Gate | None:
    """Return the gate's result, if it has compared something and the roll-out is still under way."""
    gate = result.gate
    return gate if gate and not gate.lacks and summary.verdict and summary.verdict.is_under_way else None


def verdict_on_models(result: SeriesForecast) -> str:
    verdicts = {name: result.models[name].verdict for name in FIELD_MODELS if name in result.models}
    fitting = [name for name, verdict in verdicts.items() if verdict == "fits"]
    if len(fitting) == len(FIELD_MODELS):
        return "Both models describe the counts well."
    if fitting:
        return f"Only the {fitting[0]} model is known to describe the counts well."
    if "too-little-data" in verdicts.values():
        return "There is too little data to check the models. Go by the forecast, which allows for that."
    return "Neither model describes the counts well. Go by the forecast, which allows for their scatter."


def _next_period(result: SeriesForecast) -> str:
    step, when = result.best_forecast[0], result.running.period if result.running else next_period_name(result)
    preposition = "on" if result.period == "day" else "in"
    low, high = step.quantiles["0.05"], step.quantiles["0.95"]
    expected = "less than one failure" if step.mean < 0.95 else f"about {counted(whole(step.mean), 'failure')}"
    pace = f", or one every {duration(step.mtbf_hours)}" if step.mtbf_hours and step.mean >= 0.95 else ""
    outcome = f"{low:,} to {high:,}" if high else "none"
    return f"Expect {expected} {preposition} {when}{pace}. At least nine times in ten there will be {outcome}."


def _target(summary: SeriesSummary) -> str:
    if summary.target is None or summary.risk is None:
        return ""
    following = (
        ""
        if summary.next_risk is None
        else f" The chance for {summary.next_label} is {percent_in_words(summary.next_risk)}."
    )
    if summary.has_missed:
        return f"It has already missed its target of {summary.target}.{following}"
    return f"The chance of missing its target of {summary.target} is {percent_in_words(summary.risk)}.{following}"


def _unreported(result: SeriesForecast) -> str:
    if not (result.running and result.running.lacks_reports):
        return ""
    missing = whole(result.running.unreported)
    return f"Reports are late or missing, so the forecast allows for about {missing} that have not come."


def _unknown(result: SeriesForecast) -> str:
    return f"Nothing is known of the time from {result.unknown_since} on." if result.unknown_since else ""


def _trend(result: SeriesForecast) -> str:
    if not result.forecast:
        return ""
    unit = f"complete {result.period}"
    if not any(result.counts):
        return f"There was no failure in {counted(len(result.counts), unit)}."
    periods = counted(result.trend.periods or len(result.counts), unit) + " with exposure" * bool(result.trend.periods)
    subject = "its failure rate" if result.forecast[0].rate is not None else "the number of failures"
    return f"Over {periods}, {TRENDS[result.trend.verdict].sentence.format(subject)}"


def _comparison(comparison: Comparison, period: str) -> str:
    opening = f"{COMPARISONS[comparison.verdict]} its baseline ({comparison.predecessor})"
    if comparison.ratio is None:
        return f"{opening}."
    ratio = f"{figure(comparison.ratio, 2)} times"
    interval = f"(90 % range {figure(comparison.low, 2)} to {figure(comparison.high, 2)})"
    if comparison.basis == "exposure":
        return f"{opening}, with {ratio} the failure rate {interval}."
    return f"{opening}, with {ratio} the failures per {period} {interval}, which may only reflect the fleets' sizes."
