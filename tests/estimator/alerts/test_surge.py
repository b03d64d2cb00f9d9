from statistics import median

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace
from scipy.stats import gamma

from estimator.alerts.surge import Baseline, measure_burstiness, score_windows
from tests.support.simulated_surges import simulate

BASELINE = Baseline(per_day=2, per_device_day=None, level_cv=0.3, burstiness=1)


def whole_period(failures):
    return next(window for window in score_windows(BASELINE, failures, [], 1) if window.days == len(failures))


def test_in_a_huge_fleet_repeated_checks_cost_nothing_beyond_scipys_tail():
    shape = 0.3**-2
    window, *_ = score_windows(replace(BASELINE, per_day=1e6), [2_000_000] * 10, [], 1)
    assert window.p_value == pytest.approx(gamma.sf(2, shape, scale=1 / shape), rel=1e-3)


def test_few_false_alarms_and_a_quick_catch_on_simulated_months():
    assert sum(day is not None for day in simulate(100)) <= 3
    assert median(day or 99 for day in simulate(40, factor=3, seed=2)) <= 10


def test_two_in_three_tripled_months_are_caught():
    assert sum(day is not None for day in simulate(300, factor=3, seed=2)) >= 200


@given(st.lists(st.integers(0, 50), min_size=1, max_size=31))
def test_one_more_failure_is_never_less_surprising(failures):
    assert 0 <= whole_period([*failures[:-1], failures[-1] + 1]).p_value <= whole_period(failures).p_value <= 1


def test_bursts_show_in_the_daily_counts_and_a_slow_rise_does_not():
    assert measure_burstiness([0, 10] * 30) == pytest.approx(10)
    assert measure_burstiness(range(100)) == 1
