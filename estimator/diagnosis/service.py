"""The days on which each device was in service, also where its heartbeats do not say."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from storage.domain.device_days import DeviceDays, ServiceMasks

Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]

MISSED_HEARTBEATS = 3  # then a device that sends them now and then has left the fleet


class Runs(NamedTuple):
    """A row for each unbroken run of a device's days on one version."""

    device: Indices
    version: Indices
    start: Indices
    end: Indices  # the day after its last

    def take(self, rows: Indices | Mask) -> "Runs":
        return Runs(*(column[rows] for column in self))

    @staticmethod
    def joined(*parts: "Runs") -> "Runs":
        return Runs(*(np.concatenate(columns, dtype=np.int64) for columns in zip(*parts, strict=True)))


def days_in_service(fleet: DeviceDays, has_heartbeats: Mask) -> Runs:
    """Heartbeats measure use if most failures fall on their days. Otherwise the gaps between reports are filled in."""
    heard, failed = _runs_of(fleet.service), fleet.failures
    heard = heard.take(np.argsort(heard.device * fleet.days + heard.start))
    keys, first = np.unique(failed.device.astype(np.int64) * fleet.days + failed.day, return_index=True)
    failing = Runs(failed.device[first], failed.version[first], failed.day[first], failed.day[first] + 1)
    run = np.searchsorted(heard.device * fleet.days + heard.start, keys, side="right")
    is_heard = keys < np.append(0, heard.device * fleet.days + heard.end)[run]

    reported = Runs.joined(heard, failing.take(~is_heard))
    are_daily = 2 * is_heard.sum() >= has_heartbeats[failing.device].sum()
    is_measured = has_heartbeats[reported.device] & are_daily
    if is_measured.all():
        return reported
    heartbeats = np.bincount(heard.device, heard.end - heard.start, len(has_heartbeats)).astype(np.int64)
    filled = _filled_in(reported.take(~is_measured), heartbeats, int(reported.start.min()), fleet.days)
    return Runs.joined(reported.take(is_measured), filled)


def _runs_of(service: ServiceMasks) -> Runs:
    row, left = np.arange(len(service.mask)), service.mask.astype(np.int64)
    parts = [Runs(*[row[:0]] * 4)]
    while (has_more := left > 0).any():
        row, left = row[has_more], left[has_more]
        lowest = left & -left
        carried = left + lowest  # clears the lowest run of bits, and sets the one above it
        start, end = (service.start[row] + np.bitwise_count(bit - 1) for bit in (lowest, carried & -carried))
        parts.append(Runs(service.device[row], service.version[row], start, end))
        left &= carried
    return Runs.joined(*parts)


def _filled_in(reported: Runs, heartbeats: Indices, first: int, days: int) -> Runs:
    """Each day goes to the version of the nearest report. A device with no heartbeat is taken to serve throughout."""
    runs = reported.take(np.argsort(reported.device * days + reported.start))
    is_first, is_last = np.diff(runs.device, prepend=-1) != 0, np.diff(runs.device, append=-1) != 0
    heartbeats = heartbeats[runs.device[is_first]]
    gap = (runs.end[is_last] - runs.start[is_first]) // np.maximum(heartbeats - 1, 1)

    middles = (runs.end[:-1] + runs.start[1:] + 1) // 2
    start, end = np.append(0, middles), np.append(middles, 0)
    start[is_first] = np.where(heartbeats > 0, runs.start[is_first], first)
    end[is_last] = np.where(heartbeats > 1, np.minimum(runs.end[is_last] + MISSED_HEARTBEATS * gap, days), days)
    return Runs(runs.device, runs.version, start, end).take(end > start)
