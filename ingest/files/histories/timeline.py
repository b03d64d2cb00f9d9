"""Where each row of a table of counts stands: in the calendar, in a run of numbered periods, or on a time axis."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from ingest.files import limits
from ingest.files.cells.dates import DAY, EPOCH, Timestamps, local
from ingest.files.cells.month_names import month_number
from ingest.files.cells.text import Kind, bare
from ingest.files.grid import Column
from ingest.files.layout.evidence import holds_dates
from ingest.files.layout.labels import Codes
from ingest.files.layout.vocabulary import hours_named, period_named, plain, words
from ingest.files.table import Table
from storage.domain.periods import Period

Days = NDArray[np.datetime64]
Integers = NDArray[np.int64]
UNIX_DAY, UNIX_MONTH = Period.DAY.number(EPOCH), Period.MONTH.number(EPOCH)
LARGEST_NUMBER = 10**9
NUMBERED = re.compile(r"([^\W\d_]+)[ ._#№-]*(\d{1,4})")  # "Month 3", "M3"
AXIS_NAMES = ("t", "time", "ft", "час")


@dataclass(frozen=True)
class Timeline:
    slots: Integers  # for each row, its month, week, day or interval; neighbours differ by one
    unit: Period | None  # of the slots; None for intervals that are no part of the calendar
    dates: NDArray[np.datetime64] | None = None  # for each row
    ends: NDArray[np.float64] | None = None  # for each row, where its interval ends on the file's own axis

    def label(self, slot: int) -> str:
        if self.unit and self.dates is not None:
            return self.unit.label(first_day(slot, self.unit))
        return f"{self.unit or 'interval'} {slot}"


def period_numbers(days: Days, period: Period) -> Integers:
    """Return `Period.number` of each day in an array."""
    if period is Period.MONTH:
        return days.astype("datetime64[M]").view(np.int64) + UNIX_MONTH
    return (days.astype("datetime64[D]").view(np.int64) + UNIX_DAY) // (7 if period is Period.WEEK else 1)


def first_day(index: int, period: Period) -> date:
    return period.start(date.min, index - period.number(date.min))


def read_timeline(table: Table, column: int | None, releases: Codes, exported: bool) -> Timeline:
    if column is None:
        return _numbered(table, _unwrapped(_row_steps(table, releases), releases), "")
    name, cells = table.header[column], table.columns[column]
    table.refuse(~cells.filled(), column, "is empty, and every count needs its period")
    if {"ago", "тому"}.intersection(words(name)):
        raise table.error(f"{table.name(column)} counts backwards; date the periods, or number them from the oldest")
    if months := _months_without_year(cells):
        return _numbered(table, _month_numbers(np.array(months)[cells.codes], releases), "month")
    if numbered := _numbers_after_a_word(cells):
        return _numbered(table, np.array(numbered[1])[cells.codes], numbered[0] if period_named(numbered[0]) else name)
    if holds_dates(table, column) or table.kind(column) is not Kind.NUMBER or _months_with_a_dot(table, column):
        timestamps = table.timestamps(column, Period.MONTH if period_named(name) is Period.MONTH else Period.DAY)
        table.refuse(np.isnat(timestamps.wall), column, "is no date, and every count needs its period")
        if _is_long(name):
            raise table.error(f"{table.name(column)} names periods longer than a month; number them 1, 2, 3 instead")
        if table.options.start and (unused := "--start is not used, since the rows have dates.") not in table.warnings:
            table.warnings.append(unused)
        dates = _local_dates(table, timestamps)
        unit = timestamps.unit if timestamps.unit is not Period.DAY else _infer_period(table, dates, releases, exported)
        return Timeline(period_numbers(dates, unit), unit, dates)
    numbers = table.numbers(column)
    table.refuse(np.isnan(numbers), column, "is no number, and every count needs its period")
    table.refuse((numbers < 0) | (numbers > LARGEST_NUMBER), column, f"is not between 0 and {LARGEST_NUMBER:,}")
    whole, steps = numbers == np.rint(numbers), np.diff(np.unique(numbers))
    if _names_an_axis(name) and not (whole.all() and (steps == 1).all()):
        return _axis(table, column, numbers, releases)
    table.refuse(~whole, column, "is neither a date nor the number of a period")
    counted = numbers.astype(np.int64)
    if period_named(name) is Period.MONTH and _wraps_at_new_year(counted, releases):
        counted = _month_numbers(counted, releases)
    if period_named(name) is Period.WEEK and not releases.any() and _weeks_start_again(counted):
        counted = counted[0] + np.arange(len(counted))
    return _numbered(table, counted, name)


def _row_steps(table: Table, releases: Codes) -> Integers:
    """Return how many periods each row lies after the one before, in a table with no time column.

    An empty line is a period with no count, unless the rows are evenly spaced by empty lines.
    """
    steps = np.diff(table.row_numbers, prepend=0)
    within = np.diff(releases, prepend=-1) == 0
    return np.where(within, steps // max(1, steps[within].min(initial=2)), 1)


def _names_an_axis(name: str) -> bool:
    return plain(name) in AXIS_NAMES or (bool(hours_named(name)) and not (period_named(name) or _is_long(name)))


def _is_long(name: str) -> bool:
    """Return whether the name says quarters or years."""
    return (hours_named(name) or 0) > Period.MONTH.hours and not period_named(name)


def _numbered(table: Table, numbers: Integers, name: str) -> Timeline:
    options = table.options
    own_axis = plain(name) in (*AXIS_NAMES, "interval", "інтервал") and not options.start
    stated = period_named(name)
    years = int(numbers.min()) in limits.YEARS and int(numbers.max()) in limits.YEARS
    if (years or hours_named(name)) and not stated:
        return Timeline(numbers, None)
    unit = stated or options.period or (None if own_axis else Period.MONTH)
    if not (options.start and unit):
        return Timeline(numbers, unit)
    since_start = numbers - numbers.min()
    if unit is Period.MONTH:
        dates = np.datetime64(options.start, "M") + since_start
    else:
        dates = np.datetime64(options.start, "D") + since_start * (7 if unit is Period.WEEK else 1)
    if dates.max() > np.datetime64("2100"):
        raise table.error(f"from --start, its {unit}s run past the year 2099")
    return Timeline(period_numbers(dates, unit), unit, dates.astype("datetime64[us]"))


def _axis(table: Table, column: int, ends: NDArray[np.float64], releases: Codes) -> Timeline:
    """Return a timeline on the file's own axis. Each number is where an interval ends, so none can be missing."""
    table.refuse(ends == 0, column, "ends an interval of no length; each row gives the time at which its interval ends")
    order = np.lexsort((ends, releases))
    slots = np.empty(len(ends), np.int64)
    slots[order] = _unwrapped(np.diff(ends[order], prepend=0) != 0, releases[order])
    steps = np.diff(ends[order])[np.diff(releases[order]) == 0]
    if (steps == np.rint(steps)).all() and (steps > 1).any() and np.median(steps) == 1:
        skipped = ends[order][1:][np.diff(releases[order]) == 0][np.argmax(steps > 1)]
        table.warnings.append(f"{table.name(column)} skips ahead to {skipped:g}, which is read as one longer interval.")
    table.facts.append("each time is the end of its interval")
    return Timeline(slots, None, ends=ends)


