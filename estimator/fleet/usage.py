"""A choice of device-days with their failures, and its sums by day and by device."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol, Self

import numpy as np

from estimator.batches import Flags, Floats
from storage.domain.device_days import Integers


class DeviceDayList(Protocol):
    @property
    def day(self) -> Integers: ...

    @property
    def device(self) -> Integers: ...


@dataclass(frozen=True)
class Usage:
    """Which devices (columns) count on which days (rows), and a row for each of those device-days that had failures."""

    served: Flags
    day: Integers
    device: Integers
    failures: Floats

    @cached_property
    def failures_by_day(self) -> Floats:
        return np.asarray(np.bincount(self.day, self.failures, self.served.shape[0]), float)

    @cached_property
    def failures_by_device(self) -> Floats:
        return np.asarray(np.bincount(self.device, self.failures, self.served.shape[1]), float)

    @cached_property
    def devices_by_day(self) -> Floats:
        return np.array([np.count_nonzero(day) for day in self.served], float)

    @cached_property
    def days_by_device(self) -> Floats:
        return np.asarray(self.served.sum(axis=0, dtype=np.int16), float)

    def sum_by_day(self, of_devices: Floats) -> Floats:
        """Return, for each day, the sum of a figure over the devices that count on it."""
        return np.asarray(np.einsum("di,i->d", self.served, of_devices))  # unlike @, it makes no copy in floats

    def sum_by_device(self, of_days: Floats) -> Floats:
        """Return, for each device, the sum of a figure over the days on which it counts."""
        return np.asarray(np.einsum("di,d->i", self.served, of_days))

    def between(self, start: int, stop: int) -> Self:
        """Return the days from `start` up to but excluding `stop`, counted anew from 0."""
        kept = (self.day >= start) & (self.day < stop)
        return type(self)(self.served[start:stop], self.day[kept] - start, self.device[kept], self.failures[kept])

    def only(self, chosen: Flags) -> Self:
        """Return the part that is chosen: some devices, some days (as a column), or some device-days."""
        return self._on(self.served & chosen)

    def without(self, *left_out: DeviceDayList) -> Self:
        """Return the usage without the listed device-days."""
        if not any(len(one.day) for one in left_out):
            return self
        served = self.served.copy()
        for one in left_out:
            served[one.day, one.device] = False
        return self._on(served)

    def of_devices(self, devices: Integers) -> Self:
        """Return the columns of these devices, which are in ascending order and are numbered anew from 0."""
        place = np.full(self.served.shape[1], -1, np.int32)
        place[devices] = np.arange(len(devices))
        kept = place[self.device] >= 0
        return type(self)(self.served.take(devices, 1), self.day[kept], place[self.device[kept]], self.failures[kept])

    def _on(self, served: Flags) -> Self:
        kept = served[self.day, self.device]
        return type(self)(served, self.day[kept], self.device[kept], self.failures[kept])
