"""The counting rules: what each failure, total and heartbeat adds to the rollups."""

import re
from collections.abc import Iterable
from datetime import date, datetime, timedelta, tzinfo
from functools import cached_property

from sqlalchemy import Connection

from storage.db import bulk
from storage.domain.exclusions import ExclusionSet
from storage.domain.records import MonthlyTotal
from storage.read.exclusions import list_exclusions
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import device_months, device_releases
from storage.write.daily_counts import DailyCounts
from storage.write.releases import ReleaseRow
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureRow, ReleaseMonth
from storage.write.totals import add_total, unlisted_by_release

MONTH_MERGE = bulk.merging(
    new="heartbeats failures imported total total_time total_release_id total_seconds readings releases excluded"
)
DEVICE_RELEASE_MERGE = bulk.merging(least="first_seen", most="last_seen", sum="failures repairs downtime offline")


class Rollups:
    """One transaction's changes. Devices' months are held whole; the other rows hold only what is to be added."""

    def __init__(self, connection: Connection, zone: tzinfo) -> None:
        self.connection, self.zone = connection, zone
        self.months: dict[tuple[date, int], DeviceMonthRow] = {}
        self.device_releases: dict[tuple[int, int], DeviceReleaseRow] = {}
        self.daily = DailyCounts()
        self.arrived: date | None = None  # the day on which the reports came, if they came over MQTT
        self._calendar: dict[date, date] = {}
        self._version_orders: dict[int, tuple[bool, list[str | int], str]] = {}

    @cached_property
    def exclusions(self) -> ExclusionSet:
        return ExclusionSet(list_exclusions(self.connection), self.zone)

    def dated(self, time: datetime) -> tuple[date, date]:
        """The local day of an instant, and its month."""
        day = time.astimezone(self.zone).date()
        return day, self._calendar.get(day) or self._calendar.setdefault(day, day.replace(day=1))

    def load_months(self, wanted: Iterable[tuple[date, DeviceRow]]) -> None:
        """Every month and device that is about to be counted in, in one query."""
        missing = {(month, device.id): device for month, device in wanted if (month, device.id) not in self.months}
        for row in bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), missing):
            self.months[row.month, row.device_id] = row
        for key, device in missing.items():
            if key not in self.months:
                row = self.months[key] = DeviceMonthRow(*key)
                if device.product in self.exclusions.products:
                    row.excluded = self.exclusions.month_mask(device.product, device.name, row.month)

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
        month, is_imported = self.months[first, device.id], failure.source is not None
        is_excluded = device.product in self.exclusions.products and self.exclusions.covers_failure(
            device.product, device.name, failure.kind, failure.time
        )
        self.daily.add_failures((failure.release_id, day, device.id, failure.kind), sign, is_imported, is_excluded)
        counted, unlisted = month.counted, self._count_unlisted(month, device, -1)
        if is_imported:
            month.imported += sign
        else:
            month.failures += sign
            self._release_month(month, failure.release_id).failures += sign
        gained = month.counted - counted
        device.failures += gained
        unlisted += self._count_unlisted(month, device, 1)
        self.device_release(failure.release_id, device, failure.time).failures += gained - unlisted

    def count_total(self, total: MonthlyTotal, release_id: int, device: DeviceRow, seen: datetime) -> None:
        month, device_release = self.months[total.month, device.id], self.device_release(release_id, device, seen)
        counted, unlisted = month.counted, self._count_unlisted(month, device, -1)
        add_total(month, total, release_id)
        gone_by = seen.astimezone(self.zone) - self._start(month) + timedelta(seconds=1)
        month.total_seconds = max(month.total_seconds, int(gone_by.total_seconds()))
        gained = month.counted - counted
        device.failures += gained
        unlisted += self._count_unlisted(month, device, 1)
        device_release.failures += gained - unlisted

    def count_heartbeat(self, time: datetime, release_id: int, device: DeviceRow) -> None:
        day, first = self.dated(time)
        month, bit = self.months[first, device.id], 1 << day.day - 1
        self.device_release(release_id, device, time)
        own = self._release_month(month, release_id)
        if own.heartbeats & bit:
            return
        if month.heartbeats & bit:  # on another release
            self.daily.add_service(month, bit, -1)
        else:
            self.daily.note_first_heartbeat(release_id, day)
        month.heartbeats |= bit
        own.heartbeats |= bit
        self.daily.add_service(month, bit, 1)

    def save(self) -> None:
        bulk.save(self.connection, device_months, self.months.values(), MONTH_MERGE)
        bulk.save(self.connection, device_releases, self.device_releases.values(), DEVICE_RELEASE_MERGE)
        self.daily.save(self.connection, self.arrived)

    def _release_month(self, month: DeviceMonthRow, release_id: int) -> ReleaseMonth:
        for one in month.releases:
            if one.release_id == release_id:
                return one
        month.releases.append(one := ReleaseMonth(release_id))
        if len(month.releases) > 1:
            month.releases.sort(key=self._version_order)
        return one

    def _version_order(self, one: ReleaseMonth) -> tuple[bool, list[str | int], str]:
        """The lower version gets a day that has two, whichever heartbeat arrives first. 2.9 is lower than 2.10."""
        if one.release_id not in self._version_orders:
            [release] = bulk.fetch(self.connection, releases, ReleaseRow, ("id",), [(one.release_id,)])
            parts = enumerate(re.split("([0-9]+)", release.version))
            numbered = [int(part) if place % 2 else part for place, part in parts]
            self._version_orders[one.release_id] = not release.version, numbered, release.version
        return self._version_orders[one.release_id]

    def _count_unlisted(self, month: DeviceMonthRow, device: DeviceRow, sign: int) -> int:
        """Book what a total holds beyond the single failures, or take it back before a change. Returns the booking."""
        if month.total_release_id is None:
            return 0
        self.daily.add_total(month, sign)
        for release_id, unlisted in unlisted_by_release(month).items():
            if unlisted:
                self.device_release(release_id, device, self._start(month)).failures += sign * unlisted
        return sign * month.unlisted

    def _start(self, month: DeviceMonthRow) -> datetime:
        return datetime(month.month.year, month.month.month, 1, tzinfo=self.zone)
