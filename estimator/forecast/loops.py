"""Which crash loops a forecast leaves out. Their failures count, but say nothing of the failures to come."""

from collections import Counter, defaultdict
from datetime import date

import numpy as np

from estimator.batches import Flags
from estimator.fleet.model import Fleet

ByVersion = defaultdict[str | None, Counter[date]]  # failures by day; the product's total is under None


def ended_loops(fleet: Fleet) -> ByVersion:
    """Return the loops' failures on the devices that have stopped looping by the fleet's last day."""
    return _failures_of(fleet, has_ended(fleet))


def has_ended(fleet: Fleet) -> Flags:
    """Return, for each row of the fleet's loops, whether its device has stopped looping."""
    loops = fleet.loops
    is_latest = loops.day >= fleet.days - 2 - fleet.service.delay  # the last day may have only just begun
    return ~np.isin(loops.device, loops.device[is_latest])


def passing_loops(fleet: Fleet) -> ByVersion:
    """Return the loops' failures, except on the devices that looped on most of the fleet's days."""
    return _failures_of(fleet, is_passing(fleet))


def is_passing(fleet: Fleet) -> Flags:
    """Return, for each row of the fleet's loops, whether its device looped on at most half of the fleet's days."""
    loops, watched = fleet.loops, np.count_nonzero(fleet.usage.devices_by_day)
    return 2 * np.bincount(loops.device)[loops.device] <= watched


def _failures_of(fleet: Fleet, chosen: Flags) -> ByVersion:
    found: ByVersion = defaultdict(Counter)
    if not chosen.any():
        return found
    loops, failed = fleet.loops, fleet.failures
    is_looping = np.zeros((fleet.days, len(fleet.devices)), bool)
    is_looping[loops.day[chosen], loops.device[chosen]] = True
    rows = is_looping[failed.day, failed.device]
    columns = (column[rows].tolist() for column in (failed.day, failed.version, failed.failures))
    for day, version, failures in zip(*columns, strict=True):
        for key in (fleet.versions[version], None):
            found[key][fleet.date_of(day)] += failures
    return found
