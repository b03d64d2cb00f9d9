"""Service figures, held to values that were worked out by hand."""

import random
from collections import Counter
from datetime import date, timedelta
from pathlib import Path

import pytest
from msgspec.structs import asdict, replace
from sqlalchemy import text

from estimator.jobs import service
from estimator.jobs.service import read_ledger
from estimator.jobs.twins import TwinMeasurer
from storage.admin.retention import prune
from storage.db.database import Database
from storage.settings import RetentionSettings
from tests.support.commands import failcast
from tests.support.reports import at, failure, heartbeat, link, put, total
from tests.support.service import DAY, HOUR, daily, measured, outage, reported

only_sqlite = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


def some(figures, **expected):
    assert {name: getattr(figures, name) for name in expected} == pytest.approx(expected)


def import_csv(db_url, rows, name="tickets.csv"):
    Path(name).write_text("\n".join(rows), "utf-8")
    return failcast("import", name, "--product", "radio", "--db", db_url)


@only_sqlite
@pytest.mark.parametrize("heard", [[*range(12), *range(72, 84)], range(24)], ids=["in the middle", "at the end"])
def test_days_on_which_a_device_is_unheard_are_unknown(db, heard):
    start = at("2026-01-01")
    put(db, *(heartbeat(start + day * DAY) for day in heard), outage("2026-01-03T06:00", 6))
    now = start + 84 * DAY
    some(reported(db, "2026-Q1", now).current.figures, unknown_hours=60 * 24, mtbf_hours=570, availability=570 / 576)
    devices, releases = measured(db, now)
    for twin in (devices["d1"], releases["2.1"]):  # a twin's life ends with its last heartbeat, not with that day
        some(twin, unknown_hours=60 * 24, service_hours=23 * 24, mtbf_hours=546, availability=546 / 552)


@only_sqlite
def test_a_device_is_gone_after_90_days_of_silence_and_todays_heartbeat_may_still_come(db):
    put(db, *daily("2026-01-01T23:00", 10, device="lost"), *daily("2026-01-01T23:00", 180))
    devices, _ = measured(db, "2026-06-30T12:00")
    assert (devices["lost"].unknown_hours, devices["d1"].unknown_hours) == (90 * 24, 0)
    assert [reported(db, month).current.figures.devices for month in ("2026-04", "2026-05")] == [2, 1]


@only_sqlite
def test_weekly_heartbeats_vouch_for_their_week(db):
    put(db, *(heartbeat(at("2025-12-29") + 7 * week * DAY) for week in range(12) if week != 6))
    some(reported(db, "2026-02").current.figures, device_days=21, unknown_hours=7 * 24, availability=1)


def test_an_open_outage_counts_until_now(db):
    put(db, *daily("2026-01-01", 31), outage("2026-01-10", 1), failure("2026-01-31T12:00", kind="dead"))
    now = at("2026-02-23T12:00")
    devices, _ = measured(db, now)
    some(devices["d1"], downtime_hours=553, availability=731 / 1284, mtbf_hours=365.5, mttr_hours=1, unknown_hours=0)
    february = reported(db, "2026-02", now)
    some(february.current.figures, failures=0, downtime_hours=22.5 * 24, availability=0)
    some(february.previous.figures, failures=2, downtime_hours=13, availability=731 / 744)
    [longest] = february.longest_outages
    assert (longest.cause, longest.hours, longest.is_open, longest.is_cut) == ("dead", 540, True, True)


@only_sqlite
def test_a_lost_link_is_down_until_it_is_back(db):
    put(db, *daily("2026-03-01", 10), link("2026-03-04T01:00", False), link("2026-03-04T03:00", True))
    put(db, link("2026-03-10T12:00", False))
    figures = reported(db, "2026-03", "2026-03-12").current.figures
    some(figures, failures=0, downtime_hours=2 + 36, availability=226 / 264, unknown_hours=0)


@only_sqlite
def test_a_log_without_ends_leaves_nobody_down_and_nothing_known(db, db_url):
    import_csv(db_url, ["time,device", "2026-03-02T10:00Z,a", "2026-03-20T11:00Z,a", "2026-03-09T12:00Z,b"])
    figures = reported(db, "2026-03").current.figures
    assert (figures.failures, figures.downtime_hours, figures.mtbf_hours, figures.availability) == (3, 0, None, None)


