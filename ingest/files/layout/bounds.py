"""Finds the table in a grid: its header, and the titles, notes, totals and blank rows that are no part of it."""

import math
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ingest.errors import FileError
from ingest.files.cells.numbers import parse_number
from ingest.files.cells.text import Kind, kind_of, looks_dated
from ingest.files.grid import Grid
from ingest.files.layout.vocabulary import is_subtotal, is_total, meaning, plain
from ingest.files.options import DecimalMark, Role

SAMPLE_ROWS = 200
SAMPLE_CELLS = 20_000
MOST_NOTES = 200
REMARK = re.compile(r"#(?![A-Z/0]+[!?]?$)|//|\*+ *[^\d *]|```|[-=_:+ ]{3,}$|\(\d+ rows?")
NOTE = re.compile(r"\D*:|(note|source|export|generat|прим|джерел)|(min|max)(imum)?$|median$", re.IGNORECASE)
FIGURES = (Kind.NUMBER, Kind.DATE)
Pattern = dict[int, Kind]  # the columns in which a usual row has a number or a date


@dataclass(frozen=True)
class Layout:
    header: list[str]  # all empty where the file has none
    titles: list[list[str]]  # the filled rows above it
    body: NDArray[np.intp]
    left_out: list[int]  # notes and totals, among the rows or below them
    header_row: int | None = None


