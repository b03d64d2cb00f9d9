"""Forecasts of a file's series, as tables."""

from collections.abc import Sequence

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from estimator.results.models import FIELD_MODELS, ModelFit
from estimator.results.rollout import Comparison
from estimator.results.series import SeriesForecast
from failcast.cli.terminal.console import note, printable, show
from failcast.cli.terminal.tables import band, brief, new_table, sparkline, trend_text
from storage.domain.number_formats import counted, figure, percent, probability

MOST_IN_DETAIL = 3
COMPARISONS = {"better": "better than", "worse": "worse than", "too-early": "too early to compare with"}


def show_forecasts(results: Sequence[SeriesForecast], exceed: float | None, chances: dict[str, float]) -> None:
    """Print a few series in detail, or many in one table.

    `chances` are those of more than `exceed` failures, by name.
    """
    ranked = any(len(result.models) > len(FIELD_MODELS) for result in results)
    if len(results) > MOST_IN_DETAIL and not ranked:
        show(overview(results))
        note("Fits: which of the static and dynamic models does; ? is too little data.")
        if any(one.trend.verdict == "worsening" and one.models["dynamic"].verdict == "fits" for one in results):
            note(
                "The dynamic curve always falls to 0 at T. On a worsening series that is an assumption, not a finding."
            )
        note("For one series in full, add --only NAME.")
    else:
        for position, result in enumerate(results):
            show(*[Text()] * bool(position), details(result))
            if ranked and result.models:
                from failcast.cli.terminal.ranking import show_ranking

                show(Text())
                show_ranking(result)
    nowcast = {result.name for result in results if result.running and result.running.counted}
    for name, chance in chances.items():
        when = "running" if name in nowcast else "next"
        show(
            printable(
                f"{name}: the chance of more than {exceed:,.12g} failures in the {when} period is {percent(chance)}."
            )
        )


def overview(results: Sequence[SeriesForecast]) -> Table:
    """Return a table with a row for each series."""
    so_far = ["So far"] * any(result.running and result.running.counted for result in results)
    headers = ("Series", "History", "Last", *so_far, "Forecast" if so_far else "Next", "90 % range", "Trend", "Fits")
    table = new_table(*headers, left=(0, 1, len(headers) - 2, len(headers) - 1))
    for result in results:
        step = result.best_forecast[0] if result.best_forecast else None
        table.add_row(
            Text(printable(result.name)),
            sparkline(result.counts),
            f"{result.counts[-1]:,}" if result.counts else "–",
            *(f"{result.running.failures:,}" if result.running else "–" for _ in so_far),
            "<0.01" if step and step.mean < 0.01 else figure(step.mean if step else None),
            band(step.quantiles) if step else "–",
            trend_text(result),
            _fitting(result) if result.models else "–",
        )
    return table


def _fitting(result: SeriesForecast) -> str:
    verdicts = {name: result.models[name].verdict for name in FIELD_MODELS}
    fitting = [name for name, verdict in verdicts.items() if verdict == "fits"]
    if fitting:
        return "both" if fitting[1:] else fitting[0]
    return "?" if "too-little-data" in verdicts.values() else "neither"


def details(result: SeriesForecast) -> RenderableType:
    """Return one series in detail: its trend, the headline forecast, and the two field models."""
    count = len(result.counts)
    span = ", " + " to ".join(dict.fromkeys((result.periods[0], result.periods[-1]))) if result.periods else ""
    title = Text.assemble(
        (printable(result.name), "bold"),
        f": {sum(result.counts):,} failures in {count} {result.period}{'s' * (count != 1)}{span}  ",
        sparkline(result.counts) + "  ",
        trend_text(result),
    )
    if not result.best_forecast:
        return Group(title, Text(f"A forecast needs at least two complete {result.period}s."))
    lines = [title]
    if (running := result.running) and running.counted:
        days = f"{len(running.counted)} of {running.days} days"
        lines.append(Text(f"{running.period} has {counted(f'{running.failures:,}', 'failure')} so far, after {days}."))
    if result.comparison:
        lines.append(Text(printable(comparison_text(result.comparison))))
    if result.status != "ok":
        return Group(*lines, Text(), _steps(result), Text(), Text(f"The models need two complete {result.period}s."))
    models = {name: result.models[name] for name in FIELD_MODELS}
    notes = [Text(f"{name}: {fit.note}") for name, fit in models.items()]
    if plain := " and ".join(f"{brief(fit.chi2)} ({name})" for name, fit in models.items() if fit.is_pooled):
        notes.append(Text(f"The verdicts rest on χ² with quiet {result.period}s pooled. Unpooled: {plain}.", "dim"))
    if result.is_per_exposure:
        notes.append(Text("The parameter a is per unit of exposure.", "dim"))
    if result.running and result.running.counted:
        notes.append(Text(f"The models know only the complete {result.period}s. Go by the forecast.", "dim"))
    return Group(*lines, Text(), _steps(result), Text(), _models(models), Text(), *notes)


def comparison_text(comparison: Comparison) -> str:
    text = f"{COMPARISONS[comparison.verdict].capitalize()} {comparison.predecessor}"
    if comparison.ratio is None:
        return text + "."
    basis = (
        "its failure rate" if comparison.basis == "exposure" else "its failures a period, whatever the fleets' sizes"
    )
    ratio, low, high = (figure(value, 2) for value in (comparison.ratio, comparison.low, comparison.high))
    return f"{text}: {ratio} times {basis} ({low} to {high})."


def _steps(result: SeriesForecast) -> Table:
    with_rates = result.best_forecast[0].rate is not None
    headers = [result.period.title(), "Forecast", "90 % range", "In total", "No failure", "MTBF, h"]
    table = new_table(*headers, *(["Exposure", "Rate"] if with_rates else []), left=())
    for step in result.best_forecast:
        table.add_row(
            result.running.period if result.running and step.step == 1 else f"+{step.step - bool(result.running)}",
            Text(figure(step.mean), "bold"),
            band(step.quantiles),
            band(step.cumulative.quantiles),
            percent(step.p_no_failure),
            figure(step.mtbf_hours),
            *([figure(step.exposure), figure(step.rate)] if with_rates else []),
        )
    return table


def _models(models: dict[str, ModelFit]) -> Table:
    table = new_table("Model", "a", "b", "Next", "N_T", "T", "RMSD", "Pooled χ²", "p")
    for name, fit in models.items():
        table.add_row(
            name,
            *(figure(fit.params.get(parameter), 4) for parameter in "ab"),
            figure(fit.forecast[0] if fit.forecast else None),
            *map(brief, (fit.total, fit.lifetime, fit.rmsd, fit.pooled_chi2)),
            probability(fit.pooled_p),
        )
    return table
