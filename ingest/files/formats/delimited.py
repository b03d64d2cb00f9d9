"""Text whose cells are separated by commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import IO

from ingest.errors import FileError
from ingest.files.formats.text import whole_lines
from ingest.files.grid import Grid, GridBuilder
from ingest.files.layout.vocabulary import ROLES, plain
from ingest.files.options import DecimalMark

SAMPLE_LINES = 200
SPACES = " "
NAMES = {
    "\t": "tabs",
    ";": "semicolons",
    "|": "bars",
    ",": "commas",
    SPACES: "spaces",
}  # the least likely in a cell first
SPELLINGS = {"tab": "\t", "\\t": "\t", "space": SPACES, "comma": ",", "semicolon": ";"}
USUAL_DECIMAL = {",": DecimalMark.POINT, ";": DecimalMark.COMMA}
EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
BARE_NUMBERS = re.compile(r"\s*[\d.,Ee+-]+(\s+[\d.,Ee+-]+)+[\s\x1a]*")
CLOCK = re.compile(r"\d:\d\d")
SWALLOWED_ROW = re.compile(r"\n[^\n]*\d")


def read_delimited(text: IO[str], stated: str | None, advance: Callable[[], None]) -> Grid:
    blocks = whole_lines(text)
    block = next(blocks, "")
    hint = EXCEL_HINT.match(block)
    if hint:
        block = block[hint.end() - 1 :]  # an empty line keeps the rows' numbers
    delimiter = _stated(stated) if stated else hint[1] if hint else _sniff(block)
    builder = GridBuilder()
    while block:
        if delimiter == SPACES:
            builder.add_rows(line.split() for line in _lines(block))
        elif columns := _split_regular(block, delimiter):
            builder.add_columns(columns)
        else:
            builder.add_rows(_parse(block, blocks, delimiter, builder.height))
        advance()
        block = next(blocks, "")
    columns_read = builder.finish()
    facts = [f"separated by {NAMES.get(delimiter, repr(delimiter))}"] * (delimiter != "," and len(columns_read) > 1)
    return Grid(columns_read, facts, USUAL_DECIMAL.get(delimiter), delimiter=delimiter, widths=builder.widths())


def _stated(delimiter: str) -> str:
    delimiter = SPELLINGS.get(delimiter.lower(), delimiter)
    if len(delimiter) != 1 or delimiter in '"\r\n':
        raise FileError("--delimiter takes one character other than a quote, or the word tab or space")
    return delimiter


def _lines(block: str) -> list[str]:
    return block[:-1].split("\n")


def _sniff(block: str) -> str:
    """Return the delimiter that cuts most lines into the same number of cells."""
    lines = [line for line in block.split("\n", SAMPLE_LINES)[:SAMPLE_LINES] if line.strip()]
    lines = [re.sub(r'"[^"]*"', "0", line) for line in lines]
    rows = [line for line in lines if re.search(r"\d", line)] or lines
    if sum(bool(BARE_NUMBERS.fullmatch(row)) and " " in row.strip() and "," not in row for row in rows) > len(rows) / 2:
        return SPACES

    def agreement(delimiter: str) -> int:
        widths = Counter(len(line.split()) - 1 if delimiter == SPACES else line.count(delimiter) for line in lines)
        return max((times for width, times in widths.items() if width), default=0)

    scores = {delimiter: agreement(delimiter) for delimiter in NAMES if delimiter != SPACES}
    best = max(scores.values())
    if best <= len(rows) / 2 < agreement(SPACES) and not any(map(CLOCK.search, rows)):
        return SPACES if all(re.search(r"\s\d{1,3}(\.0+)?\s*$", row) for row in rows[1:4]) else ","
    likely = [delimiter for delimiter, score in scores.items() if best and score >= 0.75 * best] or [","]
    return max(likely, key=lambda delimiter: max((_known_names(line, delimiter) for line in lines[:10]), default=0))


def _known_names(line: str, delimiter: str) -> int:
    """Return how many known column names the line holds when split at `delimiter`.

    This tells the real delimiter from a mark that every row happens to have in a cell.
    """
    return sum(plain(cell) in ROLES for cell in line.split(delimiter, SAMPLE_LINES))


def _split_regular(block: str, delimiter: str) -> list[list[str]] | None:
    """Return the columns of a block with no quotes and rows of one width, or else None.

    This is several times quicker than the csv module.
    """
    if '"' in block:
        return None
    step = block.count(delimiter, 0, block.index("\n")) + 2
    cells = block.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    height = block.count("\n")
    if len(cells) != height * step + 1 or cells[step - 1 :: step].count("\n") != height:
        return None
    return [cells[column:-1:step] for column in range(step - 1)]


def _parse(block: str, further: Iterator[str], delimiter: str, rows_before: int) -> Iterator[list[str]]:
    """Yield the rows of this block, and of further blocks for as long as a quoted cell runs over the end."""
    row_end = 0

    def lines() -> Iterator[str]:
        yield from io.StringIO(block)
        while reader.line_num > row_end:
            more = next(further, None)
            if more is None:
                raise csv.Error
            yield from io.StringIO(more)

    reader = csv.reader(lines(), delimiter=delimiter, skipinitialspace=True)
    number = rows_before
    try:
        for row in reader:
            if reader.line_num > row_end + 1 and _swallowed_rows(row, delimiter):
                raise csv.Error
            number, row_end = number + 1, reader.line_num
            yield row
    except csv.Error:
        raise FileError(f"row {number + 1}: a quote is opened and not closed, or a cell is far too long") from None


def _swallowed_rows(row: list[str], delimiter: str) -> bool:
    """Return whether a cell of several lines is really whole rows, caught between two stray quotes."""
    for column, cell in enumerate(row):
        first, *others = cell.split("\n")
        if others and SWALLOWED_ROW.search(cell):
            widths = [column + first.count(delimiter), *(line.count(delimiter) for line in others)]
            widths[-1] += len(row) - 1 - column
            if len(set(widths)) == 1 and widths[0] > 0 and cell.count(delimiter) >= widths[0]:
                return True
    return False
