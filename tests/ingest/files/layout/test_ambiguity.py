"""Files that could be misread without a word: each is read right, refused, or read with a warning."""

import io
import zipfile

import pytest

from ingest.files.table import read_table
from tests.ingest.files.reading import assert_plain, assert_refused, counts, lines, read, save, table

ODF = "urn:oasis:names:tc:opendocument:xmlns"


def ods(text, tail):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'.format
    rows = "".join(f"<table:table-row>{''.join(map(cell, row.split(',')))}</table:table-row>" for row in text.split())
    spaces = " ".join(f'xmlns:{name}="{ODF}:{name}:1.0"' for name in ("office", "table", "text"))
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Data">'
            f"{rows}{tail}</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    return content.getvalue()


def test_an_ods_sheet_may_be_ruled_to_its_end_but_not_filled_there():
    empty = '<table:table-cell table:number-columns-repeated="16000"/>'
    ruled = f'<table:table-row table:number-rows-repeated="1000000">{empty}</table:table-row>'
    assert_plain(ods(table(), ruled))
    far = f'<table:table-row>{empty}<table:table-cell office:value-type="float" office:value="1"/></table:table-row>'
    assert_refused(ods(table(), ruled + far), "cells between A1")


@pytest.mark.parametrize(
    "text",
    [
        "month,failures,notes / 2026-01,1,234, / 2026-02,900,",
        "month,failures,notes / 2026-01,1,234 / 2026-02,900 / 2026-03,80,quiet",
        "month,failures,exposure / 2026-01,1,234, / 2026-02,900,",
        "month,failures,exposure,owner / 2026-01,12,1,234, / 2026-02,9,1,400,",
        "month,failures,exposure,owner / 2026-01,1,234,5000, / 2026-02,9,4000,",
    ],
)
def test_a_number_cut_at_its_comma_before_an_empty_column(text):
    assert_refused(lines(text), "row 2", "1,234", "--delimiter comma")


def test_two_cells_that_only_look_like_one_number():
    for text in ("devices / 2026-01,1,234, / 2026-02,9,250,", "devices / 2026-01,1,234 / 2026-02,9"):
        assert counts(lines("month,failures," + text)) == {"": ("2026-01", [1, 9])}
    assert counts(lines("month,failures,note / 2026-01,1,234 / 2026-02,9,"), delimiter="comma")[""][1] == [1, 9]


@pytest.mark.parametrize(
    ("encoding", "name"), [("shift_jis", "無線機"), ("gbk", "网关"), ("big5", "無線電"), ("cp1253", "Ραδιόφωνο")]
)
def test_a_guessed_encoding_shows_a_name(encoding, name):
    content = table("month,failures,product", row="{},{}," + name).encode(encoding)
    guessed = read(content)
    assert [f"{guessed.releases[0].product!r}" in line and "--encoding" in line for line in guessed.warnings] == [True]
    stated = read(content, encoding=encoding)
    assert (stated.releases[0].product, stated.warnings) == (name, ())


def test_a_known_name_bears_an_encoding_out():
    assert not read(table("Місяць;Відмови;Виріб", row="{};{};Їжак").encode("cp1251")).warnings


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("month,version,failures / 2026-01,v2.1,5 / 2026-02,2.1,4", "'v2.1' and '2.1' are counted apart"),
        ("time,product,device / 2026-01-04 10:00,Radio,a / 2026-02-05 11:00,radio,a", "'Radio' and 'radio'"),
        ("month,version,failures / 2026-01,2026-01-02,5 / 2026-02,2026-01-02,4", "turned into a date"),
        ("month,cumulative / 2026-01,500 / 2026-02,504 / 2026-03,510", "starts high, in row 2"),
    ],
)
def test_a_doubt_is_mentioned(text, said):
    assert said in " ".join(read(lines(text)).warnings)


def test_occurrences_are_counts():
    text = lines("time,device,occurrences / 2026-01-01 10:00,a,3 / 2026-01-09 11:00,b,10 / 2026-02-07 12:30,a,2")
    assert counts(text) == {"": ("2026-01", [13, 2])}


def test_weeks_run_on_into_the_next_year():
    assert counts(lines("week,failures / 51,5 / 52,4 / 1,3 / 2,2")) == {"": (51, [5, 4, 3, 2])}


def test_quarters_are_no_months_with_gaps():
    text = lines("date,failures / 2025-01-01,5 / 2025-04-01,4 / 2025-07-01,3")
    assert_refused(text, "quarter", "--time-column 0")
    assert counts(text, time_column=0) == {"": (1, [5, 4, 3])}


def test_statistics_below_a_table():
    assert_plain(table() + lines("Average,10 / Max,19 / Median,11"))


@pytest.mark.parametrize(("last", "rows"), [("Total,1,30", 2), ("Total Station,1,30", 3), ("Total,0.2,7", 3)])
def test_a_total_below_rows_named_in_words(last, rows):
    assert len(read_table(save(lines(f"domain,probability,runs / idle,0.7,10 / busy,0.3,20 / {last}")))) == rows


@pytest.mark.parametrize("other", ["ok", "devices"])
def test_rows_that_are_no_failures_are_not_added(other):
    text = lines(f"month,type,count / 2026-01,crash,5 / 2026-01,{other},100")
    assert_refused(text, "row 3", "--series-column", "--kind-column")
    assert counts(text, series_column="type")["crash"] == ("2026-01", [5])
    assert counts(text, kind_column="type") == {"": ("2026-01", [105])}


@pytest.mark.parametrize("name", ["days without failures", "open bugs", "failures/1000 devices", "відмов на 1000"])
def test_a_figure_that_is_no_count_of_new_failures(name):
    assert_refused(table(f"month,{name}"), "--failures-column")
    assert_plain(table(f"month,{name}"), failures_column=name)


def test_users_affected_are_no_exposure():
    assert read(table("month,crashes,users affected", row="{},{},3")).releases[0].exposure is None


def test_periods_counted_backwards():
    assert_refused(lines("months ago,failures / 1,3 / 2,14 / 3,19"), "backwards")


def test_running_totals_named_in_the_title_or_in_ukrainian():
    assert_refused(lines("Cumulative failures / version,2026-01,2026-02,2026-03 / 2.1,5,9,12"), "--cumulative")
    assert counts(lines("місяць;відмов з початку року / 2026-01;5 / 2026-02;9")) == {"": ("2026-01", [5, 4])}
