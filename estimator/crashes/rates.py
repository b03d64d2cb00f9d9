"""Comparing one crash's rate on later releases with its rate on earlier ones.

This is the conditional test of two Poisson rates (Przyborowski and Wilenski, Biometrika 1940): given their sum, the
later count is binomial. Two things are allowed for. A crash that haunts some devices is expected only where those
devices run, and failures that come in bursts count for less.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import betainc, betaincinv

from estimator.batches import Floats
from estimator.crashes.exposure import Releases, Span
from estimator.distributions import TINY
from estimator.fleet.events import LOOP_FAILURES
from estimator.fleet.rates import SPREAD_WEIGHT, USUAL_SPREAD
from estimator.fleet.scatter import POISSON_WEIGHT, WEEK
from storage.domain.device_days import DailyFailures, Integers

FIXED_RATIO = 0.25  # chosen: of the earlier rate, which a fix must rule out
LEVEL = 0.05  # chosen: the one-sided error of each test
MOST_EXPOSURE = 1e6  # chosen: times the earlier releases' exposure; it keeps a hopeless case finite


class Contrast(NamedTuple):
    """A crash's failures on earlier and on later releases, each divided by their dispersion."""

    earlier: float
    later: float
    exposure: float  # of the later releases over that of the earlier ones, with each device weighted by its own rate

    @property
    def exposure_needed(self) -> float:
        """Return the `exposure` at which these counts rule out FIXED_RATIO."""
        share = max(float(betaincinv(self.earlier, self.later + 1, LEVEL)), 1 / MOST_EXPOSURE)
        return (1 - share) / share / FIXED_RATIO

    @property
    def is_fixed(self) -> bool:
        return self.exposure >= self.exposure_needed

    @property
    def has_risen(self) -> bool:
        """Return whether the later rate is higher, beyond what chance explains."""
        share = self.exposure / (1 + self.exposure)
        return self.later > 0 and bool(betainc(self.later, self.earlier + 1, share) < LEVEL)


def contrast(releases: Releases, failed: DailyFailures, earlier: Span, later: Span, later_failures: float) -> Contrast:
    """Return the contrast of a crash's failures, which are the rows of `failed`, between two spans of releases."""
    days = releases.by_device(earlier)
    kept = np.isin(failed.version, earlier) & (days[failed.device] > 0)
    day, device = failed.day[kept], failed.device[kept]
    counts = np.minimum(failed.failures[kept], LOOP_FAILURES).astype(float)  # a loop says nothing more of the rate
    if not len(counts):
        return Contrast(TINY, later_failures, releases.device_days[list(later)].sum() / max(days.sum(), 1))
    own = np.asarray(np.bincount(device, counts, len(days)), float)
    bursts = _burst_dispersion(device.astype(np.int64) * releases.fleet.days + day // WEEK, counts, own, days)
    weights = _relative_rates(own, days * own.sum() / days.sum(), bursts)
    served = releases.by_day[list(earlier)].sum(axis=0)
    dispersion = max(bursts, *(_time_dispersion(day, counts, served, length) for length in (1, WEEK)))
    exposure = float(weights @ releases.by_device(later) / (weights @ days))
    return Contrast(float(own.sum()) / dispersion, later_failures / dispersion, exposure)


def _relative_rates(own: Floats, expected: Floats, dispersion: float) -> Floats:
    """Return each device's rate over the fleet's, by the gamma-Poisson model of `estimator.fleet.rates`."""
    excess = ((own - expected) ** 2).sum() - dispersion * own.sum()
    weight = min(SPREAD_WEIGHT, float(expected @ expected))  # or the guess would outweigh a rare crash's own spread
    shape = dispersion / max(float((excess + weight * USUAL_SPREAD) / (expected @ expected + weight)), TINY)
    return np.asarray((own + shape) / (expected + shape))


def _burst_dispersion(device_weeks: NDArray[np.integer], counts: Floats, own: Floats, days: Floats) -> float:
    """Return 1, plus the pairs of failures in one device's week beyond those that its rate explains, per failure."""
    weekly = np.bincount(np.unique(device_weeks, return_inverse=True)[1], counts)
    failures, same_week = own[own > 0], np.minimum(WEEK / days[own > 0], 1)
    excess = weekly @ (weekly - 1) - np.sum(failures * (failures - 1) * same_week)
    return 1 + max(0.0, float(excess / (failures @ (1 - same_week) + POISSON_WEIGHT)))


def _time_dispersion(day: Integers, counts: Floats, served: Floats, length: int) -> float:
    """Return the variance of the fleet's count in `length` days over its mean, drawn towards 1 if those are few."""
    shares = np.bincount(np.arange(len(served)) // length, served) / served.sum()
    residuals = np.bincount(day // length, counts, len(shares)) - counts.sum() * shares
    freedom = 1 / (shares @ shares) - 1
    measured = residuals @ residuals / (counts.sum() * (1 - shares @ shares) + TINY)
    return float((freedom * measured + POISSON_WEIGHT) / (freedom + POISSON_WEIGHT))
