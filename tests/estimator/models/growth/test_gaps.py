"""Models on the times between failures."""

import numpy as np
import pytest
from scipy.stats import expon, rayleigh

from tests.estimator.models.growth.fitting import fit, fit_all, timed

# The law of the wait after i failures, from the parameters as we report them.
WAITS = {
    "jelinski-moranda": lambda i, N, phi: expon(scale=1 / (phi * (N - i))),
    "geometric": lambda i, D, k: expon(scale=1 / (D * k**i)),
    "schick-wolverton": lambda i, N, phi: rayleigh(scale=(phi * (N - i)) ** -0.5),
    "goel-okumoto-imperfect": lambda i, N, p, **rate: expon(scale=1 / (rate["lambda"] * (N - p * i))),
}
TRUTH = {
    "jelinski-moranda": {"N": 3300, "phi": 1e-3},
    "geometric": {"D": 2, "k": 0.999},
    "schick-wolverton": {"N": 3300, "phi": 1e-3},
    "goel-okumoto-imperfect": {"N": 2640, "lambda": 1e-3, "p": 0.8},
}
SLOWING = np.cumsum([1, 2, 1, 3, 5, 2, 8, 6, 9, 14, 11, 20.0])


@pytest.mark.parametrize("name", WAITS)
def test_known_parameters_are_recovered(name):
    before = np.arange(3000)
    gaps = WAITS[name](before, **TRUTH[name]).rvs(random_state=4)
    result = fit(name, timed(gaps.cumsum()), fix_probability=0.8)
    assert result.params == pytest.approx(TRUTH[name], rel=0.08)
    assert np.log(result.params.get("k", 1)) == pytest.approx(np.log(TRUTH[name].get("k", 1)), rel=0.08)
    assert result.loglik == pytest.approx(WAITS[name](before, **result.params).logpdf(gaps).sum())
    assert sum(result.fitted) == pytest.approx(3000, rel=0.02)
    if "N" in result.params:
        left = result.growth.remaining
        assert left.estimate == pytest.approx(result.params["N"] - result.params.get("p", 1) * 3000)
        assert left.low < TRUTH[name]["N"] - TRUTH[name].get("p", 1) * 3000 < left.high


@pytest.mark.parametrize("name", WAITS)
def test_quiet_time_after_the_last_failure_counts(name):
    result = fit(name, timed(SLOWING, SLOWING[-1] + 6), fix_probability=0.8)
    waits = WAITS[name](np.arange(12), **result.params).logpdf(np.diff(SLOWING, prepend=0)).sum()
    assert result.loglik == pytest.approx(waits + WAITS[name](12, **result.params).logsf(6))


@pytest.mark.parametrize("gaps", [[5] * 12, range(12, 0, -1)], ids=["steady", "worsening"])
def test_data_with_no_growth_has_no_estimate_of_n(gaps):
    [fits] = fit_all([timed(np.cumsum(gaps))], list(WAITS), fix_probability=0.8)
    for result in fits.values():
        assert result.note.startswith("The data shows no growth")
        assert (result.params.get("N"), result.growth.remaining) == (None, None)


def test_n_is_never_below_the_failures_seen():
    result = fit("jelinski-moranda", timed(np.cumsum([1, 1, 1, 1, 2, 500.0])))
    assert result.params["N"] == pytest.approx(6)
    assert "every fault has been found" in result.growth.limit


def test_failures_at_one_time_leave_only_schick_wolverton_unranked():
    [fits] = fit_all([timed([0, 0, 3, 3, 3, 10, 25, 60])])
    assert [name for name, result in fits.items() if result.growth.rank is None] == ["schick-wolverton"]
    assert fits["schick-wolverton"].note.startswith("Not ranked")
