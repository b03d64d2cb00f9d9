import random
from collections import Counter
from datetime import date, timedelta
from itertools import permutations

import pytest
from msgspec.structs import replace
from sqlalchemy import text

from estimator.jobs.twins import TwinMeasurer
from storage.db import sqlite_rows
from storage.db.database import Database
from storage.domain.periods import Period
from storage.read.counts import export_rows
from storage.read.device_releases import read_release_totals
from storage.read.twins import Selection, count_twins, list_twins
from tests.support.reports import at, failure, heartbeat, link, put, total

START, MINUTE, DAY = at("2026-03-01"), timedelta(minutes=1), timedelta(days=1)
VERSIONS = ["2.1", "2.2", "2.10"]


@pytest.fixture
def sqlite(sqlite_url):
    with Database(sqlite_url) as db:
        yield db


def twins(db, now=START):
    with db.read() as connection:
        return {twin.device: twin for twin in list_twins(connection, now, Selection()).values()}


def test_an_outage_ends_at_the_next_heartbeat_in_every_order_of_arrival(db):
    reports = [failure(START), heartbeat(START + 7 * DAY), heartbeat(START + 5 * MINUTE)]
    for step in range(3):
        put(db, *(replace(order[step], device=f"d{number}") for number, order in enumerate(permutations(reports))))
    assert [(twin.downtime_hours * 60, twin.state) for twin in twins(db).values()] == [(5, "up")] * 6


def test_a_backlog_that_comes_newest_first_still_ends_the_outage(db):
    put(db, failure(START))
    for last in (200, 100):
        put(db, *(heartbeat(START + 5 * n * MINUTE) for n in range(last, last - 100, -1)))
    put(db, failure(START + 6 * MINUTE))  # more heartbeats have come since than are remembered
    assert (twins(db)["d1"].downtime_hours * 60, twins(db)["d1"].mttr_hours * 60) == (5, 5)


def test_a_failure_found_after_the_fact_leaves_the_device_up(db):
    put(db, heartbeat(START), replace(failure(START + DAY), recovered=True))
    assert twins(db)["d1"].state == "up"
    put(db, heartbeat(START + 2 * DAY))
    assert (twins(db)["d1"].failures, twins(db)["d1"].downtime_hours) == (1, 0)


def test_a_lost_link_is_downtime_and_no_failure(db):
    put(db, heartbeat(START), failure(START + 10 * MINUTE, restored=START + 30 * MINUTE))
    put(db, link(START + 20 * MINUTE, False), link(START + 60 * MINUTE, True), link(START + 90 * MINUTE, False))
    with db.read() as connection:
        assert count_twins(connection, START, Selection()) == {"up": 0, "down": 1, "silent": 0}
        assert connection.scalar(text("SELECT state FROM device_twins")) == "down"
    put(db, link(START + 100 * MINUTE, True))
    TwinMeasurer().run(db, START + 100 * MINUTE)
    twin = twins(db)["d1"]
    figures = (twin.failures, twin.downtime_hours, twin.mttr_hours, twin.availability)
    assert (twin.state, figures) == ("up", pytest.approx((1, 1, 1 / 3, 0.4)))
    with db.read() as connection:
        for view in ("device_twins", "release_twins"):
            [row] = connection.execute(text(f"SELECT failures, downtime_hours, mttr_hours, availability FROM {view}"))
            assert tuple(row) == pytest.approx(figures, abs=1e-5)


def test_of_link_changes_with_one_time_the_last_stands(db):
    for changes in ([False], [True], [False, True, False], [True, False, True]):
        put(db, *(link(START, is_up) for is_up in changes))
        assert twins(db)["d1"].state == ("up" if changes[-1] else "down")
    put(db, heartbeat(START + DAY))
    assert twins(db)["d1"].downtime_hours == 0


@pytest.mark.parametrize("seed", [None, 1])
def test_days_on_another_release_are_no_days_of_service(db, seed):
    beats = [heartbeat(START + day * DAY, version="2.2" if 10 <= day < 90 else "2.1") for day in range(100)]
    if seed:
        random.Random(seed).shuffle(beats)
    for first in range(0, 100, 7):
        put(db, *beats[first : first + 7])
    put(db, failure(START + DAY, restored=START + DAY))
    TwinMeasurer().run(db, START + 100 * DAY)
    with db.read() as connection:
        days = {version: one.hours / 24 for (_, version), one in read_release_totals(connection).items()}
        assert days == {"2.1": 20, "2.2": 79}
        mtbf = connection.scalar(text("SELECT mtbf_hours FROM release_twins WHERE version = '2.1'"))
        assert mtbf == pytest.approx((10 + 9) * 24)  # a twin's time ends with the device's last report
        assert sum(row[4] for row in export_rows(connection, Period.MONTH, date.max) if row[1] == "2.1") == 20


