"""The ratio of a release's failures to those expected, and the verdict that follows from it.

No few devices, one site or one day may decide. The same two steps see to that for each of these groupings:

1. A few parts with far more failures than the others explain are left out. More than a few are the release's doing.
2. The variance is at least the cluster-robust one over the parts. So an excess that rests on few of them stays within
   its own margin of error.
"""

from math import log, sqrt
from typing import Literal, NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.distributions import TINY, nbinom_at_least, nbinom_logpmf
from estimator.fleet.releases import FEW_DEVICES
from estimator.fleet.scatter import cluster_variance
from estimator.fleet.usage import Usage
from estimator.rollout.evidence import confidence_sequence
from estimator.rollout.expectation import Expectation
from storage.domain.device_days import Integers

# All of these are chosen, except where it says otherwise.
BY_CHANCE, DAY_BY_CHANCE = 0.005, 0.04  # that there is an outlier where nothing is one; a day is given up sooner
PART_VARIANCE = 0.25**2  # sites, devices and days differ from what is expected by about a quarter anyway
ODD_DEVICES, ODD_DEVICE_SHARE, ODD_DAYS, ODD_SITES = 2, 0.01, 2, 1  # the most that can be left out
MOST_OF_A_RELEASE = 0.6  # a site with this share of the expected failures is never left out
STOP_EVIDENCE = log(50)  # the Bayes factor, since a needless stop costs more than a day. Tuned by benchmarks/rollouts/
LARGER_BURSTS = 0.2  # how far a go allows for bursts that grow in size. Tuned by benchmarks/rollouts/accuracy.py
LEAST_DAYS = 1.4  # the effective number of days for a verdict; two days of which one has a fifth of the service


class Ratio(NamedTuple):
    """The comparison as of one day. Counts are without the outliers."""

    failures: float
    expected: float
    device_days: int
    low: float
    high: float
    verdict: Literal["go", "wait", "stop"]
    log_bayes_factor: float
    variance: float  # the squared relative error of `expected`
    running_log_odds: Floats  # roughly, as of each day: how much likelier the limit is than 1
    odd_devices: Integers  # columns of the expectation, the worst first
    odd_site: int | None
    odd_days: list[int]
    odd_first_days: bool  # whether each device's first day on the release is left out

    @property
    def value(self) -> float:
        return self.failures / (self.expected + TINY)


