"""The one way from reports to the stored failures and the rollups, for MQTT and imports alike.

`BatchWriter.enter` lists the steps in order. Each step's rules are in a module of its own.
"""

from collections.abc import Collection, Sequence
from datetime import UTC, date, datetime, timedelta, tzinfo
from operator import itemgetter

from sqlalchemy import Connection, delete

from storage.db import bulk
from storage.db.bulk import Write
from storage.domain.keys import DeviceKey, ReleaseKey
from storage.domain.periods import Period
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.schema.tables.crashes import crash_examples
from storage.schema.tables.reports import failures
from storage.write.downtime import count_downtime
from storage.write.groups import Group, group_by_day
from storage.write.new_failures import NewFailures
from storage.write.outages import Outages
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow, ExampleRow, FailureRow
from storage.write.signatures import Signer
from storage.write.twins import note_sign_of_life

FAILURE_MERGE = bulk.merging(new="restored ended conflict")
Sign = tuple[datetime, DeviceRow, str, FailureRow | None]  # of life: its time, device and version, and the failure


class BatchWriter:
    """One batch of changes to these products, made under their locks and written by `save`."""

    def __init__(
        self, connection: Connection, zone: tzinfo, products: Collection[str], is_cached: bool = False
    ) -> None:
        self.connection, self.zone = connection, zone
        self.rollups = Rollups(connection, zone, products, is_cached)
        self.twins = self.rollups.twins
        self.stored: dict[int, FailureRow] = {}  # the stored failures that were read, by id
        self.outages = Outages(connection, self.twins.devices, self.stored)
        self.added: list[FailureRow] = []
        self.removed: list[int] = []
        self.examples: list[ExampleRow] = []
        self._named: dict[DeviceKey, DeviceRow] = {}
        self._release_ids: dict[ReleaseKey, int] = {}

    def enter(self, batch: Batch, release_ids: dict[ReleaseKey, int], source: str | None = None) -> None:
        """Count the batch's reports. Call it once. `source` names the file that the failures are imported from."""
        failed = group_by_day(batch.failures, self.zone, "product", "device", "version", "kind")
        heard = group_by_day(batch.heartbeats, self.zone, "product", "device", "version")
        self._named, self._release_ids = self.twins.load_named(self._first_seen(batch, failed, heard)), release_ids
        self.rollups.daily.arrived = None if source else batch.received.astimezone(self.zone).date()

        signs = self._enter_failures(failed, batch.received, source)
        signs += self._enter_heartbeats(heard)
        signs += self._enter_links(batch.links)
        for time, device, version, failure in sorted(signs, key=itemgetter(0)):
            note_sign_of_life(device, time, version, failure)
        self._enter_totals(batch.totals, batch.received)
        self.outages.settle()

    def count_again(self, rows: Collection[FailureRow], sign: int) -> None:
        """Take stored failures out of the counts, with a sign of -1, or put them back, with 1."""
        self.twins.load(row.device_id for row in rows)
        days = [(row.time.astimezone(self.zone).date(), row) for row in rows]
        failed = [(day, day.replace(day=1), self.twins.devices[row.device_id], [row]) for day, row in days]
        self.rollups.failures.add_failures(failed, sign)

    def remove(self, rows: Collection[FailureRow]) -> None:
        """Delete stored failures, with their counts and their downtime."""
        self.count_again(rows, -1)
        for row in rows:
            self._end(row, None)
            del self.outages.changed[row.id]
            self.removed.append(row.id)

    def save(self, *also: Write) -> None:
        """Write all the changes, and `also` with them."""
        count_downtime(self.connection, self.twins, self.outages.changes)
        if self.removed:
            self.connection.execute(delete(failures).where(failures.c.id.in_(self.removed)))
        changed = [row for id_, row in self.outages.changed.items() if id_ in self.stored]
        # New rows go apart, since PostgreSQL inserts more quickly when it need not watch for a conflict.
        new, examples = Write(failures, self.added), Write(crash_examples, self.examples)
        self.rollups.save(Write(failures, changed, FAILURE_MERGE), new, self.outages.write(), examples, *also)

    def _first_seen(
        self, batch: Batch, failed: list[Group[Failure]], heard: list[Group[Heartbeat]]
    ) -> dict[DeviceKey, datetime]:
        """Return the batch's devices, each with a time at which it was seen."""
        seen = {(total.product, total.device): self._midnight(total.month) for total in batch.totals}
        seen |= {(link.product, link.device): link.time for link in batch.links}
        for groups in (failed, heard):
            seen |= {(group[0].product, group[0].device): group[0].time for _, _, group in groups}
        return seen

    def _sender(self, report: Failure | Heartbeat | LinkChange | MonthlyTotal) -> tuple[DeviceRow, int]:
        """Return the report's device, and the id of its release."""
        return self._named[report.product, report.device], self._release_ids[report.product, report.version]

    def _enter_failures(self, groups: list[Group[Failure]], received: datetime, source: str | None) -> list[Sign]:
        reported = [(*self._sender(group[0]), group) for _, _, group in groups]
        new = NewFailures(self.connection, reported, received, source)
        self.stored |= {row.id: row for row in new.repeated}
        self.outages.changed |= {row.id: row for row in new.conflicting}
        signs: list[Sign] = []
        failed = []
        for row, ended in new.restored:
            self._end(row, ended)
            signs.append((ended, self.twins.devices[row.device_id], "", None))
        for row, booted in new.bounded:
            self._end(row, booted)
        for (day, month, _), (device, _, group), rows in zip(groups, reported, new.rows, strict=True):
            if rows:
                failed.append((day, month, device, rows))
                self.added += rows
                if source is None:
                    self.outages.failed[device.id] += rows
                if rows[0].time < device.first_seen:
                    device.first_seen = rows[0].time
                signs.append((rows[-1].time, device, group[0].version, rows[-1]))
        self._sign(self.added if self.rollups.grouping.rules else new.detailed)
        self.rollups.failures.add_failures(failed)
        return signs

    def _sign(self, rows: list[FailureRow]) -> None:
        if rows:
            releases = {id_: key for key, id_ in self._release_ids.items()}
            self.examples = Signer(self.connection, self.rollups.grouping, releases).sign(rows)

    def _end(self, row: FailureRow, ended: datetime | None) -> None:
        self.outages.end(row, ended)
        if (device := self.twins.devices[row.device_id]).open_failure == row.id:
            device.open_failure = None

    def _enter_heartbeats(self, groups: list[Group[Heartbeat]]) -> list[Sign]:
        signs: list[Sign] = []
        days = []
        for day, month, beats in groups:
            first, last = beats[0], beats[-1]
            device, release_id = self._sender(last)
            days.append((day, month, device, release_id))
            self.outages.heard[device.id] += [beat.time for beat in beats]
            self.twins.on_release(release_id, device, first.time)
            if last is not first:
                self.twins.on_release(release_id, device, last.time)
            if first.time < device.first_seen:
                device.first_seen = first.time
            signs.append((last.time, device, last.version, None))
        self.rollups.service.add_heartbeats(days)
        return signs

    def _enter_links(self, links: Sequence[LinkChange]) -> list[Sign]:
        signs: list[Sign] = []
        for link in links:
            device, release_id = self._sender(link)
            self.outages.link_changes[device.id].append((link, release_id))
            self.twins.on_release(release_id, device, link.time)
            if link.is_up:
                self.outages.heard[device.id].append(link.time)
            signs.append((link.time, device, link.version, None))  # it was there until its link was lost
        return signs

    def _enter_totals(self, totals: Sequence[MonthlyTotal], received: datetime) -> None:
        """Count monthly totals. Each shows that its device was there from the month's start to its time or arrival."""
        dated = []
        for total in totals:
            device, release_id = self._sender(total)
            start, following = self._midnight(total.month), self._midnight(Period.MONTH.start(total.month, 1))
            seen = min(max(total.time or received, start), following - timedelta(seconds=1))
            device.first_seen = min(device.first_seen, start)
            self.twins.on_release(release_id, device, start)
            note_sign_of_life(device, seen, total.version)
            dated.append((total, device, release_id, seen))
        self.rollups.failures.add_totals(dated)

    def _midnight(self, day: date) -> datetime:
        return datetime(day.year, day.month, day.day, tzinfo=self.zone).astimezone(UTC)
