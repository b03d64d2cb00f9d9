"""The running period, from stored reports to the figures and the alerts."""

from datetime import date, timedelta

import pytest
from sqlalchemy import text

from dashboards.summaries.status import status_document
from estimator.jobs.evaluate import evaluate_rules
from storage.domain.periods import Period
from storage.imports.tables import PeriodCount, import_table
from tests.support.reports import at, failure, heartbeat, months_of, put, total

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)

JULY, DEVICES = "2026-07-01", 10


def spread(count, first, days, **who):
    return [failure(at(first) + timedelta(days * n / count), device=f"d{n % DEVICES}", **who) for n in range(count)]


def fleet(first, days, devices=range(DEVICES), **who):
    return [heartbeat(at(first) + timedelta(day), device=f"d{n}", **who) for day in range(days) for n in devices]


def run_on(estimator, day):
    estimator.clock.now = at(f"{day}T23:30" if len(day) == 10 else day)
    estimator.run()
    return estimator.series[None]


def test_nothing_shown_is_below_the_count_so_far(db, estimator):
    put(db, *months_of([50, 20, 35, 28, 22, 25]), *spread(41, JULY, 23))
    estimator.aim(max_failures=45)
    series = run_on(estimator, "2026-07-23")
    step = series.nowcast[0]
    assert series.forecast[0].quantiles["0.05"] < 41 <= step.quantiles["0.05"]
    assert min(series.running.low) >= series.running.failures == series.running.counted[-1] == 41
    assert series.running.high[-1] == step.quantiles["0.95"]
    detail = estimator.firing[None, "target"].detail
    assert f"90 % range {step.quantiles['0.05']} to {step.quantiles['0.95']}" in detail
    assert "likely to pass the target around 2026-07-2" in detail
    with db.read() as connection:
        views = "SELECT low FROM series_status UNION SELECT q05 FROM series_forecasts WHERE step = 1"
        assert connection.scalars(text(views)).all() == [step.quantiles["0.05"]]
        last = "SELECT DISTINCT low FROM running_period WHERE day = '2026-07-31'"
        assert connection.scalars(text(last)).all() == [step.quantiles["0.05"]]


def test_a_doubled_rate_alerts_before_the_target_is_passed(db, estimator):
    put(db, *months_of([135] * 6), *spread(165, JULY, 21))
    estimator.aim(max_failures=215)
    run_on(estimator, "2026-07-21")
    assert (None, "target") in estimator.firing


def as_usual(db):
    put(db, *months_of([270] * 6), *fleet("2026-01-01", 181 + 21), *spread(12, JULY, 21))


def without_heartbeats_at_all(db):
    put(db, *months_of([270] * 6), *spread(12, JULY, 21))


def after_an_imported_table(db):
    months = [PeriodCount(date(2026, month, 1), 270, None) for month in range(1, 7)]
    with db.write() as connection:
        import_table(connection, Period.MONTH, {("radio", "2.1"): months})
    put(db, *fleet(JULY, 21), *spread(12, JULY, 21))


def with_running_totals(db):
    put(
        db, *month_end_totals(), *(total("2026-07", 1 + (n < 2), "2026-07-21T22:00", device=f"d{n}") for n in range(10))
    )


def heartbeats_stopped_too(db):
    put(db, *months_of([270] * 6), *fleet("2026-01-01", 181 + 1), *spread(12, JULY, 1.3))


def heartbeats_stopped_and_a_few_failures_came(db):
    put(db, *months_of([270] * 6), *fleet("2026-01-01", 181), *spread(12, JULY, 21))


def all_but_one_device_went_quiet(db):
    put(db, *months_of([270] * 6), *fleet("2026-01-01", 181), *fleet(JULY, 21, [0]), *spread(12, JULY, 21))


def failures_stopped_dead(db):
    put(db, *months_of([270] * 6), *spread(12, JULY, 1.3))


def totals_come_after_the_month(db):
    put(db, *month_end_totals(), *fleet("2026-01-01", 181 + 21))


def one_device_of_ten_sent_its_total(db):
    put(db, *month_end_totals(), total("2026-07", 12, "2026-07-21T22:00", device="d0"))


def month_end_totals():
    return [
        total(f"2026-{m:02}", 27, f"2026-{m + 1:02}-01T01:00", device=f"d{n}") for m in range(1, 7) for n in range(10)
    ]


MENDED = [as_usual, without_heartbeats_at_all, after_an_imported_table, with_running_totals]
UNKNOWN = [
    heartbeats_stopped_too,
    heartbeats_stopped_and_a_few_failures_came,
    all_but_one_device_went_quiet,
    failures_stopped_dead,
    totals_come_after_the_month,
    one_device_of_ten_sent_its_total,
]


