"""Mixtures of negative binomial laws: their chances and their exact quantiles, many at a time."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import betaln, ndtr, ndtri

from estimator.batches import Flags, Floats, add_rows
from estimator.distributions import nbinom_cdf

LEVELS = (0.05, 0.25, 0.5, 0.75, 0.95)
LEVEL_NAMES = tuple(map(str, LEVELS))
LARGEST_COUNT = 2.0**62  # a quantile is cut off here, to fit a 64-bit integer
SMALL_MEAN = 150.0  # chosen: up to here, adding up chances from 0 is quicker than a search
UNDERFLOW = 700.0  # derived: e to the minus this is near the smallest float
STRIDE = 16  # the number of counts that are added up between two checks for finished mixtures
GUESSES = 5  # Newton steps for the first guess


class Mixture(NamedTuple):
    """Mixtures of negative binomials. The parts of each lie along the first axis."""

    weights: Floats
    means: Floats
    shapes: Floats

    def pick(self, which: NDArray[np.intp] | Flags) -> "Mixture":
        return Mixture(*(values[:, which] for values in self))

    def mean(self) -> Floats:
        return add_rows(self.weights * self.means)

    def chance_of_none(self) -> Floats:
        return np.minimum(1, add_rows(self.weights * np.exp(-self.shapes * np.log1p(self.means / self.shapes))))

    def chance_of(self, count: Floats) -> Floats:
        """Return P(K = count). Unlike `nbinom_logpmf` it keeps its digits for counts in the billions."""
        weights, means, shapes = self
        ways = -betaln(count + 1, shapes) - np.log(count + shapes)
        logarithm = ways - shapes * np.log1p(means / shapes) - count * np.log1p(shapes / means)
        return add_rows(weights * np.exp(np.minimum(logarithm, 0)))

    def chance_up_to(self, count: Floats) -> Floats:
        return add_rows(self.weights * nbinom_cdf(count, self.means, self.shapes))

    def quantiles(self) -> Floats:
        """Return a row for each mixture: at each of LEVELS, the least count whose cumulative chance reaches it."""
        # whether P(K = 0) underflows in some part
        vanishes = (self.shapes * np.log1p(self.means / self.shapes)).max(0) > UNDERFLOW
        small = (self.mean() <= SMALL_MEAN) & ~vanishes
        quantiles = np.empty((len(small), len(LEVELS)))
        quantiles[small] = _add_up(self.pick(small))
        large = np.flatnonzero(~small)
        found = _search(self.pick(large.repeat(len(LEVELS))), np.tile(LEVELS, len(large)))
        quantiles[large] = found.reshape(-1, len(LEVELS))
        return quantiles


def _add_up(mixture: Mixture) -> Floats:
    """Return the quantiles, by adding up the chances of 0, 1, 2 and so on, each of which follows from the last."""
    weights, means, shapes = mixture
    chances = weights * np.exp(-shapes * np.log1p(means / shapes))
    decay = means / (means + shapes)
    lead = decay * (shapes - 1)
    reached = np.zeros(means.shape[1])
    quantiles = np.zeros((len(LEVELS), len(reached)))
    waiting = np.arange(len(reached))
    count = 0
    while len(waiting):
        stretch = np.empty((STRIDE, len(waiting)))
        for row in stretch:
            reached = np.add(reached, add_rows(chances), out=row)
            count += 1
            chances *= decay + lead / count
        quantiles[:, waiting] += [(stretch < level).sum(0, np.uint8) for level in LEVELS]
        short = np.flatnonzero(reached < LEVELS[-1])
        waiting, reached = waiting[short], reached[short]
        chances, decay, lead = (values.take(short, 1) for values in (chances, decay, lead))
    return quantiles.T


def _search(mixture: Mixture, levels: Floats) -> Floats:
    """Return the quantiles, by Newton's method within a bracket, and by bisection where its steps leave that."""
    short, enough = np.full(len(levels), -1.0), np.ceil(mixture.mean() / (1 - levels))  # Markov's inequality
    trial = _guess(mixture, levels)
    waiting = np.arange(len(levels))
    rounds = 0
    while len(waiting):
        low, high, some = short[waiting], enough[waiting], mixture.pick(waiting)
        rounds += 1
        count = np.where((low < trial) & (trial <= high) & (rounds < 8), trial, np.ceil((low + high) / 2))
        surplus, chance = some.chance_up_to(count) - levels[waiting], some.chance_of(count)
        low = np.where(surplus < 0, count, np.where(surplus < chance, count - 1, low))
        high = np.where(surplus < 0, high, np.where(surplus < chance, count, count - 1))
        short[waiting], enough[waiting] = low, high
        unsettled = high - low > np.maximum(1, 1e-12 * high)
        waiting, trial = waiting[unsettled], np.ceil(count - surplus / (chance + 1e-300))[unsettled]
    return enough


def _guess(mixture: Mixture, levels: Floats) -> Floats:
    """Return the quantiles that would hold if each part's cube root were normal (Wilson and Hilferty)."""
    weights, means, shapes = mixture
    ninth = (1 / means + 1 / shapes) / 9
    centres, widths = np.cbrt(means) * (1 - ninth), np.cbrt(means) * np.sqrt(ninth)
    width = 1 / add_rows(weights / widths)
    root = width * (add_rows(weights * centres / widths) + ndtri(levels))
    for _ in range(GUESSES):
        score = (root - centres) / widths
        density = add_rows(weights * np.exp(-score * score / 2) / widths) / np.sqrt(2 * np.pi)
        root -= np.clip((add_rows(weights * ndtr(score)) - levels) / (density + 1e-300), -2 * width, 2 * width)
    return np.maximum(np.ceil(root**3 - 0.5), 0)
