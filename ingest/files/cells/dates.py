"""Dates and times in any usual spelling. The order of day, month and year is decided for a whole column."""

import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta, tzinfo

import numpy as np
from numpy.dtypes import StringDType
from numpy.typing import NDArray

from ingest.files import limits
from ingest.files.cells.days import Day, parse_days
from ingest.files.cells.text import LONGEST_DATE, NOTHING, bare
from ingest.files.grid import CellError, Column, ColumnBuilder
from ingest.files.histories.types import Instants
from ingest.files.options import DateOrder
from storage.domain.periods import Period

NO_ZONE = np.iinfo(np.int32).min
NO_TIME = np.iinfo(np.int64).min  # NaT, as an integer
MICROSECONDS = 10**6
DAY = 86_400 * MICROSECONDS
EPOCH = date(1970, 1, 1)
EXCEL_EPOCH = -25_569 * DAY  # derived: Excel's day 0 is 1899-12-30, which is 25,569 days before 1970
EXCEL_DAYS = range(18_264, 73_051)  # the years 1950 to 2099
EPOCH_DIGITS = {10: MICROSECONDS, 13: 1000}  # the microseconds in one unit of a Unix time, by its number of digits
CHUNK_VALUES = 65_536
ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d{1,9})?)?(Z|[-+]\d\d:\d\d)?)?")
CLOCK = re.compile(r"(?:[T_]|,? +(?:at |о |- )?|(?<=\d{4}):)(\d\d?:\d\d.*|(?<=\d{8}T)\d{4}.*|\d\d? ?[AaPp][Mm])")
FIGURES_AND_CLOCK = re.compile(r"[-/.\d]+ \d\d?:")
DAY_IN_FIGURES = re.compile(r"(\d{1,4}[-/.]\d\d?[-/.]\d{1,4})?")
PLAIN_CLOCK = re.compile(r"(?:(\d\d?)(:\d\d(?::\d\d(?:[.,]\d{1,9})?)?) ?([AaPp][Mm])?)?")
SPACE = np.array(" ", StringDType())
Parsed = tuple[NDArray[np.int64], NDArray[np.int32], Period, DateOrder | None]  # for each value, as in Timestamps
YEAR_AFTER_CLOCK = re.compile(r"(.*) (\d{4})")
COUNTED = re.compile(r"\d{5}([.,]\d+)?|\d{9,19}([.,]\d+)?|\d[.,]\d{8,}[eE]\+?\d\d")
ZONE_HOURS = {"EET": 2, "EEST": 3, "CET": 1, "CEST": 2, "WET": 0, "WEST": 1, "MSK": 3, "JST": 9}
ZONE_HOURS |= {"EST": -5, "EDT": -4, "CDT": -5, "MST": -7, "MDT": -6, "PST": -8, "PDT": -7, "UTC": 0, "GMT": 0, "Z": 0}


@dataclass(frozen=True)
class Timestamps:
    """A column of dates, one for each row."""

    wall: Instants  # as written; NaT for an empty cell
    offsets: NDArray[np.int32]  # seconds east of UTC, or NO_ZONE
    unit: Period  # what one cell names; a time of day counts as its day
    order: DateOrder | None = None  # where it had to be decided

    @property
    def has_clock(self) -> bool:
        return bool((self.wall[~np.isnat(self.wall)].view(np.int64) % DAY).any())

    def utc(self, zone: tzinfo) -> Instants:
        """Return the instants, with those that carry no zone taken in `zone`."""
        offsets = self.offsets.copy()
        naive = (offsets == NO_ZONE) & ~np.isnat(self.wall)
        offsets[naive] = 0 if zone is UTC else _offsets(self.wall[naive], lambda time: time.replace(tzinfo=zone))
        return _shifted(self.wall, -offsets)


def local(instants: Instants, zone: tzinfo) -> Instants:
    """Return what the clock showed in `zone` at these UTC instants."""
    if zone is UTC:
        return instants
    return _shifted(instants, _offsets(instants, lambda time: time.replace(tzinfo=UTC).astimezone(zone)))


def _shifted(times: Instants, seconds: NDArray[np.int32]) -> Instants:
    shifted: Instants = times + seconds.astype("timedelta64[s]")
    return shifted


def _offsets(times: Instants, aware: Callable[[datetime], datetime]) -> NDArray[np.int32]:
    """Return the zone's offset at each time, in seconds.

    The zone is asked once for each day, and for each quarter of an hour only on the days when its offset changes.
    """

    def ask(timestamps: NDArray[np.datetime64]) -> NDArray[np.int32]:
        distinct, places = np.unique(timestamps, return_inverse=True)
        offsets = [aware(time).utcoffset() or timedelta() for time in distinct.astype("datetime64[s]").tolist()]
        return np.array([offset.total_seconds() for offset in offsets], np.int32)[places]

    days = times.astype("datetime64[D]")
    offsets = ask(days)
    changing = offsets != ask(days + 1)
    offsets[changing] = ask(times[changing].astype("datetime64[15m]"))
    return offsets


