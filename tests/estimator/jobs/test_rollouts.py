from datetime import date, timedelta

import pytest
from msgspec.structs import replace
from sqlalchemy import text

import failcast
from estimator.errors import InputError
from estimator.jobs import rollouts
from estimator.jobs.fleet import read_recent_fleet
from estimator.jobs.rollouts import ask_gate, judge_rollouts, save_rollouts
from estimator.rollout.settings import GateSettings
from storage.db.database import Database
from storage.write.attributes import save_attributes
from tests.support.reports import at, failure, heartbeat, months_of, put
from tests.support.rollouts import BEFORE, FIRST_DAY, rollout

SETTINGS = GateSettings(settle_days=7)


@pytest.fixture
def sqlite(sqlite_url):
    with Database(sqlite_url) as db:
        yield db


def small(ratio=1.0, **options):
    return rollout(ratio, **{"devices": 40, "canary": 20, "rate": 0.25, "days": 8} | options)


def check(db, through, settings=SETTINGS):
    with db.read() as connection:
        fleet = read_recent_fleet(connection, "radio", through + timedelta(days=1))
        found = judge_rollouts(connection, "radio", fleet, through, settings)
    with db.write() as connection:
        save_rollouts(connection, found)
    return found


def ask(db, through, version="2", baseline=None, product="radio"):
    with db.read() as connection:
        return ask_gate(connection, product, version, baseline, through, SETTINGS)


def baselines(db, through=date(2026, 6, 30)):
    return {version: gate.baseline for version, gate in check(db, through).gates.items()}


def serve(version, first, days, devices):
    start = at("2026-01-01T12:00") + timedelta(days=first)
    return [
        heartbeat(start + timedelta(days=day), device=f"d{device}", version=version)
        for day in range(days)
        for device in devices
    ]


def test_the_stored_verdict_is_the_tables_and_reaches_the_view(db):
    fleet = small(3)
    fleet.store(db)
    gate = check(db, fleet.last_day).gates["2"]
    assert gate.verdict == "stop"
    assert gate.reason == failcast.gate(fleet.table(), "2", settle_days=7).reason
    assert ask(db, fleet.last_day) == gate
    with db.read() as connection:
        row = connection.execute(text("SELECT * FROM rollout_status")).one()
    assert (row.name, row.baseline, row.verdict, row.reason) == ("radio 2", "1", "stop", gate.reason)
    assert (row.ratio_low, row.rate_high, row.baseline_rate) == (gate.low, gate.rate.high, gate.baseline_rate.value)


def test_a_settled_rollout_is_not_judged_again_until_its_past_or_the_settings_change(sqlite, monkeypatch):
    fleet = small(3)
    fleet.store(sqlite)
    first = check(sqlite, fleet.last_day).gates["2"]
    assert first.settled
    later = fleet.last_day + timedelta(days=30)
    put(sqlite, heartbeat(f"{later}T10:00", version="2"), failure(f"{later}T11:00", version="2"))
    with monkeypatch.context() as patch:
        patch.delattr(rollouts, "judge_rollout")
        again = check(sqlite, later)
        assert (again.gates, again.changed) == ({"2": first}, {})

    put(sqlite, failure(f"{first.through}T11:00", version="2"))
    assert check(sqlite, later).gates["2"].failures == first.failures + 1
    assert check(sqlite, later, GateSettings(settle_days=7, ratio=30)).gates["2"].verdict == "go"


@pytest.mark.parametrize("days", [6, 8], ids=["under way", "settled"])
def test_sites_that_are_learnt_later_count_at_once(db, days):
    fleet = small(days=days, canary=32, rate=0.3)
    fleet.rate[BEFORE:, :8] *= 15
    fleet.store(db)
    if days == 6:
        put(db, replace(heartbeat(f"{fleet.last_day}T13:00", device="d39", version="1"), attributes={"site": "s4"}))
    assert check(db, fleet.last_day).gates["2"].verdict == "stop"
    with db.write() as connection:
        beats = [heartbeat(f"{fleet.last_day}T14:00", device=f"d{n}") for n in range(40)]
        rows = [replace(beat, attributes={"site": f"s{n // 8}"}) for n, beat in enumerate(beats)]
        save_attributes(connection, rows, db.timezone)
    gate = ask(db, fleet.last_day)
    assert (gate.verdict != "stop", gate.outlier_site) == (True, "s0")
    assert check(db, fleet.last_day).gates["2"] == gate


def test_a_fix_that_is_no_worse_than_a_stopped_release_is_told_so(sqlite):
    fleet = small(4, days=22)
    fleet.alive[: BEFORE - 4, :20] = False
    fleet.version[BEFORE + 14 :, :12] = "3"
    fleet.store(sqlite)
    gates = check(sqlite, fleet.last_day).gates
    assert (gates["2"].verdict, gates["3"].verdict, ask(sqlite, fleet.last_day, "3")) == ("stop", "go", gates["3"])
    assert gates["3"].notes[0] == "Release 2 was itself stopped, so ask with the baseline 1 too."
    assert ask(sqlite, fleet.last_day, "3", baseline="1").verdict == "stop"


