"""Reports that are counted alike, gathered so that they are counted in one step."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from operator import attrgetter
from typing import TypeVar

from storage.domain.records import Failure, Heartbeat

Dated = TypeVar("Dated", Failure, Heartbeat)
Group = tuple[date, date, list[Dated]]  # the day, its month, and the reports in order of time

TIME = attrgetter("time")


def group_by_day(reports: Iterable[Dated], zone: tzinfo, *fields: str) -> list[Group[Dated]]:
    """Return a group for each day and each value of the fields, in order of the groups' first times."""
    ordered, key_of, start = sorted(reports, key=TIME), attrgetter(*fields), 0
    groups: list[Group[Dated]] = []
    while start < len(ordered):
        day = ordered[start].time.astimezone(zone).date()
        month, midnight = day.replace(day=1), datetime.combine(day + timedelta(days=1), time(), zone).astimezone(UTC)
        end, alike = bisect_left(ordered, midnight, start + 1, key=TIME), defaultdict(list)
        for report in ordered[start:end]:
            alike[key_of(report)].append(report)
        groups += [(day, month, group) for group in alike.values()]
        start = end
    return groups
