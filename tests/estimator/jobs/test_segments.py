"""Targets for a part of the fleet, on a device's MTBF and on availability, from stored reports to what is shown."""

from datetime import timedelta

import pytest
from msgspec.structs import replace
from sqlalchemy import text

from dashboards.links import evidence_query
from dashboards.notify.alertmanager import labels_of
from dashboards.notify.twins import twin_messages
from dashboards.summaries.status import StatusSelection, status_document
from estimator.jobs.evaluate import evaluate_rules
from estimator.settings import Target
from storage.results.alerts import firing_alerts
from storage.results.mutes import add_mute
from tests.support.reports import at, failure, months_of, put, total
from tests.support.service import daily, outage

sqlite_only = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
EACH = {"attributes": {"customer": "*"}}
ACME, BOLT = "radio (customer=acme)", "radio (customer=bolt)"


def fleet(db, acme_days=111):
    """Ten devices for each customer, heard daily from 1 April to 20 July. Each customer has two failures a month."""
    for customer, days in (("acme", acme_days), ("bolt", 111)):
        devices = [f"{customer[0]}{n}" for n in range(10)]
        beats = [daily("2026-04-01T01:00", days, {"customer": customer}, device=device) for device in devices]
        days = [(month, day) for month in (4, 5, 6, 7) for day in (3, 8)]
        failures = [outage(f"2026-0{month}-0{day}T09:00", 1, device=devices[day]) for month, day in days]
        put(db, *(beat for own in beats for beat in own), *failures, received="2026-12-01")


def critical(day, device):
    return replace(failure(f"2026-07-{day}T12:00", device=device), severity="critical")


def run(estimator, *targets, now="2026-07-20T23:30"):
    """The series and the firing target alerts, by their names."""
    estimator.clock.now, estimator.targets = at(now), [Target(product="radio", **target) for target in targets]
    estimator.run()
    series = {one.name: one for one in status_document(estimator.db, estimator.clock()).series}
    with estimator.db.read() as connection:
        return series, {alert.name: alert for alert in firing_alerts(connection) if alert.rule == "target"}


def test_each_customer_is_a_series_with_an_alert_that_the_released_views_and_topics_do_not_show(db, estimator):
    fleet(db)
    put(db, *(critical(day, f"a{day % 3}") for day in range(10, 16)))
    series, alerts = run(estimator, EACH | {"max_failures": 6, "labels": {"team": "radio"}})
    assert list(series) == ["radio 2.1", "radio", ACME, BOLT]
    assert [one.segment for one in series.values()] == [None, None, {"customer": "acme"}, {"customer": "bolt"}]
    assert (series[ACME].counts, series[ACME].exposure) == ([2, 2, 2], [300, 310, 300])
    assert (series[ACME].running.failures, series[ACME].devices, series[BOLT].condition) == (8, 10, "on_target")
    assert series[ACME].nowcast[0].exposure == pytest.approx(310)
    assert series["radio"].target is None
    [alert] = alerts.values()
    assert alert.summary == f"{ACME} has missed its target of at most 6 failures a month, with 8 so far in 2026-07."
    assert (alert.devices, evidence_query(alert)["attribute"]) == (5, ["customer=acme"])
    assert labels_of(alert).items() >= {"customer": "acme", "team": "radio", "segment": "customer=acme"}.items()
    assert estimator.firing[None, "target"].segment == {"customer": "acme"}
    with db.read() as connection:

        def one(query):
            return connection.scalar(text(query))

        assert one("SELECT sum(failures) FROM series_periods WHERE version IS NULL") == 12
        assert one("SELECT count(*) FROM series_status") == 2
        assert one("SELECT count(*) FROM alert_history WHERE rule = 'target'") == 0
        assert one("SELECT name FROM alert_history_with_segments WHERE rule = 'target'") == ACME
        assert one("SELECT running_failures FROM series_status_with_segments WHERE segment = 'customer=acme'") == 8
    assert list(twin_messages(db, str)) == ["failcast-forecast/radio/2.1"]

    with db.write() as connection:
        for value, hours in (("acme", 1), ("acm", 5), ("bolt", 5)):
            until = estimator.clock() + timedelta(hours=hours)
            add_mute(connection, "radio", None, None, estimator.clock(), until, "known", attribute=f"customer={value}")
        ends = {alert.name: alert.mute_end for alert in firing_alerts(connection) if alert.mute_end}
    assert ends == {ACME: at("2026-07-21T00:30")}
    series, alerts = run(estimator)
    assert (list(series), alerts) == (["radio 2.1", "radio"], {})


