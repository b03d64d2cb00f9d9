"""What must not decide a verdict: a few devices, one site, or the restart that comes with an upgrade."""

from typing import NamedTuple

import numpy as np
from scipy.special import pdtrik

from estimator.batches import Flags, Floats
from estimator.rollout.counts import TINY, chance_of_at_least
from estimator.rollout.expectation import Expectation, device_spread, raw_levels
from estimator.rollout.usage import Usage
from storage.domain.device_days import Integers

BY_CHANCE = 0.001  # that anything is called an outlier where nothing is one
FEW_DEVICES, FEW_SHARE = 3, 0.005
GROUP_SHAPE = 10.0  # sites, and kinds of day, differ by about a third anyway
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
    devices = np.count_nonzero(baseline.served.any(axis=0))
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
    cluster = expectation.cluster
    devices, release = _without_devices(release, expectation, limit, usual)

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

    failures, expected = release.failures_by_device() / cluster, expectation.by_device(release)
    mean = expected * _ratio_of_the_rest(failures, expected, limit, 1)
    most = 1 + mean + CAP_DEVIATIONS * np.sqrt(mean + mean**2 / expectation.own_shape)
    return Cleaned(release, release.capped(most * cluster), devices, worst_site, upgrade_days)


def outlier_site(counts: Floats, expected: Floats, site: Integers, limit: float) -> int | None:
    """The site whose devices' counts stand out from all the others, if it holds no more than about half of them."""
    counts, expected = np.bincount(site + 1, counts), np.bincount(site + 1, expected)
    excess = np.where(_stand_out(counts, expected, limit) & (expected < 0.6 * expected.sum()), counts - expected, 0)
    return int(excess[1:].argmax()) if excess[1:].any() else None


def _without_devices(release: Usage, expectation: Expectation, limit: float, usual: float) -> tuple[Flags, Usage]:
    """More outliers than bad luck explains are the release's doing, and count."""
    failures, expected = release.failures_by_device() / expectation.cluster, expectation.by_device(release)
    devices = np.count_nonzero(expected)
    few = min(max(FEW_DEVICES, int(np.ceil(pdtrik(1 - BY_CHANCE, usual + TINY)))), max(1, devices // 4))
    ratio, failed = _ratio_of_the_rest(failures, expected, limit, few), np.flatnonzero(failures > 1)
    outliers = np.zeros(len(failures), np.bool_)
    chance = chance_of_at_least(failures[failed], ratio * expected[failed], expectation.own_shape[failed])
    outliers[failed] = chance < 10 * BY_CHANCE / max(devices, 1)
    if devices > 1 and np.count_nonzero(outliers) <= few:
        return outliers, release.without(outliers)
    return np.zeros_like(outliers), release


def _ratio_of_the_rest(failures: Floats, expected: Floats, limit: float, few: int) -> float:
    """Of all but the worst few devices, and at least `limit`: what any such release would do is no outlier."""
    worst = _worst(failures - expected, few)
    rest = expected.sum() - expected[worst].sum()
    return max(limit, float((failures.sum() - failures[worst].sum()) / (rest + 1e-6)))


def _stand_out(counts: Floats, expected: Floats, limit: float) -> Flags:
    """Which parts have a count that the other parts, however bad, give no reason to expect."""
    others = counts.sum() - counts + 1
    ratio = np.maximum(limit, others / (expected.sum() - expected + TINY))
    return chance_of_at_least(counts, ratio * expected, 1 / (1 / GROUP_SHAPE + 1 / others)) < 10 * BY_CHANCE / len(
        counts
    )


def _worst(excess: Floats, few: int) -> np.ndarray:
    return np.argpartition(-excess, min(few, len(excess) - 1))[:few]
