"""Whether a group's failures have risen, both against its own past and against the rest of the fleet."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import kl_div, log_ndtr

from estimator.diagnosis.onsets import EXPOSURE, FAILURES, PAST_EXPOSURE, PAST_FAILURES, USUAL
from estimator.diagnosis.panel import Floats
from estimator.diagnosis.service import Mask

TINY = 1e-9
LEAST_RATIO = 1.5  # in a large fleet, differences that nobody would act on are significant
MEDIAN_CHI2 = 0.455
OUTLIER = 6.0  # times the usual squared residual


@dataclass(frozen=True)
class Contrast:
    """Two sums of a table's rows. Any axes before the last hold further contrasts."""

    group: Floats
    rest: Floats

    @cached_property
    def usual(self) -> Floats:
        """The group's failures, had nothing changed."""
        return self.group[..., USUAL] * _past_rate(self.group)

    @cached_property
    def expected(self) -> Floats:
        """The same, or more if the rest of the fleet has risen too."""
        change = self.rest[..., FAILURES] / (self.rest[..., EXPOSURE] * _past_rate(self.rest) + TINY)
        return np.maximum(self.usual, self.group[..., EXPOSURE] * _past_rate(self.group) * change)

    @cached_property
    def deviance(self) -> Floats:
        """Twice the log likelihood ratio, for Poisson counts, of the weaker of the two comparisons."""
        a, b = self.group[..., FAILURES], self.group[..., PAST_FAILURES]
        part = self.group[..., USUAL] / (self.group[..., USUAL] + self.group[..., PAST_EXPOSURE] + TINY)
        against_past = 2 * (kl_div(a, (a + b) * part + TINY) + kl_div(b, (a + b) * (1 - part)))
        return np.where(a >= LEAST_RATIO * self.expected, np.minimum(against_past, self.deviance_from_rest), 0)

    @cached_property
    def deviance_from_rest(self) -> Floats:
        """Of the two-by-two table of group and time, with exposures as offsets. It is 0 unless the group rose more."""
        a, b, c, d = (side[..., column] for side in (self.group, self.rest) for column in (FAILURES, PAST_FAILURES))
        odds = _odds(self.group) / _odds(self.rest)
        # The fitted x, with the table's margins, solves x (d - a + x) = odds (a + b - x) (a + c - x).
        linear, constant = d - a + odds * (2 * a + b + c), odds * (a + b) * (a + c)
        root = np.sqrt(np.maximum(linear**2 + 4 * (1 - odds) * constant, 0))
        excess = a - 2 * constant / (linear + root + TINY)
        cells = ((a, a - excess), (b, b + excess), (c, c + excess), (d, d - excess))
        deviance = 2 * sum(kl_div(seen, np.maximum(fitted, TINY)) for seen, fitted in cells)
        return np.where((excess > 0) & (self.rest[..., EXPOSURE] > TINY), deviance, 0)

    @property
    def variance(self) -> float:
        """Of one contrast's log ratio, for Poisson counts."""
        return float((1 / (np.stack([self.group, self.rest])[:, [FAILURES, PAST_FAILURES]] + 1)).sum())


def log_p(deviance: Floats | float) -> Floats:
    """One-sided."""
    return np.asarray(log_ndtr(-np.sqrt(np.maximum(deviance, 0))))


def device_dispersion(table: Floats) -> float:
    """How much more than Poisson counts the change in these devices' rate varies: a sandwich estimate, from a row
    for each device. It takes in bursts, unequal newcomers, and a rise that is the work of a few."""
    influence, variance = np.zeros(len(table)), 0.0
    for sign, failures, exposure in ((1, FAILURES, EXPOSURE), (-1, PAST_FAILURES, PAST_EXPOSURE)):
        seen, share = table[:, failures], table[:, exposure] / (table[:, exposure].sum() + TINY)
        if total := seen.sum():
            influence += sign * (seen / total - share)
            variance += 1 / total
    return max(float(influence @ influence) / variance, 1.0) if variance else 1.0


def weekly_variance(failures: Floats, service: Floats, dispersion: float) -> float:
    """By how much, squared, the rates of an attribute's values have moved apart from week to week, beyond chance.

    It takes a row for each value and a column for each week. An earlier incident counts for little.
    """
    expected = service + 0.0
    for axis in (1, 0, 1, 0):
        expected *= failures.sum(axis, keepdims=True) / (expected.sum(axis, keepdims=True) + TINY)
    free = 1 - expected / (expected.sum(0) + TINY)
    free *= 1 - expected / (expected.sum(1, keepdims=True) + TINY)
    usable: Mask = expected * free >= 2
    if usable.sum() < 8:
        return 0.0
    squares = (failures - expected)[usable] ** 2 / (expected * free)[usable]
    spread = np.minimum(squares, OUTLIER * max(np.median(squares) / MEDIAN_CHI2, dispersion)).mean()
    by_chance = dispersion * (1 + 2 / np.sqrt(free[usable].sum()))
    return float(max(spread - by_chance, 0) / np.median(expected[usable]))


def _past_rate(side: Floats) -> Floats:
    return side[..., PAST_FAILURES] / (side[..., PAST_EXPOSURE] + TINY)


def _odds(side: Floats) -> Floats:
    return (side[..., EXPOSURE] + TINY) / (side[..., PAST_EXPOSURE] + TINY)
