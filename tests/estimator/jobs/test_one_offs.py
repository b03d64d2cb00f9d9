"""Failures that count, but are not forecast to go on: crash loops, roll-backs and stray reports."""

import pytest

from tests.estimator.jobs.test_running import fleet, run_on, spread
from tests.support.reports import at, failure, heartbeat, put

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


def loop(day, failures=600):
    return [failure(f"{day}T{n % 24:02}:00", device="d3") for n in range(failures)]


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_a_loop_that_has_ended_counts_and_is_not_forecast_to_go_on(db, estimator, with_heartbeats):
    put(db, *spread(2 * 190, "2026-01-01", 190), *loop("2026-03-05"), *fleet("2026-01-01", 190 * with_heartbeats))
    estimator.aim(max_failures=200)
    series = run_on(estimator, "2026-03-21")
    assert (series.running.failures, series.target.chance) == (642, 1)
    assert [step.mean for step in series.nowcast[:2]] == pytest.approx([662, 60], abs=10)
    for day in ("2026-04-01", "2026-07-09"):  # on the second, the loop is older than the fleet model's days
        series = run_on(estimator, day)
        assert (series.counts[2], series.trend.verdict) == (662, "steady")
        assert (None, "target") not in estimator.firing
        for step in (series.forecast[0], series.nowcast[1]):
            assert step.mean == pytest.approx(62, abs=8)
            assert step.quantiles["0.95"] < 110


def test_a_device_that_loops_every_day_is_forecast_to_go_on(db, estimator):
    daily = [crash for beat in fleet("2026-05-01", 64, [3]) for crash in loop(beat.time.date(), 20)]
    put(db, *spread(128, "2026-05-01", 64), *fleet("2026-05-01", 64), *daily)
    series = run_on(estimator, "2026-07-03")
    assert (series.forecast[0].mean, series.nowcast[1].mean) == pytest.approx((682, 682), rel=0.1)


@pytest.mark.parametrize("days_on_it", [0, 3])
def test_a_rolled_back_release_has_no_failures_to_come_and_its_alert_resolves(db, estimator, days_on_it):
    canary, first = range(6, 10), f"2026-07-{10 - days_on_it:02}"
    put(db, *spread(70, "2026-05-01", 70, version="1.0"), *fleet("2026-05-01", 71, range(6), version="1.0"))
    put(db, *fleet("2026-05-01", 70 - days_on_it, canary, version="1.0"))
    put(db, *fleet(first, days_on_it + 1, canary, version="1.1"))
    crashes = [beat for beat in fleet(first, days_on_it + 1, canary) for _ in range(5)]
    put(db, *(failure(beat.time, device=beat.device, version="1.1") for beat in crashes))
    estimator.aim(version="1.1", max_failures=10)
    run_on(estimator, "2026-07-10T10:00")
    assert ("1.1", "target") in estimator.firing

    put(db, *(heartbeat("2026-07-10T11:00", device=f"d{n}", version="1.0") for n in canary))
    for day, this_month in (("2026-07-10T12:00", len(crashes)), ("2026-08-04", 0)):
        run_on(estimator, day)
        steps = estimator.series["1.1"].nowcast
        assert [step.mean for step in steps[:2]] == pytest.approx([this_month, 0], abs=0.01)
        assert ("1.1", "target") not in estimator.firing
        assert estimator.series[None].nowcast[1].mean < 50
        put(db, *fleet("2026-07-11", 25, version="1.0"))


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_one_misdated_report_does_not_bring_an_old_release_back(db, estimator, with_heartbeats):
    put(db, *spread(360, "2026-01-01", 120), *spread(96, "2026-05-01", 96, version="2.2"))
    if with_heartbeats:
        put(db, *fleet("2026-01-01", 120), *fleet("2026-05-01", 96, version="2.2"))
    put(db, failure("1970-01-01"), received=at("2026-07-04T09:00"))
    estimator.aim(version="2.1", max_failures=10, max_per_1000_devices=5000)
    for day, so_far in (("2026-07-04", 1), ("2026-08-04", 0)):
        run_on(estimator, day)
        old = estimator.series["2.1"]
        assert (old.running.failures, estimator.firing) == (so_far, {})
        assert old.target.chance < 0.15
        if with_heartbeats:
            assert (old.nowcast[0].mean, old.nowcast[1].mean) == pytest.approx((so_far, 0), abs=0.01)
            assert old.forecast[0].mean < 5
