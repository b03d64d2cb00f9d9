"""A row for each failure, sensor readings, and times between failures."""

from datetime import UTC, datetime, timedelta

import pytest

from ingest.files.histories.types import FailureLog, Readings
from tests.ingest.files.reading import assert_refused, counts, lines, read

ROWS = [
    "2026-03-04T10:00:00Z,a,2.1",
    "2026-03-04T10:00:00Z,a,2.1",
    "2026-03-04T10:00:00Z,b,2.10",
    "2026-01-09T07:30:00Z,a,",
]


def log(rows, header="time,device,version"):
    return "\n".join([header, *rows])


def readings(header, value):
    start = datetime(2026, 3, 4, tzinfo=UTC)
    return log((f"{start + timedelta(minutes=2 * step)},{node},{value}" for step in range(9) for node in "ab"), header)


@pytest.mark.parametrize("header", ["time,device,version", "Timestamp,Node ID,Firmware", "Час відмови,Вузол,Прошивка"])
def test_each_row_is_a_failure(header):
    failures = list(read(log(ROWS, header)).failures())
    assert [(one.time.month, one.device, one.version) for one in failures] == [
        (1, "a", ""), (3, "a", "2.1"), (3, "a", "2.1"), (3, "b", "2.10"),
    ]  # fmt: skip
    assert len({one.id for one in failures}) == 4


def test_ids_outlast_another_order_spelling_and_further_rows():
    ids = set(read(log(ROWS)).ids)
    again = [row.replace("T10:00:00Z", " 12:00+02:00") for row in ROWS[::-1]]
    assert set(read(log(again)).ids) == ids
    assert len(set(read(log([ROWS[0], *ROWS, "2026-05-01,c,3"])).ids) - ids) == 2


def test_ids_never_change():
    """A new formula would make every log that was imported before count twice."""
    assert [one.id for one in read(log(ROWS[:2])).failures()] == ["91484955407d4602", "91484955407d4603"]


def test_outages():
    text = lines("node,down,up / 5,13/03/2026 10:00,01/04/2026 10:00 / 6,14/03/2026 10:00,")
    assert [one.restored for one in read(text).failures()] == [datetime(2026, 4, 1, 10, tzinfo=UTC), None]
    assert_refused(text.replace("01/04", "01/03"), "row 2, column 'up'", "before the failure", "--restored-column 0")


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-04 10:00 / 2026-03-09 11:30 / 2026-03-09 17:00",
        "2026-03-04 / 2026-03-04 / 2026-03-19",
        "id,date,node,error code / 71,2026-03-04,5,500 / 75,2026-03-04,5,502 / 79,2026-03-19,6,500",
        "time,device,errors / 2026-03-04 10:00,a,watchdog / 2026-03-09 11:30,a,panic / 2026-03-09 17:00,b,panic",
        "time,device,version,battery / 2026-03-04 10:00,a,1,3.1 / 2026-03-09 11:30,a,1,2.9 / 2026-03-09 17:00,b,1,3",
        "time,device,version / 2026-01-01,a,1 / 2026-02-01,a,1 / 2026-03-01,a,1",
        "n,time,device / 1,2026-03-04 10:00,a / 2,2026-03-09 11:30,a / 3,2026-03-09 17:00,b",
        "month,version / 2026-01,2.1 / 2026-01,2.1 / 2026-02,2.1",
        "Key,Summary,Created,Resolved / A-1,Hangs,4/Mar/26 10:00 AM, / "
        "A-2,Dies,9/Mar/26 1:10 PM, / A-3,Hangs,9/Mar/26 4:00 PM,",
        "time,device,kind / 2026-03-04 10:00,a,x / 2026-03-09 11:30,a,x / 2026-03-09 17:00,b,y /  / Total: 3 failures",
    ],
)
def test_logs_with_other_columns(text):
    history = read(lines(text))
    assert (type(history), len(history)) == (FailureLog, 3)


def test_counts_or_one_failure_a_row():
    text = lines("date,amount / 2026-03-04,3 / 2026-03-19,12 / 2026-03-21,4")
    assert_refused(text, "'amount'", "--failures-column", "--shape log")
    assert len(read(text, shape="log")) == 3
    assert counts(text, failures_column="amount") == {"": ("2026-03", [19])}


def test_timed_rows_with_a_count_are_summed():
    assert counts(lines("time,device,count / 2026-03-04 10:00,a,3 / 2026-03-04 11:00,a,2")) == {"": ("2026-03", [5])}


@pytest.mark.parametrize(
    ("rows", "parts"),
    [
        (["2026-03-04 10:00,a,down", "2026-03-04 10:05,a,up"], ["row 3", "--shape log"]),
        (["soon,a,x", "2026-03-04 10:00,a,x", "2026-03-05 10:00,a,x"], ["row 2", "not a date"]),
        (["2026-03-04 10:00,a,x", ",a,x", "2026-03-05 10:00,a,x"], ["row 3", "empty"]),
        (["2026-03-04 10:00,a,x", "2026-03-05 10:00,a,x", ",a,x"], ["row 4", "empty"]),
        (["2026-03-04 10:00,a,x", "1970-01-01 00:02,a,x"], ["row 3", "never set"]),
    ],
)
def test_rows_that_are_no_failures(rows, parts):
    assert_refused(log(rows, "time,node,status"), *parts)


def test_a_column_that_says_whether_it_failed():
    assert_refused(lines("time,failed / 2026-03-04 10:00,true / 2026-03-05 11:00,false"), "row 3", "--shape log")


def test_readings_are_told_from_failures():
    assert isinstance(read(readings("time,node,temperature", 21.5)), Readings)
    assert isinstance(read(readings("time,node,value", 21)), Readings)
    assert isinstance(read(readings("time,node,version", 21.5)), FailureLog)
    assert isinstance(read(readings("time,node,version", 21.5), shape="readings"), Readings)
    assert_refused(log(ROWS[:3], "time,node,temperature"), "--shape readings or --shape log")


@pytest.mark.parametrize(
    "text",
    [
        "tbf / 3 / 30 / 0 / 12.5",
        "failure,Time between failures / 1,3 / 2,30 / 3,0 / 4,12.5",
        "n,time_since_last_failure / 1,3 / 2,30 / 3,0 / 4,12.5",
        "№;Час між відмовами / 1;3 / 2;30 / 3;0 / 4;12,5",
        "inter-failure time / 3 / 30 / 0 / 12.5",
        "failure,interval / 1,3 / 2,30 / 3,0 / 4,12.5",
        "FN,IF,FT / 1,3,3 / 2,30,33 / 3,0,33 / 4,12.5,45.5",
        "failure time / 3 / 33 / 33 / 45.5",
        "Seconds / 1 3 1 / 2 30 1 / 3 0 1 / 4 12.5 1",
    ],
)
def test_failure_times(text):
    assert read(lines(text)).releases[0].times == [3, 33, 33, 45.5]


def test_the_unit_of_times():
    assert read(lines("TBF (min) / 3 / 30")).unit_hours == 1 / 60
    assert read(lines("tbf / 3 / 30")).unit_hours is None


def test_wrong_times():
    assert_refused(lines("tbf / 3 / -1 / 4"), "row 3", "negative")
    assert_refused(lines("tbf / 0 / 0"), "no time between")
    text = lines("time / 3 / 30 / 0 / 12.5")
    assert_refused(text, "row 4", "--between-column")
    assert read(text, between_column="time").releases[0].times == [3, 33, 33, 45.5]
