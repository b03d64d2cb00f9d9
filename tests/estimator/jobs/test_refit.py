from datetime import timedelta

import pytest

import failcast
from dashboards.summaries.status import status_document
from estimator.jobs.evaluate import evaluate_rules
from estimator.settings import EstimatorSettings
from storage.admin.forget import Target, forget
from tests.support.reports import at, failure, heartbeat, months_of, put


def test_empty_months_count_as_zero_and_the_running_one_is_left_out(db, estimator):
    put(db, *months_of([3, 0, 0, 2]), failure("2026-07-01"), failure("2026-06-10", version="2.2"))
    estimator.run()
    old, new, whole = (estimator.series[version] for version in ("2.1", "2.2", None))
    assert (old.counts, old.running.failures, old.status) == ([3, 0, 0, 2, 0, 0], 1, "ok")
    assert (new.counts, new.status, new.forecast, new.comparison.predecessor) == ([1], "too-short", [], "2.1")
    assert whole.counts == [3, 0, 0, 2, 0, 1]


def test_the_database_and_a_file_give_the_same_result(db, estimator, tmp_path):
    reports = list(months_of([19, 14, 13, 9, 8, 5]))
    put(db, *reports)
    estimator.run()
    (tmp_path / "log.csv").write_text("time,version\n" + "".join(f"{one.time.isoformat()},2.1\n" for one in reports))
    expected = failcast.forecast(failcast.read("log.csv", as_of=estimator.clock().date())[0])
    for part in ("counts", "trend", "models", "forecast"):
        assert getattr(estimator.series["2.1"], part) == getattr(expected, part)


def test_only_what_has_changed_is_refitted(db, estimator):
    put(db, *months_of([5] * 6), *months_of([4] * 6, product="gateway", version="1"))
    assert estimator.run().last_run.refitted == 4
    put(db, failure("2026-07-02"))
    assert (estimator.run().last_run.refitted, estimator.series["2.1"].running.failures) == (0, 1)
    put(db, failure("2026-03-15"))
    assert (estimator.run().last_run.refitted, estimator.series["2.1"].counts) == (2, [5, 5, 6, 5, 5, 5])
    estimator.settings = EstimatorSettings(horizon=2, models=["goel-okumoto"])
    assert (estimator.run().last_run.refitted, len(estimator.series["2.1"].forecast)) == (4, 2)
    assert list(estimator.series["2.1"].models) == ["static", "dynamic", "goel-okumoto"]


def test_a_release_retires_after_twelve_silent_months_and_a_heartbeat_brings_it_back(db, estimator):
    put(db, *months_of([40, 40, 40], first="2025-05"))
    estimator.aim(version="*", max_failures=0, probability=0.01)
    estimator.run()
    assert (estimator.series["2.1"].status, list(estimator.firing)) == ("ok", [("2.1", "target")])
    estimator.clock.advance(days=31)
    estimator.run()
    assert (estimator.series["2.1"].status, estimator.series["2.1"].forecast, estimator.firing) == ("retired", [], {})
    put(db, heartbeat(estimator.clock()))
    assert evaluate_rules(db, estimator.config).is_behind
    estimator.run()
    assert (estimator.series["2.1"].status, evaluate_rules(db, estimator.config).is_behind) == ("ok", False)


def test_heartbeats_become_exposure_and_are_unknown_before_the_first(db, estimator):
    put(db, *months_of([2] * 6), *(heartbeat(at("2026-03-01") + timedelta(day)) for day in range(61)))
    estimator.run()
    assert estimator.series["2.1"].exposure == [None, None, 31, 30, 0, 0]


def test_a_slot_is_run_once_and_an_overtaken_run_stores_nothing(db, estimator):
    put(db, *months_of([5] * 6))
    slot = estimator.clock()

    def meanwhile(*_):
        assert not estimator.refit(slot)
        put(db, failure("2026-01-02"))  # which also shows that fitting holds no write lock
        assert estimator.refit()

    assert not estimator.refit(slot, meanwhile)
    assert (estimator.run().last_run.refitted, estimator.series["2.1"].counts[0]) == (0, 6)


def test_a_forecast_is_scored_once_its_month_closes(db, estimator):
    put(db, *months_of([30] * 6))
    assert estimator.run().track_record.periods == 0
    forecast = estimator.series["2.1"].forecast[0].mean
    put(db, *months_of([200], first="2026-07"))
    estimator.clock.advance(days=31)
    record = estimator.run().track_record
    assert (record.periods, record.inside, record.above) == (2, 0, 2)
    assert record.mean_absolute_error == pytest.approx(200 - forecast, abs=1e-3)


def test_a_refit_does_not_bring_back_what_was_forgotten_meanwhile(db, estimator):
    put(db, *months_of([5] * 6))
    estimator.refit(progress=lambda *_: forget(db, Target("radio", None, None), estimator.clock()))
    assert status_document(db).series == []