@sqlite_only
def test_a_device_counts_for_the_value_that_it_had_on_the_day_and_so_does_its_monthly_total(db, estimator):
    fleet(db)
    put(db, *daily("2026-06-11T05:00", 40, {"customer": "bolt"}, device="a9"), total("2026-05", 7, device="a0"))
    put(db, failure("2026-06-10T23:59", device="a9"), failure("2026-06-11T00:00", device="a9"))
    put(db, *daily("2026-07-01", 20, device="nobody's"), failure("2026-07-02", device="nobody's"))
    series, _ = run(estimator, EACH | {"max_failures": 50})
    assert (series[ACME].counts, series[ACME].exposure) == ([2, 9, 3], [300, 310, 280])
    assert (series[BOLT].counts, series[BOLT].exposure) == ([2, 2, 3], [300, 310, 320])
    assert [series[name].devices for name in (ACME, BOLT, "radio")] == [9, 11, 21]


@sqlite_only
def test_a_segment_by_severity_counts_only_such_failures_and_can_be_of_a_release(db, estimator):
    fleet(db)
    put(db, critical(10, "a1"), critical(11, "a2"), critical(12, "a2"), critical(12, "b1"))
    grave = {"severity": "critical", "max_failures": 2.5}
    series, alerts = run(estimator, EACH | grave, grave | {"version": "2.*"})
    assert {name: (one.counts, one.running.failures) for name, one in series.items() if one.segment} == {
        "radio (customer=acme, severity=critical)": ([0, 0, 0], 3),
        "radio (customer=bolt, severity=critical)": ([0, 0, 0], 1),
        "radio 2.1 (severity=critical)": ([0, 0, 0], 4),
    }
    assert set(alerts) == {"radio (customer=acme, severity=critical)", "radio 2.1 (severity=critical)"}
    assert [one.name for one in status_document(db, None, StatusSelection(version="2.1")).series] == ["radio 2.1"]


@sqlite_only
def test_a_customer_that_has_fallen_silent_is_not_on_target_and_is_retired_once_its_devices_are_gone(db, estimator):
    fleet(db, acme_days=101)
    series, _ = run(estimator, EACH | {"max_failures": 50})
    assert (series[ACME].condition, str(series[ACME].unknown_since)) == ("no_fresh_data", "2026-07-11")
    assert series[BOLT].condition == "on_target"
    put(db, *daily("2026-11-01", 1, device="b0"))
    series, _ = run(estimator, EACH | {"max_failures": 50}, now="2026-11-01T12:00")
    assert (series[ACME].status, series[BOLT].status) == ("retired", "ok")


@sqlite_only
def test_the_number_of_segments_is_limited_and_a_new_value_calls_for_a_refit(db, estimator, monkeypatch):
    fleet(db)
    run(estimator, EACH | {"max_failures": 50})
    put(db, *daily("2026-07-20", 1, {"customer": "core"}, device="c0"))
    assert evaluate_rules(db, estimator.config).is_behind
    for module in ("jobs.segments", "forecast.targets"):
        monkeypatch.setattr(f"estimator.{module}.MOST_SEGMENTS", 2)
    series, _ = run(estimator, EACH | {"max_failures": 49}, {"attributes": {"site": "*"}, "max_failures": 1})
    assert [name for name, one in series.items() if one.segment] == [ACME, BOLT]
    unmatched, limit = estimator.warnings
    assert "site=* matches nothing" in unmatched
    assert "at the limit of 2 segments" in limit
    put(db, *daily("2026-07-20T02:00", 1, device="c0"))
    assert not evaluate_rules(db, estimator.config).is_behind


