"""Entering reports: each failure once, with its device's twin and the rollups kept in step."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from operator import attrgetter

from sqlalchemy import Connection, delete

from storage.admin.retention import find_tombstones
from storage.db import bulk
from storage.db.ids import new_ids
from storage.domain.keys import ReleaseKey
from storage.domain.periods import Period
from storage.domain.records import Failure, Heartbeat, MonthlyTotal
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import devices
from storage.write.downtime import Changes, Outage, count_downtime
from storage.write.revisions import touch_products
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow, FailureRow

FAILURE_MERGE = bulk.merging(new="restored ended conflict")
DEVICE_MERGE = bulk.merging(
    new="version first_seen last_seen failures repairs downtime open_failure last_outage down_until"
)


class BatchWriter:
    """One batch of changes, made under the lock of its products, and written by `save`."""

    def __init__(self, connection: Connection, zone: tzinfo) -> None:
        self.connection, self.zone, self.rollups = connection, zone, Rollups(connection, zone)
        self.devices: dict[int, DeviceRow] = {}
        self.failures: dict[int, FailureRow] = {}  # those that were read or added
        self.changed: dict[int, FailureRow] = {}
        self.outages: defaultdict[int, Changes] = defaultdict(dict)  # by device
        self.removed: list[int] = []
        self.added: list[FailureRow] = []

    def enter(
        self,
        reports: Sequence[Failure | Heartbeat],
        totals: Sequence[MonthlyTotal],
        release_ids: dict[ReleaseKey, int],
        received: datetime,
        source: str | None = None,
    ) -> None:
        """`source` names the file that the failures are imported from."""
        reports = sorted(reports, key=attrgetter("time"))  # so that a heartbeat ends the outage before it
        first_seen = {(total.product, total.device): self._start(total.month) for total in totals}
        first_seen |= {(report.product, report.device): report.time for report in reversed(reports)}
        named = self._load_devices(first_seen)
        senders = [(report, named[report.product, report.device]) for report in reports]
        self.rollups.arrived = None if source else self.rollups.dated(received)[0]
        self.new_ids = iter(new_ids(self.connection, failures, sum(type(report) is Failure for report in reports)))
        known, spent = self._load_failures(senders)
        self.rollups.load_months(
            [(self.rollups.dated(report.time)[1], device) for report, device in senders]
            + [(total.month, named[total.product, total.device]) for total in totals]
        )
        for report, device in senders:
            release_id = release_ids[report.product, report.version]
            if isinstance(report, Heartbeat):
                self._enter_heartbeat(report, device, release_id)
            elif (earlier := known.get((device.id, report.key))) is not None:
                self._enter_repeat(report, device, earlier)
            elif (device.id, report.key) not in spent:
                row = self._enter_failure(report, device, release_id, received, source)
                if report.key is not None:
                    known[device.id, report.key] = row
        for total in totals:
            device = named[total.product, total.device]
            self._enter_total(total, device, release_ids[total.product, total.version], received)

    def count_again(self, rows: Collection[FailureRow], sign: int) -> None:
        """Take stored failures out of the counts, with a sign of -1, or put them back."""
        missing = {(row.device_id,) for row in rows if row.device_id not in self.devices}
        self.devices |= {row.id: row for row in bulk.fetch(self.connection, devices, DeviceRow, ("id",), missing)}
        self.rollups.load_months((self.rollups.dated(row.time)[1], self.devices[row.device_id]) for row in rows)
        for row in rows:
            self.rollups.count_failure(row, self.devices[row.device_id], sign)

    def remove(self, rows: Collection[FailureRow]) -> None:
        self.count_again(rows, -1)
        for row in rows:
            self._end(row, self.devices[row.device_id], None)
            del self.changed[row.id]
            self.removed.append(row.id)

    def save(self) -> None:
        for device_id, changes in self.outages.items():
            count_downtime(self.connection, self.rollups, self.devices[device_id], changes)
        if self.removed:
            self.connection.execute(delete(failures).where(failures.c.id.in_(self.removed)))
        # New rows go apart, since PostgreSQL inserts more quickly when it need not watch for a conflict.
        added = {row.id for row in self.added}
        bulk.save(
            self.connection, failures, [row for row in self.changed.values() if row.id not in added], FAILURE_MERGE
        )
        bulk.save(self.connection, failures, self.added)
        bulk.save(self.connection, devices, self.devices.values(), DEVICE_MERGE)
        self.rollups.save()
        touch_products(self.connection, {device.product for device in self.devices.values()})

    def _enter_failure(
        self, report: Failure, device: DeviceRow, release_id: int, received: datetime, source: str | None
    ) -> FailureRow:
        id_ = next(self.new_ids)
        row = self.failures[id_] = self.changed[id_] = FailureRow(
            id_,
            device.id,
            report.key,
            release_id,
            report.time,
            report.timed,
            report.flagged_time,
            report.kind,
            received,
        )
        row.source, row.recovered = source, report.recovered or None
        self.added.append(row)
        self.rollups.count_failure(row, device)
        if update_last_seen(device, report.time, report.version) and not report.recovered:
            device.open_failure = id_
        if report.restored:
            self._restore(row, device, report.restored)
        return row

    def _enter_repeat(self, report: Failure, device: DeviceRow, row: FailureRow) -> None:
        if report.timed and row.timed and report.time != row.time:
            row.conflict, self.changed[row.id] = report.time, row
            return
        # A file may correct an end either way. Messages come in any order, so of theirs the later end stands.
        end, known = report.restored, row.restored
        if end and end != known and (row.source or known is None or end > known):
            self._restore(row, device, end)

    def _enter_heartbeat(self, report: Heartbeat, device: DeviceRow, release_id: int) -> None:
        self.rollups.count_heartbeat(report.time, release_id, device)
        outage = self.failures.get(device.open_failure or 0)
        if update_last_seen(device, report.time, report.version) and outage and outage.device_id == device.id:
            if report.time > outage.time:
                self._end(outage, device, report.time)
            else:
                device.open_failure = outage.id

    def _enter_total(self, total: MonthlyTotal, device: DeviceRow, release_id: int, received: datetime) -> None:
        start, end = self._start(total.month), self._start(Period.MONTH.start(total.month, 1)) - timedelta(seconds=1)
        seen = min(max(total.time or received, start), end)
        device.first_seen = min(device.first_seen, start)
        self.rollups.device_release(release_id, device, start)
        self.rollups.count_total(total, release_id, device, seen)
        update_last_seen(device, seen, total.version)

    def _restore(self, row: FailureRow, device: DeviceRow, restored: datetime) -> None:
        row.restored, ended = restored, max(restored, row.time)
        self._end(row, device, ended)
        update_last_seen(device, ended, "")

    def _end(self, row: FailureRow, device: DeviceRow, ended: datetime | None) -> None:
        changes = self.outages[device.id]
        stored = changes[row.id][0] if row.id in changes else _outage(row)
        row.ended, self.changed[row.id] = ended, row
        changes[row.id] = stored, _outage(row)
        if device.open_failure == row.id:
            device.open_failure = None

    def _load_devices(self, first_seen: dict[tuple[str, str], datetime]) -> dict[tuple[str, str], DeviceRow]:
        stored = bulk.fetch(self.connection, devices, DeviceRow, ("product", "name"), first_seen)
        named = {(row.product, row.name): row for row in stored}
        unknown = [key for key in first_seen if key not in named]
        for id_, key in zip(new_ids(self.connection, devices, len(unknown)), unknown, strict=True):
            named[key] = DeviceRow(id_, *key, first_seen[key], first_seen[key])
        self.devices |= {row.id: row for row in named.values()}
        return named

    def _load_failures(
        self, senders: Sequence[tuple[Failure | Heartbeat, DeviceRow]]
    ) -> tuple[dict[tuple[int, str | None], FailureRow], set[tuple[int, str]]]:
        """The stored failures that these reports repeat, and the keys of those that retention has deleted."""
        keys = {(device.id, report.key) for report, device in senders if isinstance(report, Failure) and report.key}
        repeated = bulk.fetch(self.connection, failures, FailureRow, ("device_id", "key"), keys)
        unclosed = {(device.open_failure,) for report, device in senders if isinstance(report, Heartbeat)} - {(None,)}
        ending = bulk.fetch(self.connection, failures, FailureRow, ("id",), unclosed)
        self.failures |= {row.id: row for row in ending + repeated}
        spent = find_tombstones(self.connection, [key for key in keys if self.devices[key[0]].pruned])
        return {(row.device_id, row.key): row for row in repeated}, spent

    def _start(self, day: date) -> datetime:
        return datetime(day.year, day.month, day.day, tzinfo=self.zone).astimezone(UTC)


def update_last_seen(device: DeviceRow, time: datetime, version: str) -> bool:
    """Note a sign of life, and return whether it is the latest."""
    latest = time >= device.last_seen
    if latest:
        device.last_seen, device.open_failure = time, None
    elif time < device.first_seen:
        device.first_seen = time
    if version and (latest or not device.version):
        device.version = version
    return latest


def _outage(row: FailureRow) -> Outage | None:
    return Outage(row.time, row.id, row.ended, row.release_id) if row.ended else None
