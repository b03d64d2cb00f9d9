"""The counting rules: what each failure, total and heartbeat adds to the rollups."""

import re
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta, tzinfo
from functools import cached_property
from typing import Any

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Lookup, Write
from storage.domain.exclusions import ExclusionSet
from storage.domain.periods import Period
from storage.domain.records import MonthlyTotal
from storage.read.exclusions import list_exclusions
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import device_months, device_releases
from storage.write.daily_counts import DailyCounts
from storage.write.releases import ReleaseRow
from storage.write.row_cache import CachedRows
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureRow, ReleaseMonth
from storage.write.totals import add_total, seconds_into, unlisted_by_release

MONTH_MERGE = bulk.merging(
    new="heartbeats failures imported total total_time total_release_id total_seconds readings releases excluded"
)
DEVICE_RELEASE_MERGE = bulk.merging(
    least="first_seen", most="last_seen", sum="failures repairs downtime offline days_away"
)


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

    def load_months(
        self, wanted: Iterable[tuple[date, DeviceRow]], *also: Lookup, cached: Mapping[str, CachedRows] | None = None
    ) -> list[list[Any]]:
        """Every month and device that is about to be counted in. Returns what the other lookups of the query found."""
        missing = {}
        for key, device in {(month, device.id): device for month, device in wanted}.items():
            if row := self.months.get(key) or (cached and cached[device.product].months.get(key)):
                self.months[key] = row
            else:
                missing[key] = device
        months = Lookup(device_months, DeviceMonthRow, ("month", "device_id"), missing)
        found, *others = bulk.fetch_all(self.connection, months, *also)
        self.months |= {(row.month, row.device_id): row for row in found}
        for key, device in missing.items():
            if key not in self.months:
                row = self.months[key] = DeviceMonthRow(*key)
                if device.product in self.exclusions.products:
                    row.excluded = self.exclusions.month_mask(device.product, device.name, row.month)
        return others

    def stored_months(
        self, devices: Iterable[DeviceRow], since: date = date.min, until: date = date.max
    ) -> list[DeviceMonthRow]:
        """All of these devices' months between two days, with this transaction's changes."""
        keys, day, month = [], timedelta(days=1), Period.MONTH
        for device in devices:
            first, last = max((device.first_seen - day).date(), since), min((device.last_seen + day).date(), until)
            keys += [(month.start(first, n), device.id) for n in range(month.number(last) - month.number(first) + 1)]
        unread = [key for key in keys if key not in self.months]
        stored = bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), unread)
        return stored + [self.months[key] for key in keys if key in self.months]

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

    def count_failures(
        self, rows: Sequence[FailureRow], day: date, start: date, device: DeviceRow, sign: int = 1
    ) -> None:
        """Add failures of one day, release, kind and source, in order; or with a sign of -1 take them back.

        `start` is the first day of their month.
        """
        first, count = rows[0], sign * len(rows)
        month, is_imported = self.months[start, device.id], first.source is not None
        key, excluded = (first.release_id, day, device.id, first.kind), 0
        if device.product in self.exclusions.products:
            covers = self.exclusions.covers_failure
            excluded = sign * sum(covers(device.product, device.name, row.kind, row.time) for row in rows)
            self.daily.add_failures(key, excluded, is_imported, True)
        self.daily.add_failures(key, count - excluded, is_imported, False)
        device_release = self.device_release(first.release_id, device, first.time)
        if len(rows) > 1:
            self.device_release(first.release_id, device, rows[-1].time)
        if not (is_imported or month.readings or month.imported):  # the usual case, with nothing to reconcile
            month.failures += count
            self._release_month(month, first.release_id).failures += count
            device.failures += count
            device_release.failures += count
            return
        counted, unlisted = month.counted, self.count_unlisted(month, device, -1)
        if is_imported:
            month.imported += count
        else:
            month.failures += count
            self._release_month(month, first.release_id).failures += count
        gained = month.counted - counted
        device.failures += gained
        unlisted += self.count_unlisted(month, device, 1)
        device_release.failures += gained - unlisted

    def count_total(self, total: MonthlyTotal, release_id: int, device: DeviceRow, seen: datetime) -> None:
        month, device_release = self.months[total.month, device.id], self.device_release(release_id, device, seen)
        counted, unlisted = month.counted, self.count_unlisted(month, device, -1)
        add_total(month, total, release_id)
        month.total_seconds = max(month.total_seconds, seconds_into(month, seen, self.zone))
        gained = month.counted - counted
        device.failures += gained
        unlisted += self.count_unlisted(month, device, 1)
        device_release.failures += gained - unlisted

    def count_heartbeats(
        self, times: list[datetime], day: date, start: date, release_id: int, device: DeviceRow
    ) -> bool:
        """Of one day, in order. Returns whether they are the device's first on that day and release."""
        month, bit = self.months[start, device.id], 1 << day.day - 1
        self.device_release(release_id, device, times[0])
        if len(times) > 1:
            self.device_release(release_id, device, times[-1])
        own = self._release_month(month, release_id)
        if own.heartbeats & bit:
            return False
        if month.heartbeats & bit:  # on another release
            self.daily.add_service(month, bit, -1)
            own.heartbeats |= bit
            self.daily.add_service(month, bit, 1)
        else:
            own.heartbeats |= bit
            month.heartbeats |= bit
            self.daily.add_first_heartbeat(release_id, day, bool(month.excluded & bit))
        return True

    def save(self, *also: Write) -> None:
        months = Write(device_months, self.months.values(), MONTH_MERGE)
        stints = Write(device_releases, self.device_releases.values(), DEVICE_RELEASE_MERGE)
        self.daily.save(self.connection, self.arrived, months, stints, *also)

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

    def count_unlisted(self, month: DeviceMonthRow, device: DeviceRow, sign: int) -> int:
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
