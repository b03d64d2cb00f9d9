"""Fleets whose releases have crashes at known rates."""

from datetime import date

import numpy as np

from estimator.crashes.verdict import FleetCrashes, Label
from estimator.fleet.model import Fleet
from estimator.fleet.reports import Reports, Sightings
from storage.domain.device_days import DailyFailures

FIRST_DAY = date(2026, 1, 1)


def releases_in_turn(devices, *lengths):
    """The release of each device (column) on each day (row), when the whole fleet moves on after so many days."""
    return np.repeat(np.arange(len(lengths), dtype=np.int16), lengths)[:, None].repeat(devices, axis=1)


def spread(release, *totals):
    """Failures by day and device: so many on each release, as evenly as can be."""
    counts = np.zeros(release.shape, int)
    for version, total in enumerate(totals):
        day, device = np.nonzero(release == version)
        rows = np.random.default_rng(version).choice(len(day), total, replace=False)
        counts[day[rows], device[rows]] = 1
    return counts


def crashes_of(release, counts, versions=None, labels=None, heartbeats=True):
    """`counts` holds the failures by day and device of each signature. Versions are 1.0, 2.0 and so on."""
    kind, day, device = np.nonzero(stacked := np.array(list(counts.values())))
    columns = day, device, release[day, device], kind, stacked[kind, day, device]
    reports = Reports(
        FIRST_DAY,
        release.copy() if heartbeats else np.full_like(release, -1),
        Sightings.joined(),
        DailyFailures(*(column.astype(np.int32) for column in columns)),
        list(range(release.shape[1])),
        versions or [f"{number + 1}.0" for number in range(release.max() + 1)],
        list(counts),
    )
    return FleetCrashes(Fleet(reports), labels or {name: Label(name, False) for name in counts})


def _uneven(random, shape):
    return random.gamma(0.5, 2, shape[1]) * np.ones(shape)


def _one_site(random, shape):
    """The last tenth of the fleet, which a roll-out reaches last."""
    return 10.0 * (np.arange(shape[1]) >= 0.9 * shape[1]) * np.ones(shape)


def _episodes(random, shape):
    starts = random.random(shape) < 0.004
    return 50.0 * sum(np.roll(starts, day, axis=0) for day in range(5))


def _storms(random, shape):
    return 30.0 * (random.random((shape[0], 1)) < 1 / 30) * np.ones(shape)


def _seasons(random, shape):
    return random.gamma(1, 1, shape[0] // 7 + 1).repeat(7)[: shape[0], None] * np.ones(shape)


# How a crash's rate varies over days and devices, with a mean of 1.
PATTERNS = {
    "even": lambda random, shape: np.ones(shape),
    "uneven devices": _uneven,
    "one site": _one_site,
    "episodes": _episodes,
    "storms": _storms,
    "weeks differ": _seasons,
}


def roll_out(seed, pattern, ratio, days_after=(1, 3, 7, 14, 28, 56)):
    """The statuses of a crash at several looks, while its rate on a second release is `ratio` times the first's."""
    random = np.random.default_rng(seed)
    devices, rate, before = random.choice([100, 300, 1000]), random.choice([0.002, 0.006, 0.03]), 60
    reach = np.interp(
        np.arange(before + max(days_after)), [before - 1, before, before + 7, before + 21], [0, 0.1, 0.3, 1]
    )
    release = (np.arange(devices) < reach[:, None] * devices).astype(np.int16)
    counts = random.poisson(rate * PATTERNS[pattern](random, release.shape) * np.where(release, ratio, 1))
    looks = (crashes_of(release[: before + days], {"crash": counts[: before + days]}).describe() for days in days_after)
    return [found[0].status if found else None for found in looks]
