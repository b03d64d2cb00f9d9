"""The host's clock is wrong for a while, or the database changes its zone, and the estimator carries on."""

from datetime import timedelta

import pytest
from sqlalchemy import select

from estimator.settings import Target, WatchSettings
from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor, slot_of
from storage.errors import StorageError
from storage.results.alerts import firing_alerts
from storage.schema.tables.alerts import alerts
from tests.ingest.mqtt.rig import one_database, query
from tests.support.clock import Clock
from tests.support.commands import failcast
from tests.support.reports import failure, months_of, put

INTERVAL = timedelta(minutes=5)


@pytest.fixture
def clock():
    return Clock("2026-07-02T12:00")


@pytest.fixture
def monitor(db, clock):
    put(db, *months_of([30] * 6), received=clock())
    settings = Settings(targets=[Target(product="radio", max_failures=10)], watch=WatchSettings(silence_hours=6))
    return Monitor(db, settings, clock)


def firing(db):
    with db.read() as connection:
        return {alert.rule: alert for alert in firing_alerts(connection)}


def test_after_70_days_ahead_silence_is_noticed_and_no_open_month_is_scored(db, monitor, clock):
    monitor.run_once()
    clock.advance(days=70)
    monitor.run_once()
    put(db, failure("2026-07-02T12:00"), received=clock())
    monitor.run_once()
    assert query(db, "SELECT count(failures) FROM track_record") != [(0,)]

    clock.advance(days=-70, minutes=5)
    monitor.run_once()
    assert "silence" not in firing(db)
    assert query(db, "SELECT count(failures) FROM track_record") == [(0,)]
    assert (
        max(time for times in query(db, select(alerts.c.since, alerts.c.resolved)) for time in times if time) == clock()
    )
    assert query(db, "SELECT sum(reports) FROM arrivals") == [(181,)]
    clock.advance(hours=7)
    monitor.run_once()
    assert firing(db)["silence"].since == clock()


def test_refits_go_on_when_the_clock_is_put_back(db, monitor, clock):
    def refit_thrice():
        for _ in range(3):
            clock.advance(minutes=5)
            monitor.run_once(slot_of(clock(), INTERVAL), clock() + INTERVAL)

    refit_thrice()
    clock.advance(hours=2)
    refit_thrice()
    clock.advance(hours=-2, minutes=-30)
    refit_thrice()
    monitor.run_once(slot_of(clock(), INTERVAL), clock() + INTERVAL)  # as a second estimator would
    assert query(db, "SELECT count(finished) FROM runs") == [(9,)]


@one_database
@pytest.mark.parametrize("year", [1970, 2024])
def test_a_clock_that_was_never_set_resolves_no_alert(db, monitor, clock, year):
    monitor.run_once()
    clock.now = clock.now.replace(year=year)
    with pytest.raises(StorageError, match=f"clock says {year}"):
        monitor.run_once()
    assert "target" in firing(db)


@one_database
def test_a_running_estimator_follows_rezone(db, db_url, monitor, clock):
    clock.advance(hours=9)
    monitor.run_once()
    failcast("rezone", "Asia/Tokyo", "--db", db_url)
    put(db, failure(clock()), received=clock())  # where it is tomorrow already
    monitor.run_once()
    assert query(db, "SELECT DISTINCT running_failures FROM series") == [(1,)]
