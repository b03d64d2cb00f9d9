from dataclasses import replace
from datetime import date, timedelta

import pytest

from dashboards.summaries.status import status_document
from estimator.jobs.evaluate import evaluate_rules
from estimator.settings import WatchSettings
from storage.domain.periods import Period
from storage.imports.tables import PeriodCount, import_table
from tests.support.reports import at, failure, heartbeat, months_of, put, total

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)

STEADY = [30] * 6


def burst(count, day="2026-07-02", **who):
    return [failure(f"{day}T0{n % 10}:00", **{"device": f"d{n}"} | who) for n in range(count)]


def fleet(first, days, size, **who):
    return [heartbeat(at(first) + timedelta(day), device=f"d{n}", **who) for day in range(days) for n in range(size)]


@pytest.mark.parametrize(
    ("target", "firing"),
    [
        ({"max_failures": 10}, [(None, "target")]),
        ({"max_failures": 10, "version": "2.*"}, [("2.1", "target")]),
        ({"max_failures": 60}, []),
        ({"max_failures": 36, "probability": 0.02}, [(None, "target")]),
        ({"min_mtbf_hours": 48}, [(None, "target")]),  # 30 a month is one in 24 hours
        ({"min_mtbf_hours": 12}, []),
        ({"max_per_1000_devices": 3000}, [(None, "target")]),  # 30 on five devices is 6,000
        ({"max_per_1000_devices": 12000}, []),
    ],
)
def test_each_kind_of_target(db, estimator, target, firing):
    put(db, *months_of(STEADY), *fleet("2026-01-01", 183, 5))
    estimator.aim(**target)
    estimator.run()
    assert (list(estimator.firing), estimator.warnings) == (firing, [])


def test_the_text_stands_alone_and_the_alert_outlasts_a_quiet_start_of_the_month(db, estimator):
    put(db, *months_of(STEADY), failure("2026-07-01"))
    estimator.aim(version="*", max_failures=10)
    estimator.clock.advance(days=-3)
    estimator.run()
    since = estimator.firing["2.1", "target"].since
    estimator.clock.advance(days=3)
    evaluate_rules(db, estimator.config)  # the month has turned, and the refit is yet to come
    estimator.run()
    alert, step = estimator.firing["2.1", "target"], estimator.series["2.1"].nowcast[0]
    assert alert.since == since
    assert step.mean == pytest.approx(30, rel=0.1)
    assert alert.summary.startswith(
        "radio 2.1 may miss its target of at most 10 failures a month in 2026-07: the chance"
    )
    assert f"90 % range {step.quantiles['0.05']} to {step.quantiles['0.95']}" in alert.detail


def test_a_chance_just_below_the_threshold_neither_fires_nor_resolves(db, estimator):
    put(db, *months_of(STEADY))
    estimator.run()
    chance, seen = estimator.series[None].chance_above(30), []
    for probability in (chance + 0.05, chance, chance + 0.05, 0.9):
        estimator.aim(max_failures=30, probability=probability)
        estimator.run()
        seen.append(bool(estimator.firing))
    assert seen == [False, True, True, False]


def test_a_target_that_cannot_be_checked_gets_a_warning(db, estimator):
    put(db, *months_of(STEADY))
    estimator.aim(version="3.*", max_failures=1)
    estimator.run()
    assert estimator.warnings == ["the target for product 'radio', version '3.*' matches nothing; known versions: 2.1"]
    estimator.aim(max_per_1000_devices=1)
    estimator.run()
    assert estimator.warnings == ["max_per_1000_devices cannot be checked for radio: it has no heartbeats"]


def test_a_surge_outlasts_the_turn_of_the_month(db, estimator):
    put(db, *months_of(STEADY), *burst(150, "2026-07-31"))
    estimator.clock.advance(days=29)
    seen = []
    for days in (0, 1, 10):
        estimator.clock.advance(days=days)
        estimator.run()
        seen.append(bool(estimator.firing))
    assert seen == [True, True, False]


@pytest.mark.parametrize(("devices", "firing"), [(5, [(None, "surge")]), (100, [])])
def test_a_new_release_is_held_to_its_predecessors_rate(db, estimator, devices, firing):
    put(db, *months_of(STEADY), *fleet("2026-01-01", 181, 5))
    put(db, *fleet("2026-07-01", 2, devices, version="2.2"), *burst(15, version="2.2"))
    estimator.run()
    assert list(estimator.firing) == firing


def test_a_silent_fleet_alerts_and_does_not_end_a_target_alert(db, estimator):
    estimator.watch = WatchSettings()
    estimator.aim(max_failures=20)
    put(db, *months_of(STEADY), received="2026-06-28")
    for hours in range(0, 84, 2):
        put(db, heartbeat("2026-07-01"), received=estimator.clock() - timedelta(hours=hours))
    seen = []
    for hours in (7, 2, 24 * 200):
        estimator.clock.advance(hours=hours)
        estimator.run()
        seen.append({rule for _, rule in estimator.firing})
    assert seen == [{"target"}, {"target", "silence"}, {"target", "silence"}]
    put(db, heartbeat(estimator.clock()), received=estimator.clock())
    estimator.run()
    assert estimator.firing == {}


