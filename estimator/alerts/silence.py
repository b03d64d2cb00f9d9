"""The silence rule: has a fleet been quiet for much longer than it ever is?"""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise

from estimator.alerts import wording

SHORTEST = timedelta(hours=3)
MARGIN = 4  # times the usual longest gap
PACE_ARRIVALS, PACE_SPAN = 12, timedelta(days=3)  # what it takes to learn the pace from arrivals
DAILY = timedelta(hours=48)
MONTHLY = timedelta(days=45)


def patience(arrivals: Sequence[datetime], active_days: Sequence[date], has_heartbeats: bool) -> timedelta:
    """How long a silence may last. Both lists are in order; `active_days` are the dates that the reports carry."""
    if len(arrivals) >= PACE_ARRIVALS and arrivals[-1] - arrivals[0] >= PACE_SPAN:
        return max(SHORTEST, min(MARGIN * _usual_longest([b - a for a, b in pairwise(arrivals)]), 2 * MONTHLY))
    if len(active_days) > 1:
        gap = _usual_longest([b - a for a, b in pairwise(active_days)])
        return max(DAILY, min(MARGIN * (gap - timedelta(hours=12)), 2 * MONTHLY))
    return DAILY if has_heartbeats else MONTHLY


def describe(product: str, last: datetime, now: datetime) -> str:
    return (
        f"{product} has gone silent: no report has come for {wording.duration((now - last).total_seconds() / 3600)}, "
        f"since {last.astimezone(UTC):%Y-%m-%d %H:%M} UTC. Its counts and forecasts may be too low. "
        "Check the devices, the broker and ingest."
    )


def _usual_longest(gaps: list[timedelta]) -> timedelta:
    """Among many gaps the two longest are passed over, since they may have been outages themselves."""
    return sorted(gaps)[-3 if len(gaps) >= 10 else -1]
