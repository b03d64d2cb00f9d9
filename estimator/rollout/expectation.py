"""What the upgraded devices would have done on the baseline: each device's own rate, times each day's level."""

from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.rollout.counts import TINY
from estimator.rollout.levels import Levels, estimate_levels
from estimator.rollout.usage import Usage

USUAL_SPREAD, SPREAD_WEIGHT = 0.7, 10.0  # the variance of devices' relative rates, until their past shows it
GROUP_FAILURES = 2.0  # how many failures it is worth to assume that a group of devices is like the fleet
DEVICE_DRIFT = 0.1  # the variance by which one device's rate moves from its past, with no change of release
GROUP_DRIFT = 0.03**2  # and a group's
FLEET_DRIFT = 0.07**2  # and the whole fleet's, where no device stays on the baseline to show it
DAY_SCATTER = 0.08**2  # the least variance by which a day is harder on one group than on another


class Expectation(NamedTuple):
    """Failures that come in clusters tell less, so every count here is of clusters."""

    cluster: float  # failures to a cluster
    own: Floats  # each device's rate, over the fleet's
    own_shape: Floats  # of its gamma law
    levels: Levels  # of the days of the roll-out
    day_scatter: float
    variance: float  # of the logarithm of the whole, as far as more devices would lessen it
    drift: float  # and as far as they would not
    has_past: bool  # whether the upgraded devices were seen on the baseline

    def by_device(self, release: Usage) -> Floats:
        return self.own * release.service_by_device(self.levels.mean)

    def by_day(self, release: Usage) -> Floats:
        return self.levels.mean * release.service_by_day(self.own)


class _Past(NamedTuple):
    """Each device's failures before the roll-out, and those of an average device on the same days."""

    failures: Floats
    expected: Floats
    shape: float  # of the gamma law of devices' rates

    def rates(self, factor: float = 1.0) -> Floats:
        prior = np.where(self.expected > 0, factor, 1.0)
        return (self.failures + self.shape) / (self.expected + self.shape / prior)

    def group(self, days: Floats) -> tuple[Floats, float]:
        """The rates of devices that serve these many days, and the variance of the logarithm of their sum.

        A group may have been picked for being good or bad, so each device is drawn towards the group's mean.
        """
        weights = days * days.sum() / (days @ days + TINY)
        failures, expected = float(weights @ self.failures), float(weights @ self.expected)
        known = expected / (expected + GROUP_FAILURES) * (days @ (self.expected > 0)) / (days.sum() + TINY)
        if self._picked_by_record(days > 0):
            rates, known = self.rates(), 0.0
        else:
            rates = self.rates((failures + GROUP_FAILURES) / (expected + GROUP_FAILURES))
        shares = rates * days / (rates @ days + TINY)
        unknown = DEVICE_DRIFT + (1 - known) / (self.shape + self.failures)
        return rates, float(known**2 / (failures + GROUP_FAILURES) + shares**2 @ unknown)

    def _picked_by_record(self, group: Flags) -> bool:
        """Whether it holds just the devices that failed most, or least. Part of that was luck, which will not last."""
        seen = self.expected > 0
        own, rest = self.failures[group & seen], self.failures[~group & seen]
        if not len(own) or not len(rest) or len(own) * abs(own.mean() - rest.mean()) < 5:
            return False
        return bool(own.min() >= rest.max() or own.max() <= rest.min())


def expect(baseline: Usage, release: Usage) -> Expectation:
    """The baseline's days begin with those before the roll-out; the release's are those of the roll-out alone."""
    days = len(baseline.served)
    start = days - len(release.served)
    level = raw_levels(baseline)
    cluster = _cluster_size(baseline, level)
    before, beside = baseline.between(0, start), baseline.between(start, days)
    spread = device_spread(baseline.failures_by_device() / cluster, baseline.service_by_device(level) / cluster)
    past = _Past(before.failures_by_device() / cluster, before.service_by_device(level[:start]) / cluster, 1 / spread)

    served = release.service_by_device()
    (own, variance), (control, control_variance) = past.group(served), past.group(beside.service_by_device())
    exposure_before = before.service_by_day(past.rates())
    exposure = np.concatenate([exposure_before, beside.service_by_day(control)])
    levels = estimate_levels(baseline.failures_by_day() / cluster, exposure, start)

    weights = release.service_by_day(own)
    assumed = float(weights @ levels.assumed / (weights.sum() + TINY))
    return Expectation(
        cluster=cluster,
        own=own,
        own_shape=past.shape + past.failures,
        levels=levels,
        day_scatter=DAY_SCATTER + _group_scatter(before, served > 0, cluster),
        variance=variance,
        drift=GROUP_DRIFT + (1 - assumed) ** 2 * control_variance + assumed**2 * (FLEET_DRIFT + levels.variance),
        has_past=bool(served @ (before.service_by_device() > 0) >= served.sum() / 2),
    )


def raw_levels(usage: Usage) -> Floats:
    """Each day's failures per device."""
    return usage.failures_by_day() / np.maximum(usage.service_by_day(), 1)


def device_spread(failures: Floats, expected: Floats) -> float:
    """The variance of devices' relative rates, by the method of moments."""
    expected = expected * failures.sum() / (expected.sum() + TINY)
    excess = float(((failures - expected) ** 2 - expected).sum())
    spread = (excess + SPREAD_WEIGHT * USUAL_SPREAD) / (float(expected @ expected) + SPREAD_WEIGHT)
    return min(max(spread, 0.1), 10.0)


def _cluster_size(usage: Usage, level: Floats) -> float:
    """Variance over mean, from how much more often a device's failures share a week than chance would have it."""
    days, devices = usage.served.shape
    pairs, squares, total = 0.0, np.zeros(devices), np.zeros(devices)
    for start in range(0, days, 7):
        week = usage.between(start, start + 7)
        failures, expected = week.failures_by_device(), week.service_by_device(level[start : start + 7])
        pairs += float(failures @ (failures - 1))
        squares += expected**2
        total += expected
    failures, same_week = usage.failures_by_device(), squares / (total**2 + TINY)
    excess = pairs - float(failures * (failures - 1) @ same_week)
    return 1 + max(0.0, excess / (float(failures @ (1 - same_week)) + 5))


def _group_scatter(before: Usage, group: Flags, cluster: float) -> float:
    """How much more than chance the group's share of a day's failures varied, as it does if it shares a site."""
    own = before.without(~group)
    failures, everyone = own.failures_by_day() / cluster, before.failures_by_day() / cluster
    share = own.service_by_day() / np.maximum(before.service_by_day(), 1)
    share = np.minimum(share * failures.sum() / (share @ everyone + TINY), 1)
    variance = everyone * share * (1 - share)
    squares = (failures - everyone * share) ** 2
    if not variance.any():
        return 0.0
    squares = np.minimum(squares, np.sort(squares)[-min(2, len(squares))])  # one day is no pattern
    noise = np.sqrt((2 * variance**2 + variance).sum())
    return max(0.0, float((squares - variance).sum() - noise) / float(variance @ variance + 1))
