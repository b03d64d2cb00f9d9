"""What the upgraded devices would have done without the release: each device's own rate, times each day's level.

This is a self-controlled design (Farrington, Biometrics 1995): a device is compared with its own past, on whichever
releases. The devices that stayed behind are unlike those that upgrade, so they only tell what each day was like.
"""

from typing import NamedTuple

import numpy as np

from estimator.batches import Flags, Floats
from estimator.distributions import TINY
from estimator.fleet.moves import NONE
from estimator.fleet.rates import Rates, fit_rates
from estimator.fleet.scatter import fit_level, is_storm, posterior_level
from estimator.fleet.usage import Usage
from estimator.rollout.window import Rollout
from storage.domain.device_days import Integers

# Squared relative errors that no amount of data removes.
DEVICE_DRIFT = 0.1  # of one device's rate from its past. Chosen
GROUP_DRIFT = 0.05**2  # of a group's. Tuned by benchmarks/rollouts/
UNLIKE = 0.12**2  # of a group without a past from the rest of the fleet. Chosen
STORM_RESPONSE = 0.12  # a storm of x times the level may hit one group x to the power 1 ± 0.12 times. Chosen

GROUP_WEIGHT = 2.0  # bursts. Chosen: the weight of assuming that the upgraded devices are like the fleet
SHARED_EVENT = 1.5  # chosen: those that stayed took part in a mass restart if they failed so many times as often
LEAST_WITH_PAST = 0.25  # the share of devices with a past, from which those without one are left out. Chosen


class Expectation(NamedTuple):
    """The release's usage, and what was expected of it. Columns are `devices`, and days count from the roll-out's."""

    devices: Integers
    usage: Usage
    event_days: list[int]  # mass restarts of the whole fleet, which are left out
    first_day: Integers  # of each device on the release; negative if it never ran another, or came before
    own: Floats  # each device's failures on a day of level 1
    own_variance: Floats  # the squared relative error of that
    levels: Floats  # of each day, at best guess
    # the same, but never below the usual: the control devices can raise what is expected, but not lower it
    lenient_levels: Floats
    day_variance: Floats  # the squared relative error of each day's level
    variance: float  # the same, of what all days and devices share
    step_variance: float  # what that grows by with each day
    dispersion: float
    has_past: bool  # whether the devices were seen before they got the release
    has_witnesses: bool  # whether enough devices stayed behind to estimate each day's level


def expect(rollout: Rollout) -> Expectation | None:
    """Return what was expected of the release's devices, or None if no other release gives a rate to expect."""
    fleet, arrivals, since = rollout.fleet, rollout.arrivals, rollout.since - rollout.start
    control = _control(rollout)
    is_ordinary = fleet.is_ordinary_day[rollout.start : rollout.end]
    ordinary = control if is_ordinary.all() else control.only(is_ordinary[:, None])
    if not ordinary.devices_by_day.any():
        return None
    rates = fit_rates(ordinary)
    is_known = rates.expected[arrivals.device] > 0
    if has_past := bool(is_known.mean() >= LEAST_WITH_PAST):
        arrivals = arrivals.take(is_known)
    usage = _on_release(rollout, arrivals.device)
    before = ordinary.between(0, since)
    is_picked = _is_picked_by_record(before, arrivals.device)
    own, own_variance, variance = _group_rates(rates, arrivals.device, usage.days_by_device, is_picked)

    # The group's own past is set against levels that it had no part in, to see how well those foretell it.
    past = before.of_devices(arrivals.device)
    all_own = rates.own()
    seen, usual = control.failures_by_day.copy(), control.sum_by_day(all_own)
    fleet_level = fit_level(seen[:since], (usual * is_ordinary)[:since], rates.dispersion)
    seen[:since] -= past.failures_by_day
    usual[:since] -= past.sum_by_day(all_own[arrivals.device])
    usual *= (seen[:since] @ is_ordinary[:since] + GROUP_WEIGHT) / (usual[:since] @ is_ordinary[:since] + GROUP_WEIGHT)
    rhythm = fleet_level.weekdays[(np.arange(len(seen)) - since) % 7]
    scatter = fleet_level.day_variance + (fleet_level.trend - 1) ** 2
    witnessed = seen, np.maximum(usual, 0) * rhythm, scatter, rates.dispersion
    levels = rhythm * posterior_level(*witnessed, is_storm(*witnessed))[0]
    level = fit_level(past.failures_by_day, past.sum_by_day(own) * levels[:since], rates.dispersion)

    levels, calm = levels[since:], rhythm[since:] * min(fleet_level.trend, 1)
    storms = (STORM_RESPONSE * np.log(np.maximum(levels / calm, 1))) ** 2
    is_event = ~is_ordinary[since:] & (levels > SHARED_EVENT * calm)
    of_trend = max(level.variance - rates.dispersion / (past.failures.sum() + 1), 0)
    return Expectation(
        devices=arrivals.device,
        usage=usage.only(~is_event[:, None]),
        event_days=np.flatnonzero(is_event).tolist(),
        first_day=np.where(arrivals.source == NONE, -1, arrivals.day - rollout.since),
        own=own * level.trend,
        own_variance=own_variance,
        levels=levels,
        lenient_levels=np.maximum(levels, calm),
        day_variance=level.day_variance + storms,
        variance=variance + of_trend + GROUP_DRIFT,
        step_variance=level.step_variance,
        dispersion=rates.dispersion,
        has_past=has_past,
        has_witnesses=bool(control.devices_by_day[since:].sum() >= usage.devices_by_day.sum() / 10),
    )


