"""The interval around the faults remaining."""

import numpy as np
import pytest

from tests.estimator.growth.fitting import FADING, counted, fit, fit_all, textbook


@pytest.mark.parametrize("clump", [1, 5], ids=["poisson", "clumped"])
@pytest.mark.parametrize(("name", "shape"), [("goel-okumoto", {"b": 0.1}), ("weibull", {"b": 0.025, "c": 1.5})])
def test_the_interval_holds_the_truth_nine_times_in_ten(name, shape, clump):
    expected = np.diff(textbook(name, {"a": 400} | shape, [*range(21), np.inf]))
    draws = clump * np.random.default_rng(6).poisson(expected, (200, 21))
    intervals = [fits[name].growth.remaining for fits in fit_all([counted(row[:-1]) for row in draws], [name])]
    held = [left.low <= truth <= (left.high or np.inf) for left, truth in zip(intervals, draws[:, -1], strict=True)]
    assert np.mean(held) == pytest.approx(0.9, abs=0.065)  # three standard errors


def test_the_estimate_is_the_rest_of_the_curve():
    result = fit("goel-okumoto", FADING)
    assert result.growth.remaining.estimate == pytest.approx(result.params["a"] - sum(FADING))


def test_slight_growth_sets_no_upper_limit():
    assert fit("goel-okumoto", [12, 11, 9, 10, 8, 8]).growth.remaining.high is None


def test_a_curve_with_no_end_has_no_estimate():
    assert fit("musa-okumoto", FADING).growth.remaining is None
