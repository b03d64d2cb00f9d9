"""What each chart shows. `static/charts.js` draws it with Chart.js."""

from collections.abc import Sequence
from itertools import accumulate
from typing import Literal

import msgspec
from msgspec import Struct

from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import curve_of, labels_of
from estimator.results.models import FIELD_MODELS
from estimator.results.series import SeriesForecast
from storage.domain.number_formats import figure

MOST_PERIODS = 240  # more bars than this cannot be told apart
BRIEF_PERIODS, BRIEF_STEPS = 36, 3
NAMED_CURVES = 5
CURVE_HEADROOM = 1.5  # a curve that runs away is cut off at this multiple of the data
TARGET_HEADROOM = 10
SPARK_PERIODS = 12

Value = float | tuple[float, float] | None  # a pair is a range


class Layer(Struct):
    role: Literal["count", "running", "band", "forecast", "target", "observed", "curve", "other-curve"]
    label: str
    values: Sequence[Value]


class Chart(Struct):
    title: str
    labels: Sequence[str]
    layers: list[Layer]

    def json(self) -> str:
        return msgspec.json.encode(self).decode()


def failures_chart(result: SeriesForecast, summary: SeriesSummary, brief: bool = False) -> Chart:
    """The counts, the forecast with its band, and the target; unless `brief`, both field models too."""
    most, steps = (BRIEF_PERIODS, result.forecast[:BRIEF_STEPS]) if brief else (MOST_PERIODS, result.forecast)
    running = summary.running_failures
    labels = labels_of(result, max(len(steps), running is not None))
    past: list[Value] = [None] * len(result.counts)
    highs = [step.quantiles["0.95"] for step in steps]
    top = max(1, running or 0, *result.counts[-most:], *highs)
    layers = [Layer("count", "Failures", result.counts)]
    if summary.running_label:
        labels[len(past)] = summary.running_label
        layers.append(Layer("running", "So far", [*past, running]))
    if steps:
        band = [(step.quantiles["0.05"], step.quantiles["0.95"]) for step in steps]
        layers.append(Layer("forecast", "Forecast", [*past, *(step.mean for step in steps)]))
        layers.append(Layer("band", "90 % range", [*past, *band]))
    if (limit := summary.target_failures) is not None:
        if limit <= top * TARGET_HEADROOM:
            layers.append(Layer("target", "Target now", [limit] * len(labels)))
        else:
            layers.append(Layer("target", f"Target: {figure(limit)}, far above", []))
    for name in FIELD_MODELS:
        if not brief and name in result.models and result.models[name].fitted:
            curve = curve_of(result.models[name], len(labels))
            layers.append(Layer("curve", f"{name.title()} model", _below(curve, top * CURVE_HEADROOM)))
    return _latest(Chart(f"Failures per {result.period}", labels, layers), len(past), most)


def rate_chart(result: SeriesForecast) -> Chart | None:
    """Failures for the fleet's size, where that is known."""
    if not result.rates or all(rate is None for rate in result.rates):
        return None
    past: list[Value] = [None] * len(result.rates)
    layers = [Layer("count", "Rate", [None if rate is None else 1000 * rate for rate in result.rates])]
    if steps := [(step, 1000 / step.exposure) for step in result.forecast if step.exposure]:
        band = [(step.quantiles["0.05"] * scale, step.quantiles["0.95"] * scale) for step, scale in steps]
        layers.append(Layer("forecast", "Forecast", [*past, *(step.mean * scale for step, scale in steps)]))
        layers.append(Layer("band", "90 % range", [*past, *band]))
    return _latest(Chart("Failures per 1,000 units of exposure", labels_of(result, len(steps)), layers), len(past))


def catalogue_chart(result: SeriesForecast, names: Sequence[str]) -> Chart | None:
    """The cumulative curves of growth models over the data. `names` has the best first; only those are told apart."""
    names = [name for name in names if result.models[name].fitted]
    if not names:
        return None
    labels = labels_of(result, len(result.forecast))
    ceiling = 2 * (sum(result.counts) + sum(step.mean for step in result.forecast))
    layers = [Layer("observed", "Observed", list(accumulate(result.counts)))]
    for place, name in enumerate(names):
        totals = accumulate(value for value in curve_of(result.models[name], len(labels)) if value is not None)
        layers.append(Layer("curve" if place < NAMED_CURVES else "other-curve", name, _below(list(totals), ceiling)))
    stride = len(labels) // MOST_PERIODS + 1
    return _cut(Chart("Failures in total", labels, layers), slice(None, None, stride))


def sparkline(summary: SeriesSummary) -> list[float]:
    """The latest counts and then the forecast, if any, as shares of the largest."""
    values = [*summary.history[-SPARK_PERIODS:], *([] if summary.mean is None else [summary.mean])]
    top = max([1, *values])
    return [value / top for value in values]


def _below(curve: Sequence[float | None], ceiling: float) -> list[Value]:
    return [None if value is None or not 0 <= value <= ceiling else float(f"{value:.5g}") for value in curve]


def _latest(chart: Chart, complete: int, most: int = MOST_PERIODS) -> Chart:
    if complete <= most:
        return chart
    chart.title += f": the last {most} of {complete:,}"
    return _cut(chart, slice(complete - most, None))


def _cut(chart: Chart, part: slice) -> Chart:
    layers = [Layer(layer.role, layer.label, layer.values[part]) for layer in chart.layers]
    return Chart(chart.title, chart.labels[part], layers)
