"""A device that returns to a release was not in service on it meanwhile."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import Connection

from storage.db import bulk
from storage.domain.periods import Period
from storage.schema.tables.rollups import device_months, device_releases
from storage.write.rollups import Rollups
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow


def count_days_away(connection: Connection, rollups: Rollups, devices: Collection[DeviceRow]) -> None:
    """Work them out anew from all the heartbeats of these devices."""
    by_id, keys = {device.id: device for device in devices}, []
    for device in devices:
        first, last = (rollups.dated(time)[1] for time in (device.first_seen, device.last_seen))
        months = range(Period.MONTH.number(last) - Period.MONTH.number(first) + 1)
        keys += [(Period.MONTH.start(first, ahead), device.id) for ahead in months]
    unread = [key for key in keys if key not in rollups.months]
    rows = bulk.fetch(connection, device_months, DeviceMonthRow, ("month", "device_id"), unread)
    by_device = defaultdict(list)
    for month in rows + [rollups.months[key] for key in keys if key in rollups.months]:
        by_device[month.device_id].append(month)
    away = {
        (release_id, id_): days for id_, months in by_device.items() for release_id, days in _days_away(months).items()
    }
    for row in bulk.fetch(connection, device_releases, DeviceReleaseRow, ("release_id", "device_id"), away):
        if change := away.pop((row.release_id, row.device_id)) - row.days_away:
            rollups.device_release(row.release_id, by_id[row.device_id], row.first_seen).days_away += change
    for key, days in away.items():  # those that this batch brings
        rollups.device_releases[key].days_away += days


def _days_away(months: list[DeviceMonthRow]) -> dict[int, int]:
    """By release: from the first day to the last of each stretch that other releases have between two of its days."""
    origin, every = min(month.month for month in months), 0
    own: defaultdict[int, int] = defaultdict(int)  # bit n: the day `origin + n` goes to this release
    for month in months:
        for one in month.releases:
            heard = one.heartbeats << (month.month - origin).days
            own[one.release_id] |= heard & ~every
            every |= heard
    away = dict.fromkeys(own if len(own) > 1 else (), 0)
    for release_id in away:
        days = own[release_id]
        others = every & ~days & (1 << days.bit_length()) - 1
        while days := days & (1 << others.bit_length()) - 1:
            left, later = days.bit_length() - 1, own[release_id] >> days.bit_length()
            away[release_id] += max((later & -later).bit_length() - 2, 0)
            others &= (1 << left) - 1
    return away
