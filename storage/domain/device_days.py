"""A product's devices day by day, as arrays. Days count from `first_day`; devices and the rest are list indices."""

from datetime import date
from typing import NamedTuple

import numpy as np
from msgspec import Struct, field
from numpy.typing import NDArray

Integers = NDArray[np.int32]


class ServiceMasks(NamedTuple):
    """A row for each device, version and month. A device's day belongs to one version only."""

    device: Integers
    version: Integers
    start: Integers  # the month's first day, which may be negative
    mask: NDArray[np.uint32]  # bit n: a heartbeat on day `start + n`, which is inside the window

    @classmethod
    def empty(cls) -> "ServiceMasks":
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0, np.uint32))


class DailyFailures(NamedTuple):
    """A row for each day, device, version and kind that had failures."""

    day: Integers
    device: Integers
    version: Integers
    kind: Integers
    failures: Integers


class DeviceDayRows(NamedTuple):
    """A row for each day, device and version with a heartbeat or a failure, in no order."""

    day: Integers
    device: Integers
    version: Integers
    failures: Integers
    in_service: NDArray[np.bool_]  # false where only failures tell of it


class DeviceDays(Struct, frozen=True):
    """A product's heartbeats and failures by device and day, net of exclusions.

    Monthly totals and imported tables name no day, and are left out.
    """

    product: str
    first_day: date
    days: int
    devices: list[str]  # all of the product's, also those that were not heard from in the window
    device_ids: NDArray[np.int64]  # ascending
    versions: list[str]  # the empty one holds the reports that name none
    kinds: list[str]
    service: ServiceMasks
    failures: DailyFailures
    excluded: ServiceMasks = field(default_factory=ServiceMasks.empty)  # heartbeats left out: the device was not silent
    # A day with heartbeats on several versions goes to the lowest. These are the days of the others.
    passed: ServiceMasks = field(default_factory=ServiceMasks.empty)
    # For each device, the version that it named last, which tells how its last day ended. It is -1 for a device that
    # has reported since the window, and None where the source does not say.
    last_version: Integers | None = None

    def rows(self) -> DeviceDayRows:
        service, failed = self.service, self.failures
        bits = np.unpackbits(service.mask.astype("<u4").view(np.uint8), bitorder="little").view(np.bool_)
        places = np.flatnonzero(bits)
        lengths = bits.reshape(-1, 32).sum(axis=1)
        day = np.repeat(service.start, lengths) + (places.astype(np.uint8) & 31)
        counts = np.zeros(len(places), np.int32)

        row, bit = self._service_bits()
        served = row >= 0
        np.add.at(counts, np.searchsorted(places, row[served] * 32 + bit[served]), failed.failures[served])

        keys = self._key(failed.device, failed.version, failed.day)[~served]
        _, first, group = np.unique(keys, return_index=True, return_inverse=True)
        extra = np.flatnonzero(~served)[first]
        in_service = np.ones(len(places) + len(extra), np.bool_)
        in_service[len(places) :] = False
        return DeviceDayRows(
            np.concatenate([day, failed.day[extra]]),
            np.concatenate([np.repeat(service.device, lengths), failed.device[extra]]),
            np.concatenate([np.repeat(service.version, lengths), failed.version[extra]]),
            np.concatenate([counts, np.bincount(group, failed.failures[~served]).astype(np.int32)]),
            in_service,
        )

    def _service_bits(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """Return, for each row of `failures`, the row of `service` (or -1) and the bit that hold its day."""
        service, failed = self.service, self.failures
        if not len(service.mask):
            return np.full(len(failed.day), -1), np.zeros(len(failed.day), np.int64)
        starts = self._key(service.device, service.version, service.start)
        order = np.argsort(starts)
        wanted = self._key(failed.device, failed.version, failed.day)
        row = order[np.searchsorted(starts[order], wanted, side="right") - 1]
        bit = wanted - starts[row]
        is_set = (bit >= 0) & (bit < 31) & (service.mask[row] >> bit.clip(0, 31) & 1 == 1)
        return np.where(is_set, row, -1), bit

    def _key(self, device: Integers, version: Integers, day: Integers) -> NDArray[np.int64]:
        """Return a number that sorts by device, version and day, and leaves over a month between two devices' days."""
        return np.asarray((device.astype(np.int64) * len(self.versions) + version) * (self.days + 64) + day, np.int64)
