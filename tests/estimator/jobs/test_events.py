"""One event gives one alert, which says what happened and ends when that has."""

import shlex
from datetime import UTC, date, datetime, time, timedelta

import numpy as np
import pytest
from msgspec.structs import replace

from estimator.jobs.explain import investigate
from storage.results.alerts import firing_alerts
from tests.support.commands import failcast
from tests.support.reports import at, failure, heartbeat, put

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)

LAST_DAY = date(2026, 6, 25)


class Scene:
    """A fleet's days up to LAST_DAY. Rows are days and columns devices; device n is at site n % sites."""

    def __init__(self, days=30, devices=80, rate=0.2, sites=4):
        self.failures = np.random.default_rng(0).poisson(rate, (days, devices))
        self.version = np.full((days, devices), "1.0", "U8")
        self.site = np.arange(devices) % sites
        self.stored = 0

    def run(self, estimator, days_before_the_end=0):
        """Store the days up to then, and return the alerts of the next morning."""
        reports, end = [], len(self.failures) - days_before_the_end
        for day in range(self.stored, end):
            noon = datetime.combine(LAST_DAY - timedelta(len(self.failures) - 1 - day), time(12), UTC)
            for device, (count, version) in enumerate(zip(self.failures[day], self.version[day].tolist(), strict=True)):
                who = {"device": f"d{device}", "version": version}
                beat = heartbeat(noon, **who)
                reports.append(beat if day else replace(beat, attributes={"site": f"s{self.site[device]}"}))
                reports += [failure(noon + timedelta(seconds=n + 1), **who) for n in range(count)]
        self.stored, estimator.clock.now = end, noon + timedelta(hours=12, minutes=10)
        put(estimator.db, *reports, received=noon + timedelta(hours=1))
        estimator.run()
        with estimator.db.read() as connection:
            return {(alert.version, alert.rule): alert for alert in firing_alerts(connection)}


def test_a_mass_restart_is_one_alert_of_the_product_and_ends(estimator):
    scene = Scene()
    scene.version[:, :30] = "0.9"
    scene.failures[-3] = np.arange(80) < 70
    [(key, alert)] = scene.run(estimator, 2).items()
    assert (key, alert.devices, alert.first_day) == ((None, "surge"), 70, date(2026, 6, 23))
    assert alert.summary.startswith("88 % of radio's devices restarted on 23 June, where 20 % is usual.")
    assert scene.run(estimator) == {}


def test_a_storm_at_one_site_with_three_releases_is_one_alert_that_names_the_site(estimator):
    scene = Scene()
    scene.version[:] = np.array(["1.0", "1.1", "1.2"])[np.arange(80) % 3]
    scene.failures[-2:, scene.site == 1] += 4
    [(key, alert)] = scene.run(estimator).items()
    count = scene.failures[-2:, scene.site == 1].sum()
    assert key == (None, "surge")
    assert alert.summary.startswith("Site s1 of radio has failed")
    assert f"since 24 June: {count} failures against" in alert.summary
    assert f"{count} since 2026-06-24" in alert.detail


def test_a_part_that_the_total_hides_is_named(estimator):
    scene = Scene(devices=150, rate=0.4, sites=6)
    scene.failures[-7:, scene.site == 2] += np.random.default_rng(1).poisson(0.8, (7, 25))
    assert scene.failures[-7:].mean() < 1.45 * scene.failures[:-7].mean()
    [alert] = scene.run(estimator).values()
    assert alert.summary.startswith("Site s2 of radio has failed")


@pytest.mark.parametrize(("devices", "rate", "alerts"), [(20, 0.02, 1), (150, 0.6, 0)])
def test_five_failures_on_a_forgotten_release_matter_only_in_a_small_fleet(estimator, devices, rate, alerts):
    scene = Scene(devices=devices, rate=rate)
    scene.version[:, :2], scene.failures[:, :2] = "0.1", 0
    scene.failures[-1, :2] = 3, 2
    assert len(scene.run(estimator)) == alerts


