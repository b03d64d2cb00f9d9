"""The rate of ordinary failures: a bank of gamma-Poisson filters over the weeks, and the chance of a recent change."""

from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln, kl_div

from estimator.batches import Floats, add_rows
from estimator.distributions import nbinom_logpmf
from estimator.nowcast.bursts import median_of_known

# The constants here are chosen, unless they say otherwise.
# There is a filter for each pair of the variance that a week adds to the level, and that of a week around the level.
LEVEL_VARIANCES, DISPERSIONS = np.array(list(product((2e-5, 4e-4, 0.003, 0.02), (5e-4, 0.006, 0.04, 0.2)))).T[..., None]
INITIAL_VARIANCE = 0.6  # of the rate before the first week, over its square
FORGETTING_FACTOR = 0.98  # the share of a filter's evidence that still counts a week later
OUTLIER_CHANCE = 0.02  # of a week whose count follows a geometric distribution

AGES = (0, 1, 2, 3, 4, 5, 7, 9, 11, 14, 17, 21, 25, 30, 35, 42, 49, 56, 70, 84)  # days ago at which it may have changed
CHANGE_CHANCE = 0.01  # of a change of level, on any one day
NEW_LEVEL_SHAPE = 1.0  # of the gamma prior of a new level
MEDIAN_CHI2 = 0.455  # derived: the median of χ² with one degree of freedom


class Levels(NamedTuple):
    """A row for each filter, and a column for each series."""

    rate: Floats
    variance: Floats  # over the rate's square
    evidence: Floats  # the logarithm of its likelihood, with old weeks discounted


class Changes(NamedTuple):
    """A row for each of `AGES` but the first, and a column for each series."""

    chance: Floats  # that the level last changed then
    rate: Floats  # since then
    variance: Floats
    deviance: Floats  # of the failures since then, from the rate before


def filter_weeks(failures: Floats, exposure: Floats, dispersion: Floats, initial_rate: Floats) -> Levels:
    """Return each filter's rate after the last week. Counts are divided by `dispersion`, to make them near Poisson."""
    rate = initial_rate + np.zeros_like(DISPERSIONS)
    variance, evidence, started = (
        np.full_like(rate, INITIAL_VARIANCE),
        np.zeros_like(rate),
        np.zeros(len(failures), bool),
    )
    for count, used in zip(_weeks(failures).T / dispersion, _weeks(exposure).T / dispersion, strict=True):
        variance = np.minimum(variance + LEVEL_VARIANCES * started, 1)
        started |= used > 0
        expected, shape = rate * used + 1e-100, 1 / (variance + DISPERSIONS)
        usual, outlier = nbinom_logpmf(count, expected, shape), nbinom_logpmf(count, expected, 1)
        evidence = FORGETTING_FACTOR * evidence + np.logaddexp(usual, outlier + np.log(OUTLIER_CHANCE))
        gain = variance * shape
        rate = rate * (1 + gain * (count - expected) / (shape + expected))
        variance = variance * (1 - gain * count / (shape + count))
    return Levels(rate, variance, evidence)


def find_changes(failures: Floats, exposure: Floats, dispersion: Floats, typical_rate: Floats) -> Changes:
    """Return the posterior of the last change point, over every way to cut the days into stretches of one rate."""
    scale = np.maximum(dispersion, _weekly_dispersion(failures, exposure))
    ages = np.array([*AGES, failures.shape[1]])
    zero = np.zeros((len(failures), 1))
    counts, used = (np.hstack([zero, values[:, ::-1].cumsum(-1)])[:, ages].T / scale for values in (failures, exposure))
    prior = NEW_LEVEL_SHAPE / typical_rate
    # Nothing changes before a series begins, nor while it is not seen.
    can_begin = (used[1:] > used[:-1])[1:] & (used[1:-1] > used[:-2])
    log_odds = np.log(np.where(can_begin, CHANGE_CHANCE * np.diff(AGES)[:, None], 1e-300))
    before = np.zeros_like(counts)  # the log-likelihood of all that is older than each age, with a change there
    for newest in reversed(range(len(AGES))):
        shape = NEW_LEVEL_SHAPE + counts[newest + 1 :] - counts[newest]
        size = prior + used[newest + 1 :] - used[newest]
        ways = before[newest + 1 :] + gammaln(shape) - shape * np.log(size) + NEW_LEVEL_SHAPE * np.log(prior)
        chances = np.exp(ways - ways.max(0))
        if newest:
            before[newest] = ways.max(0) + np.log(add_rows(chances)) + log_odds[newest - 1]
    since, expected = (
        counts[1:-1],
        used[1:-1] * (counts[-1] - counts[1:-1] + 0.5) / (used[-1] - used[1:-1] + 0.5 / typical_rate),
    )
    deviance = 2 * kl_div(since, expected + 1e-9)
    return Changes((chances / add_rows(chances))[:-1], (shape / size)[:-1], 1 / shape[:-1], deviance)


def _weeks(daily: Floats) -> Floats:
    return np.asarray(daily.reshape(len(daily), -1, 7).sum(-1))


def _weekly_dispersion(failures: Floats, exposure: Floats) -> Floats:
    """Return the dispersion by the median difference of neighbouring weeks, which one change does not move."""
    counts, used = _weeks(failures), _weeks(exposure)
    with np.errstate(invalid="ignore", divide="ignore"):
        pair, share = counts[:, 1:] + counts[:, :-1], used[:, 1:] / (used[:, 1:] + used[:, :-1])
        squares = (counts[:, 1:] - pair * share) ** 2 / (pair * share * (1 - share))
    poisson = np.full((len(counts), 3), MEDIAN_CHI2)  # so that a change in a short history is not taken for its noise
    return median_of_known(np.hstack([np.where(np.isfinite(squares), squares, np.nan), poisson])) / MEDIAN_CHI2
