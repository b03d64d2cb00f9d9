"""Whether a group's failures have risen, both against its own past and beyond whatever befell the rest of the fleet.

The group's count is held to a negative binomial law around its usual failures times the level of the rest. The p-value
comes from the signed root of the deviance, and is corrected for everything that was tried, by Bonferroni's method.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import kl_div, log_ndtr, xlogy

from estimator.batches import Flags, Floats
from estimator.diagnosis.splits import FAILURES, PAST, UNPROVEN, USUAL
from estimator.distributions import TINY
from estimator.fleet.scatter import is_storm, posterior_level

LEAST_RATIO = 1.5  # chosen: in a large fleet, differences that nobody would act on are significant
LEAST_VARIANCE = 0.04**2  # chosen: no group keeps its rate more exactly than this
UNLIKE = 0.15**2  # chosen: the variance by which new devices differ from those with the same attributes

# The chance of any finding where nothing has changed, each search's part of that, and how many onsets count as one try
# because they share most of their days. Tuned by benchmarks/diagnosis/accuracy.py, to give at most 5 % false findings.
FALSE_FINDINGS, OVERLAP = 0.05, 3.5
BUDGET = {"value": 0.6, "pair": 0.15, "kind": 0.15, "device": 0.1}


@dataclass(frozen=True)
class Contrast:
    """Two sums of a split's rows. Any axes before the last hold further contrasts."""

    group: Floats
    rest: Floats
    level_variance: Floats  # of the fleet's level on those days, before the rest shows it
    dispersion: float
    in_storm: bool = False  # of the whole fleet, whose level the rest alone must then show

    @cached_property
    def _level(self) -> tuple[Floats, Floats]:
        rest = self.rest[..., FAILURES], self.rest[..., USUAL], self.level_variance, self.dispersion
        return posterior_level(*rest, is_storm(*rest) | self.in_storm)

    @cached_property
    def expected(self) -> Floats:
        """Return the group's usual failures, or more if the rest of the fleet has risen too."""
        return np.asarray(self.group[..., USUAL] * np.maximum(self._level[0], 1))

    def log_p(self, more_variance: float = 0.0) -> Floats:
        """Return the log of the one-sided p-value. `more_variance` is a further squared relative error."""
        failures, usual = self.group[..., FAILURES], self.group[..., USUAL] + TINY
        unproven = self.group[..., UNPROVEN] / usual
        of_past = (1 - unproven) ** 2 * self.dispersion / (self.group[..., PAST] + 2 * self.dispersion)
        of_level = self._level[1] * np.minimum(self._level[0], 1) ** 2  # a level below 1 is not used
        variance = LEAST_VARIANCE + of_past + unproven**2 * UNLIKE + of_level + more_variance
        count, mean, shape = failures / self.dispersion, self.expected / self.dispersion + TINY, 1 / variance
        deviance = 2 * (xlogy(count, count / mean) - (count + shape) * np.log((count + shape) / (mean + shape)))
        has_risen = (failures >= LEAST_RATIO * self.expected) & (self.rest[..., USUAL] > 1e-6)
        return np.where(has_risen, log_ndtr(-np.sqrt(np.maximum(deviance, 0))), 0)

    @property
    def fit(self) -> Floats:
        """Return the Poisson deviance explained by giving the group its own ratio, or 0 unless that is higher."""
        failures, usual = (np.stack([self.group[..., column], self.rest[..., column]]) for column in (FAILURES, USUAL))
        fitted = usual * failures.sum(axis=0) / (usual.sum(axis=0) + TINY) + TINY
        return np.where(failures[0] > fitted[0], 2 * kl_div(failures, fitted).sum(axis=0), 0) / self.dispersion


def log_tries(search: str, candidates: int, onsets: int) -> float:
    """Return Bonferroni's correction, to be added to the log of a p-value."""
    return math.log(max(candidates, 1) * max(onsets / OVERLAP, 1) / BUDGET[search])


def is_significant(log_p: Floats | float) -> Flags:
    return np.asarray(log_p <= math.log(FALSE_FINDINGS))
