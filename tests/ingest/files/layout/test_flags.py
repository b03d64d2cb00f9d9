"""Columns that say whether a row is a failure, and columns that only look like a device or a date."""

import itertools

import pytest

from tests.ingest.files.reading import assert_refused, read

TIMES = ["01-04 09:12:40", "01-11 17:45:02", "01-20 03:30:19", "02-03 21:14:07", "02-12 06:50:31", "03-24 14:22:48"]


def log(header, *columns):
    rows = zip([f"2026-{time}" for time in TIMES], *map(itertools.cycle, columns), strict=False)
    return "\n".join([header, *map(",".join, rows)]) + "\n"


@pytest.mark.parametrize(
    ("name", "healthy", "failed"),
    [
        ("failure", "0", "1"),
        ("is_faulty", "0.0", "1.0"),
        ("Crashed?", "N", "Y"),
        ("event", "0", "1"),
        ("censored", "1", "0"),
        ("error", "0", "17"),
        ("failure", "", "hang"),
        ("Failure mode", "none", "hang"),
        ("fault found", "NFF", "hang"),
    ],
)
def test_rows_that_a_column_calls_healthy_are_not_counted(name, healthy, failed):
    content = log(f"time,serial,kind,{name}", "ABCD", ["bench"], [healthy, failed, healthy])
    assert_refused(content, "does not sound like a failure", "--where", f"{name}={failed}")
    assert len(read(content, where={name: failed})) == len(read(content, where_not={name: healthy})) == 2


def test_a_few_failures_may_lack_a_description_and_any_may_lack_a_kind():
    history = read(log("time,serial,failure", "ABCD", ["hang", "panic", "", "hang", "hang", "panic"]))
    assert (len(history), history.warnings) == (6, ("Rows with nothing under 'failure' count as failures too.",))
    assert len(read(log("time,serial,kind", "ABCD", ["hang", "", ""]))) == 6


@pytest.mark.parametrize("name", ["nodenum", "deviceid", "serialno", "Sensor name"])
@pytest.mark.parametrize(("other", "cells"), [("node install", ["Mar-24", "Sep-24"]), ("node state", ["a", "b"])])
def test_a_devices_number_names_it_and_not_another_fact_about_it(name, other, cells):
    assert list(read(log(f"time,{other},{name}", cells, ["11", "12", "27"])).device.names) == ["11", "12", "27"]


def test_a_date_of_installation_names_no_device():
    assert "not used: 'node install'" in read(log("time,node install", ["Mar-24", "Sep-24"])).reading


@pytest.mark.parametrize(
    ("name", "cells"), [("fixed in version", ["2.1.0"]), ("fixed in", ["2.1.10"]), ("resolved", ["2.1.0", "2.2.1"])]
)
def test_the_release_with_the_fix_is_no_date(name, cells):
    assert read(log(f"reported,{name}", cells)).reading.endswith(f"time from 'reported'; not used: '{name}'.")


def test_a_dotted_date_of_repair_is_still_one():
    assert "not used" not in read(log("reported,fixed", ["25.3.26", "26.03.2026"])).reading
