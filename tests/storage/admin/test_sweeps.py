"""Corrections in many steps, with reports between them and a kill part-way, end as one transaction would."""

import pytest
from sqlalchemy import select

from storage.admin.exclusions import add_exclusion
from storage.admin.forget import Target, forget
from storage.admin.sweeps import leading_corrections, list_sweeps
from storage.admin.unfinished import finish_abandoned
from storage.schema.declared import metadata
from tests.storage.admin.test_corrections import NOW, exclude, figures, finished, fleet, send
from tests.support.commands import failcast
from tests.support.reports import at, failure, put, stored_counts


class KilledError(Exception):
    pass


def kill(*_):
    raise KilledError


@pytest.fixture(autouse=True)
def small_steps(monkeypatch):
    for name in ("LEAST_DEVICES", "MOST_DEVICES"):
        monkeypatch.setattr(f"storage.admin.sweeps.{name}", 1)
    monkeypatch.setattr("storage.admin.deleting.ROWS_AT_ONCE", 8)
    monkeypatch.setattr("storage.db.database.LOCK_POLL_SECONDS", 0)


def unfinished(db):
    with db.read() as connection:
        return len(list_sweeps(connection))


def test_an_exclusion_that_is_killed_is_finished_by_the_next_command(db, db_url):
    reports, scope = fleet(4, 120), {"since": at("2026-02-27T07:30"), "until": at("2026-04-01")}
    send(db, reports, "at once")
    exclude(db, "at once", **scope)
    send(db, reports[::2], "radio")
    with db.write() as connection:
        _, sweep = add_exclusion(connection, "radio", "why", NOW, db.timezone, **scope)
    with pytest.raises(KilledError):
        finished(db, sweep, kill)
    send(db, reports[1::2], "radio")
    assert figures(db, "radio") != figures(db, "at once")

    with leading_corrections(db):  # as if its process were still at work
        finish_abandoned(db, NOW, kill)
    assert unfinished(db) == 1
    failcast("export", "--db", db_url)
    assert (figures(db, "radio"), unfinished(db)) == (figures(db, "at once"), 0)


@pytest.mark.parametrize("version", ["2.2", None])
def test_forgetting_that_is_killed_at_every_step_still_ends_exactly(db, version):
    reports = fleet(5, 120)
    send(db, reports, "radio")
    send(db, [one for one in reports if version not in (None, one.version)], "without")
    with pytest.raises(KilledError):
        forget(db, Target("radio", version), NOW, kill)
    while unfinished(db):
        with pytest.raises(KilledError):
            finish_abandoned(db, NOW, kill)
    assert figures(db, "radio") == figures(db, "without")
    with db.read() as connection:
        filled = {name for name, table in metadata.tables.items() if connection.execute(select(table)).first()}
    assert version or filled == {"meta"}


@pytest.mark.parametrize("version", ["2.1", None])
def test_a_report_that_arrives_behind_the_sweep_stays_and_counts(db, version):
    put(db, *(failure("2026-03-01", device=f"d{number}") for number in range(4)))
    late = [failure("2026-04-01", device="d0")]
    forget(db, Target("radio", version), NOW, lambda *_: late and put(db, late.pop()))
    assert stored_counts(db) == {"2.1": {"2026-04": 1}, None: {"2026-04": 1}}
