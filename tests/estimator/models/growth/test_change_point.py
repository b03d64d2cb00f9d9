"""Where the change-point model puts its change."""

import numpy as np
import pytest

from tests.estimator.models.growth.fitting import counted, fit, fit_all, textbook
from tests.support.growth_reference import slow_search


@pytest.mark.parametrize("counts", [[90, 9, 8, 7, 6, 5], [9, 8, 7, 6, 5, 90]])
def test_the_change_has_two_periods_on_either_side(counts):
    result = fit("change-point", counts)
    assert 2 <= result.params["tau"] <= 4
    assert result.loglik == pytest.approx(slow_search("change-point", counts), abs=1e-3)


def test_three_periods_are_too_few():
    assert "at least 4 periods" in fit("change-point", [9, 5, 2]).note


def test_a_long_history_gets_its_very_period():
    curve = textbook("change-point", {"a": 1e6, "b1": 0.001, "b2": 0.002, "tau": 613}, np.arange(1001))
    assert fit("change-point", np.random.default_rng(1).poisson(np.diff(curve))).params["tau"] == 613


def test_very_unequal_intervals_do_not_hide_the_best_change():
    random = np.random.default_rng(2)
    lengths = random.lognormal(0, 1.5, (4, 12))
    series = [counted(random.poisson(30 * one / (1 + one.cumsum() / 5)), lengths=one) for one in lengths]
    for one, fits in zip(series, fit_all(series, ["change-point"]), strict=True):
        best = slow_search("change-point", one.counts, edges=np.append(0, np.cumsum(one.lengths)))
        assert fits["change-point"].loglik > best - 0.01