@only_sqlite
def test_tickets_from_before_the_heartbeats_are_no_part_of_the_mtbf(db, db_url):
    """20 devices fail once in 4,800 hours each: every ten days one does, for two hours."""
    times = [at("2025-06-06T10:00") + 10 * n * DAY for n in range(39)]
    rows = (f"{time:%FT%TZ},d{n % 20},{time + 2 * HOUR:%FT%TZ}" for n, time in enumerate(times))
    import_csv(db_url, ["time,device,restored", *rows])
    put(db, *(beat for n in range(20) for beat in daily("2026-06-01", 30, device=f"d{n}")))
    up = 20 * 720 - 3 * 2
    year = reported(db, "2026").current.figures
    some(year, failures=18, measured_failures=3, downtime_hours=36, mtbf_hours=up / 3, availability=up / 14_400)
    _, releases = measured(db, "2026-07-01")
    some(releases["2.1"], failures=3, mtbf_hours=(up - 20 * 24) / 3)
    assert (releases[None].failures, releases[None].mtbf_hours, releases[None].availability) == (36, None, None)


# Ten days of two devices. d1 is down 3 h on the 2nd, 5 h from midnight on the 5th, and 7 h on the 8th; d2 for 1 h.
@pytest.mark.parametrize(
    ("options", "failures", "downtime", "days"),
    [
        (["--device", "d1", "--from", "2026-03-05"], 2, 4, 14),
        (["--kind", "power"], 2, 8, 20),
        (["--from", "2026-03-02", "--to", "2026-03-05T00:00"], 2, 12, 14),  # `until` is exclusive
        (["--from", "2026-03-05T00:00", "--to", "2026-03-05T00:01"], 3, 11, 20),  # the outage goes whole
        (["--device", "d1"], 1, 1, 10),
    ],
)
@only_sqlite
def test_an_exclusion_takes_its_downtime_and_repairs_with_it(db, db_url, options, failures, downtime, days):
    put(db, *daily("2026-03-01", 10), *daily("2026-03-01", 10, device="d2"), outage("2026-03-03", 1, device="d2"))
    put(db, outage("2026-03-02T08:00", 3, kind="power"), outage("2026-03-05", 5, kind="power"), outage("2026-03-08", 7))
    failcast("exclude", "--product", "radio", *options, "--reason", "test", "--db", db_url)
    expected = {"failures": failures, "downtime_hours": downtime, "mttr_hours": downtime / failures}
    expected |= {"excluded_failures": 4 - failures, "unknown_hours": 0}
    figures = reported(db, "2026-03", "2026-03-11").current.figures
    some(figures, **expected, device_days=days, availability=1 - downtime / (24 * days))
    some(measured(db, "2026-03-11")[1]["2.1"], **expected)


@only_sqlite
def test_an_exclusion_ends_an_outage_that_began_before_it(db, db_url):
    put(db, *daily("2026-03-01", 10), failure("2026-03-10T12:00"))
    failcast(
        "exclude",
        "--product",
        "radio",
        "--device",
        "d1",
        "--from",
        "2026-03-12",
        "--reason",
        "scrapped",
        "--db",
        db_url,
    )
    twin = measured(db, "2026-06-01")[0]["d1"]
    some(twin, failures=1, downtime_hours=36, unknown_hours=0, excluded=True)


def test_retention_leaves_a_twin_whole_and_a_report_says_what_it_lacks(db, db_url):
    put(db, *daily("2026-03-01", 61), outage("2026-03-02", 4, kind="a"), outage("2026-03-09", 2), received="2026-03-10")
    put(db, outage("2026-04-20", 3), received="2026-04-20")
    before = measured(db, "2026-05-01")
    prune(db, RetentionSettings(reports_days=30), at("2026-05-01"))
    assert measured(db, "2026-05-01") == before
    april = reported(db, "2026-04")
    some(april.current.figures, deleted_failures=0, availability=717 / 720)
    some(april.previous.figures, failures=2, deleted_failures=2, availability=None)
    failcast("exclude", "--product", "radio", "--to", "2026-04-01", "--reason", "trial", "--db", db_url)
    some(measured(db, "2026-05-01")[0]["d1"], failures=1, downtime_hours=3, mttr_hours=3)


@only_sqlite
@pytest.mark.parametrize(("beats", "crashes"), [("1.0", ""), ("", "1.0")])
def test_reports_that_name_no_version_are_of_the_one_that_the_device_named(db, beats, crashes):
    put(
        db, *daily("2026-03-01", 31, version=beats), *(outage(f"2026-03-{n}", 2, version=crashes) for n in (10, 20, 25))
    )
    _, releases = measured(db, "2026-04-01")
    assert list(releases) == ["1.0"]
    some(releases["1.0"], devices=1, failures=3, availability=714 / 720)
    some(reported(db, "2026-03", version="1.0").current.figures, failures=3, availability=738 / 744)


