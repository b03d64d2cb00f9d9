"""A header and its rows, from any container, with errors that name the cell."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from itertools import chain
from pathlib import Path
from unicodedata import normalize

import numpy as np
from numpy.typing import NDArray

from ingest.errors import FileError
from ingest.files.cells.dates import Timestamps, parse_timestamps
from ingest.files.cells.numbers import Floats, parse_numbers, proven_mark
from ingest.files.cells.text import Kind, kind_of, label, shown
from ingest.files.formats.source import naming, read_grid, shown_name
from ingest.files.grid import CellError, Column, Grid, Rows
from ingest.files.layout.bounds import find_layout
from ingest.files.layout.vocabulary import meaning, plain
from ingest.files.layout.widths import check_widths
from ingest.files.options import DecimalMark, Progress, ReadOptions, Role
from storage.domain.periods import Period

EXCEL_DAY = re.compile(r"\d{5}([.,]\d+)?")
FOREIGN_LETTER = re.compile(r"[^\W\x00-\x7f]")
OUTLINED = (Role.SERIES, Role.PRODUCT, Role.VERSION)  # a pivot table writes these once
MOST_NAMED = 6
MOST_VALUES = 12
EXPORT_HEADER = ["product", "version", "period", "failures", "exposure"]
ORDERS = {"dmy": "day first", "mdy": "month first", "ymd": "year first"}


class EmptyExportError(FileError):
    """The file is the export of an empty database. There is nothing to forecast, but importing it is no error."""


@dataclass(frozen=True)
class Table:
    source: str
    header: list[str]  # "" for a column with no name
    columns: list[Column]
    row_numbers: NDArray[np.intp]  # as a spreadsheet shows them
    options: ReadOptions
    decimal: DecimalMark | None = None
    titles: list[list[str]] = field(default_factory=list)
    numeric: frozenset[int] = frozenset()
    origins: dict[int, Column] = field(default_factory=dict)  # for a column stacked from several, each cell's own
    # Both grow as the table is read, and are shared with the tables made from it.
    facts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def find(self, *names: str) -> int | None:
        """Return the first column with one of these names, in any case and spacing."""
        header = list(map(plain, self.header))
        return next((header.index(name) for name in map(plain, names) if name and name in header), None)

    def column_named(self, name: str, option: str) -> int:
        """Return the column that an option gives by its name, or by its number from 1."""
        if self.header.count(name) > 1:
            raise self.error(f"{option}: several columns are named {shown(name)}; give its number instead")
        column = self.header.index(name) if name in self.header else self.find(name)
        if column is not None:
            return column
        if name in map(str, range(1, len(self.header) + 1)):
            return int(name) - 1
        nearest = get_close_matches(name, list(filter(None, self.header)), n=6, cutoff=0)
        known = f"it has {', '.join(map(shown, nearest))}" if nearest else f"number it from 1 to {len(self.header)}"
        raise self.error(f"{option}: it has no column {shown(name)}; {known}")

    @property
    def selecting(self) -> set[int | None]:
        """Return the columns that --where names. The user has said what they are for, so they get no other role."""
        return {self.find(name) for name, _ in self.options.where}

    def option_name(self, column: int) -> str:
        name = self.header[column]
        return (
            name
            if self.header.count(name) == 1 and re.fullmatch(r"[^-=\n][^=\n]*", name) and name != "0"
            else str(column + 1)
        )

    def values_seen(self, column: int) -> str:
        sizes = np.bincount((cells := self.columns[column]).codes)
        seen = [
            f"{shown(str(cells.values[code]))} ({sizes[code]:,})"
            for code in np.argsort(-sizes, kind="stable")[:MOST_VALUES]
        ]
        return ", ".join(seen) + " and more" * (len(sizes) > MOST_VALUES)

    def rows(self) -> list[list[str]]:
        return [list(row) for row in zip(*map(self.texts, range(len(self.columns))), strict=True)]

    def texts(self, column: int) -> list[str]:
        return list(map(label, self.columns[column].cells()))

    def numbers(self, column: int, whole: bool = False) -> Floats:
        """Return a column's numbers, with NaN for an empty cell. `whole` refuses what cannot be a count."""
        cells = self.columns[column]
        with self._locating(column):
            return parse_numbers(cells, self.options.decimal, self.decimal, whole)[cells.codes]

    def timestamps(self, column: int, expected: Period | None = None) -> Timestamps:
        with self._locating(column):
            timestamps = parse_timestamps(self.columns[column], self.options.date_order, expected)
        if timestamps.order and (fact := f"dates {ORDERS[timestamps.order]}") not in self.facts:
            self.facts.append(fact)
        if any(EXCEL_DAY.fullmatch(cell) for cell in self.columns[column].sample):
            self.facts.append("dates in Excel's numbering")
        return timestamps

    def kind(self, column: int) -> Kind:
        """Return what most of the column's filled cells look like."""
        kinds = Counter(map(kind_of, self.columns[column].sample))
        del kinds[Kind.EMPTY]
        return max(Kind, key=kinds.__getitem__)

    def take(self, rows: Rows) -> "Table":
        return replace(
            self,
            columns=[column.take(rows) for column in self.columns],
            row_numbers=self.row_numbers[rows],
            origins={column: names.take(rows) for column, names in self.origins.items()},
        )

    def with_column(self, column: int, cells: Column) -> "Table":
        return replace(self, columns=[cells if at == column else own for at, own in enumerate(self.columns)])

    def name(self, column: int) -> str:
        return shown(self.header[column]) if self.header[column] else f"column {column + 1}"

    def names(self, columns: list[int]) -> str:
        more = f" and {len(columns) - MOST_NAMED:,} more" * (len(columns) > MOST_NAMED)
        return ", ".join(map(self.name, columns[:MOST_NAMED])) + more

    def error(self, complaint: str) -> FileError:
        return FileError(f"{self.source}: {complaint}")

    def refuse(self, wrong: NDArray[np.bool_], column: int, complaint: str) -> None:
        """Raise an error that names the first of the `wrong` rows, if there is one."""
        if wrong.any():
            raise self.cell_error(int(np.argmax(wrong)), column, complaint)

    def cell_error(self, row: int, column: int, complaint: str) -> FileError:
        cell = self.columns[column].cell(row)
        name = self.origins[column].cell(row) if column in self.origins else self.header[column]
        place = f"row {self.row_numbers[row]}, column {shown(name) if name else column + 1}"
        return self.error(f"{place}: {shown(cell) if cell else 'the cell'} {complaint}")

    @contextmanager
    def _locating(self, column: int) -> Iterator[None]:
        try:
            yield
        except CellError as error:
            raise self.cell_error(self.columns[column].first_row(error.value), column, str(error)) from None


