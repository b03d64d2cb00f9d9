"""Which devices and days a roll-out is judged on, and when its verdict is final."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property

import numpy as np

from estimator.batches import Flags
from estimator.fleet.model import Fleet
from estimator.fleet.moves import Moves
from estimator.fleet.releases import FEW_DEVICES
from estimator.rollout.baseline import predecessor_of
from storage.domain.device_days import Integers

# All of these are days, and chosen.
HISTORY, LEAST_HISTORY = 56, 28  # before the roll-out, from which each device's own rate is learnt
LONGEST = 180  # after its beginning; a roll-out that is undecided by then stays so

ReadFleet = Callable[[date, date], Fleet]  # from the first day to the last


@dataclass(frozen=True)
class Rollout:
    """The devices that got a release. Days are the fleet's, and `end` is exclusive."""

    fleet: Fleet
    version: int
    baseline: int
    only_baseline: bool  # whether a device's past on other releases than the baseline is left out
    since: int
    end: int
    site: Integers | None = None  # of each of the fleet's devices; -1 where it is unknown

    @cached_property
    def arrivals(self) -> Moves:
        """Return each device's move to the release. If no device moved to it, return their first appearances on it."""
        standing, moves = self.fleet.standings[self.fleet.versions[self.version]], self.fleet.moves
        found = standing.arrivals
        if standing.began is None:
            found = moves.take((moves.target == self.version) & self.fleet.service.is_measured[moves.device])
        return found.take(found.day < self.end).first_of_each_device()

    @cached_property
    def is_upgraded(self) -> Flags:
        """Return whether each of the fleet's devices got the release."""
        return np.bincount(self.arrivals.device, minlength=len(self.fleet.devices)) > 0

    @property
    def start(self) -> int:
        """Return the first day of the past that counts."""
        return max(self.since - HISTORY, 0)

    def final_days(self, settle_days: int) -> list[int]:
        """Return the days on which a go or a stop is final: every `settle_days` after nine tenths have the release."""
        spread, last = int(np.quantile(self.arrivals.day, 0.9, method="higher")), self.since + LONGEST
        return [*range(max(spread, self.since) + settle_days, last, settle_days), last]


def fleet_of_rollout(version: str, devices: Mapping[date, int], recent: Fleet, read: ReadFleet) -> Fleet:
    """Return a fleet whose days cover a release's latest roll-out. `devices` are those in service on it, by day."""
    standing, first = recent.standings.get(version), first_day_in_use(devices)
    if standing and (standing.stage == "rolling-out" or (standing.began or 0) >= LEAST_HISTORY):
        return recent
    if recent.day_of(first) >= LEAST_HISTORY or (not recent.service.heard[0].any() and first >= recent.first_day):
        return recent
    last = recent.date_of(min(recent.day_of(first) + LONGEST, recent.days - 1))
    return read(max(first, date.min + timedelta(HISTORY)) - timedelta(HISTORY), last)


def first_day_in_use(devices: Mapping[date, int]) -> date:
    """Return the first day on which a release ran on FEW_DEVICES devices, or else on its most devices."""
    least = min(FEW_DEVICES, max(devices.values()))
    return min(day for day, count in devices.items() if count >= least)


def find_baseline(fleet: Fleet, version: str) -> str | None:
    """Return the release that most of this one's devices came from.

    If none moved to it, return the nearest older release in use, provided that this one went to new devices or there is
    only one other. Otherwise return None.
    """
    standing, place = fleet.standings[version], fleet.versions.index(version)
    if standing.began is not None and standing.origin is not None:
        return fleet.versions[standing.origin]
    older = [name for name in fleet.standings if fleet.ages.is_older(fleet.versions.index(name), place)]
    older.sort(key=lambda name: fleet.ages.first_seen[fleet.versions.index(name)])
    is_told = standing.began is not None or len(fleet.standings) == 2
    return predecessor_of(version, older) if older and is_told else None
