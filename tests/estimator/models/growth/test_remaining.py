"""The interval around the faults remaining."""

import numpy as np
import pytest

from tests.estimator.models.growth.fitting import FADING, fit, timed
from tests.support.simulated_growth import SHAPES, coverage


@pytest.mark.parametrize("clump", [1, 5], ids=["poisson", "clumped"])
@pytest.mark.parametrize("name", SHAPES)
def test_the_interval_holds_the_truth_nine_times_in_ten(name, clump):
    assert coverage(name, 400, clump, runs=200) == pytest.approx(0.9, abs=0.065)  # three standard errors


@pytest.mark.parametrize("name", ["goel-okumoto", "jelinski-moranda"])
def test_failure_times_that_come_in_bursts_are_no_more_evidence_than_the_bursts(name):
    times = np.sort(np.random.default_rng(8).exponential(10, 300))[:240]
    single, bursts = (fit(name, timed(np.repeat(times, size), intervals=40)).growth.remaining for size in (1, 9))
    assert bursts.high - bursts.low == pytest.approx(9 * (single.high - single.low), rel=0.25)


def test_the_estimate_is_the_rest_of_the_curve():
    result = fit("goel-okumoto", FADING)
    assert result.growth.remaining.estimate == pytest.approx(result.params["a"] - sum(FADING))


def test_slight_growth_sets_no_upper_limit():
    assert fit("goel-okumoto", [12, 11, 9, 10, 8, 8]).growth.remaining.high is None


def test_a_curve_with_no_end_has_no_estimate():
    assert fit("musa-okumoto", FADING).growth.remaining is None
