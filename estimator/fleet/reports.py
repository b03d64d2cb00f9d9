"""What a product's devices reported day by day, before anything is inferred from it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from storage.domain.device_days import DailyFailures, DeviceDays, Integers, ServiceMasks

Versions = NDArray[np.int16]  # places in the list of versions, or one of these codes
UNKNOWN, GONE, EXCLUDED = -1, -2, -3


class Sightings(NamedTuple):
    """Days on which devices named versions."""

    day: Integers
    device: Integers
    version: Integers

    @classmethod
    def joined(cls, *parts: "Sightings") -> Self:
        nothing = [np.empty(0, np.int32)] * 3
        return cls(*(np.concatenate(columns, dtype=np.int32) for columns in zip(nothing, *parts, strict=True)))

    def take(self, rows: NDArray[Any]) -> Self:
        return type(self)(*(column[rows] for column in self))


@dataclass(frozen=True)
class Reports:
    """Heartbeats and failures. Days count from `first_day`; devices, versions and kinds are places in the lists."""

    first_day: date
    heartbeats: Versions  # by day and device: the version that it named, UNKNOWN for no heartbeat, or EXCLUDED
    other_heartbeats: Sightings  # where a device named several versions on one day, all but the lowest
    failures: DailyFailures
    devices: Sequence[Any]
    versions: Sequence[str]
    kinds: Sequence[str] = ("",)
    device_ids: NDArray[np.int64] = field(default_factory=lambda: np.empty(0, np.int64))  # in the database
    last_version: Integers | None = None  # the one that each device named last, or -1
    delay: int = 0  # how many days late some devices' heartbeats usually arrive


def from_stored(days: DeviceDays, delay: int = 0) -> Reports:
    """Return the reports of a product as they were read from the database."""
    heartbeats = np.full((days.days, len(days.devices)), UNKNOWN, np.int16)
    excluded = days.excluded._replace(version=np.full_like(days.excluded.version, EXCLUDED))
    for masks in (days.service, excluded):
        for day, device, version in _by_day(masks, days.days):
            heartbeats[day][device] = version
    others = (
        Sightings(np.full_like(device, day), device, version)
        for day, device, version in _by_day(days.passed, days.days)
    )
    return Reports(
        days.first_day,
        heartbeats,
        Sightings.joined(*others),
        days.failures,
        days.devices,
        days.versions,
        days.kinds,
        days.device_ids,
        days.last_version,
        delay,
    )


def _by_day(masks: ServiceMasks, days: int) -> Iterator[tuple[int, Integers, Integers]]:
    """Yield each day that has a bit set, with its devices and their versions."""
    for start in np.unique(masks.start).tolist():
        device, version, _, mask = (column[masks.start == start] for column in masks)
        any_device = int(np.bitwise_or.reduce(mask))
        for day in range(max(start, 0), min(start + 31, days)):
            if any_device & (bit := 1 << day - start):
                is_set = (mask & bit) != 0
                yield day, device[is_set], version[is_set]
