"""Telling new failures from repeats. A repeat adds no count, but it may tell when its failure ended."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime

from sqlalchemy import Connection

from storage.db import bulk
from storage.db.ids import new_ids
from storage.domain.records import Failure
from storage.schema.tables.reports import failures
from storage.write.rows import DeviceRow, FailureRow
from storage.write.tombstones import find_tombstones

Reported = tuple[DeviceRow, int, list[Failure]]  # a device, a release's id, and failures of theirs


class NewFailures:
    """A batch's failures, held against the stored ones. `source` names the file that they are imported from."""

    def __init__(
        self, connection: Connection, groups: Sequence[Reported], received: datetime, source: str | None
    ) -> None:
        self.received, self.source = received, source
        self.repeated: list[FailureRow] = []  # the stored rows that the batch repeats
        self.restored: list[tuple[FailureRow, datetime]] = []  # rows, new or stored, with an end that is news
        self.bounded: list[tuple[FailureRow, datetime]] = []  # new rows whose outage ended with a boot, by then
        self.conflicting: list[FailureRow] = []  # rows whose key came again with another time
        self.detailed: list[FailureRow] = []  # new rows with a severity, a message or a backtrace
        # By device and key. None stands for a failure that retention has deleted.
        self._known: defaultdict[int, dict[str | None, FailureRow | None]] = defaultdict(dict)
        self._load(connection, groups)
        ids = iter(new_ids(connection, failures, sum(len(reports) for _, _, reports in groups)))
        self.rows = [self._new_rows(*group, ids) for group in groups]  # a list for each group, without its repeats

    def _load(self, connection: Connection, groups: Sequence[Reported]) -> None:
        keys = [(device.id, one.key) for device, _, group in groups if device.failures for one in group if one.key]
        self.repeated = bulk.fetch(connection, failures, FailureRow, ("device_id", "key"), set(keys))
        for row in self.repeated:
            self._known[row.device_id][row.key] = row
        if pruned := {device.id for device, _, _ in groups if device.pruned}:
            for device_id, key in find_tombstones(connection, [key for key in keys if key[0] in pruned]):
                self._known[device_id][key] = None

    def _new_rows(
        self, device: DeviceRow, release_id: int, reports: list[Failure], ids: Iterator[int]
    ) -> list[FailureRow]:
        rows, known, received, source = [], self._known[device.id], self.received, self.source
        for report in reports:
            if (key := report.key) in known:
                if row := known[key]:
                    self._note_repeat(report, row)
                continue
            time, timed, flagged, kind = report.time, report.timed, report.flagged_time, report.kind
            row = FailureRow(next(ids), device.id, key, release_id, time, timed, flagged, kind, received, source)
            rows.append(row)
            if key is not None:
                known[key] = row
            if report.severity or report.message or report.backtrace:
                row.severity, row.message = report.severity or None, report.message or None
                row.backtrace = report.backtrace or None
                self.detailed.append(row)
            if report.recovered:
                row.recovered = True
                if report.down_between:
                    row.down_since, booted = report.down_between
                    self.bounded.append((row, booted))
            if report.restored:
                self._restore(row, report.restored)
        return rows

    def _note_repeat(self, repeat: Failure, row: FailureRow) -> None:
        if repeat.timed and row.timed and repeat.time != row.time:
            row.conflict = repeat.time
            self.conflicting.append(row)
            return
        # A file may correct an end either way. Messages come in any order, so of theirs the later end stands.
        end, known = repeat.restored, row.restored
        if end and end != known and (row.source or known is None or end > known):
            self._restore(row, end)

    def _restore(self, row: FailureRow, restored: datetime) -> None:
        row.restored = restored
        self.restored.append((row, max(restored, row.time)))
