"""A file's history, as the series of complete periods that the estimator takes."""

from collections import Counter
from datetime import date, timedelta
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.cells.dates import local
from ingest.files.formats.source import naming
from ingest.files.histories.timeline import first_day, period_numbers
from ingest.files.histories.types import (
    CountTable,
    DailyRows,
    FailureLog,
    FailureTimes,
    History,
    ReleaseCounts,
    ReleaseLabel,
    ReleaseTimes,
    known_amounts,
)
from ingest.files.histories.windows import LONG_SILENCE, Warn, Window, daily_rows, log_window, table_windows
from ingest.files.layout.labels import releases_of, rows_of_each
from ingest.files.options import ReadOptions
from storage.domain.periods import Period
from storage.domain.series import MOST_FAILURE_TIMES, DailyCounts, RunningTotal, Series

Days = NDArray[np.datetime64]
UNNAMED = "failures"
MOST_INTERVALS = 20  # into which exact times are counted
FAILURES_AN_INTERVAL = 3
FIRST_DAY_SEEN = 0.5  # of a period that began today
MOST_NOTES = 4


def to_series(history: History, options: ReadOptions, today: date, warn: Warn, stated: bool = False) -> list[Series]:
    """`stated` says that the user gave `today` as the end of observation, so that a log is known to reach it."""
    if isinstance(history, CountTable):
        series = _from_table(history, today, warn, stated)
    elif isinstance(history, FailureLog):
        with naming(history.source):
            series = _from_log(history, options, today, warn, stated)
    elif isinstance(history, FailureTimes):
        series = [_from_times(release, history.unit_hours) for release in history.releases]
    else:
        raise FileError(
            f"{history.source}: its rows look like sensor readings, whose gaps `failcast simulate replay` finds; "
            "give --failures-column if a column counts failures, or --shape log if each row is one"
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


def _from_table(table: CountTable, today: date, warn: Warn, stated: bool) -> list[Series]:
    period = table.period
    if not (period and table.releases[0].first):
        return [_from_counts(release, table, slice(None)) for release in table.releases]
    if not stated and any(any(one.counts[_place(one, period, period.start(today, 1)) :]) for one in table.releases):
        warn("It has failures in periods that have not come, and all count. To leave those out, give --as-of.")
        today = period.start(date.max, -1)
    found, notes = [], dict[str, None]()
    for release, seen in zip(table.releases, table_windows(table, today), strict=True):
        start, end = (_place(release, period, day) for day in seen.complete(period))
        series = _from_counts(release, table, slice(start, end))
        _date(series, period.start(release.first or today, start), period, release.daily, seen)
        if start:
            notes[_late_start(seen, period)] = None
        if end < len(release.counts):
            label = period.label(running := period.start(release.first or today, end))
            why = "it is not over" if today < period.start(running, 1) else f"the rows stop on {seen.last}"
            notes[
                f"{label} is left out of the fit, since {why}"
                + ", and so is all after it" * (end + 1 < len(release.counts))
                + "."
            ] = None
            ruled_in_advance = end + 1 < len(release.counts) and not release.counts[end]
            if not (release.daily or ruled_in_advance or start > end or today < running):
                days = max((seen.last - running).days + 1, FIRST_DAY_SEEN)
                series.running_total = RunningTotal(failures=release.counts[end], days=days)
        found.append(series)
    for note in list(notes)[:MOST_NOTES]:
        warn(note)
    return found


def _place(release: ReleaseCounts, period: Period, day: date) -> int:
    """Of the day's period, among the release's counts."""
    return max(0, period.number(day) - period.number(release.first or day))


def _late_start(seen: Window, period: Period) -> str:
    return f"{period.label(seen.first)} is left out of the fit, since the rows start on {seen.first}."


def _from_counts(release: ReleaseCounts, table: CountTable, complete: slice) -> Series:
    series = _series(release, release.counts[complete], table.period)
    series.exposure = release.exposure[complete] if release.exposure else None
    series.effort = {name: spent[complete] for name, spent in release.effort.items()}
    if table.period is None:
        series.period_hours = table.unit_hours and table.unit_hours * float(np.mean(release.lengths or 1))
        series.lengths = release.lengths
    return series


def _date(series: Series, start: date, period: Period, daily: DailyRows | None, seen: Window) -> None:
    """Put the series on the calendar, with the days behind it. `start` is that of its first count."""
    size = len(series.counts)
    series.start = start if size else period.start(seen.last + timedelta(1))
    series.labels = _labels(period.number(start), size, period)
    if daily is None or (length := (seen.last - daily.first).days + 1) <= 0:
        return
    failures = _resized(daily.failures, 0, length, 0)
    exposure = None if daily.exposure is None else known_amounts(_resized(daily.exposure, 0, length, np.nan))
    coverage = [1.0] * (length - 1) + [seen.last_share] if seen.last_share < 1 else None
    series.days = DailyCounts(start=daily.first, failures=failures.tolist(), exposure=exposure, coverage=coverage)
    if size and period is not Period.DAY:
        ends = np.arange(np.datetime64(start), np.datetime64(period.start(start, size))) + 1
        totals = np.cumsum(_resized(failures, (start - daily.first).days, len(ends), 0))
        series.daily_cumulative = _in_periods(ends, period.number(start), size, period).tolist(), totals.tolist()


def _resized(values: NDArray[Any], start: int, size: int, filler: float) -> NDArray[Any]:
    """`size` values from `start` on, where either end may lie outside."""
    resized, kept = np.full(size, filler, values.dtype), values[max(start, 0) : start + size]
    resized[max(-start, 0) :][: len(kept)] = kept
    return resized


def _from_log(log: FailureLog, options: ReadOptions, today: date, warn: Warn, stated: bool) -> list[Series]:
    period = options.period or Period.MONTH
    clock = local(log.times, options.timezone)
    days = clock.astype("datetime64[D]")
    timed = bool((clock != days).any())
    numbers = period_numbers(days, period)
    seen = log_window(clock, period, today, warn, stated)
    start, end = map(period.number, seen.complete(period))
    end = min(end, period.number(today))
    codes, releases = releases_of(log.series, log.product, log.version)
    firsts = np.full(len(releases), end)
    np.minimum.at(firsts, codes, numbers)
    limits.check(int(end - firsts.min()), limits.PERIODS, f"{period}s from its first row on")
    limits.check(int((end - firsts).sum()), limits.ALL_PERIODS, f"{period}s in all its series together")
    _mention_strays(numbers, period, warn)
    if firsts.min() < start <= end:
        warn(_late_start(seen, period))
    if late := np.count_nonzero(numbers >= end):
        why = "it is not over" if end == period.number(today) else f"the rows stop on {seen.last}"
        warn(f"Failures from {_label(end, period)} on are left out of the fit, since {why}: {late:,} of them.")
    found = []
    for release, first, rows in zip(releases, firsts.clip(min(start, end)).tolist(), rows_of_each(codes), strict=True):
        daily = daily_rows(days[rows])
        rows = rows[(first <= numbers[rows]) & (numbers[rows] < end)]
        series = _series(release, np.bincount(numbers[rows] - first, minlength=end - first).tolist(), period)
        _date(series, first_day(first, period), period, daily, seen)
        series.start = first_day(first, period)
        if timed and 0 < len(rows) <= MOST_FAILURE_TIMES:
            series.failure_times = np.sort(_in_periods(clock[rows], first, end - first, period)).tolist()
            series.observed_until = end - first
        found.append(series)
    return found


def _mention_strays(numbers: NDArray[np.int64], period: Period, warn: Warn) -> None:
    """One mistyped year stretches a series over hundreds of empty periods."""
    used = np.flatnonzero(np.bincount(numbers - numbers.min())) + numbers.min()
    gaps = np.diff(used, prepend=used[0])
    if gaps.max() > max(LONG_SILENCE, gaps.sum() / 2):
        before, after = (_label(int(used[gaps.argmax() - back]), period) for back in (1, 0))
        warn(f"No row lies between {before} and {after}; check that neither date is mistyped.")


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
