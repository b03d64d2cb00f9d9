"""The nowcast of a series of days, through the public API."""

import json
import subprocess
import sys
from datetime import date, timedelta
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import failcast
from storage.domain.periods import Period
from storage.domain.series import DailyCounts, RunningTotal
from tests.conftest import ROOT
from tests.support.commands import failcast as run

FIRST = date(2026, 1, 1)
JULY = 181


def series_of(failures, exposure=None, period=Period.MONTH, first=FIRST, **more):
    failures, today = list(map(int, failures)), first + timedelta(len(failures))
    edges = [max((start - first).days, 0) for start in (*period.starts(first, today), period.start(today))]
    return failcast.Series(
        name="radio",
        counts=[sum(failures[start:end]) for start, end in pairwise(edges)],
        exposure=exposure and [sum(exposure[start:end]) for start, end in pairwise(edges)],
        period=period.value,
        period_hours=period.hours,
        start=period.start(first),
        days=DailyCounts(start=first, failures=failures, exposure=exposure),
        **more,
    )


def nowcast(*args, **more):
    return failcast.forecast(series_of(*args, **more)).nowcast


@given(
    st.lists(st.one_of(st.integers(0, 3), st.integers(0, 10**6)), min_size=1, max_size=250),
    st.one_of(st.none(), st.lists(st.sampled_from([0.0, 1e-3, 1.0, 5e6]), min_size=1, max_size=9)),
    st.sampled_from([Period.MONTH, Period.WEEK]),
    st.integers(0, 40),
)
def test_any_days_give_a_sound_distribution(failures, exposure, period, late):
    exposure = exposure and np.resize(exposure, len(failures)).tolist()
    result = failcast.forecast(series_of(failures, exposure, period, FIRST + timedelta(late)), horizon=3)
    running, (first, *_) = result.running, result.nowcast
    assert "null" not in json.dumps([step["mean"] for step in result.to_dict()["nowcast"]])
    assert running.failures == sum(failures) - sum(result.counts) <= first.quantiles["0.05"]
    assert first.cumulative.quantiles == first.quantiles
    assert result.nowcast[-1].cumulative.mean == pytest.approx(sum(step.mean for step in result.nowcast))
    assert (running.low[-1], running.high[-1]) == (first.quantiles["0.05"], first.quantiles["0.95"])
    assert all(
        low <= middle <= high for low, middle, high in zip(running.low, running.median, running.high, strict=True)
    )
    for step in result.nowcast:
        for level, count in step.quantiles.items():
            assert step.distribution.chance_above(count) <= 1 - float(level) + 1e-6


def test_a_result_does_not_depend_on_its_neighbours():
    random = np.random.default_rng(1)
    many = [series_of(random.poisson(10 ** random.uniform(-1, 2), random.integers(3, 400))) for _ in range(12)]
    assert [one.to_json() for one in failcast.forecast_all(many)] == [failcast.forecast(one).to_json() for one in many]


def test_a_calm_fleet_gets_about_poissons_range():
    days = np.random.default_rng(2).poisson(10, JULY + 20)
    poisson = days[JULY:].sum() + stats.poisson.ppf([0.05, 0.95], 110)
    step = nowcast(days)[0]
    assert [step.quantiles["0.05"], step.quantiles["0.95"]] == pytest.approx(poisson, abs=12)


@pytest.mark.parametrize("shape", [1000, 1])
def test_the_range_holds_nine_outcomes_in_ten_at_any_step(shape):
    random = np.random.default_rng(3)
    fleets = random.poisson(10 ** random.uniform(-0.5, 1.5, (200, 1)) * random.gamma(shape, 1 / shape, (200, 273)))
    results = failcast.forecast_all([series_of(days[: JULY + 10]) for days in fleets], horizon=3)
    for step, month in enumerate((slice(JULY, 212), slice(212, 243), slice(243, 273))):
        low, high = (np.array([one.nowcast[step].quantiles[level] for one in results]) for level in ("0.05", "0.95"))
        totals = fleets[:, month].sum(1)
        assert ((low <= totals) & (totals <= high)).mean() > 0.87


def test_the_weekdays_that_are_left_count():
    week = [30, 30, 0, 0, 30, 30, 30]  # from a Thursday; the last five days of July are weekdays
    assert nowcast(np.resize(week, JULY + 26))[0].mean == pytest.approx(23 * 30, rel=0.02)


def test_a_burst_is_counted_but_not_carried_on():
    days = np.full(JULY + 15, 2)
    days[JULY + 5] = 200
    assert nowcast(days)[0].quantiles["0.5"] - days[JULY:].sum() == pytest.approx(32, abs=12)


def test_later_months_learn_from_a_lasting_change():
    steps = nowcast([3] * JULY + [12] * 25)
    assert all(step.quantiles["0.5"] > 270 for step in steps)


def test_a_fleet_that_doubles_doubles_what_is_to_come():
    fleet = [100.0] * (JULY + 10) + [200.0] * 5
    step = nowcast([size // 20 for size in fleet], fleet)[0]
    assert (step.exposure, step.mean) == pytest.approx((5200, 260), rel=0.04)


def test_a_running_total_feeds_it_too():
    total = RunningTotal(failures=165, days=21)
    result = failcast.forecast(failcast.Series(name="radio", counts=[135] * 6, start=FIRST, running_total=total))
    assert result.forecast[0].mean < 150 < 215 < result.nowcast[0].mean < 250


def test_complete_periods_alone_give_none():
    assert failcast.forecast([5, 4, 3]).nowcast is None


def test_the_command_and_the_api_agree_on_a_file_of_days():
    Path("days.csv").write_text("date,failures\n" + "".join(f"{FIRST + timedelta(day)},3\n" for day in range(JULY + 9)))
    with pytest.warns(UserWarning, match="not over"):
        [series] = failcast.read("days.csv", as_of="2026-07-10")
    result = failcast.forecast(series)
    assert run("forecast", "days.csv", "--as-of", "2026-07-10", "--json").json()["series"] == [result.to_dict()]
    assert (
        "2026-07 has 27 failures so far, after 9 of 31 days."
        in run("forecast", "days.csv", "--as-of", "2026-07-10").out
    )
    assert result.nowcast[0].mean == pytest.approx(93, rel=0.05)


def test_it_beats_the_peers_on_real_series(shared):
    scorer = [sys.executable, "-m", "benchmarks.nowcast.score", "--family", "rail", "--json"]
    scores = json.loads(subprocess.check_output(scorer, cwd=ROOT))
    ours = scores.pop("failcast")
    assert ours["impossible"] == 0
    assert ours["loss"] < min(peer["loss"] for peer in scores.values())
