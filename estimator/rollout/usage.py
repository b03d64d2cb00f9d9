"""One release's days in service and failures, in the form in which the gate adds them up."""

from dataclasses import dataclass

import numpy as np

from estimator.batches import Flags, Floats
from storage.domain.device_days import Integers


@dataclass(frozen=True)
class Usage:
    """On which day (row) which device (column) ran it, and a list of their failures."""

    served: Flags
    day: Integers
    device: Integers
    failures: Floats

    def failures_by_day(self) -> Floats:
        return np.bincount(self.day, self.failures, self.served.shape[0]).astype(float)

    def failures_by_device(self) -> Floats:
        return np.bincount(self.device, self.failures, self.served.shape[1]).astype(float)

    def service_by_day(self, weights: Floats | None = None) -> Floats:
        """How many devices served on each day, or the sum of their weights."""
        if weights is None:
            return np.array([np.count_nonzero(day) for day in self.served], float)
        total: Floats = np.einsum("di,i->d", self.served, weights)  # unlike @, it makes no copy in floats
        return total

    def service_by_device(self, weights: Floats | None = None) -> Floats:
        """On how many days each device served, or the sum of those days' weights."""
        if weights is None:
            return np.asarray(self.served.sum(axis=0, dtype=np.int16), float)
        total: Floats = np.einsum("di,d->i", self.served, weights)
        return total

    def between(self, start: int, stop: int) -> "Usage":
        """Its days count from `start`."""
        kept = (self.day >= start) & (self.day < stop)
        return Usage(self.served[start:stop], self.day[kept] - start, self.device[kept], self.failures[kept])

    def without(self, left_out: Flags) -> "Usage":
        """`left_out` marks devices, days (as a column), or days of devices."""
        if not left_out.any():
            return self
        served = self.served & ~left_out
        kept = served[self.day, self.device]
        return Usage(served, self.day[kept], self.device[kept], self.failures[kept])

    def capped(self, most: Floats) -> "Usage":
        """Each device's failures are scaled down to at most this many in all."""
        scale = np.minimum(1, most[self.device] / self.failures_by_device()[self.device])
        return Usage(self.served, self.day, self.device, self.failures * scale)

    def first_days(self) -> Flags:
        """Marks the day on which each device first ran it."""
        first = np.zeros_like(self.served)
        first[self.served.argmax(axis=0), np.arange(first.shape[1])] = True
        return first & self.served
