"""Splits daily counts into a weekday pattern, ordinary failures, and the bursts on top of them.

Arrays have a row for each series and a column for each day.
"""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from estimator.batches import Floats

# All of these are chosen, with the real daily series in view.
NEIGHBOURS = 14  # days on each side, whose median rate is the usual one
NEAR_NEIGHBOURS = 4  # by these, a rise that has lasted three days is no longer a burst
BURST_RATIO, BURST_DEVIATIONS, BURST_MARGIN = 1.15, 1.5, 1.0  # see `_capped`
WEEKDAY_CHI2 = 9.0  # what chance alone gives seven weekdays, with a margin
LEAST_WEEKDAY = 0.05  # the smallest factor, so that a failure on a day of rest is not impossible


class Decomposition(NamedTuple):
    ordinary: Floats
    bursts: Floats
    lasting: Floats  # all but the briefest bursts, in which to look for a change of level
    exposure: Floats  # weighted by weekday
    weekdays: Floats  # seven factors, from the day after the last on


def decompose(failures: Floats, exposure: Floats) -> Decomposition:
    """Split the daily failures into ordinary ones and bursts.

    It needs no per-device data, so it also works on files.
    """
    weekdays = _weekday_factors(_capped(failures, exposure, NEAR_NEIGHBOURS), exposure)
    exposure = exposure * np.tile(weekdays, failures.shape[1] // 7)
    ordinary, lasting = (_capped(failures, exposure, days) for days in (NEIGHBOURS, NEAR_NEIGHBOURS))
    return Decomposition(ordinary, failures - ordinary, lasting, exposure, weekdays)


def dispersion(failures: Floats, exposure: Floats) -> Floats:
    """Return a day's variance over its mean. It compares neighbouring days, so a slow change hardly touches it."""
    both = (exposure[:, 1:] > 0) & (exposure[:, :-1] > 0)
    pair = (failures[:, 1:] + failures[:, :-1]) * both
    share = np.clip(exposure[:, 1:] / (exposure[:, 1:] + exposure[:, :-1] + 1e-300), 0.05, 0.95)
    squares = both * (failures[:, 1:] - pair * share) ** 2 / (share * (1 - share))
    return np.asarray(np.maximum((squares.sum(-1) + 2) / (pair.sum(-1) + 2), 1))


def median_of_known(values: Floats) -> Floats:
    """Return the upper median along the last axis, leaving out NaN. It is 0 where nothing is known."""
    middle = np.count_nonzero(~np.isnan(values), axis=-1, keepdims=True) // 2
    return np.nan_to_num(np.take_along_axis(np.sort(values), middle, -1)[..., 0])


def _capped(failures: Floats, exposure: Floats, neighbours: int) -> Floats:
    """Return the failures, cut off at a bound above the usual count. What a day has beyond that is a burst."""
    rates = np.pad(failures / np.where(exposure > 0, exposure, np.nan), ((0, 0), (neighbours, neighbours)), "reflect")
    usual = median_of_known(sliding_window_view(rates, 2 * neighbours + 1, 1)) * exposure
    cap = BURST_RATIO * usual + BURST_DEVIATIONS * np.sqrt(usual) + BURST_MARGIN
    return np.where(exposure > 0, np.minimum(failures, cap), 0)


def _weekday_factors(failures: Floats, exposure: Floats) -> Floats:
    """Return each weekday's rate over its week's, shrunk towards 1 by as much as chance explains."""
    counts, used = (values.reshape(len(values), -1, 7).transpose(0, 2, 1).copy() for values in (failures, exposure))
    expected = used * counts.sum(1, keepdims=True) / (used.sum(1, keepdims=True) + 1e-300) + 1e-9
    weeks = np.count_nonzero(used.sum(1), axis=-1)[:, None]
    ratio = (counts.sum(-1) + 1e-6) / (expected.sum(-1) + 1e-6)
    chi2 = (expected.sum(-1) * (ratio - 1) ** 2).sum(-1, keepdims=True)
    left = ((counts - expected * ratio[..., None]) ** 2).sum(-1).sum(-1) / expected.sum(-1).sum(-1)
    noise = np.maximum(left[:, None] * 7 / 6 * weeks / np.maximum(weeks - 1, 1), 1)
    trust = np.maximum(1 - WEEKDAY_CHI2 * noise / (chi2 + 1e-9), 0) * (weeks >= 3)
    return np.asarray(np.maximum(1 + trust * (ratio - 1), LEAST_WEEKDAY))
