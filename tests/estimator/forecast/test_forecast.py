import numpy as np
import pytest
from scipy.stats import poisson

from estimator.forecast.kalman import _update
from estimator.forecast.mixture import LEVELS, Mixture
from tests.estimator.forecasting import band, forecast
from tests.support.simulated_fleets import coverage


def test_no_failure_so_far_does_not_mean_none_ever():
    for months in (2, 6, 500):
        step = forecast([0] * months).forecast[0]
        assert 0 < step.mean < 1
        assert 0.5 < step.p_no_failure < 1


def test_a_constant_series_is_no_surer_than_poisson():
    step = forecast([5] * 6).forecast[0]
    assert step.mean == pytest.approx(5, abs=0.2)
    assert step.quantiles["0.5"] == 5
    assert band(step)[0] <= poisson.ppf(0.05, 5)
    assert band(step)[1] >= poisson.ppf(0.95, 5)


def test_a_doubling_series_keeps_rising():
    steps = forecast([1, 2, 4, 8, 16, 32]).forecast
    assert [step.mean for step in steps] == sorted(step.mean for step in steps)
    assert min(steps[0].mean, steps[0].quantiles["0.5"]) >= 32
    assert band(steps[0])[1] >= 64


def test_a_series_that_reaches_zero_stays_above_it():
    assert all(0 < step.mean < 10 and band(step)[0] == 0 for step in forecast([50, 40, 30, 20, 10, 0]).forecast)


def test_an_outbreak_after_a_quiet_year_widens_the_band_and_its_second_month_moves_it():
    assert band(forecast([0] * 12 + [40]).forecast[0])[1] > 40
    assert forecast([0] * 12 + [40, 45]).forecast[0].mean == pytest.approx(42, rel=0.2)


@pytest.mark.parametrize("months_since", [1, 3, 9, 12])
def test_one_old_storm_is_forgotten(months_since):
    counts = [3, 2, 4, 3] * 3
    counts.insert(len(counts) - months_since, 300)
    step = forecast(counts).forecast[0]
    assert step.mean == pytest.approx(3, abs=1)
    assert band(step)[1] <= 9


@pytest.mark.parametrize(("before", "after"), [(10, 50), (100, 10), (10**6, 2 * 10**6)])
def test_a_new_level_is_believed_after_two_periods(before, after):
    assert forecast([before] * 12 + [after] * 2).forecast[0].mean == pytest.approx(after, rel=0.15)


def test_steady_millions_get_a_band_near_poissons():
    low, high = band(forecast(np.random.default_rng(0).poisson(4e6, 24).tolist()).forecast[0])
    assert low < 4e6 < high
    assert 1 <= (high - low) / (2 * 1.645 * 2000) < 1.5


def test_the_fields_agree_with_each_other():
    result = forecast([30, 22, 41, 19, 25, 33])
    assert [step.cumulative.mean for step in result.forecast] == pytest.approx(
        np.cumsum([s.mean for s in result.forecast]), rel=0.01
    )
    for step in result.forecast:
        assert step.mtbf_hours == pytest.approx(730 / step.mean)
        assert step.p_no_failure == pytest.approx(1 - result.chance_above(0, step.step))
        for cumulative, law in ((False, step), (True, step.cumulative)):
            for level, count in zip(LEVELS, law.quantiles.values(), strict=True):
                assert result.chance_above(count, step.step, cumulative) <= 1 - level
                assert result.chance_above(count - 1, step.step, cumulative) > 1 - level


def test_the_filters_quick_likelihood_is_near_the_exact_one():
    random = np.random.default_rng(0)
    expected, spread = 10 ** random.uniform(-2, 7, 1000), 10 ** random.uniform(-7, 0.4, 1000)
    counts = random.poisson(expected * random.gamma(1 / spread, spread)).astype(float)
    exact = Mixture(np.ones((1, 1000)), expected[None], 1 / spread[None]).chance_of(counts)
    assert _update(counts, expected, spread / 2, spread / 2).chance == pytest.approx(exact, rel=0.02)


@pytest.mark.parametrize("growth", [-0.1, 0, 0.1])
@pytest.mark.parametrize("rate", [0.1, 10, 1000, 10**6])
@pytest.mark.parametrize("dispersion", [1e-12, 0.09])
def test_bands_hold_on_simulated_fleets(rate, growth, dispersion):
    (inside, above), _ = coverage(rate, growth, dispersion, 120, np.random.default_rng(7))
    assert inside >= (82 if growth > 0 else 84)  # a slow rise in scattered counts is seen late
    assert above <= (16 if growth > 0 else 9)
