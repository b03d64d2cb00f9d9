"""Days and periods that nothing tells of are unknown, and never good news."""

from dataclasses import replace
from datetime import date

import pytest

from dashboards.summaries.status import status_document
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.refit import refit
from storage.domain.periods import Period
from storage.imports.tables import PeriodCount, import_table
from storage.results.series import list_series
from tests.estimator.jobs.test_running import fleet, month_end_totals, run_on, spread
from tests.support.reports import months_of, put

pytestmark = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)


def conditions(db):
    with db.read() as connection:
        return {state.condition for state in list_series(connection)}


def import_months(db, counts, version="2.1"):
    months = [PeriodCount(date(2026, month, 1), count, None) for month, count in enumerate(counts, 1)]
    with db.write() as connection:
        import_table(connection, Period.MONTH, {("radio", version): months})


SOURCES = {
    "heartbeats": lambda: [*months_of([5] * 6), *fleet("2026-01-01", 181)],
    "many failures": lambda: months_of([90] * 6),
    "few failures": lambda: months_of([1, 0, 1, 1, 0, 2]),
    "monthly totals": month_end_totals,
}


@pytest.mark.parametrize("source", SOURCES)
def test_a_product_that_has_long_been_silent_is_never_on_target(db, estimator, source):
    put(db, *SOURCES[source]())
    estimator.aim(max_failures=2000)
    assert run_on(estimator, "2026-07-01T12:00").unknown_since is None
    assert "On target" in conditions(db)
    for day in ("2026-08-23", "2027-02-23"):
        assert date(2026, 6, 1) < run_on(estimator, day).unknown_since <= date(2026, 7, 1)
        assert conditions(db) == {"No fresh data"}


def test_a_busy_fleet_has_no_fresh_data_after_a_few_days_and_again_has_once_it_is_heard(db, estimator):
    put(db, *spread(300, "2026-05-01", 61), *fleet("2026-05-01", 61))
    assert run_on(estimator, "2026-07-04").unknown_since == date(2026, 7, 1)
    put(db, *fleet("2026-07-05", 1))
    assert (run_on(estimator, "2026-07-05").unknown_since, conditions(db)) == (None, {"No target"})


@pytest.mark.parametrize("with_heartbeats", [True, False])
def test_a_day_without_data_between_two_that_have_some_does_not_lower_the_risk(db, estimator, with_heartbeats):
    for first, days in (("2026-05-01", 70), ("2026-07-11", 1)):
        put(db, *spread(30 * days, first, days), *fleet(first, days * with_heartbeats))
    estimator.aim(max_failures=800)
    for day in (9, 10, 11):
        config = replace(estimator.config, as_of=date(2026, 7, day))
        refit(db, config, None, None, lambda *_: None)
        evaluate_rules(db, config)
        total = status_document(db).series[-1]
        assert total.target.chance > 0.9
        if day == 10:
            assert total.running.unreported == pytest.approx(30, rel=0.1)


def test_the_months_after_an_imported_table_are_unknown(db, estimator):
    import_months(db, [30] * 6)
    import_months(db, [90, 90], "2.0")
    run_on(estimator, "2026-12-10")
    series = estimator.series["2.1"]
    assert (series.counts, series.trend.verdict) == ([30] * 6, "steady")
    assert (series.forecast[0].mean, series.unknown_since) == (pytest.approx(30, rel=0.1), date(2026, 7, 1))
    assert (estimator.series["2.0"].counts, conditions(db)) == ([90, 90, 0, 0, 0, 0], {"No fresh data"})
    assert not evaluate_rules(db, estimator.config).is_behind

    put(db, *spread(10, "2026-12-01", 10))
    assert evaluate_rules(db, estimator.config).is_behind
    run_on(estimator, "2026-12-10")
    series = estimator.series["2.1"]
    assert (series.trend.verdict, series.unknown_since) == ("steady", None)
    assert (series.forecast[0].mean, series.nowcast[0].mean) == pytest.approx((30, 30), rel=0.2)
