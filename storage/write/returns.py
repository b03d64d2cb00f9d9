"""Days away: a device that returns to a release was not in service on it meanwhile."""

from collections import defaultdict

from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.rollups import device_releases
from storage.write.rows import DeviceReleaseRow, ServiceMonthRow
from storage.write.service_days import ServiceDays
from storage.write.twins import Twins


def count_days_away(connection: Connection, twins: Twins, service: ServiceDays) -> None:
    """Recompute the days away from all their heartbeats, for the devices that have switched releases."""
    by_device: defaultdict[int, list[ServiceMonthRow]] = defaultdict(list)
    for rows in service.months_of(service.switched.values()):
        by_device[rows[0].device_id] += rows
    away = {(release_id, id_): days for id_, rows in by_device.items() for release_id, days in _days_away(rows).items()}
    for row in bulk.fetch(connection, device_releases, DeviceReleaseRow, ("release_id", "device_id"), away):
        if change := away.pop((row.release_id, row.device_id)) - row.days_away:
            twins.on_release(row.release_id, service.switched[row.device_id], row.first_seen).days_away += change
    for key in away.keys() & twins.device_releases.keys():  # the releases that are new to their devices
        twins.device_releases[key].days_away += away[key]


def _days_away(rows: list[ServiceMonthRow]) -> dict[int, int]:
    """Return, by release, the length of those gaps between two of its days in which the device ran another."""
    origin, every = min(row.month for row in rows), 0
    by_release: defaultdict[int, int] = defaultdict(int)  # bit n: the day `origin + n` goes to this release
    for row in rows:
        days = row.days << (row.month - origin).days
        by_release[row.release_id] |= days
        every |= days
    away = dict.fromkeys(by_release, 0)
    for release_id, own in by_release.items():
        others = every & ~own & _bits_below(own.bit_length())
        # From the last gap to the first: `earlier` holds the release's days before the last day of another.
        while earlier := own & _bits_below(others.bit_length()):
            later = own >> earlier.bit_length()
            gap = (later & -later).bit_length() - 1
            away[release_id] += max(gap - 1, 0)  # the days of leaving and of returning count as half each
            others &= _bits_below(earlier.bit_length() - 1)
    return away


def _bits_below(place: int) -> int:
    return (1 << place) - 1
