"""Changes to the counts by day. What devices add to their releases is booked here, and so is taking it back."""

from collections import Counter
from datetime import date, timedelta

from msgspec.structs import astuple
from sqlalchemy import Connection, Table, bindparam, delete

from storage.db import bulk
from storage.domain.counts import LONGEST_DELAY_DAYS, MISDATED_DAYS
from storage.domain.periods import Period
from storage.schema.tables.rollups import failure_days, release_days, release_kinds, report_delays
from storage.write.rows import DelayRow, DeviceMonthRow, FailureDayRow, ReleaseDayRow, ReleaseKindRow
from storage.write.totals import unlisted_by_release

FailureDayKey = tuple[int, date, int, str]  # release, day, device and kind
ALL_DAYS = (1 << 31) - 1


class DailyCounts:
    """Each row holds what is to be added to the stored one."""

    def __init__(self) -> None:
        self.failure_days: dict[FailureDayKey, FailureDayRow] = {}
        self.days: dict[tuple[int, date], ReleaseDayRow] = {}
        self.first_heartbeats: Counter[tuple[int, date]] = Counter()

    def add_failures(self, key: FailureDayKey, count: int, is_imported: bool, is_excluded: bool) -> None:
        row = self.failure_days.get(key) or self.failure_days.setdefault(key, FailureDayRow(*key))
        if is_excluded and is_imported:
            row.excluded_imported += count
        elif is_excluded:
            row.excluded += count
        elif is_imported:
            row.imported += count
        else:
            row.failures += count

    def add_service(self, month: DeviceMonthRow, days: int, sign: int) -> None:
        """The device's heartbeats on those days of the month whose bits are set."""
        taken = 0
        for one in month.releases:
            heard = one.heartbeats & days & ~month.excluded
            while heard:
                bit = heard & -heard
                row = self._day(one.release_id, month.month + timedelta(bit.bit_length() - 1))
                if taken & bit:
                    row.signs += sign
                else:
                    row.device_days += sign
                heard, taken = heard ^ bit, taken | bit

    def add_total(self, month: DeviceMonthRow, sign: int) -> None:
        """A total names no day, so it is left out only with the whole of its month."""
        if not month.readings or month.excluded.bit_count() == Period.MONTH.days(month.month):
            return
        for release_id, unlisted in unlisted_by_release(month).items():
            row = self._day(release_id, month.month)
            row.unlisted += sign * unlisted
            row.signs += sign
        latest = self._day(month.readings[-1].release_id, month.month)
        latest.totals += sign
        latest.total_seconds += sign * month.total_seconds

    def note_first_heartbeat(self, release_id: int, day: date) -> None:
        self.first_heartbeats[release_id, day] += 1

    def save(self, connection: Connection, arrived: date | None = None) -> None:
        """`arrived` is the day on which all of it came over MQTT."""
        kinds: dict[tuple[int, date, str], ReleaseKindRow] = {}
        reported: Counter[tuple[int, date]] = Counter()
        for row in self.failure_days.values():
            key = row.release_id, row.day.replace(day=1), row.kind
            for total in (
                self._day(row.release_id, row.day),
                kinds.get(key) or kinds.setdefault(key, ReleaseKindRow(*key)),
            ):
                total.failures += row.failures
                total.imported += row.imported
            reported[row.release_id, row.day] += row.failures + row.excluded
        _add(connection, failure_days, list(self.failure_days.values()))
        _add(connection, release_days, list(self.days.values()))
        _add(connection, release_kinds, list(kinds.values()))
        if arrived:
            _add(connection, report_delays, self._delays(reported, arrived))

    def _delays(self, reported: Counter[tuple[int, date]], arrived: date) -> list[DelayRow]:
        rows: dict[tuple[int, int], DelayRow] = {}
        for release_id, day in reported.keys() | self.first_heartbeats.keys():
            late = max((arrived - day).days, 0)
            if late <= LONGEST_DELAY_DAYS or late > MISDATED_DAYS:
                row = rows.setdefault((release_id, late), DelayRow(release_id, arrived, late))
                row.failures += reported[release_id, day]
                row.heartbeats += self.first_heartbeats[release_id, day]
        return list(rows.values())

    def _day(self, release_id: int, day: date) -> ReleaseDayRow:
        key = release_id, day
        return self.days.get(key) or self.days.setdefault(key, ReleaseDayRow(*key))


def _add(connection: Connection, table: Table, rows: list[bulk.Row]) -> None:
    """A row that comes to nothing is deleted, since it would pass for a sign of life."""
    key = table.primary_key.columns.keys()
    counts = [column for column in table.columns if column.name not in key]
    amounts = [(row, astuple(row)[len(key) :]) for row in rows]
    merge = bulk.merging(sum=" ".join(column.name for column in counts))
    bulk.save(connection, table, [row for row, amount in amounts if any(amount)], merge)
    if lowered := [{f"_{name}": getattr(row, name) for name in key} for row, amount in amounts if min(amount) < 0]:
        same_key = [table.c[name] == bindparam(f"_{name}") for name in key]
        connection.execute(delete(table).where(*same_key, *(column <= 0 for column in counts)), lowered)
