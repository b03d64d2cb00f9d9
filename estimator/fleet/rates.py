"""Each device's own failure rate, drawn towards the fleet's.

This is the gamma-Poisson model of empirical Bayes (Clayton and Kaldor, Biometrics 1987). A device that had k failures,
on days on which an average device would have had e, fails (k + a) / (e + a) times as often as an average one. The
shape a is 1 over the variance of the devices' relative rates, which is measured by the method of moments.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.distributions import TINY
from estimator.fleet.scatter import dispersion
from estimator.fleet.usage import Usage

# The variance of the relative rates, until the fleet's past shows it, and the weight of that guess in squared failures.
USUAL_SPREAD, SPREAD_WEIGHT = 0.7, 10.0  # chosen: between the simulated fleets' 0.5 and the real receivers' 1.3
LEAST_SPREAD = 0.1  # chosen: no two devices are quite alike
LEVEL_WEIGHT = 8.0  # failures. Chosen: a day with fewer is taken to have been more or less like the others


class Rates(NamedTuple):
    """What a fleet's past says of each of its devices."""

    failures: Floats  # each device's
    expected: Floats  # of an average device on the same days
    shape: float  # a, in failures
    mean: float  # failures per device-day
    levels: Floats  # an average device's failures on each day
    dispersion: float  # the variance of a device's count over its mean; 1 for Poisson counts

    def own(self, prior: Floats | float = 1.0) -> Floats:
        """Return each device's failures per day. `prior` is its relative rate before its own past is known."""
        return np.asarray(self.mean * (self.failures + self.shape) / (self.expected + self.shape / prior))

    @property
    def variance(self) -> Floats:
        """Return the squared relative error of each device's own rate."""
        return self.dispersion / (self.failures + self.shape)


def fit_rates(usage: Usage) -> Rates:
    """Return the devices' own rates. Each day's failures are first set against those of the whole fleet on that day."""
    mean, failures = (usage.failures.sum() + 0.5) / max(usage.devices_by_day.sum(), 1), usage.failures_by_device
    levels = mean * (usage.failures_by_day + LEVEL_WEIGHT) / (mean * usage.devices_by_day + LEVEL_WEIGHT)
    # A second round allows for days on which only the better or the worse devices served.
    relative = (failures + 1) / (usage.sum_by_device(levels) + 1)
    levels = mean * (usage.failures_by_day + LEVEL_WEIGHT) / (mean * usage.sum_by_day(relative) + LEVEL_WEIGHT)
    levels *= (usage.failures.sum() + 0.5) / max(levels @ usage.devices_by_day, mean)
    expected, scatter = usage.sum_by_device(levels), dispersion(usage, levels)
    excess = ((failures - expected) ** 2).sum() - scatter * failures.sum()
    weight = SPREAD_WEIGHT * scatter**2
    spread = max((excess + weight * USUAL_SPREAD) / (expected @ expected + weight + TINY), LEAST_SPREAD)
    return Rates(failures, expected, float(scatter / spread), float(mean), levels, scatter)
