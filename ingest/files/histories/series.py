"""A file's history, as the series of complete periods that the estimator takes."""

from collections import Counter
from collections.abc import Callable
from datetime import date, timedelta
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.cells.dates import local
from ingest.files.formats.source import naming
from ingest.files.histories.timeline import first_day, period_numbers
from ingest.files.histories.types import (
    CountTable,
    FailureLog,
    FailureTimes,
    History,
    ReleaseCounts,
    ReleaseLabel,
    ReleaseTimes,
)
from ingest.files.layout.labels import releases_of, rows_of_each
from ingest.files.options import ReadOptions
from storage.domain.periods import Period
from storage.domain.series import MOST_FAILURE_TIMES, Series

Warn = Callable[[str], None]
Days = NDArray[np.datetime64]
UNNAMED = "failures"
MOST_INTERVALS = 20  # into which exact times are counted
FAILURES_AN_INTERVAL = 3
RECENT_PERIODS = 3
UNLIKELY_SILENCE = 10  # failures expected while none came; by chance that happens once in 20,000 times
LONG_SILENCE = 24  # periods


def to_series(history: History, options: ReadOptions, today: date, warn: Warn, stated: bool = False) -> list[Series]:
    """`stated` says that the user gave `today` as the end of observation, so that a log is known to reach it."""
    if isinstance(history, CountTable):
        series = _from_table(history, today, warn)
    elif isinstance(history, FailureLog):
        with naming(history.source):
            series = _from_log(history, options, today, warn, stated)
    elif isinstance(history, FailureTimes):
        series = [_from_times(release, history.unit_hours) for release in history.releases]
    else:
        raise FileError(
            f"{history.source}: its rows look like sensor readings, whose gaps `failcast simulate replay` finds; "
            "give --shape log if each row is a failure"
        )
    shared = {name for name, times in Counter(one.name for one in series).items() if times > 1}
    for one in series:
        if one.name in shared:
            one.name = " ".join(dict.fromkeys(filter(None, (one.name, one.product, one.version))))
    return series


def _series(release: ReleaseLabel, counts: list[int], period: Period | None) -> Series:
    return Series(
        name=release.title or UNNAMED,
        product=release.product,
        version=release.version,
        counts=counts,
        period=str(period or "interval"),
        period_hours=period.hours if period else None,
    )


def _label(number: int, period: Period) -> str:
    return period.label(first_day(number, period))


@lru_cache(maxsize=256)
def _labels(first: int, size: int, period: Period) -> tuple[str, ...]:
    return tuple(_label(number, period) for number in range(first, first + size))


def _from_table(table: CountTable, today: date, warn: Warn) -> list[Series]:
    period, end = table.period, None
    if period and table.last_day:
        end = period.number(table.last_day + timedelta(1))
        if period.number(table.last_day) == end and any(_last(one, period) == end for one in table.releases):
            warn(f"{_label(end, period)} is left out, since the rows stop on {table.last_day}, before its end.")
    elif period and table.releases[0].first:
        last = max(_last(release, period) for release in table.releases)
        if last >= period.number(today):
            warn(f"{_label(last, period)} is not over yet, but its count is taken as complete.")
    return [_from_counts(release, table, end) for release in table.releases]


def _last(release: ReleaseCounts, period: Period) -> int:
    assert release.first
    return period.number(release.first) + len(release.counts) - 1


def _from_counts(release: ReleaseCounts, table: CountTable, end: int | None) -> Series:
    """`end` is the first period that is not complete."""
    period = table.period
    first = period.number(release.first) if period and release.first else None
    complete = slice(None if end is None or first is None else end - first)
    series = _series(release, release.counts[complete], period)
    series.exposure = release.exposure[complete] if release.exposure else None
    series.effort = {name: spent[complete] for name, spent in release.effort.items()}
    if period and first is not None:
        series.start, series.labels = first_day(first, period), _labels(first, len(series.counts), period)
        if release.daily:
            series.daily_cumulative = _daily_cumulative(*release.daily, first, len(series.counts), period)
    if period is None:
        series.period_hours = table.unit_hours and table.unit_hours * float(np.mean(release.lengths or 1))
        series.lengths = release.lengths
    return series


