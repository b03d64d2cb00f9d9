import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import nbinom

from estimator.alerts.surge import Baseline, look_back, measure_burstiness

BASELINE = Baseline(per_day=2, per_device_day=None, doubt=0.3, burstiness=1)


def whole_period(failures):
    return next(window for window in look_back(BASELINE, failures, [], 1) if window.days == len(failures))


def test_the_period_so_far_has_scipys_negative_binomial_tail():
    shape = 0.3**-2
    assert whole_period([6] * 10).p_value == pytest.approx(nbinom.sf(59, shape, shape / (shape + 20)))


@given(st.lists(st.integers(0, 50), min_size=1, max_size=31))
def test_one_more_failure_is_never_less_surprising(failures):
    assert 0 <= whole_period([*failures[:-1], failures[-1] + 1]).p_value <= whole_period(failures).p_value <= 1


def test_bursts_show_in_the_daily_counts_and_a_slow_rise_does_not():
    assert measure_burstiness([0, 10] * 30) == pytest.approx(10)
    assert measure_burstiness(range(100)) == 1
