"""Service figures, and the stored facts that they are worked out from."""

from datetime import date, datetime, time, tzinfo
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

Numbers = NDArray[np.int64]
Flags = NDArray[np.bool_]

HOUR = 3_600_000  # the arrays below hold instants as milliseconds since 1970
DAY = 24 * HOUR
NO_END = np.iinfo(np.int64).max


def milliseconds(moment: datetime) -> int:
    return round(moment.timestamp() * 1000)


def midnight(day: date, zone: tzinfo) -> int:
    """Return the first instant of `day`, in milliseconds since 1970."""
    return milliseconds(datetime.combine(day, time(), zone))


class Figures(Struct, kw_only=True):
    """How reliable some devices were. What is excluded is no part of it, and None stands for what cannot be known."""

    failures: int
    service_hours: float  # the time whose state is known, up or down
    downtime_hours: float
    mtbf_hours: float | None  # of one device
    mttr_hours: float | None
    availability: float | None  # the share of `service_hours` that was up
    unknown_hours: float  # the devices were in the fleet, and nothing was heard
    excluded_failures: int

    @property
    def unknown_share(self) -> float | None:
        """Return the share of the devices' time in the fleet that is unknown."""
        hours = self.service_hours + self.unknown_hours
        return self.unknown_hours / hours if hours else None


class ServiceFigures(Figures, kw_only=True):
    """The figures of a set of devices over some days."""

    devices: int
    device_days: int  # in service
    mtbf_low: float | None  # with `mtbf_high`, the 90 % range; with no failure there is only this bound
    mtbf_high: float | None
    measured_failures: int  # those in time whose service is known, which are all that MTBF counts
    repairs: int  # failures whose end is known
    open_failures: int  # those whose device is still down
    bounded_hours: float  # the part of the downtime that is only an upper bound
    deleted_failures: int  # they count, but retention has deleted their outages


class Cause(NamedTuple):
    """What sort of failure it was. A part that it did not name is empty."""

    kind: str = ""
    signature: str = ""
    severity: str = ""


class DeviceLives(NamedTuple):
    """A row for each of a product's devices, in the order of their ids."""

    first_seen: Numbers
    last_seen: Numbers
    version: Numbers  # the latest that it named, or -1
    has_heartbeats: Flags
    is_pruned: Flags  # whether retention has deleted any of its failures


class CountedFailures(NamedTuple):
    """A row for each day, device, version and cause that had failures."""

    day: Numbers  # a date's ordinal; for what a monthly total adds, that of the month's first day
    device: Numbers
    version: Numbers
    cause: Numbers
    failures: Numbers
    excluded: Numbers
    reported: Numbers  # those of `failures` that came one by one over MQTT
    is_dated: Flags  # false for what a monthly total adds


class OutageRecords(NamedTuple):
    """A row for each stored failure and each outage of a link, the excluded ones too, by device, start and end."""

    device: Numbers
    version: Numbers
    cause: Numbers  # -1 for an outage of the link
    time: Numbers  # the failure's date, by which it is counted and excluded
    start: Numbers
    end: Numbers  # -1 if it is unknown, and NO_END if the device is still down
    is_bound: Flags  # whether its length is only an upper bound
    is_reported: Flags  # false for an imported failure, and for a link


class BookedDowntime(NamedTuple):
    """A row for each device and version with a failure or an outage. These totals outlast retention."""

    device: Numbers
    version: Numbers
    failures: Numbers  # the excluded ones too
    repairs: Numbers
    repairing: Numbers  # the milliseconds that its failures cover
    down: Numbers  # those, and what outages of its link add


class ServiceRecords(Struct, frozen=True):
    """What is stored of a product's devices over some days. Devices, versions and causes are indices into the lists."""

    device_ids: Numbers  # ascending
    release_ids: Numbers  # likewise; the empty version comes last in `versions` if it has no id
    devices: list[str]
    versions: list[str]  # the empty one holds the reports that name none
    causes: list[Cause]
    first_heartbeat: date | None  # the product's first ever
    lives: DeviceLives
    failures: CountedFailures
    outages: OutageRecords
