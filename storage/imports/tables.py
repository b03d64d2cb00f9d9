"""Importing counts for each period. A later table corrects an earlier one, but a part never replaces the whole."""

import math
import re
from collections import defaultdict
from collections.abc import Collection
from datetime import date

from msgspec import Struct
from sqlalchemy import Connection, delete, select

from storage.db import bulk
from storage.db.locks import lock_products
from storage.domain.keys import ReleaseKey
from storage.domain.periods import Period
from storage.imports.outcome import Imported
from storage.schema.tables.reports import imported_counts
from storage.write.releases import list_releases, register_releases
from storage.write.revisions import touch_products


class PeriodCount(Struct):
    start: date
    failures: int
    exposure: float | None
    is_whole: bool = True
    days: "list[PeriodCount] | None" = None  # of a part. They are stored, so that a later file can add the rest.
    device_days: float | None = None  # the exposure again, where its unit is known


class ImportedCountRow(Struct):
    release_id: int
    start: date
    period: str
    failures: int
    exposure: float | None
    is_total: bool
    device_days: float | None = None


INSIGNIFICANT = re.compile(r"^v\.? ?(?=\d)|\s|(?<=\d)\.0+$|(?<=\.\d)0+$")  # a spreadsheet makes 2.1 of 2.10
Table = dict[ReleaseKey, list[PeriodCount]]
Stored = defaultdict[date, list[ImportedCountRow]]  # by the file's period in which each starts


def import_table(connection: Connection, period: Period, table: Table, replace: bool = False) -> Imported:
    """Store each release's rows in place of its imported counts from their first period to their last.

    The rows must be in order. With `replace`, they take the place of all its imported counts.
    """
    products = {product for product, _ in table}
    lock_products(connection, products)
    touch_products(connection, products)
    table = table if replace else _under_stored_names(connection, period, table)
    release_ids = register_releases(connection, dict.fromkeys(table))
    with_versions, outcome = {product for product, version in table if version}, Imported()
    for key, counts in table.items():
        release_id, is_total = release_ids[key], key[0] not in with_versions
        stored = _stored(connection, release_id, period, counts[0].start)
        parts = set() if replace else {count.start for count in counts if not count.is_whole} | _cut_off(counts, stored)
        dropped, rows = [], []
        for count in counts:
            before, kept = stored.pop(count.start, []), []
            if count.start in parts:
                if count.days and all(row.period == Period.DAY for row in before):
                    kept = [row for row in before if not count.days[0].start <= row.start <= count.days[-1].start]
                elif before and _failures(before) >= count.failures:
                    outcome.kept += _failures(before) > count.failures
                    outcome.unchanged += _failures(before) == count.failures
                    continue
            if count.exposure is None and not replace and any(row.device_days for row in before):
                count.exposure, count.device_days = _exposure(before), sum(row.device_days or 0 for row in before)
            unit = Period.DAY if count.days else period
            new = [
                ImportedCountRow(release_id, one.start, unit, one.failures, one.exposure, is_total, one.device_days)
                for one in count.days or [count]
            ]
            dropped += [row for row in before if row not in kept]
            rows += new
            is_same = _failures(before) == _failures(kept + new) and math.isclose(
                _exposure(before), _exposure(kept + new)
            )
            outcome.added += not before
            outcome.unchanged += bool(before) and is_same
            outcome.corrected += bool(before) and not is_same
        unlisted = [start for start in stored if replace or counts[0].start <= start <= counts[-1].start]
        outcome.removed += len(unlisted)
        if starts := [row.start for row in dropped] + [row.start for start in unlisted for row in stored[start]]:
            own = imported_counts.c.release_id == release_id
            connection.execute(delete(imported_counts).where(own, imported_counts.c.start.in_(starts)))
        bulk.save(connection, imported_counts, rows)
    return outcome


def import_exposure(connection: Connection, period: Period, table: Table) -> Imported:
    """Store a table that has only exposure. The failures that earlier tables gave for its periods stay."""
    lock_products(connection, {product for product, _ in table})
    release_ids = register_releases(connection, dict.fromkeys(table))
    whole = Table()
    for key, counts in table.items():
        stored, given = (
            _stored(connection, release_ids[key], period, counts[0].start),
            {one.start: one for one in counts},
        )
        for start in [start for start in stored if counts[0].start <= start <= counts[-1].start]:
            given.setdefault(start, PeriodCount(start, 0, _exposure(stored[start]) or None))
            given[start].failures = _failures(stored[start])
        whole[key] = [given[start] for start in sorted(given)]
    return import_table(connection, period, whole)


def remove_tables(connection: Connection, release_ids: Collection[int]) -> int:
    return connection.execute(delete(imported_counts).where(imported_counts.c.release_id.in_(release_ids))).rowcount


def _under_stored_names(connection: Connection, period: Period, table: Table) -> Table:
    """Return the table with respelt releases under their stored names.

    A new name is taken for a stored one that the file lacks, if it is spelt alike and most of their counts agree.
    """

    def spelling(key: ReleaseKey) -> ReleaseKey:
        return key[0], INSIGNIFICANT.sub("", (key[1] or "").casefold())

    known = {key: id_ for id_, key in list_releases(connection).items()}
    lacking, renamed = {spelling(key): key for key in known if key not in table}, Table()
    for key, counts in table.items():
        if key not in known and (alike := lacking.pop(spelling(key), None)):
            stored = _stored(connection, known[alike], period, counts[0].start)
            shared = [count for count in counts if count.failures and count.start in stored]
            agreeing = sum(_failures(stored[count.start]) == count.failures for count in shared)
            key = alike if agreeing >= max(2, 2 * len(shared) / 3) else key
        renamed[key] = counts
    return renamed


def _stored(connection: Connection, release_id: int, period: Period, first: date) -> Stored:
    stored: Stored = defaultdict(list)
    for row in connection.execute(select(imported_counts).where(imported_counts.c.release_id == release_id)):
        reaches_in = row.start < first < Period(row.period).start(row.start, 1)
        stored[first if reaches_in else period.start(row.start)].append(ImportedCountRow(**row._asdict()))
    return stored


def _cut_off(counts: list[PeriodCount], stored: Stored) -> set[date]:
    """Return the periods at which the file's export was cut: at its edge, lower than stored, while all others agree."""
    known = {start: _failures(rows) for start, rows in stored.items()}
    lower = {count.start for count in counts if count.failures < known.get(count.start, 0)}
    agreeing = [count.start for count in counts if count.failures == known.get(count.start)]
    if not lower or not agreeing or any(count.failures > known.get(count.start, math.inf) for count in counts):
        return set()
    first, last = counts[0], max((count.start for count in counts if count.failures), default=counts[0].start)
    later = sum(start >= min(lower) and failures > 0 for start, failures in known.items())
    if min(lower) >= last and later > 1:  # an older export, or an older copy of a year's template
        return lower
    is_window = lower == {first.start} and min(known) < first.start and counts[-1].start > max(known)
    return lower if is_window else set()


def _failures(rows: list[ImportedCountRow]) -> int:
    return sum(row.failures for row in rows)


def _exposure(rows: list[ImportedCountRow]) -> float:
    return sum(row.exposure or 0 for row in rows)
