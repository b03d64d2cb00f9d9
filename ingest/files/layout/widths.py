"""Refuses rows in which a delimiter without quotes has cut a cell in two, and so shifted the others."""

import re

import numpy as np
from numpy.typing import NDArray

from ingest.errors import FileError
from ingest.files.cells.text import Kind, kind_of, shown
from ingest.files.grid import Grid
from ingest.files.layout.bounds import FIGURES, SAMPLE_ROWS, Layout
from ingest.files.layout.vocabulary import REMARK_WORDS, meaning, words
from ingest.files.options import Role

CUT_NUMBER = re.compile(r"(?<=,)[1-9]\d{0,2},\d{3}(\.\d+)?(?=,)")
AMOUNTS = (Role.FAILURES, Role.CUMULATIVE, Role.EXPOSURE, Role.EFFORT)


def check_widths(grid: Grid, layout: Layout, delimiter_stated: bool) -> None:
    named = [column for column, name in enumerate(layout.header) if name]
    if grid.widths is None or not named:
        return
    _refuse_cells_beyond(grid, layout, named[-1])
    if grid.delimiter == "," and not delimiter_stated:
        _refuse_cut_numbers(grid, _too_long(grid.widths, layout, named[-1]))
        _refuse_cut_numbers(grid, _with_numbers_as_remarks(grid, layout))


def _refuse_cells_beyond(grid: Grid, layout: Layout, last: int) -> None:
    for column in grid.columns[last + 1 :]:
        for row in layout.body[column.filled()[layout.body]][:SAMPLE_ROWS]:
            remark = kind_of(column.cell(row)) is Kind.TEXT and kind_of(grid.columns[last].cell(row)) in FIGURES
            if not remark:
                raise FileError(
                    f"row {row + 1}: {shown(column.cell(row))} stands beyond the last named column; "
                    "name that column, or put quotes around the cell that holds a delimiter"
                )


def _too_long(widths: NDArray[np.uint16], layout: Layout, last: int) -> NDArray[np.intp]:
    """Return the rows with more cells than the header, unless each merely has a delimiter after its last amount."""
    longer = widths[layout.body] > widths[layout.header_row]
    found = meaning(layout.header[last])
    return layout.body[:0] if longer.all() and found and found.role in AMOUNTS else layout.body[longer]


def _with_numbers_as_remarks(grid: Grid, layout: Layout) -> NDArray[np.intp]:
    numbered = np.zeros(len(layout.body), bool)
    for name, column in zip(layout.header, grid.columns, strict=True):
        if REMARK_WORDS.intersection(words(name)):
            numbered |= np.strings.isdecimal(column.values)[column.codes[layout.body]]
    return layout.body[numbered]


def _refuse_cut_numbers(grid: Grid, suspects: NDArray[np.intp]) -> None:
    """Refuse the suspect rows if each holds something like 1,234, which its comma has probably cut in two."""
    cuts = [CUT_NUMBER.search(f",{','.join(row)},") for row in grid.rows(suspects[:SAMPLE_ROWS])]
    if cuts and cuts[0] and all(cuts):
        raise FileError(
            f"row {suspects[0] + 1}: {cuts[0][0]} may be one number, cut in two by its comma; "
            "put quotes around it, or give --delimiter comma if these are two cells"
        )
