"""The silence rule: has a fleet been quiet for much longer than it ever is?"""

from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, timedelta
from itertools import pairwise

from estimator.alerts.snapshot import Firing, ProductSnapshot
from storage.domain.number_formats import duration

SHORTEST = timedelta(hours=3)  # chosen: no shorter silence raises the alert
MARGIN = 4  # chosen: a silence may last this many times the usual longest gap
# chosen: the fewest arrivals, and the shortest span of them, from which a fleet's pace is learnt
PACE_ARRIVALS, PACE_SPAN = 12, timedelta(days=3)
DAILY = timedelta(hours=48)  # chosen: the silence allowed to a fleet that reports daily
MONTHLY = timedelta(days=45)  # chosen: the silence allowed to a fleet that may only send monthly totals


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    if (moment := deadline(product)) and product.now > moment:
        yield Firing(None, describe(product.name, product.arrivals[-1], product.now))


def deadline(product: ProductSnapshot) -> datetime | None:
    """Return the moment from which the product counts as silent unless a report comes, or None if it is not watched.

    Just after a report, it returns the earliest possible deadline, which needs no history.
    """
    total, watch = product.total, product.watch
    if not (watch.silence and product.arrivals and total) or total.status == "retired":
        return None
    last, counts, alert = product.arrivals[-1], total.counts, total.alerts.get("silence")
    if watch.silence_hours:
        return last + timedelta(hours=watch.silence_hours)
    if product.now - last <= SHORTEST:
        return last + SHORTEST
    # A firing alert stays: as the silence lasts, the arrivals that showed the fleet's pace are forgotten.
    if alert and alert.since > last and not product.is_replay:
        return last + SHORTEST
    days = sorted(counts.daily.keys() | counts.device_days.keys() | counts.unlisted.keys())
    return last + longest_silence(product.arrivals, days, bool(counts.device_days))


def longest_silence(arrivals: Sequence[datetime], active_days: Sequence[date], has_heartbeats: bool) -> timedelta:
    """Return how long a silence may last.

    Both lists are in order; `active_days` are the dates that the reports carry.
    """
    if len(arrivals) >= PACE_ARRIVALS and arrivals[-1] - arrivals[0] >= PACE_SPAN:
        return max(SHORTEST, min(MARGIN * _usual_longest([b - a for a, b in pairwise(arrivals)]), 2 * MONTHLY))
    if len(active_days) > 1:
        gap = _usual_longest([b - a for a, b in pairwise(active_days)])
        return max(DAILY, min(MARGIN * (gap - timedelta(hours=12)), 2 * MONTHLY))
    return DAILY if has_heartbeats else MONTHLY


def describe(product: str, last: datetime, now: datetime) -> str:
    return (
        f"{product} has gone silent: no report has come for {duration((now - last).total_seconds() / 3600)}, "
        f"since {last.astimezone(UTC):%Y-%m-%d %H:%M} UTC. Its counts and forecasts may be too low. "
        "Check the devices, the broker and ingest."
    )


def _usual_longest(gaps: list[timedelta]) -> timedelta:
    """Return the longest ordinary gap.

    Among ten or more, the two longest are ignored, since they may have been outages.
    """
    return sorted(gaps)[-3 if len(gaps) >= 10 else -1]
