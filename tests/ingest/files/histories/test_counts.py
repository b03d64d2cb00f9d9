"""Tables of counts: their shapes, and what their cells mean."""

from datetime import date, timedelta

import pytest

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

TWO = {"2.1": ("2026-01", [5, 4, 3]), "2.10": ("2026-02", [7, 6])}


def dated(step, size, first=date(2026, 1, 5), without=()):
    days = [first + timedelta(step * place) for place in range(size)]
    return table("date,failures", [day for day in days if day.month not in without], [1] * size)


@pytest.mark.parametrize(
    "text",
    [
        "month,version,failures / 2026-01,2.1,5 / 2026-02,2.10,7 / 2026-02,2.1,4 / 2026-03,2.1,3 / 2026-03,2.10,6",
        "Прошивка,Місяць,Збої / 2.1,01.2026,5 / ,02.2026,4 / ,03.2026,3 / 2.10,02.2026,7 / ,03.2026,6",
        "month,version,cumulative / 2026-01,2.1,5 / 2026-02,2.10,7 / 2026-02,2.1,9 / 2026-03,2.1,12 / 2026-03,2.10,13",
        "month,fw,n / 2026-01,2.1,5 / 2026-02,2.10,7 / 2026-02,2.1,4 / "
        "2026-02,Total,11 / 2026-03,2.1,3 / 2026-03,2.10,6",
        "month,version,failures / 2026-01,2.1,5 / 2026-02,2.10,7 / ,2.1,4 / 2026-03,2.1,3 / ,2.10,6",
        "version,2026-01,2026-02,2026-03 / 2.1,5,4,3 / 2.10,,7,6",
        "firmware,Jan-26,Feb-26,Mar-26,Total / 2.1,5,4,3,12 / 2.10,-,7,6,13 / Total,5,11,9,25",
        ",01.2026,02.2026,03.2026 / 2.1,5,4,3 / 2.10,,7,6",
        "Failures by release / № ,version,2026-01,2026-02,2026-03,2026-04 / 1,2.1,5,4,3, / 2,2.10,,7,6,",
        "Радіо,01.2026,02.2026,03.2026 / 2.1,5,4,3 / 2.10,,7,6",
        "month,2.1,2.10 / 2026-01,5, / 2026-02,4,7 / 2026-03,3,6",
        ",2.1,2.10,Total / 2026-01,5,,5 / 2026-02,4,7,11 / 2026-03,3,6,9 / Total,12,13,25",
        "month,Failures 2.1,Failures 2.10 / 2026-01,5, / 2026-02,4,7 / 2026-03,3,6",
        "month,Release 2.1,Release 2.10 / 2026-01,5, / 2026-02,4,7 / 2026-03,3,6",
        "month,Cumulative 2.1,Cumulative 2.10 / 2026-01,5, / 2026-02,9,7 / 2026-03,12,13",
        '{"2.1": {"2026-01": 5, "2026-02": 4, "2026-03": 3}, "2.10": {"2026-02": 7, "2026-03": 6}}',
        '{"2026-01": {"2.1": 5}, "2026-02": {"2.1": 4, "2.10": 7}, "2026-03": {"2.1": 3, "2.10": 6}}',
    ],
)
def test_two_releases_in_any_shape(text):
    assert counts(lines(text)) == TWO


@pytest.mark.parametrize(
    "text",
    [
        "version,1,2,3 / 2.1.10,5,4,3 / 2.2.10,8,7,6",
        "version,M1,M2,M3 / 2.1.10,5,4,3 / 2.2.10,8,7,6",
        "period,2.1.10,2.2.10 / 1,5,8 / 2,4,7 / 3,3,6",
        "version,period,failures / 2.1.10,1,5 / 2.1.10,2,4 / 2.1.10,3,3 / 2.2.10,1,8 / 2.2.10,2,7 / 2.2.10,3,6",
        "version,failures / 2.1.10,5 / 2.1.10,4 / 2.1.10,3 / 2.2.10,8 / 2.2.10,7 / 2.2.10,6",
    ],
)
def test_versions_that_look_like_dates_in_numbered_periods(text):
    assert counts(lines(text)) == {"2.1.10": (1, [5, 4, 3]), "2.2.10": (1, [8, 7, 6])}


def test_unknown_names_with_one_plain_reading():
    text = lines("a,b,c / 2026-01,east,5 / 2026-01,west,7 / 2026-02,east,4 / 2026-02,west,3")
    assert counts(text) == {"east": ("2026-01", [5, 4]), "west": ("2026-01", [7, 3])}


def test_large_counts_are_not_taken_for_excel_dates():
    assert counts(lines("month,2.1,2.2 / 2026-01,45000,46000")) == {
        "2.1": ("2026-01", [45000]),
        "2.2": ("2026-01", [46000]),
    }


