"""Roughly what a roll-out still needs for a verdict: more days, or more devices."""

from math import ceil, log, sqrt

import numpy as np

from estimator.batches import Floats
from estimator.rollout.evidence import AT_ONE, RULED_OUT
from estimator.rollout.expectation import Expectation

MOST_DAYS, WEEK = 90, 7
DETOURS = 1.3  # evidence does not grow in a straight line, and overshoots
GROWTH = np.geomspace(1.2, 3000, 60)  # how many times as many devices


def project(
    expectation: Expectation, expected: Floats, devices: int, lean: float, limit: float
) -> tuple[int | None, int | None]:
    """More days with these devices, and if those are over a week, more devices that would make it a week.

    `expected` holds each day's count so far. The log likelihood ratio grows by half the squared distance between the
    two log ratios, for each unit of precision gained.
    """
    scatter = expectation.day_scatter + float(np.mean(1 / expectation.levels.shapes[0]))
    daily = float(expected[-WEEK:].max(initial=0) + expected[-1]) / 2 + 1e-9

    def per_day(count: Floats) -> Floats:
        return count * sqrt(limit) / (1 + count * sqrt(limit) * scatter)

    def precision(days: Floats, growth: Floats) -> Floats:
        of_days = per_day(expected).sum() + days * per_day(daily * growth) + 1e-9
        return np.asarray(1 / (1 / of_days + expectation.variance / growth + expectation.drift))

    lacking = max(RULED_OUT - log(AT_ONE) - abs(lean), 0.0)
    wanted = precision(np.zeros(1), np.ones(1)) + 2 * DETOURS * lacking / log(limit) ** 2
    enough_days = precision(np.arange(1.0, MOST_DAYS + 1), np.ones(1)) >= wanted
    days = int(enough_days.argmax()) + 1 if enough_days.any() else None
    enough_devices = precision(np.full(1, WEEK), GROWTH) >= wanted
    if (days and days <= WEEK) or not enough_devices.any():
        return days, None
    return days, int(float(f"{ceil(devices * (GROWTH[enough_devices.argmax()] - 1)):.2g}"))
