"""The exposure of the days to come."""

import numpy as np

from estimator.batches import Floats

# All of these are chosen.
PATTERN_WEEKS = 4  # from which the weekday pattern is taken
PACE_DAYS = 4  # a roll-out's pace is the slower of two successive stretches of this length
DAMPING = 0.9  # the share of a day's growth that carries into the next
STEADY = 0.05  # a fleet that has kept within this share shows no weekdays and no trend
STEP = 0.2  # a last day that is this far from its week's mean shows a new fleet, and not noise


def exposure_ahead(past: Floats, days: int) -> Floats:
    """Return the exposure of the next days, by weekday. A roll-out or a retreat keeps its pace, and slows down."""
    recent = past[-7 * PATTERN_WEEKS :]
    if np.ptp(recent) <= STEADY * recent[-1]:
        return np.full(days, recent[-7:].sum() / 7)
    pattern = _weekday_pattern(past)
    in_use = np.tile(pattern, len(past) // 7) > 0
    fleet = past[in_use] / np.tile(pattern, len(past) // 7)[in_use]
    latest, week = fleet[-1], fleet[-7:].mean()
    earlier, later = fleet[-1 - PACE_DAYS] - fleet[-1 - 2 * PACE_DAYS], latest - fleet[-1 - PACE_DAYS]
    if abs(latest - week) <= STEP * week and abs(earlier + later) <= STEP * week / 2:
        return np.asarray(week * np.resize(pattern, days))
    pace = min(earlier, later, key=abs) / PACE_DAYS if earlier * later > 0 else 0  # a single step is not a trend
    return np.asarray(
        np.maximum(latest + pace * np.cumsum(DAMPING ** np.arange(1.0, days + 1)), 0) * np.resize(pattern, days)
    )


def _weekday_pattern(past: Floats) -> Floats:
    """Return seven weekday factors, from the day after the last on. They are 1 unless every week shows a pattern."""
    recent = past[-7 * PATTERN_WEEKS - 6 :]
    week = np.convolve(recent, np.ones(7) / 7, "valid")
    if week.min() <= 0:
        return np.ones(7)
    shares = np.roll((recent[3:-3] / week).reshape(PATTERN_WEEKS, 7), -3, 1)
    pattern = np.clip(1, shares.min(0), shares.max(0)) if (shares.std(0) > STEP).any() else np.median(shares, 0)
    return np.asarray(pattern / pattern.mean())
