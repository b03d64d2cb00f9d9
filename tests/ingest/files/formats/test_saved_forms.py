"""Containers, encodings, delimiters and what stands around a table."""

import codecs
import gzip
import io
import json
import sys
from datetime import date

import pandas as pd
import pytest

from ingest.files.reader import read_history
from tests.ingest.files.reading import (
    COUNTS,
    MONTHS,
    assert_plain,
    assert_refused,
    counts,
    lines,
    read,
    table,
    workbook,
)

UKRAINIAN = table("Місяць;Кількість відмов", row="{};{}")
RECORDS = [{"month": month, "failures": count} for month, count in zip(MONTHS, COUNTS, strict=True)]
ROWS = [["month", "failures"], *([date.fromisoformat(f"{m}-01"), k] for m, k in zip(MONTHS, COUNTS, strict=True))]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1251", "koi8-u"]
)
def test_ukrainian_in_any_encoding(encoding):
    text = table("Місяць;Відмови;Виріб", row="{};{};Радіо Їжак")
    assert counts(text.encode(encoding)) == {"Радіо Їжак": (MONTHS[0], COUNTS)}


@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac-roman"])
def test_western_code_pages(encoding):
    text = table("Monat;Ausfälle;Produkt", row="{};{};Zähler Müller")
    assert counts(text.encode(encoding)) == {"Zähler Müller": (MONTHS[0], COUNTS)}


@pytest.mark.parametrize(
    "text",
    [
        table().replace("\n", "\r\n"),
        table().replace("\n", "\r"),
        table().replace("\n", "\r\r\n"),
        table().rstrip(),
        table() + "\x1a",
        *(table().replace(",", delimiter) for delimiter in (";", "\t", "|", " ", ", ", " ; ", "    ")),
        "sep=;\n" + table().replace(",", ";"),
        table('"month","failures"', row='"{}","{}"'),
        table(row='="{}",="{}"'),
        table("month,failures,,", row="{},{},,") + ",,,\n,,,\n",
        table(",month,,failures", row=",{},,{}"),
        table(row="{},{}\n"),
        "Failure report\nRadio fleet, 2025-2026\n\n" + table(),
        "Failures of 2025,\nExported,2026-04-01\n,\n" + table(),
        "Devices,120\n" + table(),
        "# exported 2026-04-01\n" + table(),
        table() + "Total,60\n",
        table() + ",60\n",
        table() + "\nРазом,60\nSource: service desk, 2026\n",
        table() + "\nNote: March is provisional\n",
        table() + "Checked by quality\n",
        table().replace("2026-01", "Total 2025,46\n2026-01") + "Total 2026,14\n",
        table().replace("2026-01", "month,failures\n2026-01"),
        table("month,failures\n,pcs"),
        table("month,failures,comment", row='{},{},"two\nlines, here"'),
        table("| month | failures |\n|---|---|", row="| {} | {} |"),
        table("").lstrip(),
        table(row="{},{}.0"),
        table("month;failures", row="{};{},00"),
        table(months=MONTHS[::-1], counts=COUNTS[::-1]),
        table("failures,month", row="{1},{0}"),
        pd.DataFrame(RECORDS).to_csv(),
        pd.DataFrame(RECORDS).rename(columns={"month": "a", "failures": "b"}).to_csv(),
        pd.DataFrame(RECORDS).reset_index().to_csv(),
    ],
)
def test_text_as_saved(text):
    assert_plain(text)


@pytest.mark.parametrize(
    "header",
    [
        " MONTH , Failures ", "Month,Crashes", "period,errors", "m,K_m", "Date,Number of failures",
        "month,Failure Count", "Місяць,Відмови", "Період,К-сть збоїв", "Дата,Кількість помилок", "foo,bar",
        "month,total", "month,error", "Reporting month,Failures per month", "month,value", "Month,# of crashes",
        "Month,Failures (pcs)",
    ],
)  # fmt: skip
def test_names_of_columns(header):
    assert_plain(table(header))


@pytest.mark.parametrize("orient", ["records", "columns", "index", "split", "table", "values"])
def test_json_as_pandas_writes_it(orient):
    assert_plain(pd.DataFrame(RECORDS).to_json(orient=orient))


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(RECORDS, indent=2),
        "\n".join(map(json.dumps, RECORDS)) + "\n\n",
        json.dumps({"count": 6, "data": RECORDS}),
        json.dumps({"month": MONTHS, "failures": COUNTS}),
        json.dumps(dict(zip(MONTHS, COUNTS, strict=True))),
    ],
)
def test_json(text):
    assert_plain(text)