def test_a_monthly_total_counts_in_its_month_and_on_its_releases(db):
    put(db, *daily("2026-03-01", 15), *daily("2026-03-16", 16, version="2.2"), failure("2026-03-02", kind="a"))
    put(db, total("2026-03", 3, "2026-03-15"), total("2026-03", 8, "2026-03-31", version="2.2"))
    march = reported(db, "2026-03").current
    assert (march.figures.failures, march.figures.measured_failures, march.kinds) == (8, 8, {"": 7, "a": 1})
    assert {version: twin.failures for version, twin in measured(db, "2026-04-01")[1].items()} == {"2.1": 3, "2.2": 5}


@only_sqlite
def test_a_log_that_repeats_the_reports_adds_nothing(db, db_url):
    put(db, *daily("2026-03-01", 31), outage("2026-03-02T10:00", 2, kind="watchdog"))
    import_csv(db_url, ["time,device,kind,restored", "2026-03-02T10:00Z,d1,no signal,2026-03-02T12:00Z"])
    some(reported(db, "2026-03").current.figures, failures=1, downtime_hours=2, mttr_hours=2, mtbf_hours=742)


def test_days_are_those_of_the_time_zone(tmp_path):
    with Database(f"sqlite:///{tmp_path}/kyiv.db", "Europe/Kyiv") as db:
        put(db, *daily("2026-02-20T10:00", 50), outage("2026-03-31T20:00", 3))  # from 23:00 on Kyiv's clocks
        march = reported(db, "2026-03").current.figures
        some(march, device_days=31, service_hours=743, downtime_hours=1, mttr_hours=3)


