"""The test of a product's total. tests/estimator/jobs/test_events.py follows whole events."""

from statistics import median

import numpy as np
import pytest
from scipy.stats import gamma

from estimator.diagnosis.total import Days, find_rise
from estimator.fleet.scatter import daily_dispersion
from tests.support.simulated_surges import simulate


def rise(usual, last, variance=0.12**2, is_firing=False):
    failures = np.array([usual] * 90 + last, float)
    return find_rise(Days(failures, 0 * failures, np.ones(len(failures)), variance, 14), is_firing)


def test_in_a_huge_fleet_repeated_checks_cost_nothing_beyond_scipys_tail():
    shape = 1 / (0.09 * 4 / 3)
    assert rise(1e6, [3e6] * 7, 0.09).p_value == pytest.approx(gamma.sf(3, shape, scale=1 / shape), rel=0.01)


@pytest.mark.parametrize(("failures", "fires"), [(14_000, False), (16_000, True)])
def test_a_certain_but_small_rise_is_no_surge(failures, fires):
    assert bool(rise(10_000, [failures] * 7)) == fires


def test_a_rise_is_dated_and_ends_with_its_event():
    assert rise(20, [80] * 5)[:3] == (90, 400, pytest.approx(100, rel=0.01))
    assert rise(20, [80] * 5 + [20], is_firing=True)  # today's reports may be on their way
    assert not rise(20, [80] * 5 + [20, 20], is_firing=True)


def test_few_false_alarms_and_seven_in_ten_tripled_months_are_caught():
    assert sum(day is not None for day in simulate(40, checks=1)) <= 2
    delays = [day or 99 for day in simulate(60, factor=3, seed=2, checks=1)]
    assert sum(day < 99 for day in delays) >= 42
    assert median(delays) <= 12


def test_bursts_show_in_the_daily_counts_and_a_slow_rise_does_not():
    assert daily_dispersion(np.array([0, 10.0] * 300), np.ones(600)) == pytest.approx(10, rel=0.01)
    assert daily_dispersion(np.arange(100.0), np.ones(100)) == 1