def test_names_written_once():
    text = lines("product,version,month,failures / radio,1.0,2026-01,5 / ,,2026-02,4 / hub,1.0,2026-01,3 / ,,2026-02,1")
    assert counts(text) == {"radio 1.0": ("2026-01", [5, 4]), "hub 1.0": ("2026-01", [3, 1])}


def test_months_across_a_workbook():
    months = [date(2026, month, 1) for month in (1, 2, 3)]
    assert counts(workbook(Data=[["Report"], ["version", *months], ["2.1", 5, 4, 3], ["2.10", None, 7, 6]])) == TWO


def test_a_table_on_its_side():
    text = f"month,{','.join(MONTHS)}\nfailures,{','.join(map(str, COUNTS))}\ndevices,1,2,3,4,5,6\n"
    assert_plain(text)
    assert read(text).releases[0].exposure == [1, 2, 3, 4, 5, 6]


def test_wide_tables_name_the_cell_as_it_stands_in_the_file():
    assert_refused(lines("version,2026-01,2026-02,2026-03 / a,1,2,3 / b,1,,3"), "row 3, column '2026-02'", "--missing")
    assert_refused(lines("month,2.1,2.2 / 2026-01,1,2 / 2026-02,1,x"), "row 3, column '2.2'", "not a number")
    assert_refused(lines("version,2026-01,2026-02,2026-04 / a,1,2,3"), "2026-03 is missing")
    assert_refused(lines("version,2026-01,2026-02,2026-02 / a,1,2,3"), "2026-02 is listed twice")
    assert_refused(lines("version,2026-01,2026-02,Marhc 26 / a,1,2,3"), "'Marhc 26'")
    assert_refused(lines("month,2.1,2.1 / 2026-01,1,2 / 2026-02,1,3"), "two columns")


def test_two_columns_that_could_be_the_counts():
    for header in ("month,alpha,beta", "month,crashes,errors", "month,count,app crashes"):
        text = table(header, row="{},{},7")
        assert_refused(text, "--failures-column", "--shape releases")
        assert_plain(text, failures_column=2)
        assert len(counts(text, shape="releases")) == 2


@pytest.mark.parametrize(
    ("cell", "complaint"),
    [
        ("-1", "negative"), ("2.5", "not a whole"), ("many", "not a number"), ("", "--missing zero"),
        ("n/a", "--missing zero"), ("#DIV/0!", "not a number"), ("inf", "not a number"), ("1e30", "limit"),
        ("5%", "not a number"), ("TRUE", "not a number"),
    ],
)  # fmt: skip
def test_what_is_no_count(cell, complaint):
    assert_refused(table(counts=[19, cell, 13]), "row 3, column 'failures'", complaint)


@pytest.mark.parametrize(
    "text",
    [
        'month,failures / 2026-01,"1,234" / 2026-02,987',
        "month;failures / 2026-01;1.234 / 2026-02;987",
        "month;failures / 2026-01;1\xa0234 / 2026-02;987",
        "month;failures / 2026-01;1.234,00 / 2026-02;987,00",
        "month\tfailures / 2026-01\t1'234 / 2026-02\t987",
        "month,failures / 2026-01,1.234e3 / 2026-02,987.000",
    ],
)
def test_thousands(text):
    assert counts(lines(text)) == {"": ("2026-01", [1234, 987])}


def test_a_fraction_or_thousands():
    text = lines("month\tfailures / 2026-01\t1,000 / 2026-02\t2,000")
    assert_refused(text, "row 2", "--decimal")
    assert counts(text, decimal="point")[""][1] == [1000, 2000]
    assert counts(text, decimal="comma")[""][1] == [1, 2]


def test_exposure():
    text = lines("month;failures;device-days / 2026-01;1;1.200,5 / 2026-02;2; / 2026-03;3;0")
    assert read(text).releases[0].exposure == [1200.5, None, 0]
    assert read(text, exposure_column=0).releases[0].exposure is None
    assert_refused(text.replace(";0", ";-4"), "row 4", "negative")


@pytest.mark.parametrize("name", ["model", "system load", "firmware updates"])
def test_a_column_that_only_sounds_like_a_release(name):
    assert_plain(table(f"month,failures,{name}", row="{0},{1},{1}.5"))


def test_counts_that_happen_to_number_their_rows():
    assert counts(lines("T,FC / 10,1 / 20,2 / 30,3")) == {"": (1, [1, 2, 3])}
    assert counts(table("failures,month", counts=range(1, 7), row="{1},{0}")) == {"": (MONTHS[0], [1, 2, 3, 4, 5, 6])}


def test_an_empty_line_among_bare_counts_is_no_zero():
    assert_refused("failures\n4\n\n3\n5\n", "month 2 is missing before row 4")
    assert counts("4\n\n3\n\n5\n") == counts("4,3,5") == {"": (1, [4, 3, 5])}


