from datetime import UTC, date, datetime

import pytest

from tests.ingest.files.reading import COUNTS, MONTHS, assert_plain, assert_refused, counts, lines, read, table

FIRSTS = [date.fromisoformat(f"{month}-01") for month in MONTHS]


@pytest.mark.parametrize(
    "form",
    [
        "%Y/%m", "%Y.%m", "%Y%m", "%YM%m", "%m.%Y", "%m/%Y", "%m-%Y", "%m/%y", "%y-%m", "%b %Y", "%B %Y", "%b-%y",
        "%b '%y", "%Y %b", "%Y-%b", "%b%y", "%Y-%m-%d", "%Y%m%d", "%d.%m.%Y", "%d.%m.%y", "%d/%m/%Y", "%m/%d/%Y",
        "%m/%d/%y", "%d-%b-%y", "%d %B %Y", "%B %d, %Y", "%Y-%m-%d 00:00:00", "%Y-%m-%dT00:00:00Z",
        "%Y-%m-%dT00:00:00+02:00", "%Y-%m-28T23:59:59-08:00", "%m/%d/%Y 12:00:00 AM", "15.%m.%Y", "%m/28/%Y",
    ],
)  # fmt: skip
def test_months_in_any_spelling(form):
    months = [first.strftime(form) for first in FIRSTS]
    assert_plain(table("month;failures", months, row="{};{}"))
    assert_plain(table("a;b", months[::-1], COUNTS[::-1], row="{};{}"))


@pytest.mark.parametrize(
    "months",
    [
        "жовтень 2025,листопад 2025,грудень 2025,січень 2026,лютий 2026,березень 2026",
        "Жов.25,Лис.25,Гру.25,Січ.26,Лют.26,Бер.26",
        "1 жовтня 2025 р.,1 листопада 2025 р.,1 грудня 2025 р.,1 січня 2026 р.,1 лютого 2026 р.,1 березня 2026 р.",
        "10.2025,11.2025,12.2025,1.2026,2.2026,3.2026",
        "Oct. 2025,Nov. 2025,Dec. 2025,Jan. 2026,Feb. 2026,Mar. 2026",
        "10.25,11.25,12.25,01.26,02.26,03.26",
        "45931,45962,45992,46023,46054,46082",
        "1759276800,1761955200,1764547200,1767225600,1769904000,1772323200",
        "2025-10-31,2025-11-01,2025-12-17,2026-01-31,2026-02-02,2026-03-30",
        "2025-10,Nov 2025,12.2025,2026-01-15,2026/2,March 2026",
    ],
)
def test_months_written_out(months):
    assert_plain(table(months=months.split(",")))
    assert_plain(table("date,failures", months.split(",")))


@pytest.mark.parametrize(
    "text",
    [
        "year,month,failures / 2025,10,19 / 2025,11,14 / 2025,12,13 / 2026,1,9 / 2026,2,0 / 2026,3,5",
        "Рік,Місяць,Збої / 2025,жовтень,19 / ,листопад,14 / ,грудень,13 / 2026,січень,9 / ,лютий,0 / ,березень,5",
        "month,2025,2026 / Jan,,9 / Feb,,0 / Mar,,5 / Oct,19, / Nov,14, / Dec,13,",
        "year,Jan,Feb,Mar,Oct,Nov,Dec / 2025,,,,19,14,13 / 2026,9,0,5,,,",
    ],
)
def test_year_and_month_apart(text):
    assert_plain(lines(text))


def test_months_with_no_year_run_on():
    text = table(months=["Oct", "Nov", "Dec", "Jan", "Feb", "Mar"])
    assert counts(text) == {"": (1, COUNTS)}
    assert_plain(text, start="2025-10")
    assert_refused(text.replace("Dec,13\n", ""), "missing")


def test_numbers_of_months_run_on_in_either_direction():
    months = [*range(7, 13), *range(1, 7)]
    assert counts(table(months=months, counts=range(12))) == {"": (1, list(range(12)))}
    assert counts(table(months=months[::-1], counts=range(12)[::-1])) == {"": (1, list(range(12)))}


@pytest.mark.parametrize(
    "days",
    [["Mar 10", "Mar 11", "Apr 12"], ["01.03", "02.03", "03.03"], ["03/13", "03/14"], ["Mar 26 10:00", "Apr 26 11:00"]],
)
def test_days_with_no_year(days):
    assert_refused(table("date,failures", days), "row 2", "no year")