def read_table(source: str | Path, options: ReadOptions | None = None, progress: Progress | None = None) -> Table:
    """Return the table in a file, or on standard input if `source` is "-"."""
    options = options or ReadOptions()
    with naming(source):
        table = _table(read_grid(source, options, progress), shown_name(source), options)
    return _filtered(table) if options.where or options.where_not else table


def _filtered(table: Table) -> Table:
    kept = np.ones(len(table), bool)
    for option, given in (("--where", table.options.where), ("--where-not", table.options.where_not)):
        matches: dict[int, NDArray[np.bool_]] = {}
        for name, value in given:
            cells = table.columns[column := table.column_named(name, option)]
            if (found := meaning(table.header[column])) and found.role in OUTLINED and cells.is_outline():
                cells = cells.filled_down()
            if not (match := np.array(list(map(_folded, cells.distinct())), object) == _folded(value)).any():
                table.warnings.append(
                    f"{option}: {table.name(column)} has no {shown(value)}, only {table.values_seen(column)}."
                )
            matches[column] = match[cells.codes] | matches.get(column, False)
        for column, rows in matches.items():
            kept &= rows if option == "--where" else ~rows
            if not kept.any():
                raise table.error(f"{option} leaves no row; {table.name(column)} holds {table.values_seen(column)}")
    table.facts.append(f"{np.count_nonzero(kept):,} of {len(table):,} rows kept")
    return table.take(kept)


def _folded(text: str) -> str:
    return normalize("NFKC", label(text)).casefold().removesuffix(".")


def _table(grid: Grid, source: str, options: ReadOptions) -> Table:
    layout = find_layout(grid, options.header_row)
    if not len(layout.body):
        raise (EmptyExportError if layout.header == EXPORT_HEADER else FileError)("it has no rows below its header")
    check_widths(grid, layout, options.delimiter is not None)
    columns = [grid.columns.pop(0).take(layout.body) for _ in layout.header]
    table = Table(source, list(map(label, layout.header)), columns, layout.body + 1, options, facts=grid.facts)
    if layout.left_out:
        table.facts.append(f"{format_rows(np.array(layout.left_out) + 1)} left out as totals or notes")
    if grid.guessed_encoding:
        _warn_of_guessed_encoding(table, grid.guessed_encoding)
    figures = [cell for column in columns[:50] for cell in column.sample if "," in cell]
    comma = grid.decimal is None and proven_mark(figures) is DecimalMark.COMMA
    return replace(
        table, decimal=DecimalMark.COMMA if comma else grid.decimal, titles=layout.titles, numeric=grid.numeric
    )


def _warn_of_guessed_encoding(table: Table, encoding: str) -> None:
    """Warn that the encoding was guessed, unless a known word in the header confirms it.

    A few names can pass for words in several code pages.
    """
    if any(FOREIGN_LETTER.search(name) and meaning(name) for name in table.header):
        return
    cells = chain(table.header, *(column.sample for column in table.columns))
    if foreign := next((cell for cell in cells if FOREIGN_LETTER.search(cell) and kind_of(cell) is Kind.TEXT), ""):
        table.warnings.append(
            f"The encoding is guessed as {encoding}, which gives {shown(foreign)}. "
            "If that is garbled, give --encoding, such as gbk, big5, shift_jis or cp1253."
        )


def format_rows(numbers: NDArray[np.intp]) -> str:
    distinct = np.unique(numbers).tolist()
    more = f" and {len(distinct) - 3:,} more" * (len(distinct) > 3)
    return f"row{'s' * (len(distinct) > 1)} {', '.join(map(str, distinct[:3]))}{more}"
