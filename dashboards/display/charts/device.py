"""One device's failures over its life."""

from collections.abc import Sequence
from datetime import date, timedelta

from dashboards.display.charts.chart import Chart, Layer
from dashboards.display.charts.exclusions import excluded_layers
from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.timeline import day_label
from storage.domain.periods import Period
from storage.read.device_history import DeviceHistory

# the longest lives that are charted by the day, and by the week
BY_DAY, BY_WEEK = timedelta(days=120), timedelta(days=500)
NAMED_VERSIONS = 2


def device_chart(history: DeviceHistory, today: date, exclusions: Sequence[ExclusionSummary]) -> Chart | None:
    """Return the chart of a device's failures by version and of its silences, or None if it has no data."""
    failures = history.failures + history.undated
    signs = sorted((*history.in_service.items(), *failures))
    if not signs:
        return None
    first, last = signs[0][0], max(signs[-1][0], today)
    life = last - first
    period = Period.MONTH if history.undated or life > BY_WEEK else Period.WEEK if life > BY_DAY else Period.DAY
    origin = period.number(first)
    edges = [period.start(first, place) for place in range(period.number(last) - origin + 2)]
    places = range(len(edges) - 1)

    versions = list(dict.fromkeys(version for _, version in reversed(signs)))
    named = versions if len(versions) <= NAMED_VERSIONS + 1 else versions[:NAMED_VERSIONS]
    labels = {version: (version or "No version") if version in named else "Earlier versions" for version in versions}
    counts: dict[str, list[int | None]] = {label: [None] * len(places) for label in labels.values()}
    for day, version in signs:
        counts[labels[version]][period.number(day) - origin] = 0
    for (day, version), count in failures.items():
        values, place = counts[labels[version]], period.number(day) - origin
        values[place] = (values[place] or 0) + count
    layers = [Layer("share", label, values) for label, values in counts.items()]

    # Today's heartbeat may still come.
    silent = {p for p in places[:-1] if all(layer.values[p] is None for layer in layers)}
    if history.in_service and silent:
        layers.append(
            Layer("gap", "Not heard from", [1 if p in silent else None for p in places], ["no report"] * len(places))
        )
    names = [period.label(day) if period is Period.MONTH else day_label(day) for day in edges[:-1]]
    return Chart(f"Failures per {period}, by version", names, layers + excluded_layers(exclusions, edges)).latest(
        len(places)
    )