def _control(rollout: Rollout) -> Usage:
    """Return the calm device-days on other releases, except those of a device that has had this one."""
    fleet, days = rollout.fleet, slice(rollout.start, rollout.end)
    release, arrived = fleet.service.release[days], np.full(len(fleet.devices), rollout.end, np.int16)
    arrived[rollout.arrivals.device] = rollout.arrivals.day
    arrived[~fleet.service.is_measured] = 0
    chosen: Flags = release == rollout.baseline if rollout.only_baseline else release != rollout.version
    chosen &= np.arange(rollout.start, rollout.end, dtype=np.int16)[:, None] < arrived
    return fleet.calm.between(rollout.start, rollout.end).only(chosen)


def _on_release(rollout: Rollout, devices: Integers) -> Usage:
    """Return these devices' whole days on the release. Crash loops count: they may be its doing."""
    fleet = rollout.fleet
    usage = fleet.whole_days.between(rollout.since, rollout.end).of_devices(devices)
    return usage.only(fleet.service.release[rollout.since : rollout.end].take(devices, 1) == rollout.version)


def _group_rates(rates: Rates, devices: Integers, days: Floats, is_picked: bool) -> tuple[Floats, Floats, float]:
    """Return the devices' own rates, their variances, and that of their mean. Each serves so many `days`.

    A group may have been picked for being good or bad, so each device is drawn towards the group's mean.
    """
    group = rates._replace(failures=rates.failures[devices], expected=rates.expected[devices])
    weights, prior = days * days.sum() / (days @ days + TINY), GROUP_WEIGHT * rates.dispersion
    failures, expected = float(weights @ group.failures), float(weights @ group.expected)
    if is_picked:
        return group.own(), DEVICE_DRIFT + group.variance, UNLIKE
    known = expected / (expected + prior)
    variance = known**2 * rates.dispersion / (failures + prior) + (1 - known) ** 2 * UNLIKE
    own = group.own(np.where(group.expected > 0, (failures + prior) / (expected + prior), 1))
    return own, DEVICE_DRIFT + np.where(group.expected > 0, 1 - known, 1) * group.variance, variance


def _is_picked_by_record(before: Usage, devices: Integers) -> bool:
    """Return whether these are just the devices that failed most, or least. They will regress to the fleet's mean."""
    is_other = before.days_by_device > 0
    own = before.failures_by_device[devices][is_other[devices]]
    is_other[devices] = False
    others = before.failures_by_device[is_other]
    if not len(own) or not len(others) or len(own) * abs(own.mean() - others.mean()) < 5:
        return False
    return bool(own.min() >= others.max() or own.max() <= others.min())