@pytest.mark.parametrize("seconds", [lambda n: 0, lambda n: -n, lambda n: n // 100], ids=["equal", "reversed", "whole"])
def test_the_rows_read_for_a_batch_do_not_grow_with_the_devices_history(sqlite, monkeypatch, seconds):
    def report(n):
        time = START + timedelta(seconds=seconds(n))
        kinds = failure(time), heartbeat(time), failure(time), link(time, False)
        return kinds[n % 4] if n % 20 else failure(time, restored=time + timedelta(seconds=1))

    read, from_stored = [], sqlite_rows.from_stored
    monkeypatch.setattr(sqlite_rows, "from_stored", lambda *given: read.append(len(given[2])) or from_stored(*given))
    costs = []
    for first in range(0, 2_400, 80):
        read.clear()
        put(sqlite, *map(report, range(first, first + 80)))
        costs.append(sum(read))
    assert max(costs[-5:]) <= 1.5 * max(costs[1:6])


def test_an_outage_inside_a_long_one_adds_nothing_however_many_lie_between(db):
    short = [failure(START + n * DAY, restored=START + n * DAY + MINUTE) for n in range(1, 40)]
    put(db, failure(START, restored=START + 50 * DAY), *short[1::2])
    put(db, *short[::2])
    assert twins(db)["d1"].downtime_hours == 50 * 24


def story(draw, device):
    """A device's reports on a coarse clock, so that many share a time; and its minutes of downtime."""

    def when():
        return START + (draw.randrange(60) * 200 - 6000) * MINUTE

    def who():
        return {"device": device, "version": draw.choice(VERSIONS)}

    beats = [heartbeat(when(), **who()) for _ in range(draw.randrange(15))]
    links = [link(time, draw.random() < 0.5, **who()) for time in sorted({when() for _ in range(draw.randrange(5))})]
    failed = [failure(when(), f"i:{number}", **who()) for number in range(draw.randrange(12))]
    mended = [replace(one, restored=one.time + draw.randrange(500) * MINUTE) for one in failed if draw.random() < 0.4]
    totals = [total("2026-03", draw.randrange(20), START + day * DAY, **who()) for day in range(draw.randrange(4))]

    alive, ends = (
        [one.time for one in beats] + [one.time for one in links if one.is_up],
        {one.key: one.restored for one in mended},
    )
    outages = []
    for one in failed + [one for one in links if not one.is_up]:
        end = min((time for time in alive if time > one.time), default=one.time)
        if one in failed and any(
            (one.time, one.key) < (other.time, other.key) and other.time < end for other in failed
        ):
            end = one.time
        outages.append((one.time, ends.get(getattr(one, "key", None), end)))
    down = {minute for start, end in outages for minute in range((start - START) // MINUTE, (end - START) // MINUTE)}
    return [*beats, *links, *failed, *mended, *totals], len(down)


@pytest.mark.parametrize("seed", range(2))
def test_timed_reports_give_the_same_in_any_order_batches_and_repeats(db, seed):
    draw = random.Random(seed)
    stories = {f"d{number}": story(draw, f"d{number}") for number in range(60)}
    reports, outcomes = [report for told, _ in stories.values() for report in told], []
    for product, most in (("at once", len(reports)), ("few", 40), ("many", 400)):
        pending = [
            replace(one, product=product) for one in reports + draw.sample(reports, 200) * (product != "at once")
        ]
        draw.shuffle(pending)
        while pending:
            size = most if product == "at once" else draw.randint(1, most)
            put(db, *pending[:size])
            del pending[:size]
        with db.read() as connection:
            found = list_twins(connection, START, Selection(product)).values()
            rows = sorted(row[1:] for row in export_rows(connection, Period.DAY, date(2027, 1, 1), [product]))
        assert Counter({twin.device: round(twin.downtime_hours * 60) for twin in found}) == Counter(
            {device: down for device, (_, down) in stories.items()}
        )
        outcomes.append((rows, {twin.device: (twin.failures, twin.mttr_hours, twin.availability) for twin in found}))
    assert outcomes[0] == outcomes[1] == outcomes[2]
