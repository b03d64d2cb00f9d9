"""Counting failures: those that devices list one by one, their monthly totals, and the rows of imported logs.

All three may tell of the same failures, so they are reconciled for each device and month.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime, tzinfo

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.bulk import Write
from storage.domain.exclusions import ExclusionSet
from storage.domain.records import MonthlyTotal
from storage.schema.tables.rollups import device_months
from storage.write.daily_counts import DailyCounts
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureRow, month_keys
from storage.write.totals import add_total, seconds_into, unlisted_by_release
from storage.write.twins import Twins

MONTH_MERGE = bulk.merging(new=" ".join(DeviceMonthRow.__struct_fields__[2:]))  # all but the key
# A day, its month, and a device's failures on it that share their release, kind and source, in order of time.
FailedDay = tuple[date, date, DeviceRow, Sequence[FailureRow]]


class FailureCounts:
    """One transaction's changes to `device_months`. What they add is booked in `twins` and `daily` too."""

    def __init__(
        self, connection: Connection, zone: tzinfo, exclusions: ExclusionSet, twins: Twins, daily: DailyCounts
    ) -> None:
        self.connection, self.zone, self.exclusions, self.twins, self.daily = connection, zone, exclusions, twins, daily
        self.changed: dict[tuple[date, int], DeviceMonthRow] = {}

    def add_failures(self, failed: Sequence[FailedDay], sign: int = 1) -> None:
        """Count these failures or, with a sign of -1, take them back."""
        self._load((month, device) for _, month, device, _ in failed)
        for day, start, device, rows in failed:
            first, count, month = rows[0], sign * len(rows), self.changed[start, device.id]
            self._add_to_day(day, device, rows, sign)
            on_release = self.twins.on_release(first.release_id, device, first.time)
            if len(rows) > 1:
                self.twins.on_release(first.release_id, device, rows[-1].time)
            if month.readings or (month.imported if first.source is None else month.failures):
                with self._reconciling(month, device, on_release):
                    _add_to_month(month, first, count)
            else:  # the usual case: the month has one source, so each failure counts
                _add_to_month(month, first, count)
                device.failures += count
                on_release.failures += count

    def add_totals(self, totals: Sequence[tuple[MonthlyTotal, DeviceRow, int, datetime]]) -> None:
        """Count each total, which comes with its device, its release and the moment up to which it counts."""
        self._load((total.month, device) for total, device, _, _ in totals)
        for total, device, release_id, seen in totals:
            month = self.changed[total.month, device.id]
            with self._reconciling(month, device, self.twins.on_release(release_id, device, seen)):
                add_total(month, total, release_id)
                month.total_seconds = max(month.total_seconds, seconds_into(month, seen, self.zone))

    def months_of(
        self, devices: Iterable[DeviceRow], since: date = date.min, until: date = date.max
    ) -> list[DeviceMonthRow]:
        """Return the stored months of these devices between two days. Put those that you change into `changed`."""
        keys = [key for device in devices for key in month_keys(device, since, until)]
        return bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), keys)

    def add_unlisted(self, month: DeviceMonthRow, device: DeviceRow, sign: int) -> int:
        """Add the part of a monthly total that was not reported as single failures, and return it.

        With a sign of -1 it is taken back, as it must be before the month changes.
        """
        if month.total_release_id is None:
            return 0
        self.daily.add_total(month, sign)
        start = datetime(month.month.year, month.month.month, 1, tzinfo=self.zone)
        for release_id, unlisted in unlisted_by_release(month).items():
            if unlisted:
                self.twins.on_release(release_id, device, start).failures += sign * unlisted
        return sign * month.unlisted

    def writes(self) -> list[Write]:
        return [Write(device_months, self.changed.values(), MONTH_MERGE)]

    def _add_to_day(self, day: date, device: DeviceRow, rows: Sequence[FailureRow], sign: int) -> None:
        is_imported, may_be_excluded = rows[0].source is not None, device.product in self.exclusions.products
        for row in rows:
            is_excluded = may_be_excluded and self.exclusions.covers_failure(
                device.product, device.name, row.kind, row.time, row.signature or row.kind
            )
            self.daily.add_failures(row.day_key(day), sign, is_imported, is_excluded)

    @contextmanager
    def _reconciling(self, month: DeviceMonthRow, device: DeviceRow, on_release: DeviceReleaseRow) -> Iterator[None]:
        """Wrap a change to the month, and give the device and the release whatever its count gains by it."""
        before, unlisted = month.counted, self.add_unlisted(month, device, -1)
        yield
        gained, unlisted = month.counted - before, unlisted + self.add_unlisted(month, device, 1)
        device.failures += gained
        on_release.failures += gained - unlisted

    def _load(self, wanted: Iterable[tuple[date, DeviceRow]]) -> None:
        """Put these months into `changed`: from the cache, from the database, or new."""
        cache, missing = self.twins.cache, {}
        for month, device in wanted:
            if row := cache[device.product].months.get(key := (month, device.id)):
                self.changed[key] = row
            else:
                missing[key] = device
        found = bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), missing)
        stored = {(row.month, row.device_id): row for row in found}
        for key, device in missing.items():
            if (row := stored.get(key)) is None:
                row = DeviceMonthRow(*key, excluded=self.exclusions.month_mask(device.product, device.name, key[0]))
            self.changed[key] = cache[device.product].months[key] = row


def _add_to_month(month: DeviceMonthRow, like: FailureRow, count: int) -> None:
    if like.source is None:
        month.failures += count
        month.listed[like.release_id] = month.listed.get(like.release_id, 0) + count
    else:
        month.imported += count
