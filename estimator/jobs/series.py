"""Stored counts, as the mathematics takes them."""

from collections.abc import Sequence
from datetime import date, timedelta
from itertools import accumulate

from msgspec.structs import replace

from storage.domain.counts import StoredCounts
from storage.domain.keys import series_name
from storage.domain.periods import Period
from storage.domain.series import DailyCounts, Series


def as_series(counts: StoredCounts, period: Period, today: date) -> Series:
    """Its complete periods, from its first sign of life."""
    starts = period.starts(min(counts.periods), today)
    return Series(
        name=series_name(counts.product, counts.version),
        product=counts.product,
        version=counts.version,
        counts=[counts.failures(start) for start in starts],
        period=period.value,
        period_hours=period.hours,
        start=period.start(min(counts.periods)),
        labels=[period.label(start) for start in starts],
        exposure=_exposure(counts, starts),
    )


def with_days(series: Series, counts: StoredCounts, period: Period, today: date) -> Series:
    """With the days of its complete periods, if that of every failure is known."""
    starts = period.starts(min(counts.periods), today)
    if period is Period.DAY or not starts:
        return series
    times, daily = [], []
    for number, start in enumerate(starts):
        length = period.days(start)
        own = [counts.daily.get(start + timedelta(days=day), 0) for day in range(length)]
        if sum(own) != counts.failures(start):
            return series
        times += [number + (day + 1) / length for day in range(length)]
        daily += own
    first = max(counts.first_day, starts[0])
    days = DailyCounts(start=first, failures=daily[(first - starts[0]).days :])
    if counts.device_days:
        days.exposure = [counts.device_days.get(first + timedelta(days=day)) for day in range(len(days.failures))]
    return replace(series, days=days, daily_cumulative=(times, list(accumulate(daily))))


def _exposure(counts: StoredCounts, starts: Sequence[date]) -> list[float | None] | None:
    """Before the first heartbeat it is unknown; after it, a period with none had no device in service."""
    first_heartbeat = min(counts.device_days, default=date.max)
    given = [counts.periods[start].exposure if start in counts.periods else None for start in starts]
    if all(value is None for value in given):
        return None
    return [
        float(value) if value is not None else 0.0 if start > first_heartbeat else None
        for start, value in zip(starts, given, strict=True)
    ]