def parse_timestamps(column: Column, order: DateOrder | None, expected: Period | None = None) -> Timestamps:
    """Parse a column of dates or times.

    `expected` says that the cells name periods of about this length, which can settle the order.
    """
    iso = _parse_iso(column)
    wall, offsets, unit, order = (*iso, Period.DAY, None) if iso else _parse_other(column, order, expected)
    times = wall.view("datetime64[us]")
    earliest, latest = (np.datetime64(str(year), "us") for year in (limits.YEARS.start, limits.YEARS.stop))
    if (outside := (times < earliest) | (times >= latest)).any():
        raise CellError(int(np.argmax(outside)), f"is outside the years {limits.YEARS[0]} to {limits.YEARS[-1]}")
    return Timestamps(times[column.codes], offsets[column.codes], unit, order)


def _parse_iso(column: Column) -> tuple[NDArray[np.int64], NDArray[np.int32]] | None:
    """Parse a column that is all ISO 8601 or Unix time, or return None.

    Most long logs are, and NumPy reads them many times faster.
    """
    wall = np.full(len(column.values), NO_TIME)
    offsets = np.full(len(wall), NO_ZONE, np.int32)
    for start in range(0, len(wall), CHUNK_VALUES):
        cells = column.values[start : start + CHUNK_VALUES]
        lengths = np.strings.str_len(cells)
        if lengths.max() > LONGEST_DATE:
            return None
        for length in np.unique(lengths[lengths > 0]):
            places = np.flatnonzero(lengths == length)
            try:
                wall[start + places], offsets[start + places] = _parse_alike(cells[places].astype(f"S{length}"))
            except ValueError:
                return None
    return wall, offsets


def _parse_alike(cells: NDArray[np.bytes_]) -> tuple[NDArray[np.int64], NDArray[np.int32] | int]:
    """Parse times of one length: Unix seconds or milliseconds, or ISO 8601 with its digits in the same places."""
    if cells.itemsize in EPOCH_DIGITS and (np.strings.isdigit(cells) & np.strings.startswith(cells, b"1")).all():
        return cells.astype(np.int64) * EPOCH_DIGITS[cells.itemsize], 0
    match = ISO.fullmatch(cells[0].decode())
    characters = cells.view(np.uint8).reshape(len(cells), -1)
    digits = characters - np.uint8(ord("0")) < 10
    if not match or (digits != digits[0]).any():
        raise ValueError
    end = match.start(1) if match[1] else match.end()
    with warnings.catch_warnings(action="error"):
        try:
            wall = cells.astype(f"S{end}").astype("datetime64[us]").view(np.int64)
        except UserWarning:  # a zone where the first cell has none
            raise ValueError from None
    if not match[1]:
        return wall, NO_ZONE
    zones, places = np.unique(characters[:, end:].copy().view(f"S{len(match[1])}")[:, 0], return_inverse=True)
    return wall, np.array([_parse_clock("00:00" + zone.decode())[1] for zone in zones], np.int32)[places]


def _parse_other(column: Column, order: DateOrder | None, expected: Period | None) -> Parsed:
    """Parse a column that is not ISO 8601.

    Long logs mostly have a day in figures, a space and a clock. Each half repeats, so the halves are parsed apart.
    """
    halves = _halves(column) if any(FIGURES_AND_CLOCK.match(cell) for cell in column.sample[:1]) else None
    if halves is None:
        return _parse_any(column, order, expected)
    days, clocks = halves
    try:
        midnights, _, unit, order = _parse_any(days, order, expected)
    except CellError as error:
        raise CellError(days.first_row(error.value), str(error)) from None
    parsed = np.zeros((len(clocks.values), 2), np.int64)
    for value, clock in enumerate(clocks.distinct()):
        try:
            parsed[value] = _parse_clock(clock or "00:00")
        except (ValueError, OverflowError):
            raise CellError(clocks.first_row(value), "is not a date") from None
    return midnights[days.codes] + parsed[clocks.codes, 0], parsed[:, 1].astype(np.int32)[clocks.codes], unit, order