def find_layout(grid: Grid, header_row: int | None) -> Layout:
    filled = np.flatnonzero(np.any([column.filled() for column in grid.columns], axis=0))
    if not len(filled):
        raise FileError("it is empty")
    if grid.header is not None:
        return Layout(grid.header, [], filled, [])
    sample = filled[: max(8, min(SAMPLE_ROWS, SAMPLE_CELLS // len(grid.columns)))]
    rows = dict(zip(sample.tolist(), grid.rows(sample), strict=True))
    if header_row is None:
        at, start = _find_header(rows)
    elif header_row > len(grid):
        raise FileError(f"--header-row is {header_row}, but it has only {len(grid)} rows")
    else:
        at, start = header_row - 1 if header_row else None, header_row
    header = [""] * len(grid.columns) if at is None else grid.rows(slice(at, at + 1))[0]
    titles = [row for number, row in rows.items() if number < (start if at is None else at)]
    body = filled[filled >= start]
    left_out = _non_data_rows(grid, header, body, _pattern(grid.rows(body[: len(sample)])))
    body = body[~np.isin(body, left_out)]
    if len(body) > 1 and _is_named_sum(grid, body[-1], body[:-1]):
        body, left_out = body[:-1], [*left_out, int(body[-1])]
    return Layout(header, titles, body, left_out, at)


def _pattern(rows: list[list[str]]) -> Pattern:
    """Return the columns in which a usual row has a number or a date."""
    votes: Counter[tuple[tuple[int, Kind], ...]] = Counter()
    for row in reversed(rows):  # a tie goes to the lower row, since titles are above
        figures = tuple((column, kind) for column, cell in enumerate(row) if (kind := kind_of(cell)) in FIGURES)
        if figures and not any(map(is_total, row[:2])):
            votes[figures] += min(_width(row), 3) + min(len(figures), 3)
    return dict(max(votes, key=votes.__getitem__, default=()))


def _width(row: list[str]) -> int:
    return sum(map(bool, row))


def _known_names(row: list[str]) -> int:
    roles = {found.role for cell in row if (found := meaning(cell)) and (found.rank < 2 or _width(row) > 1)}
    return len(roles - {Role.OTHER})


def _find_header(rows: dict[int, list[str]]) -> tuple[int | None, int]:
    """Return the header's row, if there is one, and the row at which the data starts."""
    pattern = _pattern(list(rows.values()))
    if not pattern:
        at = max(rows, key=lambda number: (_known_names(rows[number]), _width(rows[number])))
        return at, at + 1
    kinds = {number: [kind_of(row[column]) for column in pattern] for number, row in rows.items()}
    usual = list(pattern.values())
    first = next(number for number in rows if kinds[number] == usual)
    least = min(2, _width(rows[first]))
    above = [number for number in rows if number < first and _width(rows[number]) >= least]
    matching = {n: {kind for kind, wanted in zip(kinds[n], usual, strict=True) if kind is wanted} for n in above}
    if Kind.DATE in usual:  # a row with a date in its place is data, whatever else is wrong with it
        candidates = [number for number in above if Kind.DATE not in matching[number]]
    else:
        candidates = [number for number in above if not matching[number] or _known_names(rows[number])]

    def header_score(number: int) -> tuple[bool, int, bool, int]:
        covers = 2 * sum(bool(rows[number][column]) for column in pattern) >= len(pattern)
        return covers, _known_names(rows[number]), not matching[number], number if not matching[number] else -number

    if candidates:
        at = max(candidates, key=header_score)
        numbers_as_data = Kind.NUMBER in matching[at] and any(re.match(r"\d{4}", cell) for cell in rows[at][:1])
        if not numbers_as_data:
            return at, at + 1
    label = meaning(next(filter(None, rows[first])))
    alone = first != max(rows) and sum(row[:1] == rows[first][:1] for row in rows.values()) == 1
    if label and label.rank < 2 and alone:  # "version,1,2,3"
        return first, first + 1
    top = min([first, *above, *(number for number in rows if kinds[number][0] is Kind.DATE)])
    return (top, top + 1) if _is_header_of_figures([row for at, row in rows.items() if at >= top]) else (None, top)


def _is_header_of_figures(rows: list[list[str]]) -> bool:
    """Return whether the first row names periods or releases.

    It does if it has an empty corner, or dates where the other rows have none.
    """
    first, *others = rows
    if not others or _width(first) < 2:
        return False
    corner = next(column for column, cell in enumerate(others[0]) if cell)
    dated = [sum(map(looks_dated, row[corner + 1 :])) for row in rows]
    return (not first[corner] and all(row[corner] for row in others)) or (dated[0] > 1 and not any(dated[1:]))


def _non_data_rows(grid: Grid, header: list[str], body: NDArray[np.intp], pattern: Pattern) -> list[int]:
    """Return the rows that are plainly not data. A doubtful row stays, and is refused when its cells are read."""
    if not pattern:
        return []
    dates = [column for column, kind in pattern.items() if kind is Kind.DATE]
    named = [column for column in pattern if (found := meaning(header[column])) and found.role is Role.TIME]
    key = ([column for column in named if column in dates] or named or dates or list(pattern))[0]
    column = grid.columns[key]
    wordy = np.flatnonzero((column.values < "0") | (column.values >= ":") | np.strings.endswith(column.values, "otal"))
    odd = np.zeros(len(column.values), bool)
    odd[wordy] = [kind_of(cell) not in FIGURES for cell in column.values[wordy].tolist()]
    usual = body[~odd[column.codes[body]]]
    suspects = body[odd[column.codes[body]]]
    if not len(usual) or len(suspects) > max(MOST_NOTES, len(usual)):
        return []
    below = body[body > usual[-1]]
    after_blank = below[np.diff(below, prepend=usual[-1]) > 1]
    apart = after_blank[0] if len(after_blank) else len(grid)
    names = list(map(plain, header))
    foreign = []
    for number, row in zip(suspects.tolist(), grid.rows(suspects), strict=True):
        first = next(filter(None, row))
        figures = sum(kind_of(row[column]) in FIGURES for column in pattern)
        lone_text = _width(row) == 1 < _width(header) and not figures
        if (
            any(is_total(cell) for cell in row[: key + 1] or row)
            or is_total(first)
            or REMARK.match(first)
            or (number == body[-1] and not row[key] and _is_sum(grid, row, usual))
            or list(map(plain, row)) == names
            or (
                number < usual[0] and Kind.NUMBER in pattern.values() and not re.search(r"\d", "".join(row))
            )  # units, below the names
            or (number > usual[-1] and (lone_text or NOTE.match(first) or (number >= apart and not figures)))
        ):
            foreign.append(number)
    return foreign


def _is_sum(grid: Grid, row: list[str], above: NDArray[np.intp]) -> bool:
    """Return whether a row with no name holds only numbers, of which the first is the sum of its column."""
    filled = [column for column, cell in enumerate(row) if cell]
    if len(above) < 2 or any(kind_of(row[column]) is not Kind.NUMBER for column in filled):
        return False
    return _adds_up(grid, filled[0], row[filled[0]], above)


def _is_named_sum(grid: Grid, number: int, above: NDArray[np.intp]) -> bool:
    """Return whether a row is named as a total and holds only numbers, of which one is the sum of its column."""
    [row] = grid.rows(slice(number, number + 1))
    name, *filled = (column for column, cell in enumerate(row) if cell)
    if not is_subtotal(row[name]) or any(kind_of(row[column]) is not Kind.NUMBER for column in filled):
        return False
    return any(_adds_up(grid, column, row[column], above) for column in filled)


def _adds_up(grid: Grid, position: int, total: str, above: NDArray[np.intp]) -> bool:
    column = grid.columns[position].take(above)
    numbers = np.array([parse_number(cell, DecimalMark.POINT) for cell in column.distinct()], float)
    stated = parse_number(total, DecimalMark.POINT)
    return stated is not None and math.isclose(np.nansum(numbers[column.codes]), stated)
