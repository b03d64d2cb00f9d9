"""What the searches for groups, kinds and devices share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy.sparse import csc_array

from estimator.batches import Flags, Floats
from estimator.diagnosis.contrast import Contrast
from estimator.diagnosis.panel import Indices, Panel, tally
from estimator.diagnosis.splits import FAILURES, USUAL, Split, split_at
from estimator.distributions import TINY
from estimator.fleet.scatter import WEEK, daily_dispersion, is_storm
from storage.domain.findings import Factor

CURRENT_DAYS = 28  # chosen: a rise that has not shown for so long is no finding
MEDIAN_CHI2 = 0.455  # derived: the median of χ² with one degree of freedom
OUTLIER, REFITS = 6.0, 4  # chosen: a squared residual counts for at most so many times the usual one


@dataclass(frozen=True)
class Search:
    panel: Panel
    splits: list[Split]  # the latest onset first
    counted: Floats  # the failures of each of the panel's rows, as a finding gives them
    remaining: Flags  # the spells that no earlier finding accounts for

    def split_at(self, onset: int) -> Split:
        known = (split for split in self.splits if split.onset == onset)
        return next(known, None) or next(split_at(self.panel, [onset], self.splits[0].end))

    def contrast(self, group: Floats, rest: Floats, splits: Sequence[Split]) -> Contrast:
        """Return the contrast of two sums. `splits` are those of their last axis but one, or the one of them all."""
        variance = np.array([self.panel.fleet.level.variance_over(split.end - split.onset) for split in splits])
        return Contrast(
            group,
            np.maximum(rest, 0),
            variance if group.ndim > 1 else variance[0],
            self.panel.dispersion,
            self.has_risen,
        )

    @cached_property
    def has_risen(self) -> bool:
        """Return whether the whole fleet is in a storm, judged by the failures of all groups together."""
        level, dispersion = self.panel.fleet.level, self.panel.dispersion
        wholes = ((self.remaining @ split.table, split.end - split.onset) for split in self.splits)
        return any(is_storm(one[FAILURES], one[USUAL], level.variance_over(days), dispersion) for one, days in wholes)

    def own_scatter(self, failures: Floats, expected: Floats, contrast: Contrast, onset: int) -> float:
        """Return the squared relative error that a group's habit of failing together adds, from its past days."""
        is_past = (np.arange(len(expected)) < onset) & self.panel.fleet.is_ordinary_day
        excess = (
            daily_dispersion(failures, expected * is_past) / (1 + 2 / np.sqrt(is_past.sum() + 1))
            - self.panel.dispersion
        )
        return max(excess, 0) / (float(contrast.expected) + TINY)

    def drift(self, failures: Floats, service: Floats, split: Split) -> float:
        """Return the squared relative error that ups and downs from week to week add.

        `failures` and `service` have a row for each value of an attribute, and a column for each of the panel's weeks.
        """
        weeks = slice((split.onset - self.panel.fleet.days % WEEK) // WEEK if split.onset >= WEEK else 0)
        variance = _weekly_variance(failures[:, weeks], service[:, weeks], self.panel.dispersion)
        return variance * (min(WEEK / (split.end - split.onset), 1) + WEEK / split.onset)


@dataclass(frozen=True)
class Cause:
    """Something that has stood the test."""

    factors: list[Factor]
    onset: int  # the one that was tested
    log_p: float  # allows for everything that was tried
    spells: Flags
    rows: Flags  # of the panel's failures
    rest: Flags | None = None  # the spells that it is compared with, if it is a group
    devices: list[str] = field(default_factory=list)

    @property
    def is_kind(self) -> bool:
        return self.factors[0].attribute == "kind"


def is_work_of_a_few(by_device: Floats, expected: float) -> bool:
    """Return whether one or two devices have most of the failures beyond the `expected`."""
    worst = np.cumsum(np.sort(by_device[by_device > 0])[:-3:-1])
    return bool((worst >= np.array([0.5, 0.75])[: len(worst)] * (by_device.sum() - expected)).any())


def sum_by(codes: Indices, size: int, rows: Floats) -> Floats:
    """Return the sum of the rows for each code. Those of -1 are left out."""
    members = csc_array(((codes >= 0) * 1.0, np.maximum(codes, 0), np.arange(len(codes) + 1)), shape=(size, len(codes)))
    return np.asarray(members @ rows.reshape(len(rows), -1)).reshape(size, *rows.shape[1:])


def by_week(codes: Indices, size: int, day: Indices, weights: Floats, days: int) -> Floats:
    """Return the sums by code and week. Weeks end with the last day, and codes of -1 are left out."""
    weeks, kept = days // WEEK, (codes >= 0) & (day >= days % WEEK)
    places = codes[kept].astype(np.int64) * weeks + (day[kept] - days % WEEK) // WEEK
    return tally(places, weights[kept], size * weeks).reshape(size, weeks)


def _weekly_variance(failures: Floats, service: Floats, dispersion: float) -> float:
    """Return by how much, squared, the values' rates have moved apart from week to week, beyond chance.

    These are the Pearson residuals of a log-linear model with a term for each value and each week. It is fitted again
    with outlying weeks clipped, so that an earlier incident counts for little.
    """
    for _ in range(REFITS):
        expected = service + 0.0
        for axis in (1, 0, 1, 0):
            expected *= failures.sum(axis, keepdims=True) / (expected.sum(axis, keepdims=True) + TINY)
        free = 1 - expected / (expected.sum(0) + TINY)
        free *= 1 - expected / (expected.sum(1, keepdims=True) + TINY)
        usable: Flags = expected * free >= 2
        if usable.sum() < 8:
            return 0.0
        squares = (failures - expected)[usable] ** 2 / (expected * free)[usable]
        most = OUTLIER * max(np.median(squares) / MEDIAN_CHI2, dispersion)
        failures = np.minimum(failures, expected + np.sqrt(most * (expected + 1)))
    by_chance = dispersion * (1 + 2 / np.sqrt(free[usable].sum()))
    return float(max(np.minimum(squares, most).mean() - by_chance, 0) / np.median(expected[usable]))