def _unwrapped(steps: NDArray[np.int64] | NDArray[np.bool_], releases: Codes) -> Integers:
    """Return each row's place among those of its release: 1 for the first, and then onwards by `steps`."""
    order = np.argsort(releases, kind="stable")
    totals = np.cumsum(steps[order], dtype=np.int64)
    places = np.empty(len(order), np.int64)
    places[order] = totals - totals[np.searchsorted(releases[order], releases[order])] + 1
    return places


def _months_without_year(cells: Column) -> list[int]:
    months = []
    for cell in cells.distinct():
        if not (month := month_number(cell.rstrip("."))):
            return []
        months.append(month)
    return months


def _steps(numbers: Integers, releases: Codes) -> Integers:
    """Return the difference from each row to the next row of its release."""
    order = np.argsort(releases, kind="stable")
    steps: Integers = np.diff(numbers[order])[np.diff(releases[order]) == 0]
    return steps


def _wraps_at_new_year(numbers: Integers, releases: Codes) -> bool:
    return numbers.max() == 12 and set(_steps(numbers, releases).tolist()) in ({1, -11}, {-1, 11})


def _weeks_start_again(weeks: Integers) -> bool:
    """Return whether week numbers run on unbroken, from one year's week 52 or 53 to the next one's week 1."""
    at_new_year = np.isin(weeks[:-1], (52, 53)) & (weeks[1:] == 1)
    return bool(at_new_year.any() and (at_new_year | (np.diff(weeks) == 1)).all())


