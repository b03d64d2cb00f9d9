"""The calendar part of a date, and which of day, month and year comes first."""

import re
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from ingest.files.cells.month_names import month_number
from ingest.files.grid import CellError
from ingest.files.options import DateOrder
from storage.domain.periods import Period

ISO_WEEK = re.compile(r"(\d{4})[-/ ]?(?:W|KW|wk|week) ?(\d\d?)|(?:W|KW|wk|week) ?(\d\d?)[-/ ,]+(\d{4})", re.IGNORECASE)
COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)?(?:\.0+)?")
TOKEN = re.compile(r"\d+|[^\W\d_]+|[^-/.,_'’\s]")
WEEKDAYS = "mon monday tue tues tuesday wed wednesday thu thur thurs thursday fri friday sat saturday sun sunday"
FILLERS = frozenset(f"{WEEKDAYS} st nd rd th of de m р рік року г год года 年 月 日".split())
DOTTED = re.compile(r"\d\d?\.\d\d?\.\d+")
DASHED = re.compile(r"\d\d-\d\d-\d\d")
FULL_YEAR = re.compile(r"\d{4}")
LETTER = re.compile(r"[^\W\d_]")
CENTURY_PIVOT = 69  # as in POSIX: 68 is 2068 and 69 is 1969


class Day(NamedTuple):
    first: date
    unit: Period  # whether the text names a day, a week or a month


def parse_days(
    texts: dict[str, int], stated: DateOrder | None, expected: Period | None
) -> tuple[list[Day], DateOrder | None]:
    """Return the day of each text, and the date order if it mattered.

    `texts` maps each text to the column value that an error should name.
    """
    readings = {order: [parse_day(text, order) for text in texts] for order in ([stated] if stated else DateOrder)}
    fitting = {order: [day for day in days if day] for order, days in readings.items() if all(days)}
    if not fitting:
        raise _date_order_error(texts, readings)
    if len({tuple(days) for days in fitting.values()}) > 1:
        fitting = _plausible(fitting, list(texts), expected)
    (order, days), *others = fitting.items()
    for _, other_days in others:
        for value, day, other in zip(texts.values(), days, other_days, strict=True):
            if day != other:
                options = " or ".join(f"--date-order {order}" for order in fitting)
                raise CellError(value, f"can be {_format(day)} or {_format(other)}, and no row tells; give {options}")
    if stated is None and expected is not Period.MONTH:
        _refuse_days_without_year(texts, days)
    mattered = any(other != days for other in readings.values()) and any(day.unit is Period.DAY for day in days)
    return days, order if mattered else None


def _refuse_days_without_year(texts: dict[str, int], days: list[Day]) -> None:
    """Refuse texts such as "Mar 10" and "01.03", which are probably days with no year.

    They parse as months too, but then as scattered or long-past ones.
    """
    if not days or any(day.unit is not Period.MONTH for day in days) or any(map(FULL_YEAR.search, texts)):
        return
    scattered = _span(days) > 100 * len(days)
    if scattered or (max(days).first.year in range(2001, 2013) and not any(map(LETTER.search, texts))):
        raise CellError(next(iter(texts.values())), "may be a day with no year; write the year in full")


def parse_day(text: str, order: DateOrder) -> Day | None:
    try:
        if week := ISO_WEEK.fullmatch(text):
            return Day(date.fromisocalendar(int(week[1] or week[4]), int(week[2] or week[3]), 1), Period.WEEK)
        compact = COMPACT.fullmatch(text)
        tokens = filter(None, compact.groups()) if compact else TOKEN.findall(text.lower())
        year, month, *day = _arrange([token for token in tokens if token not in FILLERS], order)
        first = date(_year(year), int(month) if month.isdecimal() else month_number(month) or 0, int(*day or "1"))
    except (ValueError, OverflowError):
        return None
    return Day(first, Period.DAY if day else Period.MONTH)


def _arrange(tokens: list[str], order: DateOrder) -> list[str]:
    """Return the tokens as year, month and perhaps day. `order` counts only where the tokens leave that open."""
    if len(tokens) not in (2, 3):
        raise ValueError
    first, second, last = tokens[0], tokens[1], tokens[-1]
    if len(first) == 4 and first.isdecimal():
        return tokens
    year_first = order is DateOrder.YMD and len(last) <= 2
    if len(tokens) == 2:
        return tokens if not last.isdecimal() or (year_first and first.isdecimal()) else [last, first]
    if not first.isdecimal():
        return [last, first, second]
    if year_first:
        return tokens
    if second.isdecimal() and order is DateOrder.YMD:
        raise ValueError
    return [last, first, second] if second.isdecimal() and order is DateOrder.MDY else [last, second, first]


def _year(text: str) -> int:
    if len(text) == 2:
        return int(text) + (1900 if int(text) >= CENTURY_PIVOT else 2000)
    if len(text) != 4:
        raise ValueError
    return int(text)


def _plausible(
    fitting: dict[DateOrder, list[Day]], texts: list[str], expected: Period | None
) -> dict[DateOrder, list[Day]]:
    """Leave out the readings that make valid dates but no sensible column."""
    if expected:
        regular = {order: days for order, days in fitting.items() if _is_regular(days, expected)}
        if DateOrder.DMY in regular and all(map(DOTTED.fullmatch, texts)):  # where dots are used, the day leads
            return {DateOrder.DMY: regular[DateOrder.DMY]}
        fitting = regular or fitting
    year_last = dict(fitting)
    year_last.pop(DateOrder.YMD, None)
    if year_last and DateOrder.YMD in fitting:
        # 26/03/04 with the year first is rare. It stays in doubt where it packs the dates closer, or has dashes.
        span, year_first_span = min(map(_span, year_last.values())), _span(fitting[DateOrder.YMD])
        if year_first_span >= span * (4 if any(map(DASHED.fullmatch, texts)) else 1):
            return year_last
    return fitting


def _is_regular(days: list[Day], expected: Period) -> bool:
    """Return whether the dates go month by month or, unless months are expected, week by week or day by day."""
    firsts = sorted({day.first for day in days})
    steps = {(later - earlier).days for earlier, later in pairwise(firsts)}
    monthly = {Period.MONTH.number(later) - Period.MONTH.number(earlier) for earlier, later in pairwise(firsts)} == {1}
    return monthly or (expected is not Period.MONTH and steps in ({1}, {7}))


def _span(days: list[Day]) -> int:
    return (max(days).first - min(days).first).days


def _date_order_error(texts: dict[str, int], readings: dict[DateOrder, list[Day | None]]) -> CellError:
    """Return an error that names the first text which the best-fitting order cannot read."""
    order = min(readings, key=lambda order: readings[order].count(None))
    text = list(texts)[readings[order].index(None)]
    if any(parse_day(text, other) for other in DateOrder):
        return CellError(texts[text], f"is not a date in the order {order}, in which the column is read (--date-order)")
    return CellError(texts[text], "is not a date" + " (it has no year)" * bool(month_number(text)))


def _format(day: Day) -> str:
    return f"{day.first.day} {day.first:%B %Y}" if day.unit is Period.DAY else f"{day.first:%B %Y}"