def compare(expectation: Expectation, days: int, site: Integers | None, limit: float) -> Ratio:
    """Return the comparison over the roll-out's first `days`. `site` is that of each of the expectation's devices."""
    usage, own, levels = expectation.usage.between(0, days), expectation.own, expectation.levels[:days]
    dispersion, lenient = expectation.dispersion, expectation.lenient_levels[:days]

    def find_odd(failures: Floats, expected: Floats, variance: Floats | float, most: int, level: float) -> Flags:
        bursts = (dispersion - 1) / (expected + TINY)
        return _outliers(failures, expected, PART_VARIANCE + variance + bursts, most, sqrt(limit), level)

    most = min(ODD_DEVICES + int(ODD_DEVICE_SHARE * len(own)), len(own) // 3)
    by_device = usage.failures_by_device, own * usage.sum_by_device(lenient)
    odd_devices = find_odd(*by_device, expectation.own_variance, most, BY_CHANCE)
    left_out, odd_site = odd_devices, None
    if site is not None and (
        (odd := find_odd(*_by_site(site, ~odd_devices, *by_device), 0, ODD_SITES, BY_CHANCE)[1:]).any()
    ):
        is_there = site == odd.argmax()
        if by_device[1] @ is_there < MOST_OF_A_RELEASE * by_device[1].sum():
            left_out, odd_site = odd_devices | is_there, int(odd.argmax())
    if left_out.any():
        usage = usage.only(~left_out)
    is_first_day = np.arange(days)[:, None] == expectation.first_day
    of_a_day = expectation.day_variance[:days].min()
    odd_days = find_odd(*_by_day(usage, is_first_day, own, lenient), of_a_day, ODD_DAYS, DAY_BY_CHANCE)
    if odd_days.any():
        usage = usage.only(np.where(is_first_day, ~odd_days[-1], ~odd_days[:-1, None]))

    failures, service = float(usage.failures.sum()), usage.sum_by_day(own)
    by_day, by_device = service * levels, (usage.failures_by_device, own * usage.sum_by_device(levels))
    expected, excused = float(by_day.sum()) + TINY, float(service @ lenient) + TINY
    of_days = (by_day / expected) ** 2 @ expectation.day_variance[:days]
    of_devices = (by_device[1] / expected) ** 2 @ expectation.own_variance
    groupings = [by_device, _by_day(usage, is_first_day, own, levels)]
    if site is not None:
        groupings.append(_by_site(site, ~left_out, *by_device))
    variance = max(float(of_days + of_devices), *(cluster_variance(*parts, dispersion) for parts in groupings))
    variance += expectation.variance + expectation.step_variance * (days + 1) / 3  # a random walk's mean has a third

    # Bursts may also grow in size, which has the longer tail. A stop allows for that in full, and a go in part.
    against = confidence_sequence(failures, excused, variance + (dispersion - 1) / excused, limit)
    of_sizes = LARGER_BURSTS * (dispersion - 1) / expected
    fair = confidence_sequence(failures / dispersion, expected / dispersion, variance + of_sizes, limit)
    without_a_day = (failures - usage.failures_by_day) / (excused - service * lenient + TINY)
    has_days = service.sum() ** 2 >= LEAST_DAYS * (service @ service) > 0
    is_bad = against.low > 1 and against.log_bayes_factor > STOP_EVIDENCE and without_a_day.min() > sqrt(limit)
    is_bad &= np.count_nonzero(usage.failures_by_device) >= FEW_DEVICES
    is_sound = fair.high < limit and fair.log_bayes_factor < 0 and np.count_nonzero(by_device[1]) >= FEW_DEVICES
    so_far, due = np.cumsum([usage.failures_by_day, by_day], axis=1) / dispersion
    worst = np.flatnonzero(odd_devices).astype(np.int32)
    return Ratio(
        failures=failures,
        expected=expected,
        device_days=int(usage.devices_by_day.sum()),
        low=against.low,
        high=fair.high,
        verdict="wait" if not has_days else "stop" if is_bad else "go" if is_sound else "wait",
        log_bayes_factor=fair.log_bayes_factor,
        variance=variance,
        running_log_odds=np.subtract(*nbinom_logpmf(so_far, [limit * due, due], 1 / expectation.variance)),
        odd_devices=worst[np.argsort(-expectation.usage.failures_by_device[worst], kind="stable")],
        odd_site=odd_site,
        odd_days=np.flatnonzero(odd_days[:-1]).tolist(),
        odd_first_days=bool(odd_days[-1]),
    )


def _by_site(site: Integers, counts: Flags, failures: Floats, expected: Floats) -> tuple[Floats, Floats]:
    """Return the devices' sums for each site, after that of the devices without one."""
    seen, due = (np.asarray(np.bincount(site + 1, sums * counts), float) for sums in (failures, expected))
    return seen, due


def _by_day(usage: Usage, is_first_day: Flags, own: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Return each day's failures and expected failures. The devices' first days are one more part, at the end."""
    first = usage.only(is_first_day)
    failures, expected = first.failures_by_day, first.sum_by_day(own) * levels
    later = usage.failures_by_day - failures, np.maximum(usage.sum_by_day(own) * levels - expected, 0)
    return np.append(later[0], failures.sum()), np.append(later[1], expected.sum())


def _outliers(
    failures: Floats, expected: Floats, variance: Floats | float, most: int, limit: float, level: float
) -> Flags:
    """Return the parts whose failures neither the limit nor the other parts explain, if they are at most `most`."""
    is_odd = np.zeros(len(failures), bool)
    if (most := min(most, int(np.count_nonzero(expected > 1e-9)) - 1)) < 1:
        return is_odd
    is_other = np.ones(len(failures), bool)
    is_other[np.argpartition(limit * expected - failures, most)[:most]] = False
    is_other |= failures <= limit * expected
    others = failures[is_other].sum() + 1
    ratio, rows = max(limit, others / (expected[is_other].sum() + TINY)), np.flatnonzero(failures > limit * expected)
    shape = 1 / (np.broadcast_to(variance, len(failures))[rows] + 1 / others * (ratio > limit))
    is_odd[rows] = nbinom_at_least(failures[rows], ratio * expected[rows], shape) * np.count_nonzero(expected) < level
    return is_odd if is_odd.sum() <= most else np.zeros_like(is_odd)