def _halves(column: Column) -> tuple[Column, Column] | None:
    """Split each cell into its day and its clock, or return None if some cell has another form."""
    builders = ColumnBuilder(), ColumnBuilder()
    for start in range(0, len(column.values), CHUNK_VALUES):
        day, _, clock = np.strings.partition(column.values[start : start + CHUNK_VALUES], SPACE)
        builders[0].extend(day.tolist())
        builders[1].extend(clock.tolist())
    days, clocks = (builder.finish() for builder in builders)
    fitting = all(map(DAY_IN_FIGURES.fullmatch, days.distinct())) and all(map(PLAIN_CLOCK.fullmatch, clocks.distinct()))
    return (days, clocks) if fitting else None


def _parse_any(column: Column, order: DateOrder | None, expected: Period | None) -> Parsed:
    """Parse dates in any spelling.

    Each cell is cut into its day and its clock, and each distinct one is parsed once.
    """
    days: dict[str, int] = {}  # with the first value that holds it
    clocks: dict[str, tuple[int, int]] = {"": (0, NO_ZONE)}
    parsed = np.zeros((len(column.values), 3), np.int64)  # that first value, or -1; microseconds; offset
    for value, cell in enumerate(map(bare, column.distinct())):
        try:
            if cell.lower() in NOTHING:
                parsed[value] = -1, NO_TIME, NO_ZONE
            elif COUNTED.fullmatch(cell):
                parsed[value] = -1, *_parse_serial_time(cell)
            else:
                day, clock = _cut(cell)
                if clock not in clocks:
                    clocks[clock] = _parse_clock(clock)
                parsed[value] = days.setdefault(day, value), *clocks[clock]
        except (ValueError, OverflowError):
            raise CellError(value, "is not a date") from None
    found, order = parse_days(days, order, expected)
    for value, found_day in zip(days.values(), found, strict=True):
        if found_day.unit is Period.MONTH and parsed[value, 1]:  # as in syslog: Mar 10 10:00:01
            raise CellError(value, "is not a date (it has no year)")
    midnights = np.zeros(len(parsed) + 1, np.int64)
    midnights[list(days.values())] = [(day.first - EPOCH).days * DAY for day in found]
    return midnights[parsed[:, 0]] + parsed[:, 1], parsed[:, 2].astype(np.int32), _unit(found), order


def _cut(cell: str) -> tuple[str, str]:
    """Split a cell into its day and its clock."""
    if len(cell) > LONGEST_DATE:
        raise ValueError
    clock = CLOCK.search(cell)
    if not clock:
        return cell, ""
    if year := YEAR_AFTER_CLOCK.fullmatch(clock[1]):  # Wed Mar  4 10:00:00 2026
        return f"{cell[: clock.start()]} {year[2]}", year[1]
    return cell[: clock.start()], clock[1]


def _parse_serial_time(cell: str) -> tuple[int, int]:
    """Parse a time written as a number: Excel's days since 1900, or Unix time in seconds, ms, µs or ns."""
    number = float(cell.replace(",", "."))
    if int(number) in EXCEL_DAYS:
        return EXCEL_EPOCH + round(number * 86_400) * MICROSECONDS, NO_ZONE
    for per_second in (1, 10**3, 10**6, 10**9):
        if 3e8 <= number / per_second < 4.1e9:
            exact = int(cell) * MICROSECONDS // per_second if cell.isdecimal() else None
            return exact or round(number / per_second * MICROSECONDS), 0
    raise ValueError


def _parse_clock(text: str) -> tuple[int, int]:
    """Return microseconds since midnight, and the zone's offset."""
    if (plain := PLAIN_CLOCK.fullmatch(text)) and (not plain[3] or int(plain[1]) <= 12):
        hour = int(plain[1]) % 12 + 12 * (plain[3].lower() == "pm") if plain[3] else int(plain[1])
        text = f"{hour:02}{plain[2]}"
    try:
        time = datetime.fromisoformat(f"1970-01-01T{text}")
    except ValueError:
        from dateutil import parser

        # dateutil reads GMT+2 as POSIX does, two hours west; people and browsers mean east.
        text = re.sub(r"(GMT|UTC)(?=[-+]\d)| *[(\[].*", "", text)
        time = parser.parse(text, default=datetime.fromisoformat("1970-01-01"), tzinfos=_zone_offset)
        if time.date() != EPOCH:
            raise ValueError from None
    offset = time.utcoffset()
    since_midnight = ((time.hour * 60 + time.minute) * 60 + time.second) * MICROSECONDS + time.microsecond
    return since_midnight, NO_ZONE if offset is None else int(offset.total_seconds())


def _zone_offset(name: str | None, offset: int | None) -> int | None:
    if offset is None and name:
        if name not in ZONE_HOURS:
            raise ValueError
        return ZONE_HOURS[name] * 3600
    return offset


def _unit(days: list[Day]) -> Period:
    units = {day.unit for day in days}
    return next((unit for unit in Period if unit in units), Period.DAY)
