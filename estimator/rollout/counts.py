"""The negative binomial law: a Poisson count whose mean is known only as a gamma law of some shape."""

import numpy as np
from scipy.special import betainc, gammaln

from estimator.batches import Floats

TINY = 1e-12


def log_chance(count: Floats, mean: Floats, shape: Floats | float) -> Floats:
    """ln P(K = count). Counts need not be whole, since clustered failures are counted in clusters."""
    mean = mean + TINY
    constant = gammaln(count + shape) - gammaln(shape) - gammaln(count + 1)
    chance: Floats = constant + count * np.log(mean / shape) - (count + shape) * np.log1p(mean / shape)
    return chance


def chance_of_at_least(count: Floats, mean: Floats | float, shape: Floats | float) -> Floats:
    chance: Floats = betainc(count + TINY, shape, (mean + TINY) / (mean + TINY + shape))
    return chance
