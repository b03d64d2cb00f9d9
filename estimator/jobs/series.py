"""Turns stored counts into the series that the forecasts take."""

from collections import Counter
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import accumulate

from msgspec.structs import replace

from estimator.nowcast.stored import STRAY_FAILURES
from storage.domain.counts import StoredCounts, Tally
from storage.domain.keys import series_name
from storage.domain.periods import Period
from storage.domain.series import DailyCounts, Series

# chosen: if this many failures were expected in a gap after an import, the gap is unknown rather than free of failures
MISSED_FAILURES = 10


def as_series(counts: StoredCounts, total: StoredCounts, period: Period, today: date) -> Series:
    """Return a series of the complete periods since the first report. `total` holds the counts of its whole product."""
    starts = period.starts(min(counts.periods), end_of_tables(total, period, today) or today)
    exposure, unknown = _exposure(counts, starts), _gap_after_imports(total, period, today)
    strays = [
        failures if used == 0 and failures <= STRAY_FAILURES and total.periods.get(start, Tally()).device_days else 0
        for start, used, failures in zip(starts, exposure or (), map(counts.failures, starts), strict=False)
    ]
    return Series(
        name=series_name(*counts.key),
        product=counts.product,
        version=counts.version,
        counts=[counts.failures(start) for start in starts],
        period=period.value,
        period_hours=period.hours,
        start=period.start(min(counts.periods)),
        labels=[period.label(start) for start in starts],
        exposure=exposure,
        one_offs=strays if any(strays) else None,
        unknown=[place for place, start in enumerate(starts) if start in unknown],
    )


def end_of_tables(total: StoredCounts, period: Period, today: date) -> date | None:
    """Return the period after a product's last imported table, if it is over and no other data has come since."""
    last = max(total.periods)
    tally, following = total.periods[last], period.start(last, 1)
    is_tabled = last <= total.last_tabled and not (tally.reported or tally.logged or tally.device_days)
    return following if is_tabled and following < period.start(today) else None


def with_days(series: Series, counts: StoredCounts, period: Period, today: date) -> Series:
    """Return the series with the days of its complete periods, if the day of every failure is known."""
    starts = period.starts(min(counts.periods), today)[: len(series.counts)]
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


def with_loops(series: Series, loops: Mapping[date, int], period: Period) -> Series:
    """Return the series with the failures of these crash loops among its one-offs."""
    if not (loops and series.start):
        return series
    by_place = Counter(dict(enumerate(series.one_offs or ())))
    for day, failures in loops.items():
        by_place[period.number(day) - period.number(series.start)] += failures
    return replace(series, one_offs=[min(by_place[place], count) for place, count in enumerate(series.counts)])


def _gap_after_imports(total: StoredCounts, period: Period, today: date) -> Sequence[date]:
    """Return the periods between a product's imported history and its first report, or today if it has had none."""
    live = min((start for start, tally in total.periods.items() if tally.reported or tally.device_days), default=today)
    if not (imported := [start for start in total.periods if start < period.start(live)]):
        return ()
    last = max(imported)
    gap = period.starts(last, live)[1:]
    usual = sum(total.failures(period.start(last, -back)) for back in range(3) if period.number(last) > back) / 3
    return gap if last <= total.last_tabled or usual * len(gap) >= MISSED_FAILURES else ()


def _exposure(counts: StoredCounts, starts: Sequence[date]) -> list[float | None] | None:
    """Return each period's exposure. It is unknown before the first heartbeat, and after it 0 in a period with none."""
    first_heartbeat = min(counts.device_days, default=date.max)
    given = [counts.periods[start].exposure if start in counts.periods else None for start in starts]
    if all(value is None for value in given):
        return None
    return [
        float(value) if value is not None else 0.0 if start > first_heartbeat else None
        for start, value in zip(starts, given, strict=True)
    ]
