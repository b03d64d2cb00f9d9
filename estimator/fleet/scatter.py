"""How much a fleet's counts scatter, measured on its own past: from device to device, and from day to day."""

from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.distributions import TINY, nbinom_logpmf
from estimator.fleet.usage import Usage

WEEK = 7
POISSON_WEIGHT = 5.0  # failures. Chosen: the weight of assuming Poisson counts, for a fleet with hardly any

# Chosen: the candidates for the standard deviation of a day's level around the trend, and of the trend's daily step.
DAY_DEVIATIONS = np.array([0.04, 0.08, 0.14, 0.22, 0.33, 0.5, 0.75])
STEP_DEVIATIONS = np.array([0.005, 0.02, 0.05, 0.1])
# Their prior chances. Chosen: the real fleets' days scatter by about 0.05, and their trends move by 0.01 or 0.02.
PRIOR = np.outer([0.75, 0.17, 0.06, 0.02], [0.35, 0.3, 0.17, 0.1, 0.04, 0.025, 0.015]).ravel()
OUTLIER_DEVIATIONS = 3.0  # chosen: Huber's usual bound; one day moves the trend and the scatter by no more than this
WEEKDAY_CHI2 = 15.0  # derived: chance alone gives seven weekdays less than this 49 times in 50
LEAST_WEEKDAY = 0.05  # chosen: the least factor of a weekday
STORM_CHANCE, STORM_LEVEL, STORM_SHAPE = 0.04, 2.5, 0.8  # chosen: the prior of days that are unlike their neighbours


class Level(NamedTuple):
    """How many times its expected failures a group of devices has, as of the last day of its past."""

    mean: float  # over the whole past
    trend: float  # the level on the last day, over that mean
    variance: float  # of the level. This and the next two are squared relative errors
    day_variance: float  # of a single day around it, beyond what the counts' dispersion explains
    step_variance: float  # what the level drifts by in a day
    weekdays: Floats  # seven factors, from the day after the last on

    def variance_over(self, days: float) -> float:
        """Return the variance of the mean level over the next days. Derived: a random walk's mean has a third."""
        return self.variance + self.step_variance * (days + 1) / 3 + self.day_variance / max(days, 1)


