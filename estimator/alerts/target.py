"""The target rule: is a series likely to miss what it should achieve?"""

from collections.abc import Iterator, Sequence

from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.forecast.risk import Risk, is_missed
from estimator.results.series import SeriesForecast
from storage.domain.alerts import Alert
from storage.domain.number_formats import counted, percent_in_words, whole


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    for series in product.series.values():
        alert = series.alerts.get("target")
        if series.status == "retired" or not (alert or series.risks):
            continue
        alarming = [risk for risk in series.risks if risk.alarms(alert is not None)]
        if alarming:
            label, so_far = product.period.label(product.start), series.counts.failures(product.start)
            yield Firing(series.version, describe(series.result, label, so_far, alarming))
        elif alert and (product.is_unknown(series) or _was_missed(product, series, alert)):
            yield Firing(series.version, alert.summary, is_held=True)


def _was_missed(product: ProductSnapshot, series: SeriesSnapshot, alert: Alert) -> bool:
    """By the latest count that is surely whole, where no forecast can be trusted to end an alert."""
    counts, (last, before) = series.counts, (product.period.start(product.start, -back) for back in (1, 2))
    known = counts.failures(last) if not series.result.best_forecast else 0
    if alert.since < product.midnight(product.start) and before in counts.periods:
        # Totals and tables come after their period has closed, which until then looks free of failures.
        totals_are_due = counts.unlisted[before] and product.is_early
        if totals_are_due or (counts.periods[before].tabled and last not in counts.periods):
            known = max(counts.failures(before), counts.failures(last))
    return is_missed(series.targets, series.result, known, product.days)


def describe(result: SeriesForecast, label: str, so_far: int, risks: Sequence[Risk]) -> str:
    """The alert's text. `label` names the running period."""
    first, *others = risks
    if first.chance == 1:
        text = f"{result.name} has missed its target of {first.goal}, with {so_far:,} so far in {label}."
    else:
        chance = percent_in_words(first.chance)
        text = f"{result.name} may miss its target of {first.goal} in {label}: the chance is {chance}."
        if result.running and first.limit is not None and (day := result.running.day_above(first.limit)):
            text += f" It is likely to pass the target around {day}."
    if result.best_forecast:
        step = result.best_forecast[0]
        low, high = step.quantiles["0.05"], step.quantiles["0.95"]
        text += f" The forecast is {counted(whole(step.mean), 'failure')} (90 % range {low:,} to {high:,})"
        text += "." if first.chance == 1 else f", with {so_far:,} so far."
    if result.running and result.running.lacks_reports:
        text += f" It allows for about {whole(result.running.unreported)} whose reports are late or missing."
    return text + "".join(f" Also at risk: {risk.goal} ({percent_in_words(risk.chance)})." for risk in others)
