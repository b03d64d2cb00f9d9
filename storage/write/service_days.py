"""Counting heartbeats: the days on which each device was in service, and on which release."""

from collections.abc import Iterable, Sequence
from datetime import date

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Write
from storage.domain.exclusions import ExclusionSet
from storage.domain.versions import version_key
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import service_months
from storage.write.daily_counts import DailyCounts
from storage.write.releases import ReleaseRow
from storage.write.row_cache import RowCache
from storage.write.rows import DeviceRow, ServiceMonthRow, month_keys

SERVICE_MERGE = bulk.merging(new="days passed excluded")
HeardDay = tuple[date, date, DeviceRow, int]  # a day, its month, and a device and a release with a heartbeat on it


class ServiceDays:
    """One transaction's changes to `service_months`. What they add to each release's days is booked in `daily`."""

    def __init__(self, connection: Connection, cache: RowCache, exclusions: ExclusionSet, daily: DailyCounts) -> None:
        self.connection, self.cache, self.exclusions, self.daily = connection, cache, exclusions, daily
        self.changed: dict[tuple[date, int, int], ServiceMonthRow] = {}
        self.switched: dict[int, DeviceRow] = {}  # devices that may have left a release and come back to it
        self._versions: dict[int, str] = {}

    def add_heartbeats(self, heard: Iterable[HeardDay]) -> None:
        """Count these days, which are in order of time. A day that is counted already changes nothing."""
        heard = [one for one in heard if (one[0], one[3]) != (one[2].heartbeat_day, one[2].heartbeat_release_id)]
        self._load((month, device) for _, month, device, _ in heard)
        for day, month, device, release_id in heard:
            if self._add_day(day, month, device, release_id):
                self._follow_release(day, device, release_id)

    def months_of(
        self, devices: Iterable[DeviceRow], since: date = date.min, until: date = date.max
    ) -> list[list[ServiceMonthRow]]:
        """Return the rows of each month that these devices have between two days, with this transaction's changes."""
        wanted = [(month, device) for device in devices for month, _ in month_keys(device, since, until)]
        self._load(wanted)
        return [rows for month, device in wanted if (rows := self.cache[device.product].service[month, device.id])]

    def set_days(self, row: ServiceMonthRow, days: int, passed: int, excluded: int) -> None:
        """Give the row these masks, and move the difference to or from its release's counts."""
        self.daily.add_service(row, -1)
        row.days, row.passed, row.excluded = days, passed, excluded
        self.daily.add_service(row, 1)
        self.changed[row.month, row.device_id, row.release_id] = row

    def share_days(self, rows: Sequence[ServiceMonthRow]) -> None:
        """Give each day of a device's month to the lowest version heard on it, whichever heartbeat arrived first."""
        missing = {(row.release_id,) for row in rows if row.release_id not in self._versions}
        self._versions |= {
            row.id: row.version for row in bulk.fetch(self.connection, releases, ReleaseRow, ("id",), missing)
        }
        taken = 0
        for row in sorted(rows, key=lambda row: _version_order(self._versions[row.release_id])):
            heard = row.days | row.passed
            if heard & taken != row.passed:
                self.set_days(row, heard & ~taken, heard & taken, row.excluded)
            taken |= heard

    def writes(self) -> list[Write]:
        return [Write(service_months, self.changed.values(), SERVICE_MERGE)]

    def _add_day(self, day: date, month: date, device: DeviceRow, release_id: int) -> bool:
        """Return whether this is the device's first heartbeat of that day on that release."""
        rows, bit = self.cache[device.product].service[month, device.id], 1 << day.day - 1
        own, owner = None, None
        for row in rows:
            if row.release_id == release_id:
                own = row
            if row.days & bit:
                owner = row
        if own is None:
            own = ServiceMonthRow(month, device.id, release_id)
            own.excluded = self.exclusions.month_mask(device.product, device.name, month)
            rows.append(own)
        if (own.days | own.passed) & bit:
            return False
        if owner:
            self.set_days(own, own.days, own.passed | bit, own.excluded)
            self.share_days(rows)
        else:
            own.days |= bit
            self.changed[month, device.id, release_id] = own
            self.daily.add_first_heartbeat(release_id, day, bool(own.excluded & bit))
        return True

    def _follow_release(self, day: date, device: DeviceRow, release_id: int) -> None:
        """Note the release of the device's latest day, and whether this day is anything but one more on it."""
        is_first = device.heartbeat_release_id is None and not device.heartbeat_times
        is_latest = is_first or device.heartbeat_day is None or day >= device.heartbeat_day
        if not is_first and not (is_latest and release_id == device.heartbeat_release_id):
            self.switched[device.id] = device
        if is_latest:
            device.heartbeat_release_id, device.heartbeat_day = release_id, day

    def _load(self, wanted: Iterable[tuple[date, DeviceRow]]) -> None:
        missing: dict[tuple[date, int], list[ServiceMonthRow]] = {}
        for month, device in wanted:
            if (key := (month, device.id)) not in (cached := self.cache[device.product].service):
                missing[key] = cached[key] = []
        for row in bulk.fetch(self.connection, service_months, ServiceMonthRow, ("month", "device_id"), missing):
            missing[row.month, row.device_id].append(row)


def _version_order(version: str) -> tuple[bool, object]:
    """Return a key by which the reports that name no version come after every version."""
    return not version, version_key(version)
