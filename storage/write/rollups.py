"""The counting rules: what each failure, total and heartbeat adds to the rollups."""

from collections.abc import Iterable
from datetime import date, datetime, tzinfo

from sqlalchemy import Connection

from storage.db import bulk
from storage.domain.records import MonthlyTotal
from storage.schema.tables.rollups import device_months, device_releases, release_days, release_kinds
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureRow, ReleaseDayRow, ReleaseKindRow

MONTH_MERGE = bulk.merging(new="heartbeats failures imported total total_time total_release_id")
DAY_MERGE = bulk.merging(sum="failures unlisted imported device_days")
KIND_MERGE = bulk.merging(sum="failures imported")
DEVICE_RELEASE_MERGE = bulk.merging(least="first_seen", most="last_seen", sum="failures repairs downtime")


class Rollups:
    """One transaction's changes. Devices' months are held whole; the other rows hold only what is to be added."""

    def __init__(self, connection: Connection, zone: tzinfo) -> None:
        self.connection, self.zone = connection, zone
        self.months: dict[tuple[date, int], DeviceMonthRow] = {}
        self.days: dict[tuple[int, date], ReleaseDayRow] = {}
        self.kinds: dict[tuple[int, date, str], ReleaseKindRow] = {}
        self.device_releases: dict[tuple[int, int], DeviceReleaseRow] = {}
        self._calendar: dict[date, date] = {}

    def dated(self, time: datetime) -> tuple[date, date]:
        """The local day of an instant, and its month."""
        day = time.astimezone(self.zone).date()
        return day, self._calendar.get(day) or self._calendar.setdefault(day, day.replace(day=1))

    def load_months(self, keys: Iterable[tuple[date, int]]) -> None:
        """Every month and device that is about to be counted in, in one query."""
        missing = {key for key in keys if key not in self.months}
        for row in bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), missing):
            self.months[row.month, row.device_id] = row
        self.months |= {key: DeviceMonthRow(*key) for key in missing if key not in self.months}

    def device_release(self, release_id: int, device: DeviceRow, seen: datetime) -> DeviceReleaseRow:
        device_release = self.device_releases.get((release_id, device.id))
        if device_release is None:
            device_release = self.device_releases[release_id, device.id] = DeviceReleaseRow(
                release_id, device.id, seen, seen
            )
        elif seen > device_release.last_seen:
            device_release.last_seen = seen
        elif seen < device_release.first_seen:
            device_release.first_seen = seen
        return device_release

    def count_failure(self, failure: FailureRow, device: DeviceRow, sign: int = 1) -> None:
        """Add a failure, or with a sign of -1 take it back."""
        day, first = self.dated(failure.time)
        month, release_day = self.months[first, device.id], self._day(failure.release_id, day)
        key = failure.release_id, first, failure.kind
        kind = self.kinds.get(key) or self.kinds.setdefault(key, ReleaseKindRow(*key))
        if failure.source is None and not (month.total or month.imported):  # the usual case, with nothing to reconcile
            for tally in (
                month,
                release_day,
                kind,
                device,
                self.device_release(failure.release_id, device, failure.time),
            ):
                tally.failures += sign
            return
        counted, unlisted = month.counted, self._count_unlisted(month, device, -1)
        for row in (month, release_day, kind):
            if failure.source is None:
                row.failures += sign
            else:
                row.imported += sign
        gained = month.counted - counted
        device.failures += gained
        device_release = self.device_release(failure.release_id, device, failure.time)
        unlisted += self._count_unlisted(month, device, 1)
        device_release.failures += gained - unlisted

    def count_total(self, total: MonthlyTotal, release_id: int, device: DeviceRow, seen: datetime) -> None:
        """It replaces the device's earlier total if it is later, or else if it is larger."""
        month, device_release = self.months[total.month, device.id], self.device_release(release_id, device, seen)
        self._day(release_id, total.month)
        if total.time and month.total_time and total.time != month.total_time:
            wins = total.time > month.total_time
        else:
            wins = month.total_release_id is None or total.failures > month.total
        if wins:
            counted, unlisted = month.counted, self._count_unlisted(month, device, -1)
            month.total, month.total_release_id = total.failures, release_id
            month.total_time = total.time or month.total_time
            gained = month.counted - counted
            device.failures += gained
            unlisted += self._count_unlisted(month, device, 1)
            device_release.failures += gained - unlisted

    def count_heartbeat(self, time: datetime, release_id: int, device: DeviceRow) -> None:
        """A device-day goes to the release of the day's first heartbeat."""
        day, first = self.dated(time)
        month, release_day, bit = self.months[first, device.id], self._day(release_id, day), 1 << day.day - 1
        self.device_release(release_id, device, time)
        if not month.heartbeats & bit:
            month.heartbeats |= bit
            release_day.device_days += 1

    def save(self) -> None:
        bulk.save(self.connection, device_months, self.months.values(), MONTH_MERGE)
        bulk.save(self.connection, release_days, self.days.values(), DAY_MERGE)
        bulk.save(self.connection, release_kinds, self.kinds.values(), KIND_MERGE)
        bulk.save(self.connection, device_releases, self.device_releases.values(), DEVICE_RELEASE_MERGE)

    def _day(self, release_id: int, day: date) -> ReleaseDayRow:
        return self.days.get((release_id, day)) or self.days.setdefault(
            (release_id, day), ReleaseDayRow(release_id, day)
        )

    def _count_unlisted(self, month: DeviceMonthRow, device: DeviceRow, sign: int) -> int:
        """Book what a total holds beyond the single failures, or take it back before a change. Returns the booking."""
        if month.total_release_id is None or not month.unlisted:
            return 0
        self._day(month.total_release_id, month.month).unlisted += sign * month.unlisted
        start = datetime(month.month.year, month.month.month, 1, tzinfo=self.zone)
        self.device_release(month.total_release_id, device, start).failures += sign * month.unlisted
        return sign * month.unlisted