def test_weeks_quarters_and_years_are_not_months():
    assert counts(table("week,failures", ["202601", "202602"])) == {"": ("2026-W01", [19, 14])}
    assert read(table("quarter,failures", [1, 2])).unit_hours == 2190
    assert read(table("period,failures", [2024, 2025])).period is None
    assert_refused(table("quarter,failures", ["2026-1", "2026-2"]), "longer than a month")


def test_numbered_periods():
    assert counts(table("period,failures", range(6))) == {"": (0, COUNTS)}
    assert counts(table(months=[f"Month {number}" for number in range(1, 7)])) == {"": (1, COUNTS)}
    assert_plain(table("period,failures", range(1, 7)), start="2025-10")
    assert read(table("week,failures", range(1, 7))).period == "week"


def test_one_row_settles_the_order_of_a_column():
    assert read(lines("time / 01/02/2026 10:00 / 13/02/2026 11:00")).times[0] == datetime.fromisoformat(
        "2026-02-01 10:00"
    )
    assert read(lines("time / 01/02/2026 10:00 / 02/13/2026 11:00")).times[0] == datetime.fromisoformat(
        "2026-01-02 10:00"
    )


def test_both_orders_fit():
    text = lines("date,failures / 01/01/2026,3 / 01/02/2026,4 / 01/03/2026,5")
    assert_refused(text, "row 3", "1 February 2026 or 2 January 2026", "--date-order")
    assert counts(text, date_order="dmy") == {"": ("2026-01", [3, 4, 5])}
    assert counts(text, date_order="mdy") == {"": ("2026-01", [12])}
    assert_refused(lines("time,device / 03/04/2026 10:00,a / 05/06/2026 11:00,b"), "row 2", "--date-order")


@pytest.mark.parametrize(
    ("months", "parts"),
    [
        (["13/01/2026", "02/13/2026", "13/03/2026"], ["row 3", "order"]),
        (["2026-01", "2026-13", "2026-03"], ["row 3", "not a date"]),
        (["2026-01-31", "2026-02-30", "2026-03-31"], ["row 3", "not a date"]),
        (["2026-01", "", "2026-03"], ["row 3", "empty"]),
        (["2026-01", "soon", "2026-03"], ["row 3", "not a date"]),
        (["2026-01", "2026-02", "soon"], ["row 4", "not a date"]),
        (["soon", "2026-02", "2026-03"], ["row 2", "not a date"]),
        (["2026-01", "2026-02", "9026-03"], ["row 4", "outside the years"]),
        (["Q1 2026", "Q2 2026", "Q3 2026"], ["row 2", "not a date"]),
        (["1", "2.5", "3"], ["row 3"]),
    ],
)
def test_wrong_dates(months, parts):
    assert_refused(table(months=months), *parts)


@pytest.mark.parametrize(
    "time",
    [
        "2026-03-04T10:00:00Z", "2026-03-04 12:00:00+02:00", "2026-03-04 10:00", "1772618400", "1772618400000",
        "46085.41666666666", "4 Mar 2026 10:00 AM", "Wed Mar  4 10:00:00 2026", "2026-03-04 12:00 EET",
        "20260304T100000Z", "04/Mar/2026:12:00:00 +0200", "Wed, 04 Mar 2026 10:00:00 GMT",
    ],
)  # fmt: skip
def test_one_instant_in_many_spellings(time):
    [failure] = read(f"time;device\n{time};a\n").failures()
    assert failure.time == datetime(2026, 3, 4, 10, tzinfo=UTC)


def test_times_with_no_zone_are_in_ours():
    log = read(lines("time / 2026-03-29 02:30 / 2026-03-29 04:30 / 2026-03-29 04:30Z"), timezone="Europe/Kyiv")
    assert [f"{failure.time:%H:%M}" for failure in log.failures()] == ["00:30", "01:30", "04:30"]


@pytest.mark.parametrize("text", ["date,time,node / 2026-03-04,10:00,a", "year,month,day,time,node / 2026,3,4,10:00,a"])
def test_a_time_in_several_columns(text):
    [failure] = read(lines(text)).failures()
    assert failure.time == datetime(2026, 3, 4, 10, tzinfo=UTC)
