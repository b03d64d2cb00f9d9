"""Every cell of a file as text, held by column so that each distinct value is stored and parsed once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, islice, repeat, zip_longest
from typing import Any

import numpy as np
from numpy.dtypes import StringDType
from numpy.typing import NDArray

from ingest.files import limits
from ingest.files.options import DecimalMark

Strings = NDArray[Any]  # of StringDType, which NumPy's annotations lose in most operations
Rows = NDArray[np.intp] | NDArray[np.bool_] | slice
CHUNK_ROWS = 4_096
MOST_CACHED_VALUES = 500_000
SNIFFED_CELLS = 50_000
SAMPLE_CELLS = 200
PADDING = " \t\r\n\0\x1a\xa0\u2007\u2009\u200b\u200e\u200f\u202f\u3000\ufeff"


@dataclass(frozen=True)
class Column:
    """A dictionary-encoded column: row i holds `values[codes[i]]`. A value may stand in `values` more than once."""

    values: Strings
    codes: NDArray[np.int32]

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Column":
        builder = ColumnBuilder()
        builder.extend(list(cells))
        return builder.finish()

    @classmethod
    def stacked(cls, columns: Sequence["Column"]) -> "Column":
        starts = np.cumsum([0, *(len(column.values) for column in columns)], dtype=np.int32)
        codes = [column.codes + start for column, start in zip(columns, starts, strict=False)]
        return cls(np.concatenate([column.values for column in columns]), np.concatenate(codes))

    def __len__(self) -> int:
        return len(self.codes)

    def cell(self, row: int) -> str:
        return str(self.values[self.codes[row]])

    def cells(self, rows: Rows = slice(None)) -> list[str]:
        cells: list[str] = self.values[self.codes[rows]].tolist()
        return cells

    def distinct(self) -> Iterator[str]:
        """Yield each of `values`, without making Python strings of them all at once."""
        for start in range(0, len(self.values), CHUNK_ROWS):
            yield from self.values[start : start + CHUNK_ROWS].tolist()

    @cached_property
    def sample(self) -> list[str]:
        """Return a sample of the filled cells, spread along the whole column."""
        rows = np.flatnonzero(self.filled())
        return self.cells(rows[:: len(rows) // SAMPLE_CELLS + 1])

    def filled(self) -> NDArray[np.bool_]:
        filled: NDArray[np.bool_] = (self.values != "")[self.codes]
        return filled

    def take(self, rows: Rows) -> "Column":
        """Return a column of these rows alone, without the values that they do not use."""
        codes = self.codes[rows]
        used = np.zeros(len(self.values), bool)
        used[codes] = True
        if used.all():
            return Column(self.values, codes)
        return Column(self.values[used], (np.cumsum(used, dtype=np.int32) - 1)[codes])

    def joined(self, other: "Column", separator: str) -> "Column":
        """Return a column that joins each cell to the other column's. A cell that is empty here stays empty."""
        pairs, codes = np.unique(self.codes.astype(np.int64) * len(other.values) + other.codes, return_inverse=True)
        left, right = self.values[pairs // len(other.values)], other.values[pairs % len(other.values)]
        values = np.strings.add(np.strings.add(left, separator), right)
        values[right == ""] = left[right == ""]
        values[left == ""] = ""
        return Column(values, codes.astype(np.int32))

    def is_outline(self) -> bool:
        """Return whether each name is written once, with empty cells below it for "the same"."""
        filled = self.filled()
        names = self.codes[filled]
        return bool(filled[0] and not filled.all() and len(np.unique(names)) == len(names))

    def filled_down(self) -> "Column":
        """Return the column with each empty cell holding the value above it."""
        return Column(self.values, self.codes[np.maximum.accumulate(np.arange(len(self)) * self.filled())])

    def first_row(self, value: int) -> int:
        return int(np.argmax(self.codes == value))


class CellError(ValueError):
    """What is wrong with one of a column's values. The table adds where it stands."""

    def __init__(self, value: int, complaint: str) -> None:
        super().__init__(complaint)
        self.value = value


@dataclass
class Grid:
    columns: list[Column]
    facts: list[str] = field(default_factory=list)  # for the line that says how the file was read
    decimal: DecimalMark | None = None  # the mark that usually goes with this kind of file
    header: list[str] | None = None  # where the container itself names the columns
    delimiter: str | None = None
    widths: NDArray[np.uint16] | None = None  # the cells in each row, where a stray delimiter can add one
    guessed_encoding: str | None = None
    numeric: frozenset[int] = frozenset()  # columns in which a workbook holds fractions, and so has lost "2.10"

    def __len__(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def rows(self, rows: Rows) -> list[list[str]]:
        return [list(row) for row in zip(*(column.cells(rows) for column in self.columns), strict=True)]


class GridBuilder:
    def __init__(self) -> None:
        self._columns: list[ColumnBuilder] = []
        self._widths = [np.empty(0, np.uint16)]
        self.height = 0

    def add_rows(self, rows: Iterable[Sequence[str]]) -> None:
        rows = iter(rows)
        while batch := list(islice(rows, CHUNK_ROWS)):
            self._check(len(batch), max(map(len, batch)))
            self.add_columns(list(zip_longest(*batch, fillvalue="")) or [[""] * len(batch)])
            self._widths[-1][:] = list(map(len, batch))

    def add_columns(self, columns: Sequence[Sequence[str]]) -> None:
        """Add further rows, given as columns of one length."""
        height = len(columns[0])
        self._check(height, len(columns))
        self._columns += [ColumnBuilder(self.height) for _ in columns[len(self._columns) :]]
        for builder, cells in zip_longest(self._columns, columns, fillvalue=None):
            if builder:
                builder.extend(cells or [""] * height)
        self._widths.append(np.full(height, len(columns), np.uint16))
        self.height += height

    def widths(self) -> NDArray[np.uint16]:
        return np.concatenate(self._widths)

    def finish(self) -> list[Column]:
        return [self._columns.pop(0).finish() for _ in range(len(self._columns))]

    def _check(self, height: int, width: int) -> None:
        limits.check(self.height + height, limits.ROWS, "rows")
        limits.check(width, limits.COLUMNS, "columns")
        limits.check((self.height + height) * max(width, len(self._columns)), limits.CELLS, "cells")


class ColumnBuilder:
    def __init__(self, empty_rows: int = 0) -> None:
        self._recent: defaultdict[str, int] = defaultdict(count().__next__)
        self._values: list[Strings] = []
        self._codes = [np.full(empty_rows, self._recent[""], np.int32)]
        self._packed = self._added = 0
        self._repeats = True

    def extend(self, cells: Sequence[str]) -> None:
        if not self._repeats:
            self._codes.append(np.arange(self._packed, self._packed + len(cells), dtype=np.int32))
            self._pack(cells)
            return
        self._codes.append(np.fromiter(map(self._recent.__getitem__, cells), np.int32, len(cells)))
        self._added += len(cells)
        # Times seldom repeat, and looking them up would then cost more than all the rest.
        self._repeats = len(self._recent) < max(SNIFFED_CELLS, 0.9 * self._added)
        if len(self._recent) > MOST_CACHED_VALUES or not self._repeats:
            self._pack(self._recent)
            self._recent.clear()

    def finish(self) -> Column:
        self._pack(self._recent)
        return Column(np.concatenate(self._values), np.concatenate(self._codes))

    def _pack(self, cells: Iterable[str]) -> None:
        self._values.append(np.array(list(map(str.strip, cells, repeat(PADDING))), StringDType()))
        self._packed += len(self._values[-1])
