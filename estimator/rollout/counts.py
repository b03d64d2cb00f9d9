"""The negative binomial law: a Poisson count whose mean is known only as a gamma law of some shape."""

import numpy as np
from scipy.special import betainc, gammaln

from estimator.batches import Floats

TINY = 1e-12


def log_chance(count: Floats, mean: Floats, shape: Floats | float) -> Floats:
    """ln P(K = count). Counts need not be whole, since clustered failures are counted in clusters."""
    odds = (mean + TINY) / shape
    constant = gammaln(count + shape) - gammaln(shape) - gammaln(count + 1)
    return np.asarray(constant + count * np.log(odds) - (count + shape) * np.log1p(odds), float)


def chance_of_at_least(count: Floats, mean: Floats | float, shape: Floats | float) -> Floats:
    return np.asarray(betainc(count + TINY, shape, (mean + TINY) / (mean + TINY + shape)), float)
