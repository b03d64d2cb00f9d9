"""Devices' changes of release: upgrades, and returns to an older release."""

from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Flags
from estimator.fleet.reports import Reports, Sightings
from storage.domain.device_days import Integers
from storage.domain.versions import is_numbered, version_key

NONE = -1  # the source of a device's first move: no release is known before it
EARLY, LATE, AFTER_HEARTBEATS = range(3)  # the order of one device's sightings within a day


class Moves(NamedTuple):
    """A row for each time that a device named another release than before, by device and then by time."""

    day: Integers
    device: Integers
    source: Integers
    target: Integers
    is_back: Flags  # whether the target is the older release

    def take(self, rows: NDArray[Any]) -> Self:
        return type(self)(*(column[rows] for column in self))

    def last_of_each_device(self) -> Self:
        return self.take(np.diff(self.device, append=-1) != 0)

    def first_of_each_device(self) -> Self:
        return self.take(np.diff(self.device, prepend=-1) != 0)


class Ages(NamedTuple):
    """What tells which of two releases is the older."""

    first_seen: Integers  # the day, for each version
    rank: Integers  # by its number, or -1 for a name such as a hash

    def is_older(self, one: Integers | int, other: Integers | int) -> Flags:
        """Return whether `one` was seen no later than `other`, and has the lower number or else was seen first."""
        are_numbered = (self.rank[one] >= 0) & (self.rank[other] >= 0)
        by_name = np.where(
            are_numbered, self.rank[one] < self.rank[other], self.first_seen[one] < self.first_seen[other]
        )
        return np.asarray(by_name & (self.first_seen[one] <= self.first_seen[other]))


def find_moves(reports: Reports, start_up_days: int) -> tuple[Moves, Ages]:
    """Return every device's moves, and the releases' ages. Reports that name no version move nothing.

    Releases that were heard in the fleet's first `start_up_days` were there before the monitor, in no known order.
    """
    is_named = np.array([bool(version) for version in reports.versions], bool)
    beats, order = _heartbeat_sightings(reports)
    failed = Sightings(*reports.failures[:3])
    failed = failed.take(is_named[failed.version] & (reports.heartbeats[failed.day, failed.device] != failed.version))
    beats, order = beats.take(is_named[beats.version]), order[is_named[beats.version]]
    ages = _ages(reports, Sightings.joined(beats, failed), start_up_days)
    failed = failed.take(_shows_an_upgrade(failed, beats, ages, len(reports.heartbeats)))

    order = np.append(order, np.full(len(failed.day), AFTER_HEARTBEATS))
    seen = Sightings.joined(beats, failed)
    seen = seen.take(np.argsort(_keys(seen, len(reports.heartbeats)) * 3 + order, kind="stable"))
    source = np.where(np.diff(seen.device, prepend=-1) == 0, np.roll(seen.version, 1), NONE)
    moves = Moves(seen.day, seen.device, source, seen.version, source != NONE).take(source != seen.version)
    return moves._replace(is_back=moves.is_back & ages.is_older(moves.target, moves.source)), ages


def _heartbeat_sightings(reports: Reports) -> tuple[Sightings, NDArray[np.int64]]:
    """Return the heartbeats that may show a move, and each one's order within its day.

    Of several versions on one day, the last is the one that the device names next, and else the higher.
    """
    heartbeats, others = reports.heartbeats, reports.other_heartbeats
    may_differ = heartbeats >= 0
    may_differ[1:] &= heartbeats[1:] != heartbeats[:-1]
    following = np.minimum(others.day + 1, len(heartbeats) - 1)
    may_differ[following, others.device] = heartbeats[following, others.device] >= 0
    may_differ[others.day, others.device] = False
    day, device = np.divmod(np.flatnonzero(may_differ), max(heartbeats.shape[1], 1))
    single = Sightings(day, device, heartbeats[day, device].astype(np.int32))

    lowest = others._replace(version=heartbeats[others.day, others.device].astype(np.int32))
    shared = Sightings.joined(lowest.take(lowest.version >= 0), others)
    is_last = shared.version == _named_next(reports, shared)
    return Sightings.joined(single, shared), np.append(np.full(len(day), EARLY), np.where(is_last, LATE, EARLY))


def _named_next(reports: Reports, seen: Sightings) -> Integers:
    """Return the version of each device's next heartbeat on a later day, or else the one that it named last."""
    known = reports.last_version
    version = np.full(len(seen.day), NONE, np.int32) if known is None else known[seen.device]
    rows, day = np.arange(len(seen.day)), seen.day + 1
    while (is_inside := day < len(reports.heartbeats)).any():
        rows, day = rows[is_inside], day[is_inside]
        named = reports.heartbeats[day, seen.device[rows]]
        version[rows[named >= 0]] = named[named >= 0]
        rows, day = rows[named < 0], day[named < 0] + 1
    return version


def _shows_an_upgrade(failed: Sightings, beats: Sightings, ages: Ages, days: int) -> Flags:
    """Return which failures tell what the heartbeats do not. A crash of the old release is often reported late."""
    if not len(beats.day):
        return np.ones(len(failed.day), bool)
    beats = beats.take(np.argsort(_keys(beats, days), kind="stable"))
    latest = beats.take(np.searchsorted(_keys(beats, days), _keys(failed, days), side="right") - 1)
    is_known = (latest.device == failed.device) & (latest.day <= failed.day)
    is_no_news = (latest.version == failed.version) | ages.is_older(failed.version, latest.version)
    return np.asarray(~(is_known & is_no_news))


def _ages(reports: Reports, seen: Sightings, start_up_days: int) -> Ages:
    first_seen = np.full(len(reports.versions), len(reports.heartbeats), np.int32)
    np.minimum.at(first_seen, seen.version, seen.day)
    first_seen = np.maximum(first_seen, first_seen.min(initial=len(reports.heartbeats)) + start_up_days - 1)
    numbered = sorted(filter(is_numbered, reports.versions), key=version_key)
    ranks = {version: rank for rank, version in enumerate(numbered)}
    return Ages(first_seen, np.array([ranks.get(version, -1) for version in reports.versions], np.int32))


def _keys(seen: Sightings, days: int) -> NDArray[np.int64]:
    return seen.device.astype(np.int64) * days + seen.day
