"""A file's history, as the series of complete periods that the estimator takes."""

from collections import Counter
from datetime import date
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
from storage.domain.number_formats import counted
from storage.domain.periods import Period
from storage.domain.series import MOST_FAILURE_TIMES, DailyCounts, RunningTotal, Series

Days = NDArray[np.datetime64]
UNNAMED = "failures"
MOST_INTERVALS = 20  # chosen: the most intervals that exact failure times are counted into
FAILURES_AN_INTERVAL = 3  # chosen: the fewest failures in an average interval
FIRST_DAY_SEEN = 0.5  # chosen: the days taken as observed of a period that began today
MOST_NOTES = 4


def to_series(history: History, options: ReadOptions, today: date, warn: Warn, stated: bool = False) -> list[Series]:
    """Return a series for each release of a history.

    `stated` says that the user gave `today` as the end of observation, so that a log is known to reach it.
    """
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
    coming = period.number(today) + 1
    if not stated and any(
        any(one.counts[max(0, coming - period.number(one.first or today)) :]) for one in table.releases
    ):
        warn("It has failures in periods that have not come, and all count. To leave those out, give --as-of.")
        today = period.start(date.max, -1)
    return _complete(table, table_windows(table, today), period, today, warn)


def _from_log(log: FailureLog, options: ReadOptions, today: date, warn: Warn, stated: bool) -> list[Series]:
    """Return a log's series.

    The log is first made a table of days, in which every release runs to the last day observed.
    """
    period = options.period or Period.MONTH
    clock = local(log.times, options.timezone)
    days = clock.astype("datetime64[D]")
    numbers, seen = period_numbers(days, period), log_window(clock, period, today, warn, stated)
    codes, releases = releases_of(log.series, log.product, log.version)
    groups, end = rows_of_each(codes), period.number(seen.last) + 1
    firsts = [int(numbers[rows].min()) for rows in groups]
    limits.check(end - min(firsts), limits.PERIODS, f"{period}s from its first row on")
    limits.check(sum(end - first for first in firsts), limits.ALL_PERIODS, f"{period}s in all its series together")
    _mention_strays(numbers, period, warn)
    tallies = [
        ReleaseCounts(
            **vars(release),
            counts=np.bincount(numbers[rows] - first, minlength=max(0, end - first)).tolist(),
            first=first_day(first, period),
            daily=daily_rows(days[rows]),
        )
        for release, first, rows in zip(releases, firsts, groups, strict=True)
    ]
    found = _complete(CountTable(releases=tallies, period=period), [seen] * len(tallies), period, today, warn, True)
    for series, rows in zip(found, groups, strict=True) if (clock != days).any() else ():
        first, size = period.number(series.start or today), len(series.counts)
        if 0 < len(rows := rows[(first <= numbers[rows]) & (numbers[rows] < first + size)]) <= MOST_FAILURE_TIMES:
            series.failure_times = np.sort(_in_periods(clock[rows], first, size, period)).tolist()
            series.observed_until = size
    return found


def _complete(
    table: CountTable, windows: list[Window], period: Period, today: date, warn: Warn, is_log: bool = False
) -> list[Series]:
    """Return each release's series.

    Periods observed whole are its counts, and what is known of the others goes to the nowcast.
    """
    found, notes = [], Counter[str]()
    for release, seen in zip(table.releases, windows, strict=True):
        first, (since, until) = period.number(release.first or today), seen.complete(period)
        until = min(until, period.number(today)) if is_log else until
        start, end = max(0, since - first), max(0, until - first)
        series = _from_counts(release, table, slice(start, end))
        _date(series, first + start if series.counts else until, period, release.daily, seen)
        found.append(series)
        if 0 < start <= end:
            notes[f"{_label(first, period)}, since the rows start on {seen.first}"] += release.counts[0]
        if (rest := release.counts[end:]) and (any(rest) or not is_log):
            is_running = until == period.number(today)
            why = "it is not over" if is_running else f"the rows stop on {seen.last}"
            notes[f"{_label(until, period)}{' and later' * (len(rest) > 1)}, since {why}"] += sum(rest)
            is_template = len(rest) > 1 and not rest[0]
            if not (release.daily or is_template or first + start > until):
                days = max((seen.last - first_day(until, period)).days + 1, FIRST_DAY_SEEN)
                series.running_total = RunningTotal(failures=rest[0], days=days)
    for note, failures in list(notes.items())[:MOST_NOTES]:
        warn(f"Not fitted: {note} ({counted(failures, 'failure')}).")
    return found


