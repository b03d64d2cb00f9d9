"""Which ratios of the two failure rates the days so far have ruled out.

A ratio is ruled out when the data are ten times likelier under a fixed mixture of all ratios than under it. By Ville's
inequality the true one is ever ruled out with a chance of at most a tenth, however often one looks: the ratios that
remain are a 90 % confidence sequence. The mixture favours 1 and the limit, which makes the choice between them nearly
as quick as Wald's test.
"""

from functools import lru_cache
from math import ceil, log
from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.rollout.counts import log_chance
from estimator.rollout.expectation import Expectation
from estimator.rollout.outliers import MOST_OF_A_RELEASE, Cleaned
from estimator.rollout.usage import Usage
from storage.domain.device_days import Integers

RULED_OUT = log(10)
AT_ONE, AT_LIMIT, ABOVE_LIMIT = 0.52, 0.32, 0.12  # the mixture's weights; the rest is spread widely
ODD_DAY = 0.015  # the chance that something other than the release sets a day's failures
MOST_ODD_DAYS = 2  # beyond those that this chance explains
LEANING = 0.6  # the log likelihood ratio that a stop must keep without its worst day or site
SMALLEST, LARGEST, STEP = 0.01, 10_000.0, 0.04


class Grid(NamedTuple):
    ratios: Floats
    step: float  # of their logarithms
    one: int  # the place of 1
    limit: int
    mixture: Floats
    wide: Floats


class Evidence(NamedTuple):
    low: float
    high: float
    lean: float  # ln of how much likelier the data are at the limit or above than at 1 or below
    rests_on_one_day: bool
    odd_days: Flags


def weigh(cleaned: Cleaned, expectation: Expectation, limit: float) -> Evidence:
    """The worst devices cannot bring about a stop, but they count in full against a go."""
    against = _weigh(cleaned.capped, expectation, limit)
    if np.array_equal(cleaned.capped.failures, cleaned.release.failures):
        return against
    whole = _weigh(cleaned.release, expectation, limit)
    leaning = against if against.lean > 0 else whole._replace(lean=min(whole.lean, 0.0))
    return leaning._replace(low=against.low, high=whole.high)


def _weigh(release: Usage, expectation: Expectation, limit: float) -> Evidence:
    grid, levels = _grid(limit), expectation.levels
    failures = release.failures_by_day()[:, None] / expectation.cluster
    means = (levels.means * release.service_by_day(expectation.own))[..., None] * grid.ratios
    shapes = 1 / (1 / levels.shapes + expectation.day_scatter)[..., None]
    chances = log_chance(failures, means, shapes)
    ordinary = (levels.weights[..., None] * np.exp(chances - chances.max(axis=(0, 2), keepdims=True))).sum(axis=0)
    odd = ODD_DAY * (ordinary @ grid.wide)[:, None] + 1e-300
    by_day = np.log((1 - ODD_DAY) * ordinary + odd)
    odd_days = odd[:, 0] > ordinary[:, by_day.sum(axis=0).argmax()]
    if odd_days.sum() > MOST_ODD_DAYS + ODD_DAY * len(odd_days):  # a fault that shows late, or in a later stage
        by_day, odd_days = np.log(ordinary + 1e-300), np.zeros_like(odd_days)
    total, variance = by_day.sum(axis=0), expectation.variance + expectation.drift

    likelihood = _blurred(total, variance, grid)
    margin = np.log(likelihood / (likelihood @ grid.mixture)) + RULED_OUT
    lean, best = _lean(likelihood, grid), int(likelihood.argmax())
    side = 1 if lean > 0 else -1
    telling = side * (by_day[:, max(best, grid.limit)] - by_day[:, min(best, grid.one)])
    without = _lean(_blurred(total - by_day[telling.argmax()], variance, grid), grid)
    return Evidence(
        low=_edge(margin, grid.ratios, 0.0),
        high=_edge(margin[::-1], grid.ratios[::-1], np.inf),
        lean=lean,
        rests_on_one_day=side * without < (LEANING if lean > 0 else 0) or len(np.flatnonzero(means[0, :, 0])) < 2,
        odd_days=odd_days,
    )


def rests_on_one_site(release: Usage, expectation: Expectation, limit: float, site: Integers | None) -> bool:
    """Whether the release would not look worse without its worst site. One that holds most of it cannot be spared."""
    if site is None:
        return False
    failures = np.bincount(site + 1, release.failures_by_device() / expectation.cluster)
    expected = np.bincount(site + 1, expectation.by_device(release))
    excess = np.where(expected < MOST_OF_A_RELEASE * expected.sum(), failures - expected, 0)[1:]
    if not (excess > 0).any():
        return False
    return _weigh(release.without(site == excess.argmax()), expectation, limit).lean < LEANING


@lru_cache(maxsize=8)
def _grid(limit: float) -> Grid:
    steps = ceil(log(limit) / STEP)
    step = log(limit) / steps
    one = ceil(-log(SMALLEST) / step)
    logs = np.arange(-one, ceil(log(LARGEST) / step)) * step
    wide = 1 / (1 + (logs / 1.5) ** 2)
    wide /= wide.sum()
    above = (logs > log(limit)) * np.exp(-2 * logs)
    mixture = (1 - AT_ONE - AT_LIMIT - ABOVE_LIMIT) * wide + ABOVE_LIMIT * above / above.sum()
    mixture[[one, one + steps]] += AT_ONE, AT_LIMIT
    return Grid(np.exp(logs), step, one, one + steps, mixture, wide)


def _blurred(log_likelihood: Floats, variance: float, grid: Grid) -> Floats:
    """An error in the expected count moves every day alike, so it blurs the likelihood as a whole."""
    reach = min(ceil(8 * variance**0.5 / grid.step), len(grid.ratios))
    kernel = np.exp(-((np.arange(-reach, reach + 1) * grid.step) ** 2) / (2 * variance))
    likelihood = np.pad(np.exp(log_likelihood - log_likelihood.max()), reach, mode="edge")
    blurred: Floats = np.convolve(likelihood, kernel, mode="valid") + 1e-300
    return blurred


def _lean(likelihood: Floats, grid: Grid) -> float:
    above, below = slice(grid.limit, None), slice(grid.one + 1)
    worse, sound = (np.average(likelihood[side], weights=grid.mixture[side]) for side in (above, below))
    return log(worse) - log(sound)


def _edge(margin: Floats, ratios: Floats, unbounded: float) -> float:
    """Where the ratios that are not ruled out begin."""
    first = int((margin > 0).argmax())
    if first == 0:
        return unbounded
    return float(np.interp(0, margin[first - 1 : first + 1], ratios[first - 1 : first + 1]))