def _from_log(log: FailureLog, options: ReadOptions, today: date, warn: Warn, stated: bool) -> list[Series]:
    period = options.period or Period.MONTH
    clock = local(log.times, options.timezone)
    days = clock.astype("datetime64[D]")
    timed = bool((clock != days).any())
    numbers = period_numbers(days, period)
    end = _end_of_log(days, numbers, period, today, warn, stated)
    codes, releases = releases_of(log.series, log.product, log.version)
    firsts = np.full(len(releases), end)
    np.minimum.at(firsts, codes, numbers)
    limits.check(int(end - firsts.min()), limits.PERIODS, f"{period}s from its first row on")
    limits.check(int((end - firsts).sum()), limits.ALL_PERIODS, f"{period}s in all its series together")
    _mention_strays(numbers, period, warn)
    found = []
    for release, first, rows in zip(releases, firsts.tolist(), rows_of_each(codes), strict=True):
        rows = rows[numbers[rows] < end]
        series = _series(release, np.bincount(numbers[rows] - first, minlength=end - first).tolist(), period)
        series.start, series.labels = first_day(first, period), _labels(first, end - first, period)
        if period is not Period.DAY:
            series.daily_cumulative = _daily_cumulative(days[rows], None, first, end - first, period)
        if timed and 0 < len(rows) <= MOST_FAILURE_TIMES:
            series.failure_times = np.sort(_in_periods(clock[rows], first, end - first, period)).tolist()
            series.observed_until = end - first
        found.append(series)
    return found


def _end_of_log(days: Days, numbers: NDArray[np.int64], period: Period, today: date, warn: Warn, stated: bool) -> int:
    """The first period that is not complete: today's, unless the log plainly stopped before."""
    running, last = period.number(today), int(numbers.max())
    if last >= running:
        late = np.count_nonzero(numbers >= running)
        warn(f"Failures from {_label(running, period)} on are left out, since it is not over: {late:,} of them.")
        return running
    silence = running - last - 1
    recent = np.count_nonzero(numbers > last - RECENT_PERIODS) / min(RECENT_PERIODS, last - numbers.min() + 1)
    if not stated and (silence * recent > UNLIKELY_SILENCE or silence > LONG_SILENCE):
        warn(
            f"The log is taken to end with {_label(last, period)}, since its last row is of {days.max()}. "
            "Give the day it was saved with --as-of."
        )
        return last + 1
    if silence and not stated:
        warn(f"The {period}s after {_label(last, period)} count as 0. If the log is older, give its date with --as-of.")
    return running


def _mention_strays(numbers: NDArray[np.int64], period: Period, warn: Warn) -> None:
    """One mistyped year stretches a series over hundreds of empty periods."""
    used = np.flatnonzero(np.bincount(numbers - numbers.min())) + numbers.min()
    gaps = np.diff(used, prepend=used[0])
    if gaps.max() > max(LONG_SILENCE, gaps.sum() / 2):
        before, after = (_label(int(used[gaps.argmax() - back]), period) for back in (1, 0))
        warn(f"No row lies between {before} and {after}; check that neither date is mistyped.")


def _daily_cumulative(
    days: Days, counts: NDArray[np.int64] | None, first: int, size: int, period: Period
) -> tuple[list[float], list[int]] | None:
    """At the end of each day of the complete periods: the time in periods, and the failures so far."""
    if size <= 0:
        return None
    start, end = (np.datetime64(first_day(number, period)) for number in (first, first + size))
    ends = np.arange(start, end) + 1
    each_day = np.bincount((days - start).astype(np.int64), counts, len(ends))[: len(ends)]
    return _in_periods(ends, first, size, period).tolist(), np.cumsum(each_day).astype(np.int64).tolist()


def _in_periods(times: Days, first: int, size: int, period: Period) -> NDArray[np.float64]:
    """How many periods after the start of the first each time is."""
    edges = np.array([first_day(number, period) for number in range(first, first + size + 1)], "datetime64[us]")
    return np.interp(times.astype("datetime64[us]").view(np.int64), edges.view(np.int64), np.arange(size + 1))


def _from_times(release: ReleaseTimes, unit_hours: float | None) -> Series:
    """The models that need counts get equal intervals up to the last failure; the others get the times themselves."""
    end = release.times[-1]
    size = int(np.clip(len(release.times) // FAILURES_AN_INTERVAL, 1, MOST_INTERVALS))
    totals = np.searchsorted(release.times, np.linspace(0, end, size + 1)[1:], side="right")
    series = _series(release, np.diff(totals, prepend=0).tolist(), None)
    series.period_hours = unit_hours and unit_hours * end / size
    series.failure_times, series.observed_until = release.times, end
    return series
