"""A product's devices day by day: which release each ran, and when it failed."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimator.batches import Flags
from estimator.rollout.usage import Usage
from storage.domain.device_days import Integers

UNHEARD, EXCLUDED = -1, -2  # in place of a version; an excluded day does not count, but its device was heard


class Failures(NamedTuple):
    day: Integers
    device: Integers
    version: Integers
    number: Integers

    def where(self, kept: Flags) -> "Failures":
        return Failures._make(column[kept] for column in self)


@dataclass(frozen=True)
class Fleet:
    """Days count from `first_day`; devices, versions and sites are list indices."""

    first_day: date
    service: NDArray[np.int16]  # the version that the heartbeats of each day (row) and device (column) named
    failures: Failures
    devices: Sequence[Any]
    versions: Sequence[str]
    site: Integers | None = None  # of each device; -1 where it is unknown
    sites: Sequence[str] = ()
    delay: int = 0  # in days: how late some devices' heartbeats usually are

    @property
    def days(self) -> int:
        return len(self.service)

    def date_of(self, day: int) -> date:
        return self.first_day + timedelta(days=day)

    def between(self, first_day: date, last_day: date) -> "Fleet":
        start, stop = (first_day - self.first_day).days, (last_day - self.first_day).days + 1
        failures = self.failures.where((self.failures.day >= start) & (self.failures.day < stop))
        failures = failures._replace(day=failures.day - start)
        return replace(self, first_day=first_day, service=self.service[start:stop], failures=failures)

    def heard(self) -> Flags:
        """Whether on each day each device gave any sign of life."""
        heard: Flags = self.service != UNHEARD
        heard[self.failures.day, self.failures.device] = True
        return heard

    def usage(self, version: str, counted: Flags | bool = True) -> Usage:
        """With those of its failures that are `counted`. Each makes its day one of service."""
        place = self.versions.index(version)
        failures, served = self.failures.where((self.failures.version == place) & counted), self.service == place
        served[failures.day, failures.device] = True
        return Usage(served, failures.day, failures.device, failures.number.astype(float))


ReadFleet = Callable[[date, date], Fleet]  # from the first day to the last


def remembering(read: ReadFleet) -> ReadFleet:
    """Days that lie within the latest reading are not read again."""
    held: Fleet | None = None

    def read_once(first_day: date, last_day: date) -> Fleet:
        nonlocal held
        if held is None or first_day < held.first_day or last_day >= held.date_of(held.days):
            held = read(first_day, last_day)
        return held.between(first_day, last_day)

    return read_once
