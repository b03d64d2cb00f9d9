"""Opens a file or standard input, and tells its container by its content, never by its name."""

import gzip
import re
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, cast

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.formats.delimited import read_delimited
from ingest.files.formats.text import BLOCK_BYTES, blocks, find_encoding, open_text
from ingest.files.grid import Grid
from ingest.files.options import Progress, ReadOptions

STANDARD_INPUT = "-"
IN_MEMORY_BYTES = 16 * 2**20
WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
GZIP_MARK = b"\x1f\x8b"
JSON_START = re.compile(r'\s*((```|//).*\n\s*)?(\{\s*["}]|\[\s*([\[\]{"]|-?[\d.]+\s*[,\]]))')
NOT_A_TABLE = re.compile(r"%PDF|\s*<(\?xml|!doctype|html|table)|SQLite format|.*[\x01-\x08]", re.IGNORECASE | re.DOTALL)


def shown_name(source: str | Path) -> str:
    return "standard input" if str(source) == STANDARD_INPUT else str(source)


@contextmanager
def naming(source: str | Path) -> Iterator[None]:
    """Put the file's name before any complaint about it."""
    try:
        yield
    except FileError as error:
        raise type(error)(f"{shown_name(source)}: {error}") from None


def read_grid(source: str | Path, options: ReadOptions, progress: Progress | None) -> Grid:
    with ExitStack() as stack:
        try:
            stream = _open(source, stack)
        except (OSError, EOFError, zlib.error) as error:
            raise FileError(str(getattr(error, "strerror", None) or error).lower()) from None
        size = stream.seek(0, 2)
        limits.check_size(size, limits.FILE_BYTES)
        stream.seek(0)

        def advance() -> None:
            if progress:
                progress(stream.tell(), size)

        if stream.read(4) in WORKBOOK_MARKS:
            from ingest.files.formats.workbook import read_workbook

            return read_workbook(stream, options.sheet, progress)
        if options.sheet is not None:
            raise FileError("--sheet is for workbooks, and this is a text file")
        _check_rows(stream, size)
        encoding = find_encoding(stream, options.encoding)
        text = open_text(stream, encoding)
        position, start = text.tell(), text.read(1024)
        text.seek(position)
        if NOT_A_TABLE.match(start):
            raise FileError("it is not a table; failcast reads CSV, TSV, xlsx, JSON and JSON Lines")
        if JSON_START.match(start):
            from ingest.files.formats.json_records import read_json

            grid = read_json(text, size, advance)
        else:
            grid = read_delimited(text, options.delimiter, advance)
        grid.facts += [encoding] * (encoding != "utf-8")
        if not options.encoding and not encoding.startswith("utf"):
            grid.guessed_encoding = encoding
        return grid


def _open(source: str | Path, stack: ExitStack) -> IO[bytes]:
    """Return the content, unpacked and seekable."""
    stream: IO[bytes]
    if str(source) == STANDARD_INPUT:
        stream = _copy(sys.stdin.buffer, stack)
    else:
        stream = stack.enter_context(Path(source).open("rb"))  # noqa: SIM115
        if not Path(source).is_file():  # a pipe or a device
            stream = _copy(stream, stack)
    packed = stream.read(2) == GZIP_MARK
    stream.seek(0)
    return _copy(cast(IO[bytes], gzip.GzipFile(fileobj=stream, mode="rb")), stack) if packed else stream


def _copy(stream: IO[bytes], stack: ExitStack) -> IO[bytes]:
    copy = stack.enter_context(tempfile.SpooledTemporaryFile(IN_MEMORY_BYTES))  # noqa: SIM115
    while block := stream.read(BLOCK_BYTES):
        limits.check_size(copy.tell() + len(block), limits.FILE_BYTES)
        copy.write(block)
    copy.seek(0)
    return copy


def _check_rows(stream: IO[bytes], size: int) -> None:
    """Refuse a file with too many rows or cells. Counting line ends and delimiters is far quicker than parsing."""
    for limit, marks, what in ((limits.ROWS, b"\n\r", "rows"), (limits.CELLS, b",;\t", "cells")):
        seen = dict.fromkeys(marks, 0)
        for block in blocks(stream) if size > limit else ():
            seen = {mark: times + block.count(mark) for mark, times in seen.items()}
            limits.check(max(seen.values()), limit, what)
