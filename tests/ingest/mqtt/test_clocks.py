"""Devices' times, from Mosquitto to the exported counts, on both databases."""

from collections import Counter
from datetime import UTC, datetime

import pytest
from sqlalchemy import select

from storage.schema.tables.reports import failures
from tests.ingest.mqtt.rig import catch_up, query, working
from tests.support.clock import Clock
from tests.support.commands import failcast

NOW = datetime(2026, 5, 10, 12, tzinfo=UTC)


@pytest.fixture
def send(db, mosquitto):
    with working(db, mosquitto.url, clock=Clock("2026-05-10T12:00")) as worker:
        yield lambda *times: catch_up(worker, mosquitto.url, *({"time": time} for time in times))


def months(db):
    days = query(db, "SELECT day, failures FROM release_days WHERE failures > 0")
    return Counter(str(day)[:7] for day, count in days for _ in range(count))


def estimated(db_url):
    failcast("estimate", "--once", "--as-of", "2026-05-10", "--db", db_url)
    series = failcast("status", "--json", "--db", db_url).json()["series"]
    return next(one["counts"] for one in series if one["product"] == "radio")


def test_1970_adds_no_empty_months_and_a_late_report_is_refitted(send, db, db_url):
    ordinary = ["2025-11", "2025-12", "2026-01", "2026-02", "2026-03", "2026-04"]
    send(*(f"{month}-15T00:00:00Z" for month in ordinary), "1970-01-01T00:00:07Z")
    assert months(db) == dict.fromkeys([*ordinary, "2026-05"], 1)
    flagged = select(failures.c.time, failures.c.flagged_time).where(failures.c.flagged_time.is_not(None))
    assert query(db, flagged) == [(NOW, "1970-01-01T00:00:07+00:00")]
    assert estimated(db_url) == [1, 1, 1, 1, 1, 1]
    send("2026-03-20T00:00:00Z")
    assert estimated(db_url) == [1, 1, 1, 1, 2, 1]


def test_seconds_and_milliseconds_are_one_instant(send, db):
    send(1559206140, 1559206140000)
    assert query(db, select(failures.c.time)) == [(datetime(2019, 5, 30, 8, 49, tzinfo=UTC),)]


def test_a_little_ahead_is_believed_and_2099_is_not(send, db):
    send("2026-05-10T12:01:30Z", "2099-01-01T00:00:00Z")
    stored = query(db, select(failures.c.time, failures.c.flagged_time).order_by(failures.c.time))
    assert stored == [(NOW, "2099-01-01T00:00:00+00:00"), (NOW.replace(minute=1, second=30), None)]


def test_months_are_cut_in_our_zone_not_the_devices(send, db):
    send("2026-01-31T20:00:00-08:00")
    assert months(db) == {"2026-02": 1}
