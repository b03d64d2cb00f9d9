"""Changes to the counts by day. What devices add to their releases is booked here, and so is taking it back."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import date, timedelta
from functools import cache
from operator import attrgetter

from msgspec import Struct
from sqlalchemy import Connection, Table, bindparam, delete

from storage.db import bulk
from storage.db.bulk import Write
from storage.domain.counts import LONGEST_DELAY_DAYS, MISDATED_DAYS
from storage.domain.periods import Period
from storage.schema.tables.rollups import failure_days, release_days, release_kinds, report_delays
from storage.write.rows import (
    DelayRow,
    DeviceMonthRow,
    FailureDayKey,
    FailureDayRow,
    ReleaseDayRow,
    ReleaseKindRow,
    ServiceMonthRow,
)
from storage.write.totals import unlisted_by_release


class DailyCounts:
    """One transaction's changes to the counts by day. Each row holds what is to be added to the stored one."""

    def __init__(self) -> None:
        self.arrived: date | None = None  # the day on which the reports came, if they came over MQTT
        self.failure_days: dict[FailureDayKey, FailureDayRow] = {}
        self.is_lowered = False  # whether a row of `failure_days` may have come to nothing
        self.days: dict[tuple[int, date], ReleaseDayRow] = {}
        self.masks: Counter[tuple[int, date, int, int]] = Counter()  # devices by release, month, days and passed
        self.first_heartbeats: list[tuple[int, date, bool]] = []

    def add_failures(self, key: FailureDayKey, count: int, is_imported: bool, is_excluded: bool) -> None:
        row = self.failure_days.get(key) or self.failure_days.setdefault(key, FailureDayRow(*key))
        self.is_lowered |= count <= 0
        if is_excluded and is_imported:
            row.excluded_imported += count
        elif is_excluded:
            row.excluded += count
        elif is_imported:
            row.imported += count
        else:
            row.failures += count

    def add_service(self, row: ServiceMonthRow, sign: int) -> None:
        """Add a device's days on a release or, with a sign of -1, take them back."""
        self.masks[row.release_id, row.month, row.days & ~row.excluded, row.passed & ~row.excluded] += sign

    def add_total(self, month: DeviceMonthRow, sign: int) -> None:
        """Add what a monthly total holds beyond the single failures or, with a sign of -1, take it back.

        A total names no day, so an exclusion leaves it out only by covering its whole month.
        """
        if not month.readings or month.excluded.bit_count() == Period.MONTH.days(month.month):
            return
        for release_id, unlisted in unlisted_by_release(month).items():
            row = self._day(release_id, month.month)
            row.unlisted += sign * unlisted
            row.signs += sign
        latest = self._day(month.readings[-1].release_id, month.month)
        latest.totals += sign
        latest.total_seconds += sign * month.total_seconds

    def add_first_heartbeat(self, release_id: int, day: date, is_excluded: bool) -> None:
        """Add a device's day in service, for its first heartbeat of that day on any release."""
        self.first_heartbeats.append((release_id, day, is_excluded))

    def save(self, connection: Connection, *also: Write) -> None:
        """Write the changes, and `also` in the same statement."""
        self._spell_out_masks()
        heard: Counter[tuple[int, date]] = Counter()
        for (release_id, day, is_excluded), devices in Counter(self.first_heartbeats).items():
            heard[release_id, day] += devices
            self._day(release_id, day).device_days += 0 if is_excluded else devices
        by_kind: defaultdict[tuple[int, date, str], list[FailureDayRow]] = defaultdict(list)
        for row in self.failure_days.values():
            by_kind[row.release_id, row.day, row.kind].append(row)
        kinds: dict[tuple[int, date, str], ReleaseKindRow] = {}
        reported: Counter[tuple[int, date]] = Counter()
        for (release_id, day, kind), rows in by_kind.items():
            key, failures, imported = (release_id, day.replace(day=1), kind), 0, 0
            for row in rows:
                failures, imported = failures + row.failures, imported + row.imported
            for total in (self._day(release_id, day), kinds.get(key) or kinds.setdefault(key, ReleaseKindRow(*key))):
                total.failures += failures
                total.imported += imported
            reported[release_id, day] += failures + sum(map(attrgetter("excluded"), rows))
        changes = (
            Write(failure_days, self.failure_days.values()),
            Write(release_days, self.days.values()),
            Write(release_kinds, kinds.values()),
            Write(report_delays, _delays(reported, heard, self.arrived) if self.arrived else []),
        )
        bulk.save_all(connection, *also, *(Write(write.table, write.rows, _sums(write.table)) for write in changes))
        for write in changes:
            if write.table is not failure_days or self.is_lowered:  # by far the most rows, and they seldom shrink
                _drop_empty(connection, write.table, write.rows)

    def _spell_out_masks(self) -> None:
        for (release_id, month, days, passed), devices in self.masks.items():
            for bit in range((days | passed).bit_length() if devices else 0):
                if passed >> bit & 1:
                    self._day(release_id, month + timedelta(bit)).signs += devices
                elif days >> bit & 1:
                    self._day(release_id, month + timedelta(bit)).device_days += devices

    def _day(self, release_id: int, day: date) -> ReleaseDayRow:
        key = release_id, day
        return self.days.get(key) or self.days.setdefault(key, ReleaseDayRow(*key))


def _delays(reported: Counter[tuple[int, date]], heard: Counter[tuple[int, date]], arrived: date) -> list[DelayRow]:
    rows: dict[tuple[int, int], DelayRow] = {}
    for release_id, day in reported.keys() | heard.keys():
        late = max((arrived - day).days, 0)
        if late <= LONGEST_DELAY_DAYS or late > MISDATED_DAYS:
            row = rows.setdefault((release_id, late), DelayRow(release_id, arrived, late))
            row.failures += reported[release_id, day]
            row.heartbeats += heard[release_id, day]
    return list(rows.values())


@cache
def _sums(table: Table) -> bulk.Merge:
    return bulk.merging(sum=" ".join(column.name for column in table.columns if not column.primary_key))


def _drop_empty(connection: Connection, table: Table, changes: Collection[Struct]) -> None:
    """Delete the rows that these changes have brought down to nothing, which would pass for signs of life."""
    counts = [name for name, _ in _sums(table)]
    amounts = attrgetter(*counts)
    if lowered := [row for row in changes if min(amount := amounts(row)) < 0 or not any(amount)]:
        key = table.primary_key.columns.keys()
        empty = delete(table).where(
            *(table.c[name] == bindparam(f"_{name}") for name in key), *(table.c[name] <= 0 for name in counts)
        )
        connection.execute(empty, [{f"_{name}": getattr(row, name) for name in key} for row in lowered])
