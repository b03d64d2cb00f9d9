from pathlib import Path

import pytest

from storage.write.removal import CHUNK
from tests.support.commands import failcast
from tests.support.reports import failure, heartbeat, put, stored_counts, total

HEADER = "product,version,period,failures,exposure\n"


@pytest.fixture
def load(db, db_url):
    def import_text(text, *options, name="history.csv", status=0):
        Path(name).write_text(text)
        outcome = failcast("import", name, "--db", db_url, *options, status=status)
        return outcome.err if status else outcome.out

    return import_text


def log(*days):
    return "time,device,version\n" + "".join(f"2026-{day}T10:00:00Z,d1,2.1\n" for day in days)


def test_a_table_twice_adds_nothing_and_a_corrected_one_says_what_changed(db, load):
    release = ("--product", "radio", "--version", "2.1")
    assert "2 months added" in load("month,failures\n2026-01,5\n2026-02,4\n", *release)
    assert "Nothing new" in load("month,failures\n2026-01,5\n2026-02,4\n", *release)
    said = load("month,failures\n2026-02,3\n2026-03,0\n", *release)
    assert "1 month added; 1 month corrected" in said
    assert "radio 2.1, 2026-02: 4 → 3 failures" in said
    assert stored_counts(db)["2.1"] == {"2026-01": 5, "2026-02": 3, "2026-03": 0}


def test_a_log_keeps_equal_rows_and_follows_its_corrections(db, load):
    assert "4 failures added" in load(log("01-05", "01-05", "02-07", "05-09"))
    assert "Nothing new" in load(log("05-09", "01-05", "02-07", "01-05"))
    assert "1 failure added; 2 failures removed" in load(log("01-05", "02-08"))
    assert stored_counts(db)["2.1"] == {"2026-01": 1, "2026-02": 1, "2026-05": 1}


def test_logs_that_share_no_row_add_up_and_a_later_window_keeps_the_past(db, load):
    load(log("01-05", "02-05", "03-05"), "--product", "radio", name="north.csv")
    load(log("02-06"), "--product", "radio", name="south.csv")
    load(log("02-05", "03-05", "04-05"), "--product", "radio", name="north-again.csv")
    load(log("02-05"), "--product", "radio", name="north-old.csv")
    assert stored_counts(db)["2.1"] == {"2026-01": 1, "2026-02": 2, "2026-03": 1, "2026-04": 1}


def test_a_corrected_end_changes_the_downtime(db_url, load):
    for end in ("15", "12"):
        load(f"node,down,up\n7,2026-01-05T10:00:00Z,2026-01-05T{end}:00:00Z\n")
    [twin] = failcast("devices", "--json", "--db", db_url).json()["devices"]
    assert (twin["failures"], twin["downtime_hours"]) == (1, 2)


def test_where_devices_and_files_tell_of_one_month_the_largest_figure_counts(db, load):
    put(db, *(failure(f"2026-0{month}-09") for month in (1, 1, 2, 2, 2, 3)))
    load("month,failures\n2026-01,5\n2026-02,1\n", "--product", "radio", "--version", "2.1")
    load(log("03-01", "03-02"), "--product", "radio")
    assert stored_counts(db)["2.1"] == stored_counts(db)[None] == {"2026-01": 5, "2026-02": 3, "2026-03": 2}
    load("month,failures\n2026-01,7\n2026-02,2\n", "--product", "radio")
    assert stored_counts(db)[None] == {"2026-01": 7, "2026-02": 3, "2026-03": 2}


def test_what_export_writes_import_reads_back(db, db_url, tmp_path):
    put(db, failure("2026-01-09"), failure("2026-04-09"), failure("2026-04-09", version=""), heartbeat("2026-05-01"))
    put(db, failure("2026-02-01", version="=1+1", product="@радіо"), total("2026-02", 0, version="2.10"))
    exported = failcast("export", "--db", db_url).out
    assert exported == HEADER + (
        "'@радіо,'=1+1,2026-02,1,\nradio,,2026-04,1,\n"
        "radio,2.1,2026-01,1,\nradio,2.1,2026-04,1,\nradio,2.1,2026-05,0,1\nradio,2.10,2026-02,0,\n"
    )
    Path("export.csv").write_text(exported, "utf-8")
    for url in (f"sqlite:///{tmp_path}/other.db", db_url):
        failcast("import", "export.csv", "--db", url)
        assert failcast("export", "--db", url).out == exported


def test_an_import_is_all_or_nothing(db, load):
    rows = "2026-01-05T10:00:00Z,d1,2.1\n" * CHUNK + f"2026-02-05T10:00:00Z,d1,{'9' * 201}\n"
    load("time,device,version\n" + rows, status=2)
    assert stored_counts(db) == {}


def test_numbered_periods_need_a_start(db, load):
    assert "--start" in load("period,failures\n1,5\n2,4\n", status=2)
    load("period,failures\n1,5\n2,4\n", "--start", "2025-12")
    assert stored_counts(db) == {None: {"2025-12": 5, "2026-01": 4}}


def test_an_extract_or_a_log_with_one_like_row_removes_nothing(db, load):
    load(log("01-05", "01-06", "01-07", "01-08", "01-09"), "--product", "radio", name="all.csv")
    assert "Nothing new" in load(log("01-05", "01-09"), "--product", "radio", name="extract.csv")
    load(log("01-01", "01-07", "01-20"), "--product", "radio", name="south.csv")
    assert stored_counts(db)["2.1"] == {"2026-01": 7}


def test_a_corrected_name_leaves_no_device_or_release_behind(db, db_url, load):
    put(db, heartbeat("2026-01-05", device="beats"))
    rows = "2026-01-06T10:00:00Z,dl,2.1\n2026-01-07T10:00:00Z,d1,21\n2026-01-06T11:00:00Z,beats,2.1\n"
    for text in (log("01-01", "01-05") + rows, log("01-01", "01-05", "01-06", "01-07")):
        load(text, "--product", "radio")
    fleet = failcast("devices", "--json", "--db", db_url).json()
    assert [(twin["device"], twin["failures"]) for twin in fleet["devices"]] == [("d1", 4), ("beats", 0)]
    assert [(release["version"], release["devices"]) for release in fleet["releases"]] == [("2.1", 2)]


def test_counts_for_the_future_are_pointed_out(load):
    assert "from 2099-01 on lie in the future" in load("month,failures\n2099-01,5\n2099-02,4\n")
