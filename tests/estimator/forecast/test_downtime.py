"""The chance of using up an allowance of downtime, against outages that are drawn one by one."""

import numpy as np
import pytest

from estimator.forecast.downtime import Downtime
from estimator.results.series import Distribution

HOURS_LEFT, SHAPE = 400, 10


@pytest.mark.parametrize("failures", [0.5, 5, 200])
@pytest.mark.parametrize("spread", [0.3, 1.2])
def test_the_chance_is_near_that_of_simulated_months(failures, spread):
    rng = np.random.default_rng(7)
    lengths = rng.lognormal(1, spread, 2000)
    counts = rng.poisson(rng.gamma(SHAPE, failures / SHAPE, 4000))
    drawn = np.minimum(rng.choice(lengths, counts.sum()), rng.uniform(0, HOURS_LEFT, counts.sum()))
    months = 10 + np.bincount(np.repeat(np.arange(len(counts)), counts), drawn, len(counts))
    downtime = Downtime(10, 5000, HOURS_LEFT, 20, lengths, np.empty(0), 1, 0)
    for allowance in np.quantile(months, [0.3, 0.7, 0.95]) + 1e-9:
        expected, chance = downtime.forecast(allowance, Distribution([1], [failures], [SHAPE]), None)
        assert expected == pytest.approx(months.mean(), rel=0.03)
        assert chance == pytest.approx((months > allowance).mean(), abs=0.08)
