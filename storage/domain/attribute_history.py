"""An attribute of a whole fleet, as arrays."""

from dataclasses import dataclass
from datetime import date
from typing import Self

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]

DAYS = date.max.toordinal() + 1


@dataclass
class AttributeHistory:
    """One attribute of a fleet: an entry for each device and stretch, in the order of device and day."""

    values: list[str]
    device: Integers  # its id
    since: Integers  # a date's ordinal; 0 for a device's first value, which stands for its earlier days too
    value: Integers  # a place in `values`

    @classmethod
    def of(cls, values: list[str], device: Integers, since: Integers, value: Integers) -> Self:
        """Return the history that these entries make, in whatever order they are."""
        order = np.argsort(device * DAYS + since, kind="stable")
        device, since = device[order], since[order]
        return cls(values, device, np.where(np.diff(device, prepend=-1) > 0, 0, since), value[order])

    def on(self, device: Integers, day: Integers | int) -> Integers:
        """Return each device's value on that day, as a place in `values`, or -1 if it has none."""
        if not len(self.device):
            return np.full(len(device), -1)
        found = np.searchsorted(self.device * DAYS + self.since, device * DAYS + day, side="right") - 1
        return np.where((found >= 0) & (self.device[found] == device), self.value[found], -1)