def test_json_keeps_the_spelling_of_a_version():
    text = '{"month":"2026-01","version":2.1,"failures":3}\n{"month":"2026-01","version":2.10,"failures":4}\n'
    assert counts(text) == {"2.1": ("2026-01", [3]), "2.10": ("2026-01", [4])}


def test_bare_counts():
    assert counts("[19, 14, 13]") == counts("19\n14\n13\n") == counts("failures\n19\n14\n13") == {"": (1, [19, 14, 13])}


def test_gzip_and_a_doubled_mark():
    assert_plain(gzip.compress(codecs.BOM_UTF8 * 2 + UKRAINIAN.encode()))


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(UKRAINIAN.encode("cp1251"))))
    history = read_history("-")
    assert history.releases[0].counts == COUNTS
    assert history.reading == (
        "Read standard input as 60 failures in 6 months: time from 'Місяць', failures from 'Кількість відмов'; "
        "separated by semicolons; cp1251."
    )


def test_workbook_with_a_cover_a_title_and_a_margin():
    rows = [[], [None, "Failure report"], [], *([None, *row] for row in ROWS), [None, "Total", 60]]
    assert_plain(workbook(Cover=[["Quality department"]], Data=rows))
    assert_refused(workbook(Data=[*rows[:5], [None, date(2025, 11, 1), -1]]), "row 6", "negative")


def test_sheets():
    book = workbook(Old=ROWS[:4], New=ROWS)
    assert_refused(book, "--sheet", "Old, New")
    assert_refused(book, "no sheet 'Newer'", sheet="Newer")
    assert_plain(book, sheet="new")
    assert_plain(book, sheet=2)


def test_merged_cells_hold_for_each_row():
    book = workbook(
        Data=[["version", "month", "failures"], ["A", "2026-01", 1], [None, "2026-02", 2], ["B", "2026-01", 3]]
    )
    book.active.merge_cells("A2:A3")
    assert counts(book) == {"A": ("2026-01", [1, 2]), "B": ("2026-01", [3])}


def test_versions_that_a_workbook_holds_as_numbers():
    rows = [["version", "month", "failures"], [2.1, "2026-01", 1]]
    assert "2.10 reads as 2.1" in read(workbook(Data=rows)).warnings[0]
    assert_refused(workbook(Data=[*rows, [2.10, "2026-01", 3]]), "2.10 has become 2.1")


def test_a_formula_with_no_value_is_no_zero():
    assert_refused(workbook(Data=[*ROWS[:2], ["2025-11", "=1+1"], *ROWS[3:]]), "row 3", "has no count")


@pytest.mark.parametrize(
    ("content", "parts"),
    [
        ("", ["empty"]),
        ("month,failures\n", ["no rows"]),
        (b"%PDF-1.7\n", ["not a table"]),
        (bytes(range(256)) * 4, []),
        (b"PK\x03\x04 cut short", ["workbook"]),
        (gzip.compress(table().encode())[:-9], []),
        ('[{"month": "2026-01", "failures": 3},\n{"month": ', ["line 2", "JSON"]),
        ('{"a": 1}\n{"a": 2}\n{"a"\n', ["line 3", "JSON"]),
        ("[" * 100_000, ["nested"]),
        (lines("month,failures / 2026-01,3 / 2026-02,1,234 / 2026-03,4"), ["row 3", "quotes"]),
        (lines('month,failures,note / 2026-01,3,"a / 2026-02,4,b / 2026-03,4,c'), ["row 2", "quote"]),
        (lines('month,failures,note / 2026-01,3,"a / 2026-02,4,b / 2026-03,4,c" / 2026-04,1,d'), ["row 2", "quote"]),
        (table("Місяць,Відмови").encode() + b"2026-04,\xff\n", ["line 8", "--encoding"]),
    ],
    ids=range(13),
)
def test_what_is_no_table(content, parts):
    assert_refused(content, *parts)


def test_options_settle_the_layout():
    text = "a~b\n" + table("when~what~other", row="{}~7~{}")
    assert_plain(text, delimiter="~", header_row=2, failures_column="Other")
    assert_plain(text, delimiter="~", header_row=2, time_column=1, failures_column=3)
    assert_refused(text, "no column 'othre'", "'other'", delimiter="~", failures_column="othre")
