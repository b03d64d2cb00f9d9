"""Entering reports: each failure once, with its device's twin and the rollups kept in step."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from operator import itemgetter

from sqlalchemy import Connection, delete

from storage.db import bulk
from storage.db.bulk import Lookup, Write
from storage.db.ids import new_ids
from storage.domain.exclusions import Exclusion, ExclusionSet
from storage.domain.keys import DeviceKey, ReleaseKey
from storage.domain.periods import Period
from storage.domain.records import Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.schema.tables.reports import exclusions, failures
from storage.schema.tables.rollups import devices, revisions
from storage.write.downtime import count_downtime
from storage.write.groups import group_by_day
from storage.write.outages import Outages
from storage.write.returns import count_days_away
from storage.write.revisions import RevisionRow, new_revision, write_revisions
from storage.write.rollups import Rollups
from storage.write.row_cache import CachedRows, keep_rows, take_rows
from storage.write.rows import DeviceRow, FailureRow
from storage.write.tombstones import find_tombstones

FAILURE_MERGE = bulk.merging(new="restored ended conflict")
DEVICE_MERGE = bulk.merging(new=" ".join(DeviceRow.__struct_fields__[3:]))
KnownFailures = dict[str | None, FailureRow | None]  # by key; None for one that retention has deleted
Sign = tuple[datetime, DeviceRow, str, FailureRow | None]  # of life: its time, device and version, and the failure


class BatchWriter:
    """One batch of changes, made under the lock of its products, and written by `save`."""

    def __init__(self, connection: Connection, zone: tzinfo) -> None:
        self.connection, self.zone, self.rollups = connection, zone, Rollups(connection, zone)
        self.cached: dict[str, CachedRows] = {}  # by product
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
        alike = "product", "device", "version"
        failed = group_by_day([report for report in reports if type(report) is Failure], self.zone, *alike, "kind")
        heard = group_by_day([report for report in reports if type(report) is Heartbeat], self.zone, *alike)
        firsts: list[tuple[date, Failure | Heartbeat]] = [(month, group[0]) for _, month, group in failed]
        firsts += [(month, group[0]) for _, month, group in heard]
        first_seen = {(total.product, total.device): self._start(total.month) for total in totals}
        first_seen |= {(link.product, link.device): link.time for link in links}
        first_seen |= {(first.product, first.device): first.time for _, first in firsts}
        named = self._load_devices(first_seen)
        months = [(month, named[first.product, first.device]) for month, first in firsts]
        months += [(total.month, named[total.product, total.device]) for total in totals]
        known = self._load_failures(
            [(named[group[0].product, group[0].device], group) for _, _, group in failed], months
        )
        self.rollups.arrived = None if source else received.astimezone(self.zone).date()

        signs: list[Sign] = []
        ids = iter(new_ids(self.connection, failures, sum(len(group) for _, _, group in failed)))
        for day, month, group in failed:
            device, release_id = (
                named[group[0].product, group[0].device],
                release_ids[group[0].product, group[0].version],
            )
            if rows := self._new_failures(group, device, release_id, known[device.id], ids, received, source, signs):
                self.rollups.count_failures(rows, day, month, device)
                signs.append((rows[-1].time, device, group[0].version, rows[-1]))
        for day, month, beats in heard:
            last = beats[-1]
            device = named[last.product, last.device]
            self._enter_heartbeats(beats, day, month, device, release_ids[last.product, last.version])
            signs.append((last.time, device, last.version, None))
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
            self.rollups.count_failures([row], *self.rollups.dated(row.time), self.devices[row.device_id], sign)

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
        revised = {product: new_revision() for product in {device.product for device in self.devices.values()}}
        # New rows go apart, since PostgreSQL inserts more quickly when it need not watch for a conflict.
        self.rollups.save(
            Write(failures, [row for id_, row in self.outages.changed.items() if id_ in self.failures], FAILURE_MERGE),
            Write(failures, self.added),
            Write(devices, self.devices.values(), DEVICE_MERGE),
            self.outages.write(),
            write_revisions(revised),
            *also,
        )
        if self.cached:
            for device in self.devices.values():
                self.cached[device.product].devices[device.name] = device
            for key, month in self.rollups.months.items():
                self.cached[self.devices[key[1]].product].months[key] = month
            keep_rows((product, revised[product], rows) for product, rows in self.cached.items())

    def _new_failures(
        self,
        reports: list[Failure],
        device: DeviceRow,
        release_id: int,
        known: KnownFailures,
        ids: Iterator[int],
        received: datetime,
        source: str | None,
        signs: list[Sign],
    ) -> list[FailureRow]:
        """Rows for those that are no repeats. The ends that any of them tell of are added to `signs`."""
        rows, device_id, kind = [], device.id, reports[0].kind
        for report in reports:
            if (key := report.key) in known:
                if (row := known[key]) and self._is_restored_anew(report, row):
                    signs.append(self._restore(row, device, report.restored or row.time))
                continue
            time, timed, flagged = report.time, report.timed, report.flagged_time
            rows.append(
                row := FailureRow(next(ids), device_id, key, release_id, time, timed, flagged, kind, received, source)
            )
            if key is not None:
                known[key] = row
            if report.recovered:
                row.recovered = True
            if report.restored:
                signs.append(self._restore(row, device, report.restored))
        if rows and rows[0].time < device.first_seen:
            device.first_seen = rows[0].time
        if rows and source is None:
            self.outages.failed[device_id] += rows
        self.added += rows
        return rows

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

    def _enter_heartbeats(
        self, beats: list[Heartbeat], day: date, month: date, device: DeviceRow, release_id: int
    ) -> None:
        times = [beat.time for beat in beats]
        self.outages.heard[device.id] += times
        if times[0] < device.first_seen:
            device.first_seen = times[0]
        if self.rollups.count_heartbeats(times, day, month, release_id, device):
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

    def _load_devices(self, seen: dict[DeviceKey, datetime]) -> dict[DeviceKey, DeviceRow]:
        """A new device starts from the time that is given for it."""
        products = [(product,) for product in {product for product, _ in seen}]
        rules, revised = bulk.fetch_all(
            self.connection,
            Lookup(exclusions, Exclusion, ("product",), products),
            Lookup(revisions, RevisionRow, ("product",), products),
        )
        self.rollups.exclusions = ExclusionSet([rule for rule in rules if not rule.undone], self.zone)
        numbers = {row.product: row.revision for row in revised}
        self.cached = {product: take_rows(product, numbers.get(product)) for (product,) in products}
        named = {key: row for key in seen if (row := self.cached[key[0]].devices.get(key[1]))}
        stored = bulk.fetch(self.connection, devices, DeviceRow, ("product", "name"), seen.keys() - named.keys())
        named |= {(row.product, row.name): row for row in stored}
        unknown = sorted((key for key in seen if key not in named), key=seen.__getitem__)
        for id_, key in zip(new_ids(self.connection, devices, len(unknown)), unknown, strict=True):
            named[key] = DeviceRow(id_, *key, seen[key], seen[key])
        self.devices |= {row.id: row for row in named.values()}
        return named

    def _load_failures(
        self, groups: Sequence[tuple[DeviceRow, list[Failure]]], months: Iterable[tuple[date, DeviceRow]]
    ) -> defaultdict[int, KnownFailures]:
        """By device, the stored failures that these reports repeat. The months are read in the same query."""
        keys = [
            (device.id, report.key) for device, group in groups if device.failures for report in group if report.key
        ]
        repeats = Lookup(failures, FailureRow, ("device_id", "key"), keys)
        [repeated] = self.rollups.load_months(months, repeats, cached=self.cached)
        known: defaultdict[int, KnownFailures] = defaultdict(dict)
        for row in repeated:
            known[row.device_id][row.key] = self.failures.setdefault(row.id, row)
        if pruned := {id_ for id_, device in self.devices.items() if device.pruned}:
            for device_id, key in find_tombstones(self.connection, [key for key in keys if key[0] in pruned]):
                known[device_id][key] = None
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
