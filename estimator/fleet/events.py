"""What was out of the ordinary: crash loops and mass restarts. They are counted, but say nothing of what is usual."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import bdtrc

from estimator.batches import Flags, Floats
from estimator.fleet.usage import Usage
from storage.domain.device_days import Integers

# A loop is a device-day with so many failures, and with so many times those of the fleet's median device.
# Chosen: of over 700,000 device-days in two real fleets, 61 had ten restarts or more.
LOOP_FAILURES, LOOP_RATIO = 10, 10

# A mass restart is a day on which this share of the fleet fails beyond the usual share, and this many times as much.
# Chosen: the real receivers' usual share is 28 %, and that of their mass restarts 55 to 89 %.
MASS_SHARE, MASS_RATIO = 0.25, 1.8
MASS_BY_CHANCE = 1e-5  # chosen: for a small fleet, so that chance alone does not do it in a lifetime
# chosen: the days before a day whose median is its usual share, and the fewest that will do
USUAL_DAYS, LEAST_USUAL_DAYS = 28, 3
LONGEST_MASS_RESTART = 3  # days. Chosen: what lasts longer is a new level, and no event

# A rise has ended once the last days are e to this power times likelier at the usual rate. Both are chosen.
ENDED_EVIDENCE, LARGE_RISE = 5.0, 3.0  # a larger rise goes on while it is at this ratio, or at a third of its own


class Loops(NamedTuple):
    """A row for each day of a device in a crash loop."""

    day: Integers
    device: Integers
    failures: Integers


class MassRestart(NamedTuple):
    day: int
    devices: int  # that failed
    share: float  # of those in service
    usual_share: float


def find_loops(usage: Usage) -> Loops:
    """Return the device-days with far more failures than the fleet's devices have."""
    rows = np.flatnonzero(usage.failures >= LOOP_FAILURES)
    if len(rows):
        in_use = usage.days_by_device > 0
        rates = usage.failures_by_device[in_use] / usage.days_by_device[in_use]
        typical = np.quantile(rates, 0.5, method="lower") if len(rates) else 0
        rows = rows[usage.failures[rows] >= LOOP_RATIO * typical]
    return Loops(usage.day[rows], usage.device[rows], usage.failures[rows].astype(np.int32))


def find_mass_restarts(usage: Usage, calm: Usage, size: Floats) -> list[MassRestart]:
    """Return the days on which far more of the fleet failed than on the days before.

    It must show in the whole `usage`, and also in the `calm` part, since an upgrade may be reported as a restart.
    `size` is the fleet's on each day.
    """
    failing, calm_failing = (np.bincount(one.day, minlength=len(usage.served)) for one in (usage, calm))
    devices = calm.devices_by_day + size - usage.devices_by_day
    if not (calm_failing >= MASS_SHARE * np.maximum(devices, 1)).any():
        return []
    shares = failing / np.where(usage.devices_by_day > 0, size, np.nan)
    before = np.sort(sliding_window_view(np.append(np.full(USUAL_DAYS, np.nan), shares[:-1]), USUAL_DAYS))
    known = np.count_nonzero(~np.isnan(before), axis=1)
    usual = before[np.arange(len(before)), known // 2]
    least = np.maximum(usual + MASS_SHARE, MASS_RATIO * usual)
    is_high = (known >= LEAST_USUAL_DAYS) & (shares >= least) & (calm_failing >= least * devices)
    # In a small fleet the median day may have no failure, so one device is the least that is usual.
    by_chance = bdtrc(calm_failing - 1, devices.astype(int), np.fmax(usual, 1 / (devices + 1)))
    days = np.flatnonzero(_brief(is_high & (by_chance < MASS_BY_CHANCE)))
    return [MassRestart(day, int(failing[day]), float(shares[day]), float(usual[day])) for day in days.tolist()]


def has_ended(failures: Floats, expected: Floats, ratio: float, dispersion: float) -> bool:
    """Return whether the last of these days show that a rise to `ratio` times the `expected` failures is over.

    This is Page's CUSUM test (Biometrika 1954), with the raised rate as the null hypothesis.
    """
    ratio = max(min(ratio, LARGE_RISE), ratio / LARGE_RISE, 1.01)
    by_day = (expected * (ratio - 1) - failures * np.log(ratio)) / dispersion
    return bool(np.cumsum(by_day[::-1]).max(initial=0) > ENDED_EVIDENCE)


def _brief(is_high: Flags) -> Flags:
    run = np.cumsum(~is_high)
    return np.asarray(is_high & (np.bincount(run, is_high)[run] <= LONGEST_MASS_RESTART))
