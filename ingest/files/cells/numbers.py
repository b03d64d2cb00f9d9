"""Numbers with either decimal mark and any thousands separator. The mark is decided for a whole column."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from ingest.files import limits
from ingest.files.cells.text import NOTHING, bare
from ingest.files.grid import CellError, Column
from ingest.files.options import DecimalMark

Floats = NDArray[np.float64]
MARKS = {DecimalMark.POINT: ".", DecimalMark.COMMA: ","}
GROUPED = r"[1-9]\d{0,2}(?P<gap>[ '’_%s])(?:\d{3}(?P=gap))*\d{3}|[1-9]\d?(?:%s\d\d)+%s\d{3}"  # 1,234,567 or 12,34,567
PATTERNS = {
    mark: re.compile(rf"[-+]?(?=[.,]?\d)(?:\d*|{GROUPED % (other, other, other)})(?:{own}\d*)?(?:[eE][-+]?\d+)?")
    for mark, own, other in ((DecimalMark.POINT, r"\.", ","), (DecimalMark.COMMA, ",", r"\."))
}
TWO_READINGS = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


def parse_number(cell: str, mark: DecimalMark) -> float | None:
    """Return a cell's number: NaN if the cell is empty, and None if it is no number with this decimal mark."""
    if cell.isdecimal():
        return float(cell)
    cell = bare(cell)
    if cell.lower() in NOTHING:
        return math.nan
    if len(cell) > 64 or not PATTERNS[mark].fullmatch(cell):
        return None
    return float(re.sub(rf"[^-+\deE{MARKS[mark]}]", "", cell).replace(",", "."))


def parse_numbers(column: Column, stated: DecimalMark | None, usual: DecimalMark | None, whole: bool) -> Floats:
    """Return a number for each of the column's values. `usual` is the mark that the rest of the file suggests."""
    cells = list(column.distinct())
    mark = stated or _decimal_mark(cells, usual, whole)
    numbers = [parse_number(cell, mark) for cell in cells]
    if None in numbers:
        value = numbers.index(None)
        other_mark = any(parse_number(cells[value], other) is not None for other in DecimalMark)
        raise CellError(value, "is not a number" + f" if the decimal mark is a {mark}; give --decimal" * other_mark)
    parsed: Floats = np.array(numbers, float)
    _refuse(np.isinf(parsed), "is too large")
    if whole:
        _refuse(parsed < 0, "is negative, which a count cannot be")
        _refuse(parsed > limits.COUNT, f"is above the limit of {limits.COUNT:,}")
        fractional = np.abs(parsed - np.rint(parsed)) > 1e-9
        grouped = TWO_READINGS.fullmatch(cells[np.argmax(fractional)])
        [other] = set(DecimalMark) - {mark}
        _refuse(fractional, "is not a whole number" + f"; if it is thousands, give --decimal {other}" * bool(grouped))
        np.rint(parsed, out=parsed)
    return parsed


def proven_mark(cells: list[str]) -> DecimalMark | None:
    """Return the decimal mark that reads more of the cells, or None if both read equally many."""
    marked = [cell for cell in cells if not cell.isdecimal()]
    unread = {mark: sum(parse_number(cell, mark) is None for cell in marked) for mark in DecimalMark}
    return min(DecimalMark, key=unread.__getitem__) if len(set(unread.values())) > 1 else None


def _decimal_mark(cells: list[str], usual: DecimalMark | None, whole: bool) -> DecimalMark:
    doubtful = [value for value, cell in enumerate(cells) if TWO_READINGS.fullmatch(bare(cell))]
    proven = proven_mark(cells)
    if proven or not doubtful:
        return proven or DecimalMark.POINT
    cell = cells[doubtful[0]]
    as_decimal, as_thousands = DecimalMark if "." in cell else reversed(DecimalMark)
    beside_integers = any(other.isdecimal() for other in cells)
    if usual == as_decimal:
        return as_decimal
    if whole and (beside_integers or not all(cells[value].endswith("000") for value in doubtful)):
        return as_thousands  # the only reading in which these are counts
    if usual == as_thousands and (beside_integers or usual == DecimalMark.POINT):
        return as_thousands
    raise CellError(doubtful[0], "can be a fraction or thousands; give --decimal point or --decimal comma")


def _refuse(wrong: NDArray[np.bool_], complaint: str) -> None:
    if wrong.any():
        raise CellError(int(np.argmax(wrong)), complaint)