@pytest.mark.parametrize("history", MENDED + UNKNOWN)
def test_a_quiet_month_ends_an_alert_only_if_the_fleet_was_heard(db, estimator, history):
    history(db)
    estimator.aim(max_failures=215)
    run_on(estimator, "2026-06-29")
    assert (None, "target") in estimator.firing
    series = run_on(estimator, "2026-07-21")
    is_unknown = history in UNKNOWN
    assert ((None, "target") in estimator.firing, series.running.lacks_reports) == (is_unknown, is_unknown)
    assert series.nowcast[0].mean == (pytest.approx(270, rel=0.2) if is_unknown else pytest.approx(25, abs=13))


def test_failures_that_go_on_without_heartbeats_are_not_counted_twice(db, estimator):
    put(db, *months_of([270] * 6), *fleet("2026-01-01", 181), *spread(189, JULY, 21))
    series = run_on(estimator, "2026-07-21")
    assert (series.nowcast[0].mean, series.running.lacks_reports) == (pytest.approx(279, rel=0.05), False)


def test_last_months_totals_are_waited_for(db, estimator):
    put(db, *month_end_totals())
    series = run_on(estimator, "2026-08-01")
    assert (series.counts[-1], series.nowcast[0].mean) == (0, pytest.approx(275, rel=0.15))


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_a_release_that_all_devices_have_left_has_nothing_to_come(db, estimator, with_heartbeats):
    put(db, *spread(900, "2026-01-01", 150), *spread(35, "2026-05-31", 35, version="2.2"))
    if with_heartbeats:
        put(db, *fleet("2026-01-01", 150), *fleet("2026-05-31", 35, version="2.2"))
    estimator.aim(version="2.1", max_failures=20, max_per_1000_devices=100)
    run_on(estimator, "2026-07-04")
    assert estimator.series["2.1"].nowcast[0].mean < (0.01 if with_heartbeats else 2)
    assert estimator.firing == {}


@pytest.mark.parametrize("failures_since", [0, 1])
def test_a_fleet_that_was_upgraded_in_one_day_keeps_its_forecast(db, estimator, failures_since):
    put(db, *spread(213, "2026-05-01", 71), *fleet("2026-05-01", 71), *fleet("2026-07-10T12:00", 1, version="2.2"))
    put(db, *spread(failures_since, "2026-07-10T13:00", 1, version="2.2"))
    assert run_on(estimator, "2026-07-11T00:10").nowcast[1].mean == pytest.approx(95, rel=0.25)


def test_a_young_release_is_held_to_its_target(db, estimator):
    put(db, *fleet("2026-06-25", 14, range(100)), *spread(23, "2026-06-25", 14))  # 500 a month per 1,000
    estimator.aim(version="*", max_per_1000_devices=100)
    run_on(estimator, "2026-07-08")
    release = estimator.series["2.1"]
    assert (release.status, release.forecast) == ("too-short", [])
    assert release.nowcast[0].mean == pytest.approx(51, rel=0.2)
    assert list(estimator.firing) == [("2.1", "target")]


