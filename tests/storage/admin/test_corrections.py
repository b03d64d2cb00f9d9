"""An exclusion or a deletion is held against a twin product that was never sent those reports."""

import random
from datetime import UTC, date, timedelta
from zoneinfo import ZoneInfo

import pytest
from msgspec.structs import replace
from sqlalchemy import select, text

from estimator.jobs.twins import TwinMeasurer
from storage.admin.exclusions import add_exclusion, exclusion_step, undo_exclusion
from storage.admin.forget import Target, forget
from storage.admin.retention import prune
from storage.admin.rezone import change_zone
from storage.admin.sweeps import finish_sweep, leading_corrections
from storage.domain.periods import Period
from storage.domain.records import Failure, MonthlyTotal
from storage.imports.tables import PeriodCount, import_table
from storage.read.counts import read_counts
from storage.read.device_days import read_device_days
from storage.read.twins import Selection, list_release_twins, list_twins
from storage.schema.declared import metadata
from storage.settings import RetentionSettings
from tests.support.monitored import fill
from tests.support.reports import at, failure, heartbeat, put, stored_counts, total

START, NOW, HOUR = at("2026-02-20"), at("2027-01-01"), timedelta(hours=1)


def fleet(seed, size=400):
    """The device `bench` alone runs `dev` and sends totals."""
    draw, reports = random.Random(seed), []
    for _ in range(size):
        device, time = draw.choice(["bench", "d1", "d2", "d3"]), START + draw.randrange(50 * 24) * HOUR
        who = {"device": device, "version": draw.choice(["2.1", "2.2", "dev" if device == "bench" else ""])}
        reports.append(heartbeat(time, **who) if draw.random() < 0.5 else failure(time, kind=draw.choice("ab"), **who))
    totals = [
        total("2026-03", 50 * n, f"2026-03-{n}0", device="bench", version=name) for n, name in ((1, "2.1"), (2, "dev"))
    ]
    return reports + totals


def send(db, reports, product):
    put(db, *(replace(report, product=product) for report in reports))


def figures(db, product):
    with db.read() as connection:
        series = read_counts(connection, Period.DAY, NOW.date(), products=[product])
        days = read_device_days(connection, product, date(2026, 1, 1), NOW.date())
        views = [
            sorted(repr(row[1:]) for row in connection.execute(text(f"SELECT * FROM {view}")) if row[0] == product)
            for view in ("daily_failures", "failure_kinds", "version_devices")
        ]
    rows = sorted(
        (day, days.devices[d], days.versions[v], *rest) for day, d, v, *rest in zip(*days.rows(), strict=True)
    )
    return {one.version: (one.periods, one.totals) for one in series}, rows, views


def exclude(db, product="radio", **scope):
    with db.write() as connection:
        exclusion, sweep = add_exclusion(connection, product, "why", NOW, UTC, **scope)
    return exclusion, finished(db, sweep)


def undo(db, exclusion):
    with db.write() as connection:
        _, sweep = undo_exclusion(connection, exclusion.id, NOW, UTC)
    return finished(db, sweep)


def finished(db, sweep, progress=lambda *_: None):
    with leading_corrections(db) as leader:
        finish_sweep(leader, sweep, exclusion_step, NOW, progress)
    return sweep.effect


def is_covered(report, device=None, kind=None, since=START, until=NOW):
    if isinstance(report, MonthlyTotal):
        return device in (None, "bench") and kind is None and since <= at("2026-03-01") and until >= at("2026-04-01")
    time = report.time if isinstance(report, Failure) else report.time.replace(hour=12)
    return device in (None, report.device) and kind in (None, getattr(report, "kind", None)) and since <= time < until


SCOPES = [
    {"device": "bench"},
    {"since": at("2026-03-01"), "until": at("2026-04-01")},
    {"device": "d1", "since": at("2026-02-27T07:30"), "until": at("2026-03-09T09:30")},
    {"device": "d2", "kind": "a"},
]


def test_exclusions_hold_for_past_and_future_and_are_undone_exactly_after_retention(db):
    reports, made = fleet(1), []
    send(db, reports, "whole")
    send(db, reports[::2], "radio")
    for scope in SCOPES:
        made.append(exclude(db, **scope)[0])
    send(db, reports[1::2], "radio")
    prune(db, RetentionSettings(reports_days=1), NOW)
    for number in range(len(SCOPES)):
        kept = [report for report in reports if not any(is_covered(report, **scope) for scope in SCOPES[number:])]
        send(db, kept, f"without {number}")
        assert figures(db, "radio") == figures(db, f"without {number}")
        undo(db, made[number])
    assert figures(db, "radio") == figures(db, "whole")

    bench, effect = exclude(db, device="bench")  # the reports are gone by now
    send(db, [report for report in reports if report.device != "bench"], "no bench")
    assert figures(db, "radio") == figures(db, "no bench")
    TwinMeasurer().run(db, NOW)
    with db.read() as connection:
        twins = [
            {one.version: (one.devices, one.failures) for one in list_release_twins(connection, name)}
            for name in ("radio", "no bench")
        ]
        view = connection.execute(text("SELECT version, devices, failures FROM release_twins WHERE product = 'radio'"))
        assert twins[0] == twins[1] == {version: tuple(rest) for version, *rest in view}
    assert (effect.failures > 100, undo(db, bench).failures) == (True, -effect.failures)


