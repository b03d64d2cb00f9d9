"""A second import neither loses nor doubles history. Which rows are the same is decided without SQL, so on SQLite."""

from datetime import date, datetime, timedelta
from pathlib import Path
from random import Random

import pytest

from ingest.files.histories.imports import import_history
from ingest.files.options import ReadOptions
from ingest.files.reader import read_history
from storage.imports.run import ImportMode
from tests.support.commands import failcast
from tests.support.reports import at, failure, put, stored_counts

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)

RANDOM = Random(4)
ROWS = sorted(
    (
        datetime.fromisoformat(f"2025-{month:02}-01") + timedelta(seconds=RANDOM.randrange(28 * 86_400)),
        RANDOM.randrange(3),
    )
    for month in (1, 2, 3, 4)
    for _ in range(10)
)
WHOLE = [10, 10, 10, 10]


@pytest.fixture
def load(db):
    def import_text(text, name="export.csv", version=None, **mode):
        Path(name).write_text(text)
        history = read_history(name, ReadOptions(product="radio", version=version))
        return "\n".join(
            import_history(db, history, ImportMode(version=version, **mode), at("2025-12-10"), lambda *_: None)
        )

    return import_text


def log(rows=ROWS, header="time,device", row="{t},gw-{n}", hours=0):
    return "\n".join([header, *(row.format(t=time + timedelta(hours=hours), n=n) for time, n in rows)])


def days(first, last, failures=10):
    start = date.fromisoformat(f"2025-{first}")
    size = (date.fromisoformat(f"2025-{last}") - start).days + 1
    return "date,failures\n" + "".join(f"{start + timedelta(day)},{failures}\n" for day in range(size))


def months(*counts, first=1):
    return "month,failures\n" + "".join(f"2025-{month:02},{count}\n" for month, count in enumerate(counts, first))


def totals(db):
    return list(stored_counts(db)[None].values())


@pytest.mark.parametrize("name", ["export.csv", "export (1).csv"])
@pytest.mark.parametrize(
    "dress",
    [
        {"header": "time,device,cause,firmware", "row": "{t},gw-{n},panic,2.1"},
        {"row": "{t:%F %H:%M},GW-0{n}"},
        {"row": "{t:%F},gw-{n}"},
        {"row": "{t},gw-{n}.example.org"},
        {"header": "time", "row": "{t}"},
        {"hours": 2},
    ],
    ids=str,
)
def test_the_same_rows_in_another_dress_count_once(db, load, dress, name):
    for text, file in ((log(), "export.csv"), (log(**dress), name), (log(), "export.csv")):
        load(text, file)
        assert totals(db) == WHOLE


def test_the_richer_dress_is_the_one_that_stays(db, load):
    load(log())
    assert "40 failures corrected" in load(log(header="time,device,version", row="{t:%F %H:%M},gw-{n},2.1"))
    assert "Nothing new" in load(log(header="time", row="{t:%F}"))
    assert list(stored_counts(db)["2.1"].values()) == WHOLE


def test_other_devices_add_up_even_at_the_same_times(db, load):
    load(log())
    assert "only renamed" in load(log(row="{t},ap-{n}"))
    assert totals(db) == [20] * 4


@pytest.mark.parametrize("seed", range(4))
def test_overlapping_exports_in_any_order_give_the_whole(db, load, seed):
    random = Random(seed)
    windows = [(0, 12), (10, 25), (11, 26), (20, 39), (21, 40), (5, 38)]
    for start, end in random.sample(windows, len(windows)):
        load(log(ROWS[start:end], row=random.choice(["{t},gw-{n}", "{t:%F %H:%M},gw-{n}"])))
    assert totals(db) == WHOLE


@pytest.mark.parametrize(
    ("row", "days_off"), [(0, -365), (0, -3), (17, -365), (17, 31), (39, -365), (39, 365), (39, 1)]
)
def test_a_mistyped_date_is_corrected(db, load, row, days_off):
    load(log([*ROWS[:row], (ROWS[row][0] + timedelta(days_off), ROWS[row][1]), *ROWS[row + 1 :]]))
    assert "1 failure added; 1 failure removed" in load(log())
    assert totals(db) == WHOLE


def test_an_extract_under_the_same_name_deletes_nothing_unless_told(db, load):
    load(log())
    assert "--replace" in load(log(ROWS[::2]))
    assert totals(db) == WHOLE
    assert "20 failures removed" in load(log(ROWS[::2]), replace=True)
    assert totals(db) == [5] * 4


def test_replace_takes_tables_and_logs_of_its_version_and_never_reports(db, load):
    put(db, failure("2025-06-02"))
    load(months(1, 2), version="2.0")
    load(months(30, 40, 50, 60, 70), version="2.1")
    load(log(ROWS[:10]), version="2.1", replace=True)
    assert stored_counts(db)["2.1"] == {"2025-01": 10, "2025-06": 1}
    assert stored_counts(db)["2.0"] == {"2025-01": 1, "2025-02": 2}
    load(months(7, first=3), replace=True)
    assert stored_counts(db)[None] == {"2025-03": 7, "2025-06": 1}


@pytest.mark.parametrize(
    "spans",
    [
        [("01-01", "03-31"), ("02-21", "04-30")],
        [("02-21", "04-30"), ("01-01", "03-10")],
        [("01-01", "02-15"), ("02-10", "04-30")],
        [("02-11", "04-30"), ("01-01", "02-10")],
    ],
)
def test_part_of_a_month_joins_the_rest_and_replaces_no_whole(db, load, spans):
    for span in spans:
        load(days(*span))
    assert totals(db) == [310, 280, 310, 300]
    assert "Nothing new" in load(days(*spans[0]))


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (months(30, 31, 4), [30, 31, 32, 33]),  # saved early in March
        (months(30, 31, *[0] * 10), [30, 31, 32, 33, *[0] * 8]),  # a template, saved in February
        (months(9, 32, 33, 34, first=2), [30, 31, 32, 33, 34]),  # the last hundred days
        (months(30, 29, 32), [30, 29, 32, 33]),
        (months(30, 31, 32, 0), [30, 31, 32, 0]),
    ],
)
def test_a_table_that_was_cut_lowers_nothing_and_a_corrected_one_does(db, load, later, expected):
    load(months(30, 31, 32, 33))
    load(later)
    assert totals(db) == expected


@pytest.mark.parametrize(("before", "after"), [("v2.1", "2.1"), ("2.10", "2.1"), ("3.0", "3")])
def test_a_respelt_version_with_the_same_counts_is_the_same_release(db, load, before, after):
    load(months(30, 31, 12), version=before)
    load(months(30, 31, 32, 33), version=after)
    assert totals(db) == [30, 31, 32, 33]
    load(months(1, 2), version=after)
    assert totals(db) == [31, 33, 32, 33]


def test_a_dry_run_lists_each_month_and_stores_nothing(db, db_url, load):
    load(months(30, 31, 32))
    Path("new.csv").write_text(months(29, 32, 33, first=2))
    said = failcast("import", "new.csv", "--product", "radio", "--db", db_url, "--dry-run", "--replace").out
    assert said.splitlines() == [
        "Would import radio: 1 month added; 1 month corrected; 1 month removed; 1 unchanged.",
        "radio, 2025-01: 30 → 0 failures",
        "radio, 2025-02: 31 → 29 failures",
        "radio, 2025-04: 0 → 33 failures",
        "This was a dry run: nothing is stored.",
    ]
    assert totals(db) == [30, 31, 32]