def test_a_fleet_that_only_reports_rare_failures_is_not_silent_between_them(db, estimator):
    estimator.watch = WatchSettings()
    for report in months_of([2] * 6):
        put(db, report, received=report.time)
    estimator.run()
    assert estimator.firing == {}


def put_total(db, month, failures):
    put(db, total(f"2026-{month:02}", failures))


def put_table(db, month, failures):
    with db.write() as connection:
        import_table(connection, Period.MONTH, {("radio", "2.1"): [PeriodCount(date(2026, month, 1), failures, None)]})


@pytest.mark.parametrize("put_count", [put_total, put_table])
def test_a_count_that_comes_after_its_month_is_waited_for(db, estimator, put_count):
    for month in range(1, 7):
        put_count(db, month, 30)
    estimator.aim(max_failures=20)
    estimator.run()
    estimator.clock.advance(days=31)
    estimator.run()
    assert estimator.series[None].counts[6:] == ([0] if put_count is put_total else [])
    assert list(estimator.firing) == [(None, "target")]
    put_count(db, 7, 0)
    estimator.clock.advance(days=6)
    estimator.run()
    assert estimator.firing == {}


def test_a_release_with_no_forecast_alerts_while_its_last_count_misses_the_present_target(db, estimator):
    put_table(db, 7, 12)
    estimator.aim(max_failures=10)
    estimator.run()
    seen = []
    for days, limit in ((31, 10), (0, 20)):
        estimator.clock.advance(days=days)
        estimator.aim(max_failures=limit)
        estimator.run()
        seen.append((estimator.series[None].best_forecast, bool(estimator.firing)))
    assert seen == [([], True), ([], False)]


def test_one_bad_day_of_a_new_product_is_not_held_against_it_for_good(db, estimator):
    put(db, *burst(12))
    estimator.aim(max_failures=10)
    seen = []
    for days in (0, 31):
        estimator.clock.advance(days=days)
        estimator.run()
        seen.append(bool(estimator.firing))
    assert seen == [True, False]


def test_a_products_surge_does_not_end_because_a_release_surges_too(db, estimator):
    put(db, *months_of(STEADY), *burst(25, version=""))
    estimator.run()
    put(db, *burst(25))
    estimator.run()
    assert list(estimator.firing) == [(None, "surge")]


def test_a_new_releases_surge_is_not_first_told_as_its_products(db, estimator):
    put(db, *months_of(STEADY))
    estimator.run()
    put(db, *burst(25, version="2.2"))
    evaluate_rules(db, estimator.config)
    estimator.run()
    assert list(estimator.firing) == [("2.2", "surge")]


@pytest.mark.parametrize(("failures", "firing"), [(3, []), (20, [(None, "surge")])])
def test_a_fleet_that_beats_once_a_week_is_watched_as_closely(db, estimator, failures, firing):
    weekly = [beat for week in range(27) for beat in fleet(at("2026-01-01") + timedelta(weeks=week), 1, 5)]
    put(db, *months_of(STEADY), *weekly, *burst(failures))
    estimator.run()
    assert list(estimator.firing) == firing


def test_a_slow_estimator_does_not_undo_what_a_quicker_one_found(db, estimator, monkeypatch):
    put(db, *months_of(STEADY))
    estimator.aim(max_failures=10)
    estimator.run()
    slow, write = replace(estimator.config, targets=[]), db.write

    def overtaken(*lock, **named):
        monkeypatch.setattr(db, "write", write)
        estimator.run()
        return write(*lock, **named)

    monkeypatch.setattr(db, "write", overtaken)
    evaluate_rules(db, slow)
    assert [alert.state for alert in status_document(db).alerts] == ["firing"]


@pytest.mark.parametrize(
    ("setting", "hours", "fires"), [(1, 2, True), (1, 0.5, False), (200, 100, False), (None, 100, True)]
)
def test_silence_hours_overrides_the_fleets_pace(db, estimator, setting, hours, fires):
    estimator.watch = WatchSettings(silence_hours=setting)
    put(db, *fleet("2026-06-01", 32, 1), received=estimator.clock())
    estimator.clock.advance(hours=hours)
    estimator.run()
    assert list(estimator.firing) == [(None, "silence")] * fires


def test_a_silence_is_held_after_the_fleets_pace_is_forgotten(db, estimator):
    put(db, failure("2026-07-01"), received=estimator.clock())  # by its pace, it may be silent for 45 days
    seen = []
    for days in (3, 1):
        estimator.clock.advance(days=days)
        estimator.watch = WatchSettings(silence_hours=1 if days > 1 else None)
        estimator.run()
        seen.append(list(estimator.firing))
    assert seen == [[(None, "silence")]] * 2


def test_monthly_totals_count_in_a_surge(db, estimator):
    put(db, *months_of(STEADY), total("2026-07", 40), received="2026-07-02T11:00")
    estimator.run()
    assert (None, "surge") in estimator.firing


@pytest.mark.parametrize(("is_bursty", "fires"), [(False, True), (True, False)])
def test_a_burst_is_no_surge_in_a_fleet_that_always_has_them(db, estimator, is_bursty, fires):
    bursts = [one for month in range(1, 7) for day in (5, 20) for one in burst(15, f"2026-{month:02}-{day:02}")]
    put(db, *(bursts if is_bursty else months_of(STEADY)), *burst(15))
    estimator.run()
    assert ((None, "surge") in estimator.firing) == fires
