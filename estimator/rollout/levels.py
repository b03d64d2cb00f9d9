"""Each day's level: how hard it was on the whole fleet, as the devices on the baseline show it."""

from typing import NamedTuple

import numpy as np

from estimator.batches import Floats
from estimator.rollout.counts import log_chance

MEMORIES = (30.0, 7.0, 2.0)  # in days: how far a day's level may follow that of its neighbours
OTHER_WEEKDAYS = 0.05  # their weight, for a fleet with a weekly rhythm
SHAPES = np.array([2.0, 4.0, 8.0, 16.0, 32.0, 64.0])  # of the gamma law of an ordinary day's level
USUAL_SHAPE = 12.0
STORM_CHANCE, STORM_SHAPE, STORM_LEVEL = 0.04, 0.8, 2.5  # some days are nothing like their neighbours
EVIDENCE_TO_ADAPT = 3.0  # in log likelihood, for preferring anything to the longest memory


class Levels(NamedTuple):
    """For each day (column), a mixture of two gamma laws (rows): that of an ordinary day, and that of a storm."""

    weights: Floats
    means: Floats
    shapes: Floats
    assumed: Floats  # how far each day's level rests on other days, from 0 to 1
    variance: float  # of the logarithm of what is assumed; it does not average out over days

    @property
    def mean(self) -> Floats:
        mean: Floats = (self.weights * self.means).sum(axis=0)
        return mean


def estimate_levels(failures: Floats, exposure: Floats, start: int) -> Levels:
    """For the days from `start` on. Memory and scatter are those that best foretell each day from the others."""
    kernels = _kernels(exposure)
    calm = _without_storms(failures, exposure)
    overall = (calm.sum() + 0.5) / exposure.sum()
    counts = kernels @ calm + 0.5
    usual = counts / (kernels @ exposure + 0.5 / overall)

    expected = (usual * exposure)[:, None]
    ordinary = log_chance(failures, expected, SHAPES[:, None]) + np.log(1 - STORM_CHANCE)
    storm = log_chance(failures, STORM_LEVEL * expected, STORM_SHAPE) + np.log(STORM_CHANCE)
    fit = np.logaddexp(ordinary, storm).sum(axis=2) - np.log(SHAPES / USUAL_SHAPE) ** 2 / 2
    fit[1:] -= EVIDENCE_TO_ADAPT
    best = int(fit.max(axis=1).argmax())
    plausible = np.exp(fit - fit.max(axis=1, keepdims=True))
    scatter = plausible @ (1 / SHAPES) / plausible.sum(axis=1)

    failures, exposure, usual = failures[start:], exposure[start:], usual[best, start:]
    shapes, means = np.array([[1 / scatter[best]], [STORM_SHAPE]]), np.array([usual, STORM_LEVEL * usual])
    odds = log_chance(failures, means * exposure, shapes) + np.log([[1 - STORM_CHANCE], [STORM_CHANCE]])
    weights = np.exp(odds - np.logaddexp(*odds))
    rates = shapes / means + exposure
    drift = 0.0 if best == len(MEMORIES) else max(0.0, scatter[0] - scatter[best])
    return Levels(
        weights,
        (shapes + failures) / rates,
        shapes + failures,
        (weights * (1 - exposure / rates)).sum(axis=0),
        drift + float(np.mean(1 / counts[best, start:])),
    )


def _kernels(exposure: Floats) -> Floats:
    """For each memory, and lastly for a weekly rhythm: the weight that each day gives to each other day."""
    days = np.arange(len(exposure))
    apart = np.abs(days[:, None] - days)
    others = (apart > 0) & (exposure > 0)
    # Long after the baseline's last day, its last days still weigh in full.
    beyond = apart - np.where(others, apart, len(days)).min(axis=1, keepdims=True)
    kernels = [others * np.exp(-days / memory)[beyond.clip(0)] for memory in MEMORIES]
    return np.array([*kernels, kernels[0] * np.where(apart % 7, OTHER_WEEKDAYS, 1)])


def _without_storms(failures: Floats, exposure: Floats) -> Floats:
    """A storm says little of the days around it, unless it lasts: so each day is held to its own fortnight."""
    around = (np.arange(len(failures))[:, None] + np.arange(-7, 8)).clip(0, len(failures) - 1)
    rates = np.where(exposure > 0, failures / np.maximum(exposure, 1e-12), np.inf)[around]
    known = np.isfinite(rates).sum(axis=1)
    typical = np.sort(rates, axis=1)[np.arange(len(failures)), known * 3 // 5]
    expected = np.where(known > 0, typical, 0) * exposure
    calm: Floats = np.minimum(failures, 1.5 * expected + 3 * np.sqrt(expected + 1))
    return calm
