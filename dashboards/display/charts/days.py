"""Charts by the day: the running period, and the devices on each version."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from dashboards.display.charts.chart import Chart, Layer, Value, target_layers
from dashboards.display.charts.exclusions import excluded_layers
from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.series import SeriesSummary
from dashboards.summaries.timeline import day_label
from estimator.results.series import SeriesForecast

LEAD_IN_DAYS, FEWEST_DAYS = 3, 10


def running_chart(result: SeriesForecast, summary: SeriesSummary) -> Chart | None:
    """Return the running period's chart: the count so far, its range up to the period's end, and the target."""
    running = result.running
    if not running or running.days == 1 or not (running.counted or running.median):
        return None
    edges = _days_from(running.start, running.days + 1)
    layers = [Layer("observed", "So far", running.known_counts)] if running.counted else []
    if running.median:
        over = running.days - len(running.median)
        # The forecast sets out from the last day that is over, so that the two lines join.
        last = [count for count in running.known_counts[max(over - 1, 0) : over] if count is not None]
        before: list[Value] = [None] * (over - len(last))
        ranges = list(zip(last + running.low, last + running.high, strict=True))
        quiet = [""] * over
        layers.append(Layer("path", "Median", [*before, *last, *running.median], quiet))
        layers.append(Layer("ribbon", "90 % range", [*before, *ranges], quiet))
    layers += target_layers("Target", summary.allowed, max(running.counted + running.high), running.days)
    layers += excluded_layers(summary.exclusions, edges)
    chart = Chart(f"Failures in {running.period}, added up day by day", [day_label(day) for day in edges[:-1]], layers)
    # A release's first period may have begun long before the release did.
    empty = 0 if result.counts else next((day for day, total in enumerate(running.counted) if total), 0)
    return chart.cut(slice(max(0, min(empty - LEAD_IN_DAYS, running.days - FEWEST_DAYS)), None))


def versions_chart(
    first_day: date, devices: Mapping[str, Sequence[int]], exclusions: Sequence[ExclusionSummary] = ()
) -> Chart | None:
    """Return the stacked chart of the devices on each version, or None if there were none.

    `devices` has a count for each day under each version's label, with the version in question first.
    """
    if not any(any(daily) for daily in devices.values()):
        return None
    edges = _days_from(first_day, max(map(len, devices.values())) + 1)
    layers = [Layer("share", label, daily) for label, daily in devices.items()] + excluded_layers(exclusions, edges)
    return Chart("Devices in service on each version, by day", [day_label(day) for day in edges[:-1]], layers)


def _days_from(first: date, days: int) -> list[date]:
    return [first + timedelta(days=day) for day in range(days)]
