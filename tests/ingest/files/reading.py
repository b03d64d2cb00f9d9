"""Writes a file into the test's own folder, and reads it as the commands do."""

from pathlib import Path

import openpyxl
import pytest

from failcast.api.keywords import read_options
from ingest.errors import FileError
from ingest.files.reader import read_history

MONTHS = ["2025-10", "2025-11", "2025-12", "2026-01", "2026-02", "2026-03"]
COUNTS = [19, 14, 13, 9, 0, 5]


def table(header="month,failures", months=MONTHS, counts=COUNTS, row="{},{}"):
    return "\n".join([header, *map(row.format, months, counts)]) + "\n"


def lines(text):
    """Rows, written on one line with " / " between them."""
    return text.replace(" / ", "\n") + "\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def save(content):
    path = Path("history")
    if isinstance(content, openpyxl.Workbook):
        content.save(path)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def read(content, timezone="UTC", **options):
    return read_history(save(content), read_options(options, timezone))


def counts(content, **options):
    """For each release, its first period and its counts."""
    history = read(content, **options)
    return {
        release.title: (history.period.label(release.first) if release.first else release.first_number, release.counts)
        for release in history.releases
    }


def assert_plain(content, **options):
    """That the file reads as its clean form does."""
    assert counts(content, **options) == {"": (MONTHS[0], COUNTS)}


def assert_refused(content, *parts, **options):
    with pytest.raises(FileError) as refusal:
        read(content, **options)
    message = str(refusal.value)
    assert message.startswith("history: ")
    assert [part for part in parts if part not in message] == [], message
