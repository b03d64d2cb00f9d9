"""Entering reports: each failure once, with its device's twin and the rollups kept in step."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from operator import attrgetter, itemgetter

from sqlalchemy import Connection, delete

from storage.db import bulk
from storage.db.bulk import Lookup, Write
from storage.db.ids import new_ids
from storage.domain.keys import DeviceKey, ReleaseKey
from storage.domain.periods import Period
from storage.domain.records import Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import devices
from storage.write.downtime import count_downtime
from storage.write.outages import Outages
from storage.write.returns import count_days_away
from storage.write.revisions import new_revisions
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow, FailureRow
from storage.write.tombstones import find_tombstones

FAILURE_MERGE = bulk.merging(new="restored ended conflict")
DEVICE_MERGE = bulk.merging(new=" ".join(DeviceRow.__struct_fields__[3:]))
FailureKey = tuple[int, str | None]  # the device's id, and the failure's key
Sign = tuple[datetime, DeviceRow, str, FailureRow | None]  # of life: its time, device and version, and the failure


class BatchWriter:
    """One batch of changes, made under the lock of its products, and written by `save`."""

    def __init__(self, connection: Connection, zone: tzinfo) -> None:
        self.connection, self.zone, self.rollups = connection, zone, Rollups(connection, zone)
        self.devices: dict[int, DeviceRow] = {}
        self.failures: dict[int, FailureRow] = {}  # the stored ones that were read
        self.outages = Outages(connection, self.devices, self.failures)
        self.added: list[FailureRow] = []
        self.removed: list[int] = []
        self.switched: dict[int, DeviceRow] = {}  # those that may have left a release and come back

    def enter(
        self,
        reports: Sequence[Failure | Heartbeat],
        totals: Sequence[MonthlyTotal],
        release_ids: dict[ReleaseKey, int],
        received: datetime,
        source: str | None = None,
        links: Sequence[LinkChange] = (),
    ) -> None:
        """Once for each writer. `source` names the file that the failures are imported from."""
        reports = sorted(reports, key=attrgetter("time"))
        first_seen = {(total.product, total.device): self._start(total.month) for total in totals}
        first_seen |= {(report.product, report.device): report.time for report in reversed([*reports, *links])}
        named, zone = self._load_devices(first_seen), self.zone
        self.rollups.arrived = None if source else received.astimezone(zone).date()
        dated = [
            (report, named[report.product, report.device], report.time.astimezone(zone).date()) for report in reports
        ]
        failed = [entry for entry in dated if type(entry[0]) is Failure]
        days = {(day, device.id) for _, device, day in dated}
        days |= {(total.month, named[total.product, total.device].id) for total in totals}
        known = self._load_failures(failed, [(day.replace(day=1), self.devices[id_]) for day, id_ in days])  # type: ignore[arg-type]

        signs = self._enter_failures(failed, known, release_ids, received, source)  # type: ignore[arg-type]
        for report, device, day in dated if len(failed) < len(dated) else ():
            if type(report) is Heartbeat:
                self._enter_heartbeat(report, device, day, release_ids[report.product, report.version])
                signs.append((report.time, device, report.version, None))
        for link in links:
            device = named[link.product, link.device]
            self._enter_link(link, device, release_ids[link.product, link.version])
            signs.append((link.time, device, link.version, None))  # it was there until its link was lost
        for time, device, version, failure in sorted(signs, key=itemgetter(0)):
            update_last_seen(device, time, version, failure)
        for total in totals:
            device = named[total.product, total.device]
            self._enter_total(total, device, release_ids[total.product, total.version], received)
        self.outages.settle()

    def count_again(self, rows: Collection[FailureRow], sign: int) -> None:
        """Take stored failures out of the counts, with a sign of -1, or put them back."""
        missing = {(row.device_id,) for row in rows if row.device_id not in self.devices}
        self.devices |= {row.id: row for row in bulk.fetch(self.connection, devices, DeviceRow, ("id",), missing)}
        self.rollups.load_months((self.rollups.dated(row.time)[1], self.devices[row.device_id]) for row in rows)
        for row in rows:
            self.rollups.count_failures([row], self.rollups.dated(row.time)[0], self.devices[row.device_id], sign)

    def remove(self, rows: Collection[FailureRow]) -> None:
        self.count_again(rows, -1)
        for row in rows:
            self.outages.end(row, None)
            del self.outages.changed[row.id]
            self.removed.append(row.id)
            if (device := self.devices[row.device_id]).open_failure == row.id:
                device.open_failure = None

    def save(self, *also: Write) -> None:
        count_downtime(self.connection, self.rollups, self.devices, self.outages.changes)
        count_days_away(self.connection, self.rollups, self.switched.values())
        if self.removed:
            self.connection.execute(delete(failures).where(failures.c.id.in_(self.removed)))
        # New rows go apart, since PostgreSQL inserts more quickly when it need not watch for a conflict.
        self.rollups.save(
            Write(failures, [row for id_, row in self.outages.changed.items() if id_ in self.failures], FAILURE_MERGE),
            Write(failures, self.added),
            Write(devices, self.devices.values(), DEVICE_MERGE),
            self.outages.write(),
            new_revisions({device.product for device in self.devices.values()}),
            *also,
        )

    def _enter_failures(
        self,
        reports: Sequence[tuple[Failure, DeviceRow, date]],
        known: dict[FailureKey, FailureRow | None],
        release_ids: dict[ReleaseKey, int],
        received: datetime,
        source: str | None,
    ) -> list[Sign]:
        """Those that share a device, version, kind and day are counted in one step."""
        alike: defaultdict[tuple[int, str, str, date], list[FailureRow]] = defaultdict(list)
        signs, ids = [], iter(new_ids(self.connection, failures, len(reports)))
        for report, device, day in reports:
            if (key := (device.id, report.key)) in known:
                if (row := known[key]) and self._is_restored_anew(report, row):
                    signs.append(self._restore(row, device, report.restored or row.time))
                continue
            release_id = release_ids[report.product, report.version]
            row = FailureRow(
                next(ids),
                device.id,
                report.key,
                release_id,
                report.time,
                report.timed,
                report.flagged_time,
                report.kind,
                received,
                source,
            )
            self.added.append(row)
            alike[device.id, report.version, report.kind, day].append(row)
            if report.key is not None:
                known[key] = row
            if source is None:
                self.outages.failed[device.id].append(row)
            if report.recovered:
                row.recovered = True
            if report.restored:
                signs.append(self._restore(row, device, report.restored))
        for (device_id, version, _, day), rows in alike.items():
            self.rollups.count_failures(rows, day, device := self.devices[device_id])
            device.first_seen = min(device.first_seen, rows[0].time)
            signs.append((rows[-1].time, device, version, rows[-1]))
        return signs

    def _is_restored_anew(self, repeat: Failure, row: FailureRow) -> bool:
        if repeat.timed and row.timed and repeat.time != row.time:
            row.conflict, self.outages.changed[row.id] = repeat.time, row
            return False
        # A file may correct an end either way. Messages come in any order, so of theirs the later end stands.
        end, known = repeat.restored, row.restored
        return bool(end and end != known and (row.source or known is None or end > known))

    def _restore(self, row: FailureRow, device: DeviceRow, restored: datetime) -> Sign:
        row.restored, ended = restored, max(restored, row.time)
        self.outages.end(row, ended)
        if device.open_failure == row.id:
            device.open_failure = None
        return ended, device, "", None

    def _enter_heartbeat(self, report: Heartbeat, device: DeviceRow, day: date, release_id: int) -> None:
        self.outages.heard[device.id].append(report.time)
        if self.rollups.count_heartbeat(report.time, day, release_id, device):
            is_first = device.heartbeat_release_id is None and not device.heartbeat_times
            is_latest = is_first or device.heartbeat_day is None or day >= device.heartbeat_day
            if not is_first and not (is_latest and release_id == device.heartbeat_release_id):
                self.switched[device.id] = device
            if is_latest:
                device.heartbeat_release_id, device.heartbeat_day = release_id, day

    def _enter_link(self, link: LinkChange, device: DeviceRow, release_id: int) -> None:
        self.outages.link_changes[device.id].append((link, release_id))
        self.rollups.device_release(release_id, device, link.time)
        if link.is_up:
            self.outages.heard[device.id].append(link.time)

    def _enter_total(self, total: MonthlyTotal, device: DeviceRow, release_id: int, received: datetime) -> None:
        start, end = self._start(total.month), self._start(Period.MONTH.start(total.month, 1)) - timedelta(seconds=1)
        seen = min(max(total.time or received, start), end)
        device.first_seen = min(device.first_seen, start)
        self.rollups.device_release(release_id, device, start)
        self.rollups.count_total(total, release_id, device, seen)
        update_last_seen(device, seen, total.version)

    def _load_devices(self, first_seen: dict[DeviceKey, datetime]) -> dict[DeviceKey, DeviceRow]:
        [stored] = self.rollups.load_exclusions(
            {product for product, _ in first_seen}, Lookup(devices, DeviceRow, ("product", "name"), first_seen)
        )
        named = {(row.product, row.name): row for row in stored}
        unknown = [key for key in first_seen if key not in named]
        for id_, key in zip(new_ids(self.connection, devices, len(unknown)), unknown, strict=True):
            named[key] = DeviceRow(id_, *key, first_seen[key], first_seen[key])
        self.devices |= {row.id: row for row in named.values()}
        return named

    def _load_failures(
        self, reports: Sequence[tuple[Failure, DeviceRow, date]], months: Iterable[tuple[date, DeviceRow]]
    ) -> dict[FailureKey, FailureRow | None]:
        """The stored failures that these reports repeat, with None for one that retention has deleted."""
        keys = [(device.id, report.key) for report, device, _ in reports if report.key and device.failures]
        [repeated] = self.rollups.load_months(months, Lookup(failures, FailureRow, ("device_id", "key"), keys))
        self.failures |= {row.id: row for row in repeated}
        known: dict[FailureKey, FailureRow | None] = {(row.device_id, row.key): row for row in self.failures.values()}
        if pruned := {id_ for id_, device in self.devices.items() if device.pruned}:
            known |= dict.fromkeys(find_tombstones(self.connection, [key for key in keys if key[0] in pruned]))
        return known

    def _start(self, day: date) -> datetime:
        return datetime(day.year, day.month, day.day, tzinfo=self.zone).astimezone(UTC)


def update_last_seen(device: DeviceRow, time: datetime, version: str, failure: FailureRow | None = None) -> None:
    """Note a sign of life. The device is down while the latest is a failure with no end."""
    is_latest = time >= device.last_seen
    if is_latest and failure and not (failure.restored or failure.recovered):
        device.open_failure = failure.id
    elif time > device.last_seen:
        device.open_failure = None
    if is_latest:
        device.last_seen = time
    elif time < device.first_seen:
        device.first_seen = time
    if version and (is_latest or not device.version):
        device.version = version
