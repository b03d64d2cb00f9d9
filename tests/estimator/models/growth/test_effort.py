"""Models driven by testing effort."""

import msgspec
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy import exp
from scipy.stats import poisson

from estimator.errors import InputError
from estimator.results.models import ModelFit
from tests.estimator.models.growth.fitting import FADING, counted, fit, fit_all
from tests.support.growth_reference import slow_effort, slow_search

EFFORTS = {
    "constant": (lambda t, w: w * t, {"w": 4}),
    "exponential": (lambda t, N, beta: N * (1 - exp(-beta * t)), {"N": 90, "beta": 0.1}),
    "rayleigh": (lambda t, N, beta: N * (1 - exp(-beta * t**2)), {"N": 90, "beta": 0.007}),
    "weibull": (lambda t, N, beta, k: N * (1 - exp(-beta * t**k)), {"N": 90, "beta": 0.03, "k": 1.5}),
    "logistic": (lambda t, N, A, eta: N / (1 + A * exp(-eta * t)), {"N": 90, "A": 12, "eta": 0.3}),
    "generalised-logistic": (
        lambda t, N, A, eta, kappa: N / (1 + A * exp(-eta * kappa * t)) ** (1 / kappa),
        {"N": 90, "A": 40, "eta": 0.2, "kappa": 2},
    ),
    "log-logistic": (
        lambda t, N, beta, **scale: N * (t / scale["lambda"]) ** beta / (1 + (t / scale["lambda"]) ** beta),
        {"N": 90, "lambda": 8, "beta": 2.5},
    ),
}
NAMES = [f"effort-{name}" for name in (*EFFORTS, "inflection-s")]
INTERVALS = st.tuples(st.integers(0, 3) | st.integers(0, 500), st.integers(0, 50))  # failures, effort


@pytest.mark.parametrize("name", EFFORTS)
def test_known_parameters_are_recovered_and_carried_forward(name):
    effort, params = EFFORTS[name]
    spent = effort(np.arange(24.0), **params)
    expected = np.diff(1e6 * (1 - exp(-0.02 * (spent - spent[0]))))
    series = counted(np.random.default_rng(5).poisson(expected[:20]), effort={"hours": np.diff(spent)[:20]})
    result = fit(f"effort-{name}", series)
    assert result.params == pytest.approx({"a": 1e6, "r": 0.02} | params, rel=0.01)
    assert result.forecast == pytest.approx(expected[20:], rel=0.02)
    assert result.growth.remaining.estimate == pytest.approx(1e6 - expected[:20].sum(), rel=0.03)


def test_faults_that_hide_others_are_recovered_and_carried_forward():
    effort, params = EFFORTS["log-logistic"]
    spent = effort(np.arange(24.0), **params)
    expected = np.diff(1e7 * (1 - exp(-0.05 * spent)) / (1 + 6 * exp(-0.05 * spent)))
    series = counted(np.random.default_rng(5).poisson(expected[:20]), effort={"hours": np.diff(spent)[:20]})
    result = fit("effort-inflection-s", series)
    assert result.params == pytest.approx({"a": 1e7, "r": 0.05, "psi": 6} | params, rel=0.01)
    assert result.forecast == pytest.approx(expected[20:], rel=0.02)
    assert result.growth.remaining.estimate == pytest.approx(1e7 - expected[:20].sum(), rel=0.03)
    assert result.aic == pytest.approx(2 * 3 - 2 * result.loglik)


@pytest.mark.parametrize(
    ("general", "simple", "params"),
    [("generalised-logistic", "logistic", {"kappa": 1}), ("inflection-s", "log-logistic", {"psi": 0})],
)
def test_a_general_model_reduces_to_its_special_case(general, simple, params):
    effort, truth = EFFORTS[simple]
    spent = effort(np.arange(21.0), **truth)
    series = counted(np.diff(1e5 * (1 - exp(-0.02 * spent))).round(), effort={"E": np.diff(spent)})
    wide, narrow = fit(f"effort-{general}", series), fit(f"effort-{simple}", series)
    assert wide.params == pytest.approx(narrow.params | params, rel=1e-3, abs=1e-3)
    assert wide.loglik == pytest.approx(narrow.loglik, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "detection"), [("effort-generalised-logistic", "goel-okumoto"), ("effort-inflection-s", "inflection-s")]
)
def test_a_slow_search_finds_nothing_better(name, detection):
    """benchmarks/models/search.py tries real effort."""
    counts, effort = [1, 4, 9, 14, 12, 15, 8, 6, 3, 2], [2, 3, 7, 8, 12, 10, 9, 4, 3, 1]
    best = slow_search(detection, counts, 4, slow_effort(name, effort, 4))
    assert fit(name, counted(counts, effort={"E": effort})).loglik == pytest.approx(best, abs=0.01)


@settings(max_examples=3)
@given(st.lists(st.lists(INTERVALS, min_size=2, max_size=8), min_size=3, max_size=3))
def test_any_effort_gives_a_sound_result(tables):
    series = [counted([k for k, _ in rows], effort={"E": [1] + [e for _, e in rows[1:]]}) for rows in tables]
    for one, fits in zip(series, fit_all(series, NAMES, goal_intensity=0.5, goal_faults=1), strict=True):
        assert msgspec.json.decode(msgspec.json.encode(fits), type=dict[str, ModelFit]) == fits  # NaN would not survive
        for result in filter(lambda result: result.fitted, fits.values()):
            assert min(filter(None, [*result.fitted, *result.forecast])) >= 0
            assert result.loglik <= poisson.logpmf(one.counts, one.counts).sum() + 1e-6
        if fits["effort-inflection-s"].fitted and fits["effort-log-logistic"].fitted:
            assert fits["effort-inflection-s"].loglik > fits["effort-log-logistic"].loglik - 1e-4


def test_constant_effort_is_goel_okumoto():
    driven, plain = fit("effort-constant", counted(FADING, effort={"E": [2] * 12})), fit("goel-okumoto", FADING)
    assert driven.loglik == pytest.approx(plain.loglik)
    assert driven.params == pytest.approx({"a": plain.params["a"], "r": plain.params["b"] / 2, "w": 2}, rel=1e-4)


def test_the_first_column_drives_unless_another_is_named():
    series = counted(FADING, effort={"Hours": [2] * 12, "Runs": [7] * 12}, exposure=[30] * 12)
    rates = [fit("effort-constant", series, effort=column).params["w"] for column in (None, "runs", "exposure")]
    assert rates == pytest.approx([2, 7, 30])
    with pytest.raises(InputError, match="no effort column 'staff'; it has Hours, Runs, exposure"):
        fit("effort-constant", series, effort="staff")


def test_effort_with_no_end_has_no_total():
    result = fit("effort-exponential", counted(FADING, effort={"E": range(1, 13)}))
    assert result.params["N"] is None
    assert "the effort shows no end" in result.growth.limit


def test_failures_that_keep_pace_with_effort_have_no_total():
    result = fit("effort-constant", counted([5] * 8, effort={"E": [1] * 8}))
    assert result.params["a"] is None
    assert "no growth" in result.growth.limit


@pytest.mark.parametrize("effort", [[0] * 12, [-1] + [1] * 11, [np.nan] + [1] * 11])
def test_unusable_effort_is_refused(effort):
    with pytest.raises(InputError, match="effort of 0 or more"):
        fit("effort-weibull", counted(FADING, effort={"E": effort}))
