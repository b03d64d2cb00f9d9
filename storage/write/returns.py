"""A device that returns to a release was not in service on it meanwhile."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.rollups import device_releases
from storage.write.rollups import Rollups
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow


def count_days_away(connection: Connection, rollups: Rollups, devices: Collection[DeviceRow]) -> None:
    """Work them out anew from all the heartbeats of these devices."""
    by_id, by_device = {device.id: device for device in devices}, defaultdict(list)
    for month in rollups.stored_months(devices):
        by_device[month.device_id].append(month)
    away = {
        (release_id, id_): days for id_, months in by_device.items() for release_id, days in _days_away(months).items()
    }
    for row in bulk.fetch(connection, device_releases, DeviceReleaseRow, ("release_id", "device_id"), away):
        if change := away.pop((row.release_id, row.device_id)) - row.days_away:
            rollups.device_release(row.release_id, by_id[row.device_id], row.first_seen).days_away += change
    for key in away.keys() & rollups.device_releases.keys():  # those that this batch brings
        rollups.device_releases[key].days_away += away[key]


def _days_away(months: list[DeviceMonthRow]) -> dict[int, int]:
    """By release: from the first day to the last of each stretch that other releases have between two of its days."""
    origin, every = min(month.month for month in months), 0
    own: defaultdict[int, int] = defaultdict(int)  # bit n: the day `origin + n` goes to this release
    for month in months:
        for one in month.releases:
            heard = one.heartbeats << (month.month - origin).days
            own[one.release_id] |= heard & ~every
            every |= heard
    away = dict.fromkeys(own, 0)
    for release_id in away:
        days = own[release_id]
        others = every & ~days & (1 << days.bit_length()) - 1
        while days := days & (1 << others.bit_length()) - 1:
            left, later = days.bit_length() - 1, own[release_id] >> days.bit_length()
            away[release_id] += max((later & -later).bit_length() - 2, 0)
            others &= (1 << left) - 1
    return away
