"""Which release another is held against, from stored reports to the gate, comparison, surge rule and nowcast."""

from datetime import date, timedelta

import pytest

from storage.domain.periods import Period
from storage.read.counts import read_counts
from storage.read.device_releases import read_release_totals
from tests.support.reports import at, failure, heartbeat, put
from tests.support.rollouts import BEFORE, rollout

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


def serve(version, days, devices, every=5):
    """Days count from 1 January 2026. Each device fails once in `every` days, and they take turns."""
    for day in days:
        for number in devices:
            time, who = at("2026-01-01T12:00") + timedelta(day), {"device": f"d{number}", "version": version}
            yield heartbeat(time, **who)
            if (day + number * every // len(devices)) % every == 0:
                yield failure(time, **who)


def run_on(estimator, day):
    estimator.clock.now = at(f"{day}T23:30")
    estimator.run()
    return estimator.series


def baseline_of(series):
    assert series.comparison.predecessor == series.gate.baseline
    return series.gate.baseline


def monitored(db, estimator, fleet):
    """Release 2 on the fleet's last day. Weeks are short enough for the forecast to have a history."""
    fleet.store(db)
    estimator.period = Period.WEEK
    release = run_on(estimator, fleet.last_day)["2"]
    is_stopped = release.gate.verdict == "stop"
    assert (release.comparison.verdict == "worse") == (("2", "regression") in estimator.firing) == is_stopped
    return release.gate


def canary(ratio=1.0, **options):
    return rollout(ratio, **{"devices": 60, "canary": 24, "rate": 0.3, "days": 12} | options)


@pytest.mark.parametrize("stray", [failure, heartbeat])
def test_a_report_dated_ten_years_ago_is_flagged_and_does_not_turn_the_order_round(db, estimator, stray):
    put(db, *serve("1.0", range(70), range(8)), *serve("2.0", range(70, 80), range(8)), received="2026-03-21T20:00")
    put(db, stray("2016-03-15T10:00", version="2.0"), received="2026-03-21T21:00")
    series = run_on(estimator, "2026-03-21")
    assert (series["2.0"].counts, baseline_of(series["2.0"]), series["1.0"].comparison) == ([], "1.0", None)
    assert series["2.0"].gate.since == date(2026, 3, 12)
    with db.read() as connection:
        assert read_counts(connection, Period.MONTH, date(2026, 3, 21))[1].misdated == {date(2016, 3, 15): 1}


@pytest.mark.parametrize("stray", [failure, heartbeat])
def test_one_report_from_dev_is_nobodys_baseline_and_brings_no_surge(db, estimator, stray):
    put(db, *serve("1.0", range(31), range(10)), stray("2026-02-01T12:00", device="d0", version="dev"))
    put(db, *serve("1.0", range(31, 155), range(1, 10)), *serve("2.0", range(155, 165), [0]))
    put(db, *serve("1.0", range(155, 156), range(1, 10)), *serve("2.1", range(156, 165), range(1, 10)))
    series = run_on(estimator, "2026-06-14")
    assert (baseline_of(series["2.1"]), estimator.firing) == ("1.0", {})


@pytest.mark.parametrize(("old", "new", "patch"), [("1.0", "2.0", "1.0.1"), ("ash", "birch", "cedar")])
def test_a_patch_of_the_old_line_is_held_against_the_old_line_by_everything(db, estimator, old, new, patch):
    """The new line fails every day, and would hide the patch's tenfold rate."""
    put(db, *serve(old, range(10), range(20), 20), *serve(new, range(10, 160), range(10), 1))
    put(db, *serve(old, range(10, 152), range(10, 20), 20), *serve(patch, range(152, 153), range(10, 20), 20))
    release = run_on(estimator, "2026-06-02")[patch]
    assert baseline_of(release) == old
    assert 0.025 < release.nowcast[0].rate < 0.15  # the old line has 0.05, the new 1

    put(db, *serve(patch, range(153, 160), range(10, 20), 2))
    assert run_on(estimator, "2026-06-09")[patch].gate.verdict == "stop"
    assert list(estimator.firing) == [(patch, "regression")]


def test_one_device_in_a_crash_loop_is_named_and_is_no_regression(db, estimator):
    fleet = canary()
    fleet.rate[BEFORE:, 5] = 40
    gate = monitored(db, estimator, fleet)
    assert (gate.verdict, gate.outlier_devices, "device d5" in gate.notes[0]) == ("go", ["d5"], True)


def test_four_days_at_eight_times_on_all_versions_are_a_surge_of_the_product(db, estimator):
    fleet = canary()
    fleet.rate[-4:] *= 8
    assert (monitored(db, estimator, fleet).verdict, (None, "surge") in estimator.firing) == ("go", True)


@pytest.mark.parametrize(("order", "ratio", "verdict"), [("worst", 1, "go"), ("best", 3, "stop")])
def test_the_verdict_is_about_the_release_whichever_devices_go_first(db, estimator, order, ratio, verdict):
    assert monitored(db, estimator, canary(ratio, order=order)).verdict == verdict


def test_a_quarter_that_is_never_heard_again_stops_it_without_a_failure(db, estimator):
    fleet = canary(0)
    fleet.alive[BEFORE + 1 :, :6] = False
    gate = monitored(db, estimator, fleet)
    assert (gate.verdict, gate.cause, gate.silent, gate.failures) == ("stop", "silence", 6, 0)


def test_the_days_between_two_stints_on_a_release_are_not_its_service(db, estimator):
    put(db, *serve("2.1", [*range(10), *range(90, 100)], [0]), *serve("2.2", range(10, 90), [0]))
    series = run_on(estimator, "2026-05-01")
    assert (sum(filter(None, series["2.1"].exposure)), series["2.2"].stage, series["2.1"].gate) == (
        20,
        "rolled-back",
        None,
    )
    with db.read() as connection:
        assert read_release_totals(connection)["radio", "2.1"].hours == 20 * 24
