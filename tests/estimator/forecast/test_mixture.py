import numpy as np
import pytest
from scipy.stats import nbinom

from estimator.forecast.mixture import LEVELS, Mixture


@pytest.mark.parametrize("apart", [0.1, 1, 3])
def test_quantiles_are_exact_by_scipy(apart):
    random = np.random.default_rng(0)
    means = 10 ** (random.uniform(-3, 7, 500) + random.uniform(-apart, apart, (4, 500)))
    weights, shapes = random.dirichlet([0.3] * 4, 500).T, 10 ** random.uniform(-0.6, 7, (4, 500))
    mixture, law = Mixture(weights, means, shapes), nbinom(shapes, shapes / (shapes + means))
    for level, counts in zip(LEVELS, mixture.quantiles().T, strict=True):
        assert ((weights * law.cdf(counts)).sum(0) >= level - 1e-7).all()
        assert ((weights * law.cdf(counts - 1)).sum(0) < level + 1e-7).all()
    assert mixture.chance_of_none() == pytest.approx((weights * law.pmf(0)).sum(0), rel=1e-5)


def test_a_sharp_component_far_above_a_small_mean_is_found():
    mixture = Mixture(*np.array([[[0.9], [0.1]], [[1.0], [1000.0]], [[5.0], [1e6]]]))
    assert mixture.quantiles()[0, -1] == 1000