@pytest.mark.parametrize("usual", [30, 600])
def test_a_release_a_few_days_old_starts_from_its_predecessors_rate(db, estimator, usual):
    put(db, *months_of([usual] * 6), *fleet("2026-01-01", 183, range(1, 50)), *spread(usual // 15, JULY, 2))
    put(db, *fleet("2026-01-01", 181, [0]), *fleet(JULY, 2, [0], version="2.2"))
    run_on(estimator, "2026-07-02")
    assert 0.4 < estimator.series["2.2"].nowcast[0].mean / (usual / 50) < 1.6


def test_one_failure_of_a_new_product_is_no_pace(db, estimator):
    put(db, failure("2026-07-01T01:00"))
    estimator.aim(max_failures=10)
    assert run_on(estimator, "2026-07-01T02:00").nowcast[0].mean < 6
    assert estimator.firing == {}


def test_a_limit_per_device_can_be_missed_already(db, estimator):
    put(db, *months_of([100] * 6), *fleet("2026-01-01", 181 + 10), *spread(400, JULY, 10))
    estimator.aim(max_per_1000_devices=36_000)
    series = run_on(estimator, "2026-07-10")
    assert (series.target.failures, series.target.chance) == (pytest.approx(360), 1)
    assert "has missed its target" in estimator.firing[None, "target"].summary


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_a_product_is_the_sum_of_its_releases(db, estimator, with_heartbeats):
    put(db, *months_of([90] * 6), *spread(12, JULY, 12), *spread(70, "2026-07-05", 8, version="2.2"))
    if with_heartbeats:
        moved = [beat for n in range(8) for beat in fleet(f"2026-07-{5 + n:02}", 8 - n, [n], version="2.2")]
        put(db, *(beat for n in range(10) for beat in fleet("2026-01-01", 185 + min(n, 8), [n])), *moved)
    whole = run_on(estimator, "2026-07-12")
    for step, *parts in zip(whole.nowcast, *(estimator.series[v].nowcast for v in ("2.1", "2.2")), strict=True):
        assert step.mean == pytest.approx(sum(part.mean for part in parts))
        assert all(part.quantiles[level] <= step.quantiles[level] for part in parts for level in step.quantiles)
        if with_heartbeats:
            assert step.exposure == pytest.approx(sum(part.exposure for part in parts))


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_a_launch_late_in_a_month_is_no_rise(db, estimator, with_heartbeats):
    for version, first, days in (("late", "2026-04-28", 64), ("whole", "2026-04-01", 91)):
        put(db, *spread(10 * days, first, days, version=version, product=version))
        put(db, *fleet(first, days * with_heartbeats, version=version, product=version))
    run_on(estimator, "2026-07-01T00:10")
    late, whole = estimator.series["late"], estimator.series["whole"]
    assert (late.counts, late.trend.verdict) == ([30, 310, 300], "steady")
    for steps in ("forecast", "nowcast"):
        ours, theirs = (
            one[0].quantiles["0.95"] - one[0].quantiles["0.05"] for one in (getattr(late, steps), getattr(whole, steps))
        )
        assert ours < 1.8 * theirs  # three days say less about the dispersion than a month does


@pytest.mark.parametrize("share_on_time", [0, 1 / 3])
def test_days_whose_reports_are_still_on_their_way_are_not_quiet(db, estimator, share_on_time):
    put(db, *months_of([270] * 5), *fleet("2026-01-01", 181 + 20))
    for day in (at("2026-06-01") + timedelta(n) for n in range(50)):
        reports, prompt = spread(9, day, 0.5), round(9 * share_on_time)
        put(db, *reports[:prompt], received=day + timedelta(0.5))
        if day <= at("2026-07-17"):
            put(db, *reports[prompt:], received=day + timedelta(3.5))
    series = run_on(estimator, "2026-07-20")
    assert series.nowcast[0].mean == pytest.approx(279, rel=0.04)


def test_a_surge_on_the_last_day_of_a_month_is_caught_in_the_next(db, estimator):
    put(db, *months_of([30] * 7))
    run_on(estimator, "2026-08-01T09:00")
    assert estimator.firing == {}
    put(db, *spread(50, "2026-07-31", 1), received="2026-08-01T09:30")
    run_on(estimator, "2026-08-01T10:00")
    assert list(estimator.firing) == [(None, "surge")]


def test_a_fleet_that_rests_at_weekends_is_not_missing(db, estimator):
    reports = [*spread(1990, "2026-01-01", 199), *fleet("2026-01-01", 199)]
    put(db, *(report for report in reports if report.time.weekday() < 5))
    series = run_on(estimator, "2026-07-19")  # a Sunday; July has 23 weekdays
    assert (series.nowcast[0].mean, series.running.lacks_reports) == (pytest.approx(230, rel=0.04), False)


def test_heartbeats_that_are_still_to_come_today_do_not_shrink_the_fleet(db, estimator):
    put(db, *months_of([90] * 6), *fleet("2026-01-01", 181 + 9), *spread(27, JULY, 9), *fleet("2026-07-10", 1, [0]))
    assert run_on(estimator, "2026-07-10T02:00").nowcast[0].exposure == pytest.approx(31 * DEVICES)


def test_the_next_periods_risk_is_shown_near_the_end_of_this_one(db, estimator):
    put(db, *months_of([30] * 6), *spread(18, JULY, 18), *spread(50, "2026-07-19", 10))
    estimator.aim(max_failures=100)
    assert run_on(estimator, "2026-07-10").target.next_chance is None
    target = run_on(estimator, "2026-07-28").target
    assert target.chance < 0.2 < 0.5 < target.next_chance


def test_nowcasts_are_scored_once_for_each_third_of_a_month(db, estimator):
    put(db, *months_of([30] * 7), *spread(1, "2026-08-01", 1))
    for day in (1, 2, 12, 13, 25):
        run_on(estimator, f"2026-07-{day:02}")
    assert status_document(db).track_record.nowcasts is None
    run_on(estimator, "2026-08-01")
    record = status_document(db).track_record.nowcasts
    assert (record.periods, record.inside) == (6, 6)  # the release and its product


def test_a_check_takes_in_new_reports_and_is_idle_without_them(db, estimator):
    put(db, *months_of([30] * 6))
    run_on(estimator, "2026-07-02T12:00")
    assert not evaluate_rules(db, estimator.config).has_news
    put(db, *spread(60, JULY, 1))
    assert evaluate_rules(db, estimator.config).has_news
    before = status_document(db).series[0].nowcast
    assert before[0].quantiles["0.05"] >= 60

    put(db, failure("2026-03-03"))
    estimator.refit()  # until the next check, the nowcast stays
    after = status_document(db).series[0]
    assert (after.counts[2], after.nowcast) == (31, before)


def test_weeks_get_a_nowcast_too(db, estimator):
    estimator.period = Period.WEEK
    put(db, *spread(700, "2026-04-27", 70), *spread(90, "2026-07-06", 3))
    series = run_on(estimator, "2026-07-08")
    assert (series.running.period, series.running.days, series.running.counted) == ("2026-W28", 7, [30, 60, 90])
    assert 140 < series.nowcast[0].mean < 230