def test_an_earlier_date_is_judged_on_its_own_days(sqlite):
    fleet = small(3)
    fleet.store(sqlite)
    check(sqlite, fleet.last_day)
    began = FIRST_DAY + timedelta(days=BEFORE)
    assert (ask(sqlite, began).verdict, ask(sqlite, began).device_days) == ("wait", 20)
    assert "whole day" in ask(sqlite, began - timedelta(days=1)).reason
    assert "Nothing was heard of 2" in ask(sqlite, FIRST_DAY).reason


def test_without_heartbeats_it_says_so(sqlite):
    fleet = small(5)
    fleet.store(sqlite, heartbeats=False)
    gate = check(sqlite, fleet.last_day).gates["2"]
    assert (gate.verdict, gate.baseline, gate.lacks, gate.ratio) == ("wait", "1", "heartbeats", None)
    assert "No heartbeat" in gate.reason


def test_failures_on_the_day_of_the_upgrade_do_not_count_without_their_quiet_neighbours(sqlite):
    """The morning's heartbeat gave the day to the old release, so only those that failed show on the new one."""
    fleet = small(rate=0.5)
    fleet.store(sqlite)
    before = ask(sqlite, fleet.last_day)
    eve = FIRST_DAY + timedelta(days=BEFORE - 1)
    put(sqlite, *(failure(f"{eve}T20:0{n}", device=f"d{device}", version="2") for device in range(8) for n in range(2)))
    assert ask(sqlite, fleet.last_day).rate.value == pytest.approx(before.rate.value)


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ({"product": "raido"}, "there is no product 'raido'; the nearest is 'radio'"),
        ({"version": "2.10"}, "radio has no version '2.10'; the nearest are '2.1', '1.9'"),
        ({"version": "2.1", "baseline": "1.8"}, "radio has no version '1.8'; the nearest is '1.9'"),
        ({"version": "2.1", "baseline": "2.1"}, "2.1 cannot be its own baseline"),
    ],
)
def test_an_unknown_name_is_refused_with_the_nearest(sqlite, names, message):
    put(sqlite, *serve("1.9", 0, 2, [1]), *serve("2.1", 2, 2, [1]))
    with pytest.raises(InputError, match=message):
        ask(sqlite, date(2026, 2, 1), **names)


def test_a_patch_of_the_old_line_is_held_against_the_old_line(sqlite):
    put(sqlite, *serve("old", 0, 10, range(4)), *serve("old", 10, 10, range(4, 8)), *serve("next", 10, 20, range(4)))
    put(sqlite, *serve("patch", 20, 5, range(4, 8)))
    assert baselines(sqlite) == {"next": "old", "patch": "old"}


def test_after_a_rollback_the_next_release_is_held_against_what_the_devices_went_back_to(sqlite):
    for version, first in (("1.0", 0), ("2.0", 5), ("1.0", 10), ("2.1", 15)):
        put(sqlite, *serve(version, first, 5, range(4)))
    assert baselines(sqlite) == {"2.0": "1.0", "2.1": "1.0"}


def test_where_no_device_tells_the_version_numbers_do(sqlite):
    for number, version in enumerate(["1.0", "2.0", "1.0.1", "2.1"], 1):
        for report in months_of([3], f"2026-0{number}", version=version):
            put(sqlite, failure(report.time, version=version, device=f"only-{version}"))
    assert baselines(sqlite) == {"2.0": "1.0", "1.0.1": "1.0", "2.1": "2.0"}


def test_heartbeats_that_usually_come_late_are_not_silence(sqlite):
    """Every device is upgraded, and half of them upload five days late."""
    for day in range(40):
        version, late = "1" if day < 30 else "2", "1" if day < 35 else "2"
        reports = serve(version, day, 1, range(15)) + (serve(late, day - 5, 1, range(15, 30)) if day >= 5 else [])
        put(sqlite, *reports, received=at("2026-01-01T13:00") + timedelta(days=day))
    gate = ask(sqlite, date(2026, 2, 9))
    assert (gate.verdict, gate.silent) == ("wait", 0)


@pytest.mark.parametrize(("ratio", "verdict"), [(1, "go"), (4, "stop")])
def test_with_weekly_heartbeats_the_days_between_count_and_it_says_so(sqlite, ratio, verdict):
    fleet = small(ratio, devices=70, canary=35, rate=0.4, days=28)
    fleet.store(sqlite, heartbeats=False)
    days = [(day, device) for day in range(BEFORE + 28) for device in range(day % 7, 70, 7)]
    put(
        sqlite,
        *(
            heartbeat(f"{fleet.day(day - BEFORE)}T06:00", device=f"d{n}", version=str(fleet.version[day, n]))
            for day, n in days
        ),
    )
    gate = ask(sqlite, fleet.last_day)
    assert (gate.verdict, gate.silent) == (verdict, 0)
    assert gate.low < ratio < gate.high
    assert "Heartbeats come every 7 days" in gate.notes[-1]
