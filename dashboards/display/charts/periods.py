"""Charts of a series, period by period."""

from collections.abc import Sequence
from itertools import accumulate

from dashboards.display.charts.chart import MOST_PLACES, Chart, Layer, Value, significant, target_layers
from dashboards.display.charts.exclusions import excluded_layers
from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import curve_of, labels_of, period_edges
from estimator.results.models import FIELD_MODELS
from estimator.results.series import SeriesForecast, Step

BRIEF_PERIODS, FEWEST_STEPS = 36, 3
NAMED_CURVES = 5
CURVE_HEADROOM = 1.5  # a curve that runs away is cut off at this multiple of the data
SPARK_PERIODS = 12


def failures_chart(result: SeriesForecast, summary: SeriesSummary, brief: bool = False) -> Chart:
    """Return the chart of the counts, the forecast with its range, and the target."""
    steps, most = _charted_steps(result), BRIEF_PERIODS if brief else MOST_PLACES
    steps = steps[:FEWEST_STEPS] if brief else steps
    labels = labels_of(result, max(len(steps), summary.running_label is not None))
    complete = len(result.counts)
    layers = [Layer("count", "Failures", result.counts)] if complete else []
    if summary.running_label:
        labels[complete] = summary.running_label
        layers.append(Layer("running", "So far", [*[None] * complete, summary.running_failures]))
    layers += _forecast_layers(complete, steps, [1] * len(steps))
    top = max(summary.running_failures or 0, 0, *result.counts[-most:], *(step.quantiles["0.95"] for step in steps))
    layers += target_layers("Target now", summary.allowed, top, len(labels))
    layers += excluded_layers(summary.exclusions, period_edges(result, complete + 1))
    return Chart(f"Failures per {result.period}", labels, layers).latest(complete, most)


def rate_chart(result: SeriesForecast, summary: SeriesSummary) -> Chart | None:
    """Return the chart of failures per unit of exposure, or None if the exposure is unknown."""
    if not result.rates or all(rate is None for rate in result.rates):
        return None
    steps, complete = _charted_steps(result), len(result.rates)
    layers = [
        Layer("count", "Rate", [None if rate is None else significant(1000 * rate) for rate in result.rates]),
        *_forecast_layers(complete, steps, [1000 / step.exposure if step.exposure else None for step in steps]),
        *excluded_layers(summary.exclusions, period_edges(result, complete + bool(steps))),
    ]
    labels = labels_of(result, len(steps))
    unit = "device-days" if summary.in_device_days else "of the file's exposure"
    return Chart(f"Failures per 1,000 {unit}", labels, layers, counts=False).latest(complete)


def field_models_chart(result: SeriesForecast) -> Chart | None:
    """Return the chart of the two field models' curves over the counts, or None if neither was fitted."""
    names = [name for name in FIELD_MODELS if name in result.models and result.models[name].fitted]
    if not names:
        return None
    labels = labels_of(result, 0)
    ceiling = CURVE_HEADROOM * max(1, *result.counts[-MOST_PLACES:])
    curves = (
        Layer("curve", f"{name.title()} model", _below(curve_of(result.models[name], len(labels)), ceiling))
        for name in names
    )
    layers = [Layer("count", "Failures", result.counts), *curves]
    return Chart(f"Failures per {result.period}, as fitted", labels, layers).latest(len(result.counts))


def catalogue_chart(result: SeriesForecast, names: Sequence[str]) -> Chart | None:
    """Return the chart of the growth models' cumulative curves over the data.

    `names` has the best model first. Only the first few get a colour and a label of their own.
    """
    names = [name for name in names if result.models[name].fitted]
    if not names:
        return None
    labels = labels_of(result, len(result.forecast))
    ceiling = 2 * (sum(result.counts) + sum(step.mean for step in result.forecast))
    layers = [Layer("observed", "Observed", list(accumulate(result.counts)))]
    for place, name in enumerate(names):
        totals = accumulate(value for value in curve_of(result.models[name], len(labels)) if value is not None)
        layers.append(Layer("curve" if place < NAMED_CURVES else "other-curve", name, _below(list(totals), ceiling)))
    return Chart("Failures in total", labels, layers).cut(slice(None, None, len(labels) // MOST_PLACES + 1))


def sparkline(summary: SeriesSummary) -> list[float]:
    """Return the latest counts and then the forecast, if any, as shares of the largest of them."""
    values = [*summary.history[-SPARK_PERIODS:], *([] if summary.mean is None else [summary.mean])]
    top = max([1, *values])
    return [value / top for value in values]


def _charted_steps(result: SeriesForecast) -> list[Step]:
    """Return the forecast steps to draw. A young release gets few, since wide ranges would dwarf its counts."""
    return result.nowcast[: max(FEWEST_STEPS, len(result.counts) // 2)] if result.nowcast else result.forecast


def _forecast_layers(complete: int, steps: Sequence[Step], scales: Sequence[float | None]) -> list[Layer]:
    if not any(scales):
        return []
    means: list[Value] = [None] * complete
    ranges = means.copy()
    for step, scale in zip(steps, scales, strict=True):
        low, high = step.quantiles["0.05"], step.quantiles["0.95"]
        means.append(step.mean * scale if scale else None)
        ranges.append((significant(low * scale), significant(high * scale)) if scale else None)
    return [Layer("forecast", "Forecast", means), Layer("band", "90 % range", ranges)]


def _below(curve: Sequence[float | None], ceiling: float) -> list[Value]:
    return [None if value is None or not 0 <= value <= ceiling else significant(value) for value in curve]