def test_a_fleet_agrees_with_a_count_hour_by_hour(db, monkeypatch):
    """Outages overlap and cross months, heartbeats are missed, and devices change their customer."""
    draw, start, days = random.Random(4), at("2026-02-15"), 60
    reports, hours, failed = [], Counter(), Counter()
    for device in map("d{}".format, range(8)):
        move, heard = draw.randrange(days), {0, days - 1, *draw.sample(range(days), 50)}
        outages = [(24 * day + draw.randrange(24), draw.choice([1, 5, 70])) for day in draw.sample(sorted(heard), 6)]
        for day in heard:
            beat = heartbeat(start + day * DAY, device=device)
            reports.append(replace(beat, attributes={"customer": "new" if day >= move else "old"}))
        reports += [outage(start + begin * HOUR, length, device=device) for begin, length in outages]
        moved = min(day for day in heard if day >= move)
        for hour in range(14 * 24, 45 * 24):  # March
            is_down = any(begin <= hour < begin + length for begin, length in outages)
            customer = "new" if hour // 24 >= moved else "old"
            hours[customer, "down" if is_down else "up" if hour // 24 in heard else "unknown"] += 1
            failed[customer] += sum(begin == hour for begin, _ in outages)
    put(db, *reports)
    for customer in ("old", "new"):
        up, down, unknown = (hours[customer, state] for state in ("up", "down", "unknown"))
        figures = reported(db, "2026-03", customer=customer).current.figures
        some(
            figures,
            failures=failed[customer],
            downtime_hours=down,
            unknown_hours=unknown,
            availability=up / (up + down),
        )

    with db.read() as connection:
        whole = read_ledger(connection, "radio", date(2026, 2, 1), date(2026, 4, 30), at("2026-07-01")).figures()
        monkeypatch.setattr(service, "DEVICE_DAYS_AT_ONCE", 1)
        monkeypatch.setattr(service, "FEWEST_DAYS_AT_ONCE", 20)
        in_parts = read_ledger(connection, "radio", date(2026, 2, 1), date(2026, 4, 30), at("2026-07-01")).figures()
    assert in_parts == whole
    twins = measured(db, "2026-07-01")
    monkeypatch.setattr(service, "LIFETIME_DAYS_AT_ONCE", 1)
    monkeypatch.setattr(service, "FEWEST_DEVICES_AT_ONCE", 3)
    devices, releases = measured(db, "2026-07-01")
    assert devices == twins[0]
    assert asdict(releases["2.1"]) == pytest.approx(asdict(twins[1]["2.1"]))


@only_sqlite
def test_twins_are_measured_again_after_news_or_a_correction_and_else_now_and_then(db, db_url):
    measurer, now = TwinMeasurer(), at("2026-03-11")

    def downtime(minutes):
        measurer.run(db, now + timedelta(minutes=minutes))
        with db.read() as connection:
            return round(60 * connection.scalar(text("SELECT downtime_hours FROM release_twins")))

    put(db, *daily("2026-03-01", 10), failure(now - HOUR, kind="a"))
    assert [downtime(0), downtime(1), downtime(15)] == [60, 60, 75]
    put(db, heartbeat(now, device="d2"))
    assert downtime(16) == 76
    failcast("exclude", "--product", "radio", "--kind", "a", "--reason", "test", "--db", db_url)
    assert downtime(16) == 0


def test_causes_are_signatures_and_a_severity_has_its_own_downtime(db, db_url):
    panic = replace(outage("2026-03-02T11:00", 3, kind="crash"), severity="critical", message="heap is corrupt")
    put(db, *daily("2026-03-01", 31), outage("2026-03-02T10:00", 2, kind="crash"), panic)
    march = reported(db, "2026-03")
    [signature] = march.current.causes.keys() - {"crash"}
    assert (march.current.kinds, march.longest_outages[0].cause) == ({"crash": 2}, signature)
    with db.read() as connection:
        ledger = read_ledger(connection, "radio", date(2026, 3, 1), date(2026, 3, 31), at("2026-07-01"))
    some(ledger.of_severity("critical").figures(), failures=1, downtime_hours=3, availability=741 / 744)
    failcast("exclude", "--product", "radio", "--kind", signature, "--reason", "test", "--db", db_url)
    some(reported(db, "2026-03").current.figures, failures=1, downtime_hours=2)


TICKETS = ["time,device,restored", *(f"2026-0{m}-10T10:00Z,d{n},2026-0{m}-10T14:00Z" for m in (1, 2) for n in range(3))]


@pytest.mark.parametrize(
    "table",
    [
        ["month,product,devices", "2026-01,radio,100", "2026-02,radio,110"],
        ["Month;Active devices", "Jan 2026;100", "Feb 2026;110"],
        ["month,device-days", "2026-01,3100", "2026-02,3080"],
        ["date,devices", *(f"{date(2026, 1, 1) + day * DAY},{100 if day < 31 else 110}" for day in range(59))],
    ],
)
@only_sqlite
def test_a_table_of_the_fleets_size_is_the_exposure_of_a_ticket_log(db, db_url, table):
    import_csv(db_url, TICKETS)
    assert "exposure alone" in import_csv(db_url, table, "fleet.csv").err
    assert "Nothing new" in import_csv(db_url, table, "fleet.csv").out
    assert failcast("export", "--db", db_url).out.split()[1:] == ["radio,,2026-01,3,3100", "radio,,2026-02,3,3080"]
    hours = 24 * (3100 + 3080)
    figures = reported(db, "2026-Q1", "2026-03-01").current.figures
    some(
        figures,
        devices=110,
        device_days=6180,
        mtbf_hours=(hours - 24) / 6,
        availability=1 - 24 / hours,
        unknown_hours=0,
    )
    assert "no column of failure counts" in failcast("forecast", "fleet.csv", status=2).err


@pytest.mark.parametrize("order", [1, -1])
def test_a_table_of_failures_and_one_of_devices_complete_each_other(db, db_url, order):
    tables = [["month,failures", "2026-01,4", "2026-02,5"], ["month,devices", "2026-01,10", "2026-02,10"]]
    for table in tables[::order]:
        import_csv(db_url, table)
    assert failcast("export", "--db", db_url).out.split()[1:] == ["radio,,2026-01,4,310", "radio,,2026-02,5,280"]
    some(reported(db, "2026-02").current.figures, failures=5, devices=10, mtbf_hours=280 * 24 / 5, availability=None)


@only_sqlite
def test_exposure_of_another_unit_gives_no_mtbf(db, db_url):
    import_csv(db_url, ["month,failures,sessions", "2026-01,4,9000", "2026-02,5,9000"])
    some(reported(db, "2026-02").current.figures, failures=5, device_days=0, mtbf_hours=None)


@only_sqlite
def test_a_forgotten_device_leaves_the_stored_figures_at_once(db, db_url):
    put(db, *daily("2026-03-01", 5), *daily("2026-03-01", 5, device="d2"), outage("2026-03-02", 2, device="d2"))
    measured(db, "2026-03-06")
    failcast("forget", "--product", "radio", "--device", "d2", "--yes", "--db", db_url)
    with db.read() as connection:
        assert connection.scalar(text("SELECT count(*) FROM device_figures")) == 1
        assert connection.execute(text("SELECT devices, downtime_hours FROM release_twins")).all() == [(1, 0)]
