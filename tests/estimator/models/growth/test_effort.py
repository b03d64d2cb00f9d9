"""Models driven by testing effort."""

import numpy as np
import pytest
from numpy import exp

from estimator.errors import InputError
from tests.estimator.models.growth.fitting import FADING, counted, fit

EFFORTS = {
    "constant": (lambda t, w: w * t, {"w": 4}),
    "exponential": (lambda t, N, beta: N * (1 - exp(-beta * t)), {"N": 90, "beta": 0.1}),
    "rayleigh": (lambda t, N, beta: N * (1 - exp(-beta * t**2)), {"N": 90, "beta": 0.007}),
    "weibull": (lambda t, N, beta, k: N * (1 - exp(-beta * t**k)), {"N": 90, "beta": 0.03, "k": 1.5}),
    "logistic": (lambda t, N, A, eta: N / (1 + A * exp(-eta * t)), {"N": 90, "A": 12, "eta": 0.3}),
    "log-logistic": (
        lambda t, N, beta, **scale: N * (t / scale["lambda"]) ** beta / (1 + (t / scale["lambda"]) ** beta),
        {"N": 90, "lambda": 8, "beta": 2.5},
    ),
}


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
