"""What must not decide a verdict: a few devices, one site, or the restart that comes with an upgrade."""

from math import ceil
from typing import NamedTuple

import numpy as np
from scipy.special import pdtrik

from estimator.batches import Flags, Floats
from estimator.rollout.counts import TINY, chance_of_at_least
from estimator.rollout.expectation import Expectation, device_spread, raw_levels
from estimator.rollout.usage import Usage
from storage.domain.device_days import Integers

BY_CHANCE = 0.001  # that anything is called an outlier where nothing is one
FEW_DEVICES, FEW_SHARE = 3, 0.005  # the most outliers on the baseline
RUNAWAY_SHARE, MOST_RUNAWAYS = 0.002, 0.25  # the crash loops to expect on a sound release, if the baseline has none
CRASH_LOOP = 10  # failures a day
MINORITY = 0.03  # of the devices: so many may share a kind of hardware
GROUP_SHAPE = 10.0  # sites, and kinds of day, differ by about a third anyway
MOST_OF_A_RELEASE = 0.6  # a site with this share of its expected failures is never left out
CAP_DEVIATIONS = 3.0


class Cleaned(NamedTuple):
    release: Usage  # without the outliers
    capped: Usage  # and with what any one device adds held down
    devices: Flags
    site: int | None
    upgrade_days: bool


def baseline_outliers(baseline: Usage) -> Flags:
    """The few devices that fail far more than the spread of the others allows. They would flatter any release."""
    failures, expected = baseline.failures_by_device(), baseline.service_by_device(raw_levels(baseline))
    devices = int(baseline.served.any(axis=0).sum())
    worst = _worst(failures - expected, min(max(FEW_DEVICES, int(FEW_SHARE * devices)), devices // 3))
    rest = np.ones(len(failures), np.bool_)
    rest[worst] = False
    ratio = (failures[rest].sum() + 1) / (expected[rest].sum() + TINY)
    shape = min(1 / device_spread(failures[rest], expected[rest]), 1.5)
    outliers = np.zeros_like(rest)
    outliers[worst] = chance_of_at_least(failures[worst], ratio * expected[worst], shape) < BY_CHANCE / devices
    return outliers


def clean(release: Usage, expectation: Expectation, limit: float, usual: float, site: Integers | None) -> Cleaned:
    """`usual` is how many outliers the baseline has in as many days of service."""
    cluster, upgraded = expectation.cluster, int(release.served.any(axis=0).sum())
    unlucky = ceil(pdtrik(1 - BY_CHANCE, usual + min(RUNAWAY_SHARE * upgraded, MOST_RUNAWAYS) + TINY))
    few = min(max(2, unlucky), upgraded // 3)
    devices = _outlier_devices(release, expectation, limit, few)
    release = release.without(devices)

    later = release.without(release.first_days())
    failures = np.array([release.failures.sum() - later.failures.sum(), later.failures.sum()]) / cluster
    after = expectation.by_day(later).sum()
    expected = np.array([expectation.by_day(release).sum() - after, after])
    upgrade_days = bool(after > 0 and _stand_out(failures, expected, limit)[0])
    if upgrade_days:
        release = later

    worst_site = None
    if site is not None:
        worst_site = outlier_site(release.failures_by_device() / cluster, expectation.by_device(release), site, limit)
        release = release.without(site == worst_site)

    return Cleaned(release, _capped(release, expectation, limit, few), devices, worst_site, upgrade_days)


def outlier_site(counts: Floats, expected: Floats, site: Integers, limit: float) -> int | None:
    """The site whose devices' counts stand out from all the others, if it holds no more than about half of them."""
    counts, expected = (np.bincount(site + 1, by_device).astype(float) for by_device in (counts, expected))
    excess = np.where(
        _stand_out(counts, expected, limit) & (expected < MOST_OF_A_RELEASE * expected.sum()), counts - expected, 0
    )
    return int(excess[1:].argmax()) if excess[1:].any() else None


def _outlier_devices(release: Usage, expectation: Expectation, limit: float, few: int) -> Flags:
    """More outliers than bad luck explains are the release's doing, and count. So is a minority that fails steadily."""
    failures, expected = release.failures_by_device() / expectation.cluster, expectation.by_device(release)
    worst, failed = _worst(failures - expected, few), np.flatnonzero(failures > 1)
    rest = (failures.sum() - failures[worst].sum()) / (expected.sum() - expected[worst].sum() + 1e-6)
    chance = chance_of_at_least(failures[failed], max(limit, rest) * expected[failed], expectation.own_shape[failed])
    outliers = np.zeros(len(failures), np.bool_)
    outliers[failed] = chance < 10 * BY_CHANCE / (np.count_nonzero(expected) + 1)
    is_looping = np.zeros_like(outliers)
    is_looping[release.device[release.failures >= CRASH_LOOP]] = True
    if rest > limit:  # the others are only the worst of many
        outliers &= is_looping
    steady = np.count_nonzero(outliers & ~is_looping)
    is_bad_luck = outliers.sum() <= few and steady <= max(1, MINORITY * np.count_nonzero(expected))
    return outliers if is_bad_luck else np.zeros_like(outliers)


def _capped(release: Usage, expectation: Expectation, limit: float, few: int) -> Usage:
    """The worst few devices count for no more than the next worst does, or than the limit would explain."""
    mean = limit * expectation.by_device(release)
    most = expectation.cluster * (1 + mean + CAP_DEVIATIONS * np.sqrt(mean + mean**2 / expectation.own_shape))
    excess = release.failures_by_device() / most
    return release.capped(most * max(1.0, excess[_worst(excess, few + 1)].min()))


def _stand_out(counts: Floats, expected: Floats, limit: float) -> Flags:
    """Which parts have a count that the other parts, however bad, give no reason to expect."""
    others = counts.sum() - counts + 1
    ratio = np.maximum(limit, others / (expected.sum() - expected + TINY))
    return chance_of_at_least(counts, ratio * expected, 1 / (1 / GROUP_SHAPE + 1 / others)) < 10 * BY_CHANCE / len(
        counts
    )


def _worst(excess: Floats, few: int) -> np.ndarray:
    return np.argpartition(-excess, min(few, len(excess) - 1))[:few]
