"""What was left out of the counts, as hatching over a chart."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from dashboards.display.charts.chart import Layer
from dashboards.summaries.exclusions import ExclusionSummary

STRIP = 0.06  # the hatching's share of the chart's height, where only some of a place's reports are left out
MOST_NAMED = 2


def excluded_layers(exclusions: Sequence[ExclusionSummary], edges: Sequence[date]) -> list[Layer]:
    """Return the hatching for the places that exclusions touch.

    `edges` has the first day of each place, and then the day after the last.
    """
    if not exclusions:
        return []
    places = [[one for one in exclusions if one.touches(start, end)] for start, end in pairwise(edges)]
    if not any(places):
        return []
    heights = [
        max((1 if one.fills(start, end) else STRIP for one in place), default=None)
        for place, (start, end) in zip(places, pairwise(edges), strict=True)
    ]
    return [Layer("excluded", "Excluded", heights, [_note(place) for place in places])]


def _note(exclusions: Sequence[ExclusionSummary]) -> str | None:
    more = f" and {len(exclusions) - MOST_NAMED:,} more" if len(exclusions) > MOST_NAMED else ""
    return "; ".join(one.subject for one in exclusions[:MOST_NAMED]) + more or None
