import numpy as np
import pytest

from estimator.forecast.plain import SMOOTHING, fit_plain, forecast_plain, rates_of
from tests.estimator.forecasting import forecast


def fitted(counts):
    rates = np.array(counts, float)[:, None]
    return fit_plain(rates, np.ones_like(rates))


def test_an_autoregression_is_recovered_and_its_spread_is_that_of_simulated_paths():
    random, paths = np.random.default_rng(0), np.zeros((4000, 1))
    for month in range(1, len(paths)):
        paths[month] = 0.6 * paths[month - 1] + random.normal(0, 1000)
    fit = fitted(10_000 + paths[:, 0])
    assert (fit.autocorrelation, np.sqrt(fit.reverting_variance)) == pytest.approx((0.6, 1000), rel=0.05)

    errors = random.normal(size=(3, 20_000))
    reverting = np.array([[1, 0, 0], [0.6, 1, 0], [0.36, 0.6, 1]]) @ errors * 1000
    smoothing = (np.eye(3) + SMOOTHING * np.tri(3, k=-1)) @ errors * np.sqrt(fit.smoothing_variance)
    *_, (third, of_the_mean) = forecast_plain(fit, 3)
    assert third.deviation == pytest.approx((reverting[2].std() + smoothing[2].std()) / 2, rel=0.03)
    assert of_the_mean == pytest.approx((reverting.mean(0).std() + smoothing.mean(0).std()) / 2, rel=0.03)


def test_a_lone_storm_is_cut_down_and_a_new_level_is_not():
    counts = np.array([[20, 20, 900, 20, 20, 20, 20], [20, 20, 20, 20, 20, 90, 90]], float).T
    storm, level = rates_of(counts, np.ones_like(counts)).T
    assert storm.max() < 30
    assert level.tolist() == counts[:, 1].tolist()


def test_a_small_system_that_holds_its_level_is_not_expected_to_fade():
    counts = [9, 14, 6, 12, 8, 15, 7, 10, 13, 5, 16, 10]
    assert forecast(counts).forecast[-1].quantiles["0.5"] == pytest.approx(np.median(counts), abs=1)
