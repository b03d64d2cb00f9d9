"""Where the maximum lies on a bound or at infinity."""

import pytest
from scipy.stats import poisson

from tests.estimator.models.growth.fitting import FADING, counted, fit, fit_all
from tests.support.growth_reference import FORMULAS

STEADY = [5] * 6
DOUBLING = [1, 2, 4, 8, 16, 32]


def test_steady_counts_give_a_constant_rate_and_no_count_of_faults():
    [fits] = fit_all([counted(STEADY)], list(FORMULAS))
    for name in FORMULAS.keys() - {"power-law", "delayed-s", "rayleigh", "yamada-rayleigh"}:
        result = fits[name]
        assert result.on_bound, name
        assert result.forecast == pytest.approx([5] * 3, rel=1e-3)
        assert result.loglik == pytest.approx(poisson.logpmf(STEADY, 5).sum())
        assert (result.params["a"], result.growth.remaining) == (None, None), name
    assert fits["goel-okumoto"].growth.limit == "it reduces to no growth, a constant rate: a·t, with a = 5"


def test_a_curve_that_cannot_rise_says_that_it_does_not_fit():
    result = fit("goel-okumoto", DOUBLING)
    assert result.verdict == "does-not-fit"
    assert result.note.startswith("It reduces to no growth")
    assert result.fitted == pytest.approx([10.5] * 6)


def test_an_s_curve_that_has_not_turned_is_an_exponential():
    result = fit("inflection-s", DOUBLING)
    assert result.forecast == pytest.approx([64, 128, 256], rel=1e-3)
    assert "exponentially rising" in result.growth.limit
    assert result.params["a"] is None


def test_a_curve_that_reduces_to_another_keeps_its_faults_and_pays_for_its_parameters():
    counts = [50, 40, 30, 20, 10, 0]
    simple, general = fit("goel-okumoto", counts), fit("pareto", counts)
    assert general.growth.limit.startswith("it reduces to goel-okumoto")
    assert general.params["a"] == pytest.approx(simple.params["a"], rel=1e-4)
    assert general.growth.remaining == simple.growth.remaining
    assert general.aic == pytest.approx(simple.aic + 2)


def test_failures_in_the_first_period_alone_leave_the_rate_unbounded():
    result = fit("goel-okumoto", [9, 0, 0, 0, 0, 0])
    assert result.on_bound
    assert result.fitted == pytest.approx([9, 0, 0, 0, 0, 0], abs=1e-5)


def test_failures_in_the_last_period_alone_forecast_nothing_absurd():
    [fits] = fit_all([counted([0, 0, 0, 0, 0, 9])])
    assert fits["power-law"].forecast == [None] * 3
    assert max(value or 0 for result in fits.values() for value in [*result.forecast, result.total]) < 20_000


def test_a_true_maximum_with_a_vast_count_of_faults_withholds_it():
    result = fit("goel-okumoto", [1_003_000, 1_002_000, 1_001_000, 1_000_000])
    assert result.params == {"a": None, "b": pytest.approx(0.001, rel=0.01)}
    assert "thin out too little" in result.growth.limit


def test_an_ordinary_fit_is_not_flagged():
    result = fit("goel-okumoto", FADING)
    assert (result.on_bound, result.growth.limit, result.verdict) == (False, None, "fits")