def _month_numbers(months: Integers, releases: Codes) -> Integers:
    """Number months that have no year consecutively across New Year, whether the rows run forwards or backwards."""
    if set((_steps(months, releases) % 12).tolist()) == {11}:
        return _month_numbers(months[::-1], releases[::-1])[::-1]
    order = np.argsort(releases, kind="stable")
    steps = np.empty(len(order), np.int64)
    steps[order] = np.diff(months[order], prepend=0) % 12
    firsts: Integers = months[np.unique(releases, return_index=True)[1]]
    return _unwrapped(steps, releases) + ((firsts - int(months[0])) % 12)[releases]


def _numbers_after_a_word(cells: Column) -> tuple[str, list[int]] | None:
    prefixes, numbers = set(), []
    for cell in cells.distinct():
        if not (match := NUMBERED.fullmatch(cell)) or month_number(match[1]):
            return None
        prefixes.add(match[1].lower())
        numbers.append(int(match[2]))
    return (prefixes.pop(), numbers) if len(prefixes) == 1 and prefixes != {"q"} else None


def _months_with_a_dot(table: Table, column: int) -> bool:
    """Return whether cells such as 03.26 are months.

    They are numbers if the column's name says that it is a time axis.
    """
    cells = list(map(bare, table.columns[column].sample))
    dotted = all(re.fullmatch(r"\d\d?\.\d\d", cell) and not cell.endswith("00") for cell in cells)
    return dotted and not _names_an_axis(table.header[column])


def _local_dates(table: Table, timestamps: Timestamps) -> NDArray[np.datetime64]:
    """Return the dates in the user's time zone.

    A stamp that only stands for a period is read as written, whatever its zone.
    """
    clocks = timestamps.wall.view(np.int64) % DAY
    if not clocks.any():
        return timestamps.wall
    ours = local(timestamps.utc(table.options.timezone), table.options.timezone)
    return timestamps.wall if (clocks == clocks[0]).all() and (ours.view(np.int64) % DAY).any() else ours


def _infer_period(table: Table, dates: Days, releases: Codes, exported: bool) -> Period:
    """Return whether each date stands for its day, its week or its month."""
    keys = np.unique(releases.astype(np.int64) << 32 | period_numbers(dates, Period.DAY))
    days = ((keys & 0xFFFFFFFF) - UNIX_DAY).view("datetime64[D]")
    steps = np.diff(keys)[np.diff(keys >> 32) == 0]
    if exported:
        firsts_of_months = (days == days.astype("datetime64[M]")).all()
        return Period.MONTH if firsts_of_months and table.options.period is not Period.DAY else Period.DAY
    if not len(steps):
        return Period.DAY if len(np.unique(dates)) > len(np.unique(days)) else table.options.period or Period.MONTH
    if np.mean(steps % 7 == 0) >= 0.7 and np.mean(steps == 7) >= 0.4:
        return Period.WEEK
    months = len(np.unique(keys >> 32 << 32 | period_numbers(days, Period.MONTH)))
    timed = np.mean(dates - dates.astype("datetime64[D]") == dates[0] - dates[0].astype("datetime64[D]")) < 0.4
    # A few months listed twice are an error to report, and no reason to take the rows for days.
    return Period.MONTH if np.median(steps) > 7 and len(keys) <= (1 if timed else 1.5) * months else Period.DAY
