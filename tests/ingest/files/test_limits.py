"""Files past a limit are refused, large ones read as small ones do, and damaged ones never crash."""

import gzip
import zipfile
from contextlib import suppress
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.errors import FileError
from ingest.files import limits
from ingest.files.histories.series import to_series
from ingest.files.options import ReadOptions
from ingest.files.reader import read_history
from tests.ingest.files.reading import assert_refused, lines, read, save, table, workbook

CELLS = [
    *("", "0", "1", "2", "3", "12", "-1", "2.5", "1,000", "2.10", "1e400", "9" * 30, "2026", "46023", "n/a", "x", "٣"),
    *("2026-01", "2026-02", "2026-W07", "01/02/2026", "2026-01-05", "2026-01-05 10:00", "10:00", "Jan", "M1", "Total"),
]
NAMES = [
    *("", "month", "time", "T", "year", "week", "failures", "cumulative", "exposure", "effort", "length", "tbf"),
    *("version", "product", "device", "kind", "up", "temperature", "x", "2.1", "2.2", "2026-01", "2026-02", "Hours"),
]
OPTIONS = [
    *(
        {},
        {},
        {},
        {"missing": "zero", "repeated": "sum"},
        {"period": "week"},
        {"start": "2026-01"},
        {"cumulative": True},
    ),
    *({"shape": shape} for shape in ("counts", "releases", "log", "readings", "times")),
    *({"time_column": 0}, {"time_column": 1}, {"failures_column": 2}, {"between_column": 1}, {"header_row": 0}),
]
COLUMN = st.lists(st.sampled_from(CELLS), min_size=4, max_size=4) | st.sampled_from(
    [list("1234"), list("5302"), list("aabb"), ["2026-01", "2026-02", "2026-03", "2026-04"], ["Jan", "Feb", "", "Apr"]]
)


def test_a_file_too_large_is_refused_unread():
    with (path := save("")).open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(FileError, match="2,048 MiB"):
        read_history(path)


@pytest.mark.parametrize("row", [b"1\n", b"1\r"])
def test_too_many_rows_even_when_packed(row):
    assert_refused(gzip.compress(row * (limits.ROWS + 1), 1), "20,000,000 rows")


def test_too_long_a_line_or_too_many_columns():
    assert_refused("a" * 2 * limits.LINE_BYTES, "one of its lines")
    assert_refused("1," * 20_000, "16,384 columns")


def test_a_workbook_that_unpacks_too_large(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_WORKBOOK_BYTES", 2**20)
    with zipfile.ZipFile(path := save(workbook(Data=[[1]])), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/padding.xml", " " * 2**20)
    assert_refused(path.read_bytes(), "unpacked")


def test_a_workbook_with_one_far_cell():
    book = workbook(Data=[["month", "failures"]])
    book.active["XFD1048576"] = 1
    assert_refused(book, "cells between A1")


def test_too_long_a_span():
    assert_refused(lines("period,failures / 1,3 / 999999999,4"), "20,000 months", missing="zero")
    rows = "".join(f"{name},1,1\n{name},20000,1\n" for name in range(1001))
    assert_refused("series,period,failures\n" + rows, "all its series", missing="zero")


@pytest.mark.parametrize("form", ["%Y-%m-%dT%H:%M:%SZ", "%m/%d/%Y %I:%M:%S %p", "epoch"])
def test_a_long_log(form):
    times = np.datetime64("2026-01-01T00:00:00", "us") + np.arange(60_000) * np.timedelta64(90, "s")
    cells = (times.view(int) // 10**6).tolist() if form == "epoch" else [f"{time:{form}}" for time in times.tolist()]
    text = table("time,device", cells, range(len(cells)), row="{}, n{}")
    reported = []
    log = read_history(save(text), progress=lambda done, total: reported.append(done / total))
    assert np.array_equal(log.times, times)
    assert log.device[-1:] == ["n59999"]
    assert len(set(reported)) > 5
    assert reported == sorted(reported)


def test_a_wrong_cell_far_down_is_named():
    rows = ["13.01.2026 10:00,a"] * 30_000
    for wrong in ("32.01.2026 10:00,a", "13.01.2026 25:00,a"):
        assert_refused("\n".join(["time,device", *rows, wrong, *rows]), "row 30002", "not a date")


@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from(NAMES), COLUMN), min_size=1, max_size=4), st.sampled_from(OPTIONS))
def test_any_table_is_read_or_refused(columns, options):
    rows = zip(*([name, *cells] for name, cells in columns), strict=True)
    with suppress(FileError):
        history = read("\n".join(map(";".join, rows)), **options)
        for series in to_series(history, ReadOptions(), date(2026, 6, 1), lambda warning: None):
            assert all(type(count) is int and count >= 0 for count in series.counts)
