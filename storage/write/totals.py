"""A device's monthly totals: which one stands, and which releases its failures belong to."""

from collections import Counter
from datetime import datetime, tzinfo
from itertools import groupby
from operator import attrgetter

from storage.domain.periods import Period
from storage.domain.records import MonthlyTotal
from storage.write.rows import DeviceMonthRow, Reading

MOST_READINGS = 64


def add_total(month: DeviceMonthRow, total: MonthlyTotal, release_id: int) -> None:
    """Add a total to the month's readings. It replaces the one that stands if it is later, or else if it is larger."""
    if total.time and month.total_time and total.time != month.total_time:
        wins = total.time > month.total_time
    else:
        wins = month.total_release_id is None or total.failures > month.total
    if wins:
        month.total, month.total_release_id = total.failures, release_id
        month.total_time = total.time or month.total_time
    reading = Reading(release_id, total.failures, total.time.timestamp() if total.time else None)
    if reading not in month.readings:
        month.readings = _in_order([*month.readings, reading])
    if month.readings[-1].failures == month.total:
        month.total_release_id = month.readings[-1].release_id


def seconds_into(month: DeviceMonthRow, time: datetime, zone: tzinfo) -> int:
    """Return how many seconds of the month have gone by at the end of the second `time`."""
    gone_by = time.astimezone(zone) - datetime(month.month.year, month.month.month, 1, tzinfo=zone)
    return min(max(int(gone_by.total_seconds()), 0) + 1, Period.MONTH.days(month.month) * 86_400)


def unlisted_by_release(month: DeviceMonthRow) -> dict[int, int]:
    """Return, by release, the part of the monthly total that was not reported as single failures.

    Each rise of the total goes to the release that first reported it.
    """
    shares = Counter(dict.fromkeys((reading.release_id for reading in month.readings), 0))
    later, level = month.total_release_id or 0, month.total
    for reading in reversed(month.readings):
        if reading.failures < level:
            shares[later] += level - reading.failures
        if reading.failures <= level:
            later, level = reading.release_id, reading.failures
    shares[later] += level
    left, unlisted = month.unlisted, {}
    for release_id, share in shares.items():
        unlisted[release_id] = min(max(share - month.listed.get(release_id, 0), 0), left)
        left -= unlisted[release_id]
    return unlisted


def _in_order(readings: list[Reading]) -> list[Reading]:
    """Return the readings in order of time. Without times, the order is that of their counts, and then of arrival."""
    is_timed = all(reading.time is not None for reading in readings)
    readings.sort(key=attrgetter("time", "failures") if is_timed else attrgetter("failures"))
    if len(readings) > MOST_READINGS:  # only the last before each change of release decides the shares
        readings = [list(run)[-1] for _, run in groupby(readings, attrgetter("release_id"))]
    return readings[-MOST_READINGS:]
