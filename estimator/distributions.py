"""The distributions of counts.

The negative binomial is given by its mean and its shape: it is a Poisson count whose own mean follows a gamma law of
that shape, so its variance is mean + mean² / shape. Counts need not be whole, since failures that come in bursts are
divided by their dispersion.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, gammaln

from estimator.batches import Floats

TINY = 1e-12  # keeps a mean or a count of zero out of logarithms and divisions


def nbinom_logpmf(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """Return ln P(K = count)."""
    odds, total = np.divide(np.add(mean, TINY), shape), np.add(count, shape)
    constant = gammaln(total) - gammaln(np.asarray(shape, float)) - gammaln(np.add(count, 1))
    return np.asarray(constant + np.multiply(count, np.log(odds)) - total * np.log1p(odds), float)


def nbinom_sf(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """Return P(K > count), as SciPy's survival functions do."""
    share = np.divide(mean, np.add(mean, shape))
    return np.asarray(betainc(np.add(count, 1), np.asarray(shape, float), share), float)


def nbinom_cdf(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """Return P(K ≤ count)."""
    share = np.divide(shape, np.add(mean, shape))
    return np.asarray(betainc(np.asarray(shape, float), np.add(count, 1), share), float)


def nbinom_at_least(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """Return P(K ≥ count), the p-value of a count that seems too high."""
    return nbinom_sf(np.add(count, TINY - 1), np.add(mean, TINY), shape)
