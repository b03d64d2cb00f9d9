"""Which ratios of the release's failure rate to the expected one have been ruled out.

This is a confidence sequence by Robbins' method of mixtures (Annals of Mathematical Statistics, 1970). With L(r) the
negative binomial likelihood of the failures so far at the ratio r, and M the mean of L over a fixed mixture of ratios,
r is ruled out once M / L(r) ≥ 10. By Ville's inequality the true ratio is ever ruled out with a chance of at most a
tenth, however often one looks. Since the variance is estimated, that holds approximately; the benchmarks measure it.
"""

from functools import lru_cache
from math import ceil, log
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.distributions import nbinom_logpmf

RULED_OUT = log(10)  # derived: for a 90 % range
# The mixture's weights; the rest is spread widely. Favouring 1 and the limit makes the choice between them nearly as
# quick as Wald's sequential test. Tuned by benchmarks/rollouts/.
AT_ONE, AT_LIMIT, ABOVE_LIMIT = 0.44, 0.32, 0.12
SMALLEST, LARGEST, STEP = 0.01, 10_000.0, 0.04  # of the grid of ratios; the step is of their logarithms


class Evidence(NamedTuple):
    low: float
    high: float
    log_bayes_factor: float  # for the limit or above, against 1 or below


class _Grid(NamedTuple):
    ratios: Floats
    mixture: Floats
    is_sound: slice
    is_bad: slice


def confidence_sequence(failures: float, expected: float, variance: float, limit: float) -> Evidence:
    """Return the ratios that remain. `variance` is the squared relative error of `expected`."""
    grid = _grid(limit)
    log_likelihood = nbinom_logpmf(failures, grid.ratios * expected, 1 / variance)
    likelihood = np.exp(log_likelihood - log_likelihood.max()) + 1e-300
    weighted = likelihood * grid.mixture
    margin = np.log(likelihood / weighted.sum()) + RULED_OUT
    bad, sound = (weighted[side].sum() / grid.mixture[side].sum() for side in (grid.is_bad, grid.is_sound))
    return Evidence(_edge(margin, grid.ratios, 0.0), _edge(margin[::-1], grid.ratios[::-1], np.inf), log(bad / sound))


@lru_cache(maxsize=8)
def _grid(limit: float) -> _Grid:
    steps = ceil(log(limit) / STEP)
    step = log(limit) / steps
    one = ceil(-log(SMALLEST) / step)
    logs = np.arange(-one, ceil(log(LARGEST) / step)) * step
    wide, above = 1 / (1 + (logs / 1.5) ** 2), (logs > log(limit)) * np.exp(-2 * logs)
    mixture = (1 - AT_ONE - AT_LIMIT - ABOVE_LIMIT) * wide / wide.sum() + ABOVE_LIMIT * above / above.sum()
    mixture[[one, one + steps]] += AT_ONE, AT_LIMIT
    return _Grid(np.exp(logs), mixture, slice(one + 1), slice(one + steps, None))


def _edge(margin: Floats, ratios: Floats, unbounded: float) -> float:
    """Return the first ratio whose margin is positive, or `unbounded` if that is the grid's first."""
    first = int((margin > 0).argmax())
    if first == 0:
        return unbounded
    return float(np.interp(0, margin[first - 1 : first + 1], ratios[first - 1 : first + 1]))