@sqlite_only
def test_a_devices_mtbf_allows_a_failure_for_so_many_hours_in_service(db, estimator):
    fleet(db)
    series, alerts = run(estimator, {"min_device_mtbf_hours": 1000}, EACH | {"min_device_mtbf_hours": 4000})
    assert series["radio"].target.failures == pytest.approx(20 * 31 * 24 / 1000)
    assert series[ACME].target.failures == pytest.approx(10 * 31 * 24 / 4000)
    assert (set(alerts), estimator.warnings) == ({ACME, BOLT}, [])


@sqlite_only
@pytest.mark.parametrize(("hours", "is_doubted"), [(4000, True), (700, False), (72, False)])
def test_a_data_sheets_mtbf_given_as_the_fleets_gets_a_warning(db, estimator, hours, is_doubted):
    put(db, *months_of([2] * 6), *(beat for n in range(20) for beat in daily("2026-07-10", 11, device=f"d{n}")))
    run(estimator, {"min_mtbf_hours": hours})
    assert ["fleet's MTBF" in one and "min_device_mtbf_hours" in one for one in estimator.warnings] == [
        True
    ] * is_doubted


@sqlite_only
def test_availability_alerts_before_the_allowance_is_used_up_and_then_says_that_it_is(db, estimator):
    """July allows each customer 1 % of 10 devices' 744 hours. A device that is down for 40 hours may stay so."""
    fleet(db)
    target = EACH | {"min_availability": 0.99}
    series, alerts = run(estimator, target)
    assert series[ACME].target.goal == "an availability of at least 99 % (74.4 hours of downtime a month in this fleet)"
    assert series[ACME].target.chance < 0.01
    assert not alerts
    put(db, failure("2026-07-20T23:00", device="a1"))

    def later(day):
        others = [f"{customer}{n}" for customer in "ab" for n in range(10) if f"{customer}{n}" != "a1"]
        put(db, *(beat for device in others for beat in daily("2026-07-21T01:00", day - 20, device=device)))
        return run(estimator, target, now=f"2026-07-{day}T15:00")[1]

    [alert] = later(22).values()
    assert alert.summary.startswith(f"{ACME} may miss")
    assert alert.summary.endswith("with 42 hours so far.")
    [alert] = later(24).values()
    assert "has missed" in alert.summary
    assert "with 90 hours so far in 2026-07" in alert.summary


@sqlite_only
def test_failures_of_unknown_length_do_not_pass_for_full_availability(db, estimator):
    put(db, *months_of([30] * 7))
    series, _ = run(estimator, {"min_availability": 0.99})
    assert series["radio"].target is None
    assert estimator.warnings[0].startswith("min_availability cannot be checked for radio")


@sqlite_only
def test_a_second_target_with_other_labels_is_a_new_alert(db, estimator):
    targets = [{"max_failures": most, "labels": {"level": level}} for most, level in ((5, "mail"), (60, "page"))]
    put(db, *months_of([20] * 6), *(failure(f"2026-07-{day}") for day in range(10, 20)))
    first = run(estimator, *targets)[1]["radio"]
    put(db, *(failure("2026-07-20") for _ in range(60)))
    second = run(estimator, *targets)[1]["radio"]
    assert (first.labels, second.labels, second.id > first.id) == ({"level": "mail"}, {"level": "page"}, True)


@sqlite_only
@pytest.mark.parametrize(("counts", "is_on_course"), [([800, 600, 450, 340, 250, 190], True), ([190] * 6, False)])
def test_a_series_off_its_target_says_when_it_will_meet_it(db, estimator, counts, is_on_course):
    put(db, *(total(f"2026-0{month}", failures) for month, failures in enumerate(counts, 1)))
    series, alerts = run(estimator, {"max_failures": 100}, now="2026-07-02")
    outlook, steps = series["radio"].outlook, series["radio"].best_forecast
    months = {f"2026-{6 + step.step:02}": step.quantiles for step in steps[1:]}
    assert outlook.period == next((month for month, levels in months.items() if levels["0.5"] <= 100), None)
    assert (outlook.period is not None) == is_on_course
    assert outlook.sentence in alerts["radio"].detail
    if is_on_course:
        assert outlook.earliest == next(month for month, levels in months.items() if levels["0.05"] <= 100)
    else:
        assert outlook.sentence == "It is not on course to meet its target by 2026-12, where the forecast ends."
    assert run(estimator, {"max_failures": 1000}, now="2026-07-02")[0]["radio"].outlook is None
