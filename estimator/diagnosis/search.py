"""What the searches for groups, kinds and devices share."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, field

import numpy as np
from scipy.sparse import csc_array

from estimator.diagnosis.contrast import Contrast
from estimator.diagnosis.onsets import Split
from estimator.diagnosis.panel import Floats, Panel
from estimator.diagnosis.service import Indices, Mask
from storage.domain.findings import Factor

FALSE_FINDINGS = 0.04  # the chance of any, in a fleet where nothing has changed
BUDGET = {"value": 0.4, "pair": 0.2, "kind": 0.2, "device": 0.2}  # each search's part of that
OVERLAP = 2  # so many onsets count as one try, since they share most of their days


@dataclass(frozen=True)
class Search:
    panel: Panel
    splits: list[Split]
    remaining: Mask  # the spells that no earlier finding accounts for

    def log_tries(self, search: str, candidates: int) -> float:
        """Bonferroni's correction, to be added to the log of a p-value."""
        return math.log(max(candidates, 1) * max(len(self.splits) / OVERLAP, 1) / BUDGET[search])

    def drift(self, weekly_variance: float, onset: int) -> float:
        """What ordinary ups and downs from week to week add to the variance of a log ratio of after to before."""
        return weekly_variance * (min(7 / (self.panel.days - onset), 1) + 7 / onset)

    def past_weeks(self, onset: int) -> Floats:
        """By day and week, whether the day is in that week before the onset."""
        week = (onset - 1 - np.arange(self.panel.days)) // 7
        return np.asarray(week[:, None] == np.arange(onset // 7), float)


@dataclass(frozen=True)
class Cause(ABC):
    """Something that has stood the test."""

    factors: list[Factor]
    onset: int  # the one that was tested
    log_p: float  # allows for everything that was tried
    spells: Mask
    failures: Mask  # its rows of the panel's
    devices: list[str] = field(default_factory=list)

    @abstractmethod
    def contrast(self, search: Search, split: Split) -> Contrast: ...


def is_significant(log_p: float) -> bool:
    return log_p <= math.log(FALSE_FINDINGS)


def is_work_of_a_few(failures: Floats, expected: float) -> bool:
    """Of each device's failures: whether one or two devices have most of those beyond the expected."""
    worst = np.cumsum(np.sort(failures)[:-3:-1])
    return bool((worst >= np.array([0.5, 0.75])[: len(worst)] * (failures.sum() - expected)).any())


def sum_by(codes: Indices, size: int, rows: Floats) -> Floats:
    """Sum the rows of each code. Those of -1 are left out."""
    members = csc_array(((codes >= 0) * 1.0, np.maximum(codes, 0), np.arange(len(codes) + 1)), shape=(size, len(codes)))
    return np.asarray(members @ rows.reshape(len(rows), -1)).reshape(size, *rows.shape[1:])
