"""Spreadsheet workbooks: xlsx, and also xls and ods."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date
from itertools import accumulate
from typing import IO
from xml.etree.ElementTree import Element, ParseError, iterparse

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.cells.text import Kind, kind_of
from ingest.files.formats.cell_formats import Places, column_number, decimal_places
from ingest.files.grid import CHUNK_ROWS, Grid, GridBuilder
from ingest.files.options import DecimalMark, Progress

CELL_NAME = re.compile(rb"""\sr=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
SAMPLE_ROWS = 200
ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
DAMAGE = (CalamineError, zipfile.BadZipFile, zlib.error, ParseError, EOFError, OSError, RuntimeError, ValueError)
RECTANGLE = "cells between A1 and its last filled one"


def read_workbook(stream: IO[bytes], wanted: str | None, progress: Progress | None) -> Grid:
    try:
        if zipfile.is_zipfile(stream):
            _check_archive(stream)
        stream.seek(0)
        workbook = CalamineWorkbook.from_filelike(stream)
        sheet = workbook.get_sheet_by_name(_named(workbook, wanted)) if wanted else _only_table(workbook)
        places = decimal_places(stream, sheet.name)
    except FileError:
        raise
    except DAMAGE as error:
        raise FileError(f"it cannot be opened as a workbook ({error}); save it again as xlsx or CSV") from None
    builder = GridBuilder()
    numeric: set[int] = set()
    builder.add_rows(_rows(sheet, places, numeric, progress))
    return Grid(builder.finish(), [f"sheet {sheet.name!r}"], DecimalMark.POINT, numeric=frozenset(numeric))


def _check_archive(stream: IO[bytes]) -> None:
    """Refuse a zipped workbook that is too large.

    A sheet is loaded as a full rectangle, so one far-off cell could ask for hundreds of gigabytes.

    An xls sheet needs no check, since the format's 65,536 rows of 256 columns are within the limit.
    """
    with zipfile.ZipFile(stream) as archive:
        parts = archive.infolist()
        limits.check_size(sum(part.file_size for part in parts), limits.UNPACKED_WORKBOOK_BYTES, "unpacked, it")
        if "xl/workbook.bin" in archive.namelist():
            raise FileError("it is a binary workbook (xlsb); save it again as xlsx or CSV")
        for part in parts:
            with archive.open(part) as xml:  # reading to the end also proves the stated size, by its checksum
                rest, height, width = b"", 0, 0
                while block := xml.read(2**20):
                    if "sheet" in part.filename and (names := CELL_NAME.findall(rest + block)):
                        letters, numbers = map(set, zip(*names, strict=True))
                        height, width = max(height, *map(int, numbers)), max(width, *map(column_number, letters))
                        limits.check(height * width, limits.WORKBOOK_CELLS, RECTANGLE)
                    rest = block[-200:]
        if "content.xml" in archive.namelist():
            with archive.open("content.xml") as xml:
                _check_ods(xml)


def _check_ods(xml: IO[bytes]) -> None:
    """Refuse an ods sheet that is too large.

    Its cells have no addresses: a run of equal rows or cells is written once, with its length.
    """
    rows = width = 0
    for _, element in iterparse(xml):
        if element.tag == f"{ODS}table":
            rows = width = 0
        elif element.tag == f"{ODS}table-row":
            rows += _run(element, "rows")
            ends = accumulate(_run(cell, "columns") for cell in element)
            if filled := [end for end, cell in zip(ends, element, strict=True) if _is_filled(cell)]:
                width = max(width, filled[-1])
                limits.check(rows * width, limits.WORKBOOK_CELLS, RECTANGLE)
            element.clear()


def _run(element: Element, of: str) -> int:
    length = element.get(f"{ODS}number-{of}-repeated", "")
    return int(length[:20]) if length.isdecimal() else 1


def _is_filled(cell: Element) -> bool:
    return len(cell) > 0 or any("value" in name or name.endswith("formula") for name in cell.attrib)


def _named(workbook: CalamineWorkbook, wanted: str) -> str:
    names = workbook.sheet_names
    alike = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if wanted in names or alike:
        return wanted if wanted in names else alike[0]
    if wanted in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise FileError(f"it has no sheet {wanted!r}; --sheet takes one of: {', '.join(names)}")


def _only_table(workbook: CalamineWorkbook) -> CalamineSheet:
    """Return the one visible sheet with figures on it, beside any cover or notes."""
    names = [
        about.name
        for about in workbook.sheets_metadata
        if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible
    ]
    if len(names) > 1:
        figures = {name: _figures(workbook.get_sheet_by_name(name)) for name in names}
        names = [name for name in names if figures[name] >= min(4, max(figures.values()))]
    if len(names) != 1:
        raise FileError(f"it has several sheets; choose one with --sheet: {', '.join(names or workbook.sheet_names)}")
    return workbook.get_sheet_by_name(names[0])


def _figures(sheet: CalamineSheet) -> int:
    rows = sheet.to_python(nrows=SAMPLE_ROWS)
    return sum(kind_of(_text(cell)) in (Kind.NUMBER, Kind.DATE) for row in rows for cell in row)


def _rows(sheet: CalamineSheet, places: Places, numeric: set[int], progress: Progress | None) -> Iterator[list[str]]:
    """Yield the rows from A1 on, with a merged cell's value in each row that it spans."""
    if sheet.start is None:
        return
    margin = [""] * sheet.start[1]
    merged_down: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or []:
        merged_down.setdefault(top, []).append((left, bottom))
    spanning: dict[int, tuple[int, str]] = {}
    for number, cells in enumerate(sheet.iter_rows()):
        row = [*margin, *cells]
        for column, digits in places.get(number, ()):
            if column < len(row) and type(cell := row[column]) is float and round(cell, digits) == cell:
                row[column] = f"{cell:.{digits}f}"
        if float in map(type, row):
            numeric.update(column for column, cell in enumerate(row) if type(cell) is float and not cell.is_integer())
        texts = [cell if type(cell) is str else _text(cell) for cell in row]
        if merged_down:
            spanning = {column: span for column, span in spanning.items() if span[0] >= number}
            for column, (_, text) in spanning.items():
                texts[column] = text
            spanning |= {left: (last, texts[left]) for left, last in merged_down.get(number, ()) if left < len(texts)}
        if progress and number % CHUNK_ROWS == 0:
            progress(number, sheet.total_height + 1)
        yield texts


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"  # as the spreadsheet shows it, without the rounding error of formulas
    return cell.isoformat() if isinstance(cell, date) else str(cell)