def _from_counts(release: ReleaseCounts, table: CountTable, complete: slice) -> Series:
    series = _series(release, release.counts[complete], table.period)
    series.exposure = release.exposure[complete] if release.exposure else None
    series.effort = {name: spent[complete] for name, spent in release.effort.items()}
    if table.period is None:
        series.period_hours = table.unit_hours and table.unit_hours * float(np.mean(release.lengths or 1))
        series.lengths = release.lengths
    return series


def _date(series: Series, first: int, period: Period, daily: DailyRows | None, seen: Window) -> None:
    """Put the series on the calendar from the period `first`, with the days behind it."""
    size, start = len(series.counts), first_day(first, period)
    series.start, series.labels = start, _labels(first, size, period)
    if daily is None or (length := (seen.last - daily.first).days + 1) <= 0:
        return
    failures = _resized(daily.failures, 0, length, 0)
    exposure = None if daily.exposure is None else known_amounts(_resized(daily.exposure, 0, length, np.nan))
    coverage = [1.0] * (length - 1) + [seen.last_share] if seen.last_share < 1 else None
    series.days = DailyCounts(start=daily.first, failures=failures.tolist(), exposure=exposure, coverage=coverage)
    if size and period is not Period.DAY:
        ends = np.arange(np.datetime64(start), np.datetime64(period.start(start, size))) + 1
        totals = np.cumsum(_resized(failures, (start - daily.first).days, len(ends), 0))
        series.daily_cumulative = _in_periods(ends, first, size, period).tolist(), totals.tolist()


def _resized(values: NDArray[Any], start: int, size: int, filler: float) -> NDArray[Any]:
    """Return `size` values from `start` on, with `filler` where either end lies outside the array."""
    resized, kept = np.full(size, filler, values.dtype), values[max(start, 0) : start + size]
    resized[max(-start, 0) :][: len(kept)] = kept
    return resized


def _mention_strays(numbers: NDArray[np.int64], period: Period, warn: Warn) -> None:
    """Warn of a very long gap between rows. One mistyped year stretches a series over hundreds of empty periods."""
    used = np.flatnonzero(np.bincount(numbers - numbers.min())) + numbers.min()
    gaps = np.diff(used, prepend=used[0])
    if gaps.max() > max(LONG_SILENCE, gaps.sum() / 2):
        before, after = (_label(int(used[gaps.argmax() - back]), period) for back in (1, 0))
        warn(f"No row lies between {before} and {after}; check that neither date is mistyped.")


def _in_periods(times: Days, first: int, size: int, period: Period) -> NDArray[np.float64]:
    """Return how many periods after the start of the first each time is."""
    edges = np.array([first_day(number, period) for number in range(first, first + size + 1)], "datetime64[us]")
    return np.interp(times.astype("datetime64[us]").view(np.int64), edges.view(np.int64), np.arange(size + 1))


def _from_times(release: ReleaseTimes, unit_hours: float | None) -> Series:
    """Return a series from exact failure times.

    Models that need counts get equal intervals up to the last failure, and the others get the times themselves.
    """
    end = release.times[-1]
    size = int(np.clip(len(release.times) // FAILURES_AN_INTERVAL, 1, MOST_INTERVALS))
    totals = np.searchsorted(release.times, np.linspace(0, end, size + 1)[1:], side="right")
    series = _series(release, np.diff(totals, prepend=0).tolist(), None)
    series.period_hours = unit_hours and unit_hours * end / size
    series.failure_times, series.observed_until = release.times, end
    return series
