"""Series simulated from a growth model, and how often the interval of the faults left holds the truth."""

import numpy as np

from estimator.models.growth.catalogue import fit_models
from estimator.models.growth.options import GrowthOptions
from storage.domain.series import Series
from tests.support.growth_reference import FORMULAS

SHAPES = {"goel-okumoto": {"b": 0.1}, "weibull": {"b": 0.025, "c": 1.5}}
PERIODS = 20


def coverage(name, faults, clump, runs):
    """With a `clump` above 1, failures come that many at a time."""
    expected = faults * np.diff(FORMULAS[name](np.append(np.arange(PERIODS + 1), np.inf), **SHAPES[name]))
    draws = clump * np.random.default_rng(7).poisson(expected, (runs, PERIODS + 1))
    fits = fit_models([Series(name="", counts=row[:-1]) for row in draws], [name], 1, None, GrowthOptions())
    pairs = zip((fit[name].growth.remaining for fit in fits), draws[:, -1], strict=True)
    return np.mean([left.low <= truth <= (np.inf if left.high is None else left.high) for left, truth in pairs if left])


def imperfectly_fixed(faults, rate, p, end, random):
    """The failure times up to `end`, and the faults then left, when a fix works with chance p."""
    times, now = [], 0
    while faults and (now := now + random.exponential(1 / (rate * faults))) < end:
        times.append(now)
        faults -= random.random() < p
    return np.array(times), faults