def dispersion(usage: Usage, levels: Floats) -> float:
    """Return the variance of a device's weekly count over its mean: 1 for Poisson counts, more for bursts.

    It counts the pairs of one device's failures that fall in the same week, beyond those that its own rate and each
    day's level explain. So devices that differ for good add nothing.
    """
    failing = np.flatnonzero(usage.failures_by_device > 1).astype(np.int32)
    own, weeks = usage.of_devices(failing), -(-len(levels) // WEEK)
    counts = np.bincount(own.device * weeks + own.day // WEEK, own.failures)
    expected = [
        np.einsum("di,d->i", own.served[day:][:WEEK], levels[day:][:WEEK]) for day in range(0, len(levels), WEEK)
    ]
    same_week = np.square(expected).sum(axis=0) / (np.sum(expected, axis=0) ** 2 + TINY)
    failures = own.failures_by_device
    excess = counts @ (counts - 1) - np.sum(failures * (failures - 1) * same_week)
    return 1 + max(0.0, float(excess / (usage.failures.sum() - np.sum(failures * same_week) + POISSON_WEIGHT)))


def fit_level(failures: Floats, expected: Floats, dispersion: float) -> Level:
    """Return the level of daily `failures` over `expected`, with its scatter and its drift.

    This is the local level model (Durbin and Koopman, Time Series Analysis by State Space Methods, chapter 2): a random
    walk, seen through noise. A Kalman filter runs for each pair of candidate variances, and they are averaged by their
    likelihoods. A day on which nothing was expected is skipped.
    """
    failures = failures + 0.5 * expected / (expected.sum() + TINY)  # so that a past with none has a level too
    overall = (failures.sum() + TINY) / (expected.sum() + TINY)
    weekdays = _weekday_factors(failures, overall * expected, dispersion)
    expected = overall * expected * weekdays[(np.arange(len(expected)) - len(expected)) % WEEK]
    day_variance, step_variance = (grid.ravel() ** 2 for grid in np.meshgrid(DAY_DEVIATIONS, STEP_DEVIATIONS))
    level, variance = np.ones(len(day_variance)), np.ones(len(day_variance))
    cost = -2 * np.log(PRIOR)
    for seen, usual in zip(failures.tolist(), expected.tolist(), strict=True):
        variance = variance + step_variance
        if usual > TINY:
            total = variance + day_variance + dispersion / usual
            # Small counts are skewed, so the bound leaves room for a few whole bursts.
            bound = OUTLIER_DEVIATIONS * (np.sqrt(total) + dispersion / usual)
            error, gain = np.minimum(np.maximum(seen / usual - level, -bound), bound), variance / total
            level, variance = level + gain * error, variance * (1 - gain)
            cost += np.log(total) + error**2 / total
    weights = np.exp((cost.min() - cost) / 2)
    weights /= weights.sum()
    value = max(float(weights @ level), 0.5 / (failures.sum() + 1))
    variance = (variance + (level - value) ** 2) / max(value, 1)
    return Level(
        float(overall),
        value,
        float(weights @ variance),
        float(weights @ day_variance),
        float(weights @ step_variance),
        weekdays,
    )


def is_storm(failures: Floats, expected: Floats, variance: Floats | float, dispersion: float) -> Flags:
    """Return whether a storm explains the failures better than an ordinary level, of mean 1 and this variance."""
    failures, expected = failures / dispersion, expected / dispersion
    ordinary = nbinom_logpmf(failures, expected, 1 / variance) + np.log(1 - STORM_CHANCE)
    return np.asarray(nbinom_logpmf(failures, STORM_LEVEL * expected, STORM_SHAPE) + np.log(STORM_CHANCE) > ordinary)


def posterior_level(
    failures: Floats, expected: Floats, variance: Floats | float, dispersion: float, in_storm: Flags | bool
) -> tuple[Floats, Floats]:
    """Return how many times its `expected` failures the fleet really runs at, and the squared relative error of that.

    This is the gamma posterior, from the prior of an ordinary level or that of a storm.
    """
    shape, mean = np.where(in_storm, STORM_SHAPE, 1 / variance), np.where(in_storm, STORM_LEVEL, 1)
    shape, rate = shape + failures / dispersion, shape / mean + expected / dispersion
    return shape / rate, 1 / shape


def daily_dispersion(failures: Floats, expected: Floats) -> float:
    """Return the variance of a day's count over its mean, from neighbouring days, so a trend adds nothing.

    This is von Neumann's mean square successive difference (Annals of Mathematical Statistics, 1941).
    """
    failures, expected = failures[expected > TINY], expected[expected > TINY]
    pair, share = failures[1:] + failures[:-1], np.clip(expected[1:] / (expected[1:] + expected[:-1]), 0.05, 0.95)
    squares = (failures[1:] - pair * share) ** 2 / (share * (1 - share))
    return max(float((squares.sum() + POISSON_WEIGHT) / (pair.sum() + POISSON_WEIGHT)), 1.0)


def cluster_variance(failures: Floats, expected: Floats, dispersion: float) -> float:
    """Return the cluster-robust squared relative error of the failures' sum.

    That is Σ (k − r·e)² / (Σ k)² over parts with k failures and e expected (Liang and Zeger, Biometrika 1986).
    A part that merely has not risen with the others adds nothing.
    What the counts' own scatter explains is taken off, with one standard deviation of that.
    """
    failures, expected = failures / dispersion, expected / dispersion
    total = failures.sum()
    fitted = expected * total / (expected.sum() + TINY)
    residuals = failures - np.clip(failures, np.minimum(expected, fitted), fitted)
    excess = residuals @ residuals - total - np.sqrt(total + 2 * fitted @ fitted)
    return float(excess / (max(total, expected.sum()) ** 2 + TINY))


def _weekday_factors(failures: Floats, expected: Floats, dispersion: float) -> Floats:
    """Return each weekday's level from the day after the last on, drawn towards 1 by as much as chance explains."""
    weekday = (np.arange(len(expected)) - len(expected)) % WEEK
    days = np.count_nonzero(expected > TINY)
    if days < 3 * WEEK:
        return np.ones(WEEK)
    usual = np.bincount(weekday, expected) + TINY
    factors = (np.bincount(weekday, failures) + TINY) / usual
    noise = np.sum((failures - expected * factors[weekday]) ** 2 / (expected + TINY)) / (days - WEEK)
    trust = max(0.0, 1 - WEEKDAY_CHI2 * max(noise, dispersion) / (usual @ (factors - 1) ** 2 + TINY))
    # A rhythm that is beyond doubt is taken nearly whole.
    return np.asarray(np.maximum(1 + np.sqrt(trust) * (factors - 1), LEAST_WEEKDAY))