def test_a_missing_month():
    text = table().replace("2026-02,0\n", "")
    assert_refused(text, "2026-02 is missing before row 6", "--missing zero")
    assert_plain(text, missing="zero")
    assert read(text, missing="zero").releases[0].absent == {4}
    assert_refused(lines("period,failures / 1,3 / 2,3 / 4,1"), "3 is missing")
    assert_refused(lines("product,version,period,failures,exposure / a,1,1,3, / a,1,3,3,"), "2 is missing")


def test_empty_counts_at_the_end_are_no_zeros():
    text = table() + "2026-04,\n2026-05,\n"
    assert_plain(text)
    assert "rows 8, 9" in read(text).warnings[0]
    assert counts(text, missing="zero")[""][1] == [*COUNTS, 0, 0]


@pytest.mark.parametrize("second", ["2026-02-01", "2026-02-20"])
def test_a_month_listed_twice(second):
    text = table("date,failures", ["2026-01-01", "2026-02-01", second, "2026-03-01", "2026-04-01"])
    assert_refused(text, "row 4: 2026-02 is listed twice, also in row 3", "--repeated sum")
    assert counts(text, repeated="sum")[""][1] == [19, 27, 9, 0]


def test_devices_and_kinds_are_summed():
    by_device = read(lines("month,node,failures,exposure / 2026-01,a,1,30 / 2026-01,b,2,20 / 2026-02,a,4,28"))
    assert (by_device.releases[0].counts, by_device.releases[0].exposure) == ([3, 4], [50, 28])
    by_kind = read(lines("month,kind,failures,exposure / 2026-01,a,1,30 / 2026-01,b,2,30 / 2026-02,a,4,28"))
    assert (by_kind.releases[0].counts, by_kind.releases[0].exposure) == ([3, 4], [30, 28])


def test_running_totals():
    totals = [19, 33, 46, 55, 55, 60]
    for header in ("month,cumulative failures", "Місяць,Накопичена кількість відмов", "month,failures to date"):
        assert_plain(table(header, counts=totals))
    assert_plain(table(counts=totals), cumulative=True)
    assert "--cumulative" in read(table(counts=totals)).warnings[0]
    assert_refused(table("month,total failures", counts=totals), "--cumulative or --no-cumulative")
    assert_refused(table("month,cumulative"), "row 3", "--no-cumulative")
    assert_plain(table("month,cumulative", counts=[19, 33, 46, 55, "", 60]), missing="zero")


def test_running_totals_beside_the_counts_are_checked():
    assert "row 4" in read(lines("month,failures,cumulative / 2026-01,3,3 / 2026-02,2,5 / 2026-03,2,8")).warnings[0]


def test_days_and_weeks():
    assert counts(dated(1, 60)) == {"": ("2026-01", [27, 28, 5])}
    assert counts(dated(1, 15), period="week") == {"": ("2026-W02", [7, 7, 1])}
    assert counts(dated(7, 3)) == {"": ("2026-W02", [1, 1, 1])}
    assert counts(dated(7, 9), period="month") == {"": ("2026-01", [4, 4, 1])}
    assert_refused(table(), "cannot be split into weeks", period="week")
    assert_refused(dated(7, 9).replace("2026-01-19,1\n", ""), "2026-W04 is missing", period="month")
    assert_refused(dated(1, 9) + "2026-01-06,1\n", "2026-01-06 is listed twice")


def test_days_with_no_row():
    assert_refused(dated(1, 90, without=[2]), "2026-02 is missing")
    sparse = read(dated(3, 30, without=[2]))
    assert sparse.releases[0].counts == [9, 0, 10, 1]
    assert "2026-02 is missing, and counted as 0." in sparse.warnings


def test_intervals_of_unequal_length_and_effort():
    history = read(lines("hours,failures,effort / 10,3,1.5 / 25,2,2 / 60,1,0"))
    [release] = history.releases
    assert (history.period, history.unit_hours) == (None, 1)
    assert (release.lengths, release.effort) == ([10, 15, 35], {"effort": [1.5, 2, 0]})


def test_names_for_rows_that_have_none():
    [release] = read(table(), product="radio", version="2.10").releases
    assert (release.product, release.version) == ("radio", "2.10")


@pytest.mark.parametrize(
    "text",
    [
        "node,failures / a,3 / b,4 / c,1",
        "node,x,y / 1,21,23 / 2,24,20 / 3,19,19",
        "month,failure rate / 2026-01,3 / 2026-02,4 / 2026-03,1",
        "month,devices / 2026-01,3 / 2026-02,4 / 2026-03,1",
        "date,MTBF / 2026-01-01,3 / 2026-02-01,4 / 2026-03-01,1",
        "month / 2026-01 / 2026-02 / 2026-03",
        "date / 2026-01-01 / 2026-02-01 / 2026-03-01",
        "month,failures (thousands) / 2026-01,3 / 2026-02,4",
        "month,failures / 2026-01,3 / 2026-02,4 / *2026-03,1",
        "name,town / Ann,Lviv / Bob,Kyiv",
        "month,failures / 2026-01, / 2026-02,",
    ],
)
def test_tables_that_are_no_history(text):
    assert_refused(lines(text))
