"""What holds for every curve of the catalogue."""

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chi2, poisson

from estimator.results.models import ModelFit
from tests.estimator.models.growth.fitting import CURVES, FADING, counted, fit, fit_all, textbook, timed
from tests.support.growth_reference import FORMULAS

END = 30
TRUTH = {
    "goel-okumoto": {"b": 0.1},
    "musa-okumoto": {"b": 0.5},
    "delayed-s": {"b": 0.2},
    "inflection-s": {"b": 0.25, "beta": 8},
    "gompertz": {"b": 0.15, "c": 4},
    "rayleigh": {"b": 0.008},
    "weibull": {"b": 0.02, "c": 1.5},
    "power-law": {"b": 0.6},
    "gamma": {"b": 0.25, "c": 3},
    "log-normal": {"mu": 2.2, "sigma": 0.8},
    "log-logistic": {"mu": 2.2, "sigma": 0.5},
    "log-extreme-max": {"mu": 1.8, "sigma": 0.7},
    "pareto": {"b": 0.3, "c": 1.2},
    "truncated-normal": {"mu": 8, "sigma": 7},
    "truncated-extreme-min": {"b": 0.1, "c": 0.3},
    "hyperexponential": {"p1": 0.4, "b1": 0.8, "p2": 0.6, "b2": 0.07},
    "hyperexponential-3": {"p1": 0.3, "b1": 2, "p2": 0.35, "b2": 0.4, "p3": 0.35, "b3": 0.06},
    "change-point": {"b1": 0.04, "b2": 0.15, "tau": 12},
    "kapur-logistic": {"b": 0.5, "beta": 20, "k": 0.3},
    "yamada-imperfect-1": {"b": 0.3, "alpha": 0.02},
    "yamada-imperfect-2": {"b": 0.3, "alpha": 0.03},
    "pham-nordmann-zhang": {"b": 0.4, "alpha": 0.03, "beta": 10},
    "pham-zhang": {"b": 0.9, "c": 1.5, "alpha": 0.08, "beta": 20},
    "yamada-exponential": {"r": 3, "beta": 0.05},
    "yamada-rayleigh": {"r": 2.5, "beta": 0.005},
}


def truth(name, scale):
    params = {"a": scale} | TRUTH[name]
    return params | {"c": params["c"] * scale} if name == "pham-zhang" else params


@pytest.mark.parametrize("name", FORMULAS)
def test_known_parameters_are_recovered_from_equal_and_unequal_intervals(name):
    random, params = np.random.default_rng(1), truth(name, 1e7)
    all_edges = [np.arange(END + 1.0), np.append(0, random.uniform(0.3, 2, 26).cumsum())]
    if "tau" in params:  # it must be the end of an interval
        all_edges[1][np.abs(all_edges[1] - params["tau"]).argmin()] = params["tau"]
    series = [counted(random.poisson(np.diff(textbook(name, params, e))), lengths=np.diff(e)) for e in all_edges]
    for edges, one, fits in zip(all_edges, series, fit_all(series, [name]), strict=True):
        result = fits[name]
        assert result.params == pytest.approx(params, rel=0.02)
        assert not result.on_bound
        assert result.fitted == pytest.approx(np.diff(textbook(name, result.params, edges)), rel=1e-6)
        assert result.loglik == pytest.approx(poisson.logpmf(one.counts, result.fitted).sum(), abs=1e-4)
        assert result.aic == pytest.approx(2 * len(params.keys() - {"p1"}) - 2 * result.loglik)


@pytest.mark.parametrize("name", FORMULAS)
def test_known_parameters_are_recovered_from_failure_times(name):
    grid, params = np.linspace(0, END, 30_001), truth(name, 300)
    curve = textbook(name, params, grid)
    failures = round(curve[-1])
    times = np.interp((np.arange(failures) + 0.5) / failures * curve[-1], curve, grid)  # with no scatter
    result = fit(name, timed(times, END))
    assert result.params == pytest.approx(params, rel=0.03)
    rates = np.diff(textbook(name, result.params, times[:, None] * [1 - 1e-5, 1 + 1e-5]))[:, 0] / (2e-5 * times)
    assert result.loglik == pytest.approx(np.log(rates).sum() - textbook(name, result.params, END), abs=1e-3)
    assert result.growth.data == "failure-times"


@pytest.mark.parametrize("curve", CURVES, ids=lambda curve: curve.name)
def test_a_curve_is_recovered_from_its_own_counts(curve):
    """This one needs no table, so it covers a new model as it is added."""
    random, edges = np.random.default_rng(2), np.linspace(0, 1, 25)
    shape = [axis.value(axis.coordinate(np.array([axis.first, axis.last])).mean()) for axis in curve.axes]
    with np.errstate(all="ignore"):
        masses = np.exp(curve.log_mass(edges[:-1], edges[1:], *shape))
        whole = np.exp(curve.log_mass(edges[:1], edges[-1:], *shape))
    assert masses.sum() == pytest.approx(whole[0])
    expected = 5000 * masses / whole
    counts = random.poisson(expected)
    gain = fit(curve.name, counts, fix_probability=1).loglik - poisson.logpmf(counts, expected).sum()
    assert 0 < 2 * gain < chi2.ppf(0.9999, len(shape) + 1)


def test_the_unit_of_time_changes_no_curve():
    plain, in_seconds = fit_all([counted(FADING), counted(FADING, lengths=[86_400] * len(FADING))])
    for name, result in plain.items():
        assert in_seconds[name].loglik == pytest.approx(result.loglik, abs=1e-5)
        assert in_seconds[name].forecast == pytest.approx(result.forecast, rel=1e-3)


def test_a_fit_is_the_same_in_any_company():
    [alone] = fit_all([counted(FADING)])
    assert fit_all([counted([3, 9, 20, 4]), counted(FADING), counted(FADING[::-1])])[1] == alone
    assert fit("weibull", FADING).params == alone["weibull"].params


def test_a_long_history_is_fitted_on_all_of_its_periods():
    counts = np.random.default_rng(3).poisson(np.diff(textbook("weibull", truth("weibull", 9000), np.arange(601) / 20)))
    result = fit("weibull", counts)
    for key, factor in ((key, factor) for key in result.params for factor in (0.999, 1.001)):
        nearby = textbook("weibull", result.params | {key: result.params[key] * factor}, np.arange(601))
        assert poisson.logpmf(counts, np.diff(nearby)).sum() < result.loglik


@settings(max_examples=3)
@given(st.lists(st.lists(st.integers(0, 3) | st.integers(0, 500), min_size=2, max_size=10), min_size=6, max_size=6))
def test_any_counts_give_a_sound_result(histories):
    goals = {"goal_intensity": 0.5, "goal_faults": 1, "cost_in_test": 1, "cost_in_field": 9, "cost_of_time": 2}
    for counts, fits in zip(histories, fit_all([*map(counted, histories)], **goals), strict=True):
        assert bool(fits) == any(counts)
        assert msgspec.json.decode(msgspec.json.encode(fits), type=dict[str, ModelFit]) == fits  # NaN would not survive
        for result in fits.values():
            assert min(filter(None, [*result.fitted, *result.forecast])) >= 0
            assert sum(result.fitted) == pytest.approx(sum(counts), rel=1e-6)
            assert result.loglik <= poisson.logpmf(counts, counts).sum() + 1e-6