def test_a_loop_has_its_own_alert_whose_lines_can_be_pasted(estimator, db_url):
    scene = Scene()
    scene.failures[-2:, 7] = 150
    [(key, alert)] = scene.run(estimator).items()
    assert key == (None, "loop")
    assert alert.summary == "Device d7 of radio is in a crash loop, with 300 failures since 24 June."
    exclude, mute = (shlex.split(line)[1:] for line in alert.detail.splitlines() if line.startswith("failcast "))
    assert "d7" in failcast(*mute, "--db", db_url).out
    failcast(*exclude, "--db", db_url)
    estimator.run()
    assert estimator.firing == {}


def test_a_loop_that_has_ended_is_no_surge_and_is_named_before_an_older_storm(db, estimator):
    scene = Scene(days=75, devices=40, rate=0.05)
    scene.failures[-48:-45, scene.site == 0] += 3
    scene.failures[-17, 0] = 600
    estimator.aim(max_failures=100)
    [(key, alert)] = scene.run(estimator).items()
    assert key == (None, "target")
    assert alert.summary.endswith("of the extra failures are on device d0.")
    with db.read() as connection:
        assert [one.label for one in investigate(connection, "radio", None, LAST_DAY).findings] == ["device d0"]


def test_last_months_storm_is_not_the_cause_of_this_months_alert(estimator):
    scene = Scene(days=60)
    scene.failures[-31:-27, scene.site == 0] += 3
    estimator.aim(max_failures=100)
    [alert] = scene.run(estimator).values()
    assert "site" not in alert.summary + (alert.detail or "")


def test_a_canary_that_is_bad_at_every_site_has_one_alert_which_blames_no_site(estimator):
    scene = Scene(days=40, rate=0.05)
    scene.version[-12:, :24] = "1.1"
    scene.failures[-12:, :24] += np.random.default_rng(2).poisson(0.15, (12, 24))
    scene.failures[-3:, [0, 4, 8]] += 1
    [(key, alert)] = scene.run(estimator).items()
    assert (key, alert.first_day, alert.devices) == (("1.1", "regression"), date(2026, 6, 14), 24)
    assert "site" not in alert.summary + (alert.detail or "")


def test_a_fleet_that_already_runs_thirty_versions_has_no_rollout_verdict_or_alert(estimator):
    scene = Scene(days=20, devices=120)
    scene.version[:] = [f"1.{device % 30}" for device in range(120)]
    scene.failures[:, 29::30] += 2
    assert scene.run(estimator) == {}
    releases = [series for version, series in estimator.series.items() if version]
    assert {(one.gate, one.comparison, one.devices, one.stage == "rolling-out") for one in releases} == {
        (None, None, 4, False)
    }


@pytest.mark.parametrize(("upgraded", "fires"), [(10, False), (35, True)])
def test_an_old_stop_alerts_only_while_most_devices_run_the_release(estimator, upgraded, fires):
    scene = Scene(days=60, devices=40)
    scene.version[-40:, :upgraded] = "1.1"
    scene.failures[-40:, :upgraded] += np.random.default_rng(3).poisson(0.6, (40, upgraded))
    alerts, release = scene.run(estimator), estimator.series["1.1"]
    assert (release.gate.verdict, release.stage, release.devices) == ("stop", "current", upgraded)
    assert (("1.1", "regression") in alerts) == fires


def test_a_release_whose_devices_all_go_back_the_same_day_is_stopped(db, estimator):
    scene = Scene()
    put(db, *(heartbeat(at("2026-06-25T09:00"), device=f"d{device}", version="1.1") for device in range(20)))
    alerts, release = scene.run(estimator), estimator.series["1.1"]
    assert (release.gate.verdict, release.gate.cause, release.stage) == ("stop", "rollback", "rolled-back")
    assert list(alerts) == [("1.1", "regression")]
