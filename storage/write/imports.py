"""Importing history. A file replaces what an earlier export of the same history said, and nothing else."""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from datetime import date, datetime, tzinfo

from msgspec import Struct
from sqlalchemy import Connection, delete, func, select, update

from storage.db import bulk
from storage.db.locks import lock_reports
from storage.db.timezone import settle_zone
from storage.domain.keys import ReleaseKey
from storage.domain.periods import Period
from storage.domain.records import Failure
from storage.schema.tables.reports import failures, imported_counts
from storage.schema.tables.rollups import devices
from storage.write.batch_writer import BatchWriter
from storage.write.releases import register_releases
from storage.write.removal import chunks, remove_failures


class PeriodCount(Struct):
    start: date
    failures: int
    exposure: float | None


class ImportedCountRow(Struct):
    release_id: int
    start: date
    period: str
    failures: int
    exposure: float | None
    is_total: bool


class Correction(Struct):
    release: ReleaseKey
    start: date
    before: PeriodCount
    after: PeriodCount | None


class Imported(Struct):
    """Counted in periods for a table, and in failures for a log."""

    added: int = 0
    unchanged: int = 0
    corrected: list[Correction] = []
    ended: int = 0  # failures that gained their end
    removed: int = 0  # failures that the file no longer lists


def import_table(connection: Connection, period: Period, table: dict[ReleaseKey, list[PeriodCount]]) -> Imported:
    """Each release's rows, in order, replace the imported counts from its first period to its last."""
    lock_reports(connection)
    release_ids, _ = register_releases(connection, dict.fromkeys(table))
    with_versions, outcome = {product for product, version in table if version}, Imported()
    for key, counts in table.items():
        first, end = counts[0].start, period.start(counts[-1].start, 1)
        own = imported_counts.c.release_id == release_ids[key]
        stored = {
            row.start: PeriodCount(row.start, row.failures, row.exposure)
            for row in connection.execute(select(imported_counts).where(own, imported_counts.c.start < end))
            if Period(row.period).start(row.start, 1) > first
        }
        if stored:
            connection.execute(
                delete(imported_counts).where(own, imported_counts.c.start.between(min(stored), max(stored)))
            )
        is_total = key[0] not in with_versions
        rows = [ImportedCountRow(release_ids[key], c.start, period, c.failures, c.exposure, is_total) for c in counts]
        bulk.save(connection, imported_counts, rows)
        for count in counts:
            before = stored.pop(count.start, None)
            if before is None:
                outcome.added += 1
            elif before == count:
                outcome.unchanged += 1
            else:
                outcome.corrected.append(Correction(key, count.start, before, count))
        outcome.corrected += [Correction(key, start, before, None) for start, before in stored.items()]
    return outcome


def import_log(
    connection: Connection,
    log: Iterable[Failure],
    source: str,
    timezone: tzinfo,
    now: datetime,
    progress: Callable[[int], None],
) -> Imported:
    """Each failure has a key that is the same in every export. It is quickest device by device, earliest first.

    An earlier file that shares a row with this one is an export of the same history, if it has the same name or most
    of its rows between this file's first and last are shared. Those that this file lacks are then removed, and in a
    file of the same name the later ones too.
    """
    lock_reports(connection)
    zone, outcome = settle_zone(connection, timezone), Imported()
    listed: dict[int, str | None] = {}  # the failures that were stored before, and the file that each came from
    span: list[datetime] = []
    products: set[str] = set()
    last_stored = connection.scalar(select(func.max(failures.c.id))) or 0
    for chunk in chunks(log):
        release_ids, _ = register_releases(connection, dict.fromkeys((row.product, row.version) for row in chunk))
        writer = BatchWriter(connection, zone)
        writer.enter(chunk, [], release_ids, now, source)
        writer.save()
        known = [row for row in writer.failures.values() if row.id <= last_stored]
        listed |= {row.id: row.source and sys.intern(row.source) for row in known}
        outcome.added += len(writer.failures) - len(known)
        outcome.ended += sum(row.id in writer.changed for row in known)
        times = span + [row.time for row in chunk]
        span = [min(times), max(times)]
        products.update(row.product for row in chunk)
        progress(outcome.added + len(listed))
    outcome.unchanged = len(listed) - outcome.ended
    if shared := Counter(filter(None, listed.values())):
        earlier = select(failures.c.id, failures.c.source).where(
            failures.c.id <= last_stored,
            failures.c.source.in_(list(shared)),
            failures.c.device_id.in_(select(devices.c.id).where(devices.c.product.in_(products))),
            failures.c.time >= span[0],
            (failures.c.time <= span[1]) | (failures.c.source == source),
        )
        lacking = defaultdict(list)
        for id_, name in connection.execute(earlier):
            if id_ not in listed:
                lacking[name].append(id_)
        # An extract, or another site's log with a like row, must not take the rest of the history with it.
        same = {name for name, count in shared.items() if name == source or count >= len(lacking[name])}
        dropped = sorted(id_ for name in same for id_ in lacking[name])
        remove_failures(connection, dropped, zone)
        outcome.removed = len(dropped)
        for ids in chunks(id_ for id_, name in listed.items() if name in same and name != source):
            connection.execute(update(failures).where(failures.c.id.in_(ids)).values(source=source))
    return outcome
