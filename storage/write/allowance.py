"""A limit that the whole fleet depends on, of which one device gets only a share."""

from collections import Counter
from collections.abc import Collection
from typing import Generic, TypeVar

# Chosen so that a test rig may be the only device on hundreds of builds, while it takes 16 faulty devices to fill a
# limit.
OPEN_PART = 1 / 4  # of a limit, which any device may fill
DEVICE_PART = 1 / 20  # of a limit, which one device may hold once the open part is full
LEAST_SHARE = 5

Device = TypeVar("Device")


class Allowance(Generic[Device]):
    """What is left of one limit on names. `held` counts the names that each device has brought in alone."""

    def __init__(self, limit: int, used: int, held: Counter[Device]) -> None:
        self.limit, self.used, self.held = limit, used, held

    def admit(self, namers: Collection[Device]) -> bool:
        """Take a place for a new name that these devices give. Return False if there is none for them."""
        share = max(LEAST_SHARE, DEVICE_PART * self.limit)
        are_over_share = all(self.held[device] >= share for device in namers)
        if self.used >= (OPEN_PART * self.limit if are_over_share else self.limit):
            return False
        self.used += 1
        if len(namers) == 1:
            self.held.update(namers)
        return True
