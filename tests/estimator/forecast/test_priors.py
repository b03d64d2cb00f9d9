import numpy as np
import pytest

from estimator.forecast.plain import rates_of
from estimator.forecast.priors import traits_of
from tests.estimator.forecasting import forecast


def traits(counts, exposures=None):
    counts = np.array(counts, float)[:, None]
    exposures = np.ones_like(counts) if exposures is None else np.array(exposures)[:, None]
    return traits_of(counts, exposures, rates_of(counts, exposures))


def test_a_fleet_that_grows_with_its_failures_has_neither_grown_worse_nor_rough():
    found = traits([10, 20, 40, 80], [0.125, 0.25, 0.5, 1.0])
    assert (found.growth, found.fall) == pytest.approx((0, 0), abs=1e-9)
    assert found.roughness < 0
    assert traits([10, 20, 40, 80]).growth > 0.2


def test_poisson_counts_are_neither_rough_nor_smooth():
    found = traits(np.random.default_rng(0).poisson(30, 2000))
    assert (found.roughness, found.smoothness) == pytest.approx((0, 0), abs=0.06)


@pytest.mark.parametrize("counts", [[0], [0, 0], [0, 10**15], [10**15, 0, 0], [10**15] * 120])
def test_traits_are_bounded(counts):
    found = traits(counts)
    assert (
        np.abs([found.size, found.remoteness, found.fall, found.growth, found.roughness, found.smoothness]).max() <= 2.5
    )


def test_a_large_fleet_that_holds_its_level_is_not_expected_to_fade():
    counts = [610, 480, 700, 530, 650, 560]
    for step in forecast(counts).forecast:
        assert step.quantiles["0.5"] == pytest.approx(np.mean(counts), rel=0.08)


def test_a_large_fleet_that_does_fade_is_followed():
    assert forecast([1000, 500, 250, 120, 60]).forecast[0].mean < 60