def test_a_kind_is_left_out_of_the_releases_twin_and_its_days_in_service_stay(db):
    put(
        db,
        heartbeat("2026-03-01"),
        failure("2026-03-02", kind="a"),
        failure("2026-03-03", kind="b"),
        total("2026-03", 5),
    )
    exclude(db, kind="a")
    TwinMeasurer().run(db, NOW)
    with db.read() as connection:
        [one, _] = read_counts(connection, Period.MONTH, NOW.date())
        assert (one.failures(date(2026, 3, 1)), one.device_days.total(), one.excluded_days) == (4, 1, frozenset())
        assert (
            list_release_twins(connection)[0].failures
            == connection.scalar(text("SELECT failures FROM release_twins"))
            == 4
        )


def test_failures_whose_times_are_deleted_go_with_the_most_of_their_day(db):
    put(
        db, failure("2026-03-01T01:00"), failure("2026-03-02T01:00"), failure("2026-03-02T23:00"), failure("2026-03-03")
    )
    prune(db, RetentionSettings(reports_days=1), NOW)
    _, effect = exclude(db, since=at("2026-03-01T20:00"), until=at("2026-03-02T20:00"))
    assert (effect.undated, stored_counts(db, Period.DAY)["2.1"]) == (3, {"2026-03-01": 1, "2026-03-03": 1})


def test_an_imported_table_is_left_out_by_whole_periods(db):
    with db.write() as connection:
        import_table(
            connection, Period.MONTH, {("radio", "2.1"): [PeriodCount(date(2026, n, 1), n, None) for n in (1, 2, 3)]}
        )
    _, effect = exclude(db, since=at("2026-02-01"), until=at("2026-03-03"))
    assert (effect.has_tables, stored_counts(db)["2.1"]) == (True, {"2026-01": 1, "2026-03": 3})
    with db.read() as connection:
        assert len(read_counts(connection, Period.MONTH, NOW.date())[0].excluded_days) == 30


def test_an_exclusion_is_undone_exactly_after_a_change_of_time_zone(db):
    for product in ("radio", "whole"):
        send(db, fleet(2, 100), product)
    made, _ = exclude(db, since=at("2026-03-01"), until=at("2026-03-20"))
    with db.write() as connection:
        change_zone(connection, ZoneInfo("Pacific/Auckland"), lambda done: None)
    undo(db, made)
    assert figures(db, "radio") == figures(db, "whole")


@pytest.mark.parametrize(("version", "device"), [(None, "bench"), ("dev", None), ("2.2", None), ("2.2", "d1")])
def test_what_is_forgotten_might_never_have_been_sent(db, version, device):
    reports = fleet(3)
    send(db, reports, "radio")
    send(
        db, [one for one in reports if not (version in (None, one.version) and device in (None, one.device))], "without"
    )
    for product in ("radio", "without"):
        exclude(db, product, kind="a", until=at("2026-03-01"))
    prune(db, RetentionSettings(reports_days=1), NOW)
    forget(db, Target("radio", version, device), NOW)
    assert figures(db, "radio") == figures(db, "without")
    with db.read() as connection:
        found = [
            (
                {
                    twin.device: (twin.failures, twin.version)
                    for twin in list_twins(connection, NOW, Selection(name)).values()
                },
                {one.version: (one.devices, one.failures) for one in list_release_twins(connection, name)},
            )
            for name in ("radio", "without")
        ]
    assert found[0] == found[1]


def test_a_new_device_does_not_inherit_a_forgotten_ones_spent_keys(db):
    put(db, failure("2026-03-01", "i:1", device="misspelt"))
    prune(db, RetentionSettings(reports_days=1), NOW)
    assert forget(db, Target("radio", device="misspelt"), NOW).series == [("radio", "2.1"), ("radio", None)]
    put(db, failure("2026-03-02", "i:2"))
    prune(db, RetentionSettings(reports_days=1), NOW)
    put(db, failure("2026-03-03", "i:1"))
    assert stored_counts(db)["2.1"] == {"2026-03": 2}


def test_forgetting_every_product_leaves_no_row_of_any(db):
    fill(db)
    with db.read() as connection:
        products = connection.scalars(text("SELECT DISTINCT product FROM releases")).all()
    forget(db, Target("radio", device="lemon"), NOW)
    with db.read() as connection:
        assert [
            table.name
            for table in metadata.tables.values()
            if table.name not in ("alerts", "series") and "lemon" in repr(connection.execute(select(table)).all())
        ] == []
    for product in products:
        forget(db, Target(product), NOW)
    with db.read() as connection:
        filled = {name for name, table in metadata.tables.items() if connection.execute(select(table)).first()}
    assert filled == {"meta", "runs", "rejections", "rejection_days"}
