"""Roughly what a roll-out still needs for a verdict: more days, or more devices."""

from math import ceil, log, sqrt

import numpy as np

from estimator.batches import Floats
from estimator.fleet.scatter import WEEK
from estimator.rollout.evidence import AT_ONE, RULED_OUT
from estimator.rollout.expectation import Expectation
from estimator.rollout.ratio import Ratio

MOST_DAYS_NEEDED = 90
DETOURS = 1.3  # evidence does not grow in a straight line, and overshoots. Chosen; a test holds it to simulated waits
GROWTH = np.geomspace(1.2, 3000, 60)  # the candidates for how many times as many devices


def still_needed(expectation: Expectation, ratio: Ratio, limit: float) -> tuple[int | None, int | None]:
    """Return roughly how many more days a verdict takes, and if that is over a week, how many more devices.

    The log Bayes factor grows by half the squared distance between the two log ratios for each unit of precision.
    """
    if ratio.verdict != "wait" or not ratio.device_days:
        return 1, None
    daily = max(float(expectation.usage.sum_by_day(expectation.own)[-WEEK:].max()), 1e-9)

    def precision(days: Floats, growth: Floats) -> Floats:
        count = sqrt(limit) * (ratio.expected + days * daily * growth) / expectation.dispersion
        scatter = expectation.day_variance.mean() / (len(expectation.levels) + days)
        return np.asarray(1 / (1 / count + scatter + expectation.variance / growth))

    lacking = max(RULED_OUT - log(AT_ONE) - abs(ratio.log_bayes_factor), 0.5)
    wanted = precision(np.zeros(1), np.ones(1)) + 2 * DETOURS * lacking / log(limit) ** 2
    enough_days = precision(np.arange(1.0, MOST_DAYS_NEEDED + 1), np.ones(1)) >= wanted
    days = int(enough_days.argmax()) + 1 if enough_days.any() else None
    enough_devices = precision(np.full(1, WEEK), GROWTH) >= wanted
    if (days and days <= WEEK) or not enough_devices.any():
        return days, None
    return days, int(float(f"{ceil(len(expectation.devices) * (GROWTH[enough_devices.argmax()] - 1)):.2g}"))
