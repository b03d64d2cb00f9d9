"""Leaving reports out of the counts, and taking them back in.

The rollups of each device keep what is left out beside what counts, so either way needs no raw reports. Only a day
on which an exclusion begins or ends is split by the times of its failures, and retention keeps those.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import chain

from msgspec import Struct
from sqlalchemy import Connection, insert, select, update

from storage.db import bulk
from storage.db.locks import lock_products
from storage.db.timezone import settle_zone
from storage.domain.attributes import UNSTORABLE
from storage.domain.exclusions import Exclusion, ExclusionSet
from storage.errors import StorageInputError
from storage.read.exclusions import list_exclusions
from storage.schema.tables.reports import exclusions, failures, imported_counts
from storage.schema.tables.rollups import devices, failure_days
from storage.write.daily_counts import DailyCounts, FailureDayKey
from storage.write.releases import list_releases
from storage.write.removal import chunks
from storage.write.revisions import note_correction
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow, FailureDayRow, FailureRow

LONGEST_TEXT = 1_000
DAY = timedelta(days=1)


class Effect(Struct):
    """What has gone out of the counts; negative for what has come back."""

    failures: int = 0
    device_days: int = 0
    undated: int = 0  # failures of a split day whose times retention had deleted: they go with the most of the day
    has_tables: bool = False  # whether imported tables, which cannot be split, may still hold some of it


def add_exclusion(
    connection: Connection,
    product: str,
    reason: str,
    now: datetime,
    zone: tzinfo,
    *,
    device: str | None = None,
    kind: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
) -> tuple[Exclusion, Effect]:
    texts = {"product": product, "device": device, "kind": kind, "reason": reason}
    for name, text in texts.items():
        if text and (len(text) > LONGEST_TEXT or UNSTORABLE.search(text)):
            raise StorageInputError(f"the {name} must be plain text of at most {LONGEST_TEXT:,} characters")
    lock_products(connection, [product])
    adding = insert(exclusions).values(**texts, since=since, until=until, created=now)
    added = Exclusion(**connection.execute(adding.returning(exclusions)).one()._asdict())
    note_correction(connection, product, now)
    return added, apply_exclusions(connection, added, settle_zone(connection, zone))


def undo_exclusion(connection: Connection, id_: int, now: datetime, zone: tzinfo) -> tuple[Exclusion, Effect]:
    """Undoing it again changes nothing."""
    named = exclusions.c.id == id_
    lock_products(connection, connection.scalars(select(exclusions.c.product).where(named)).all())
    connection.execute(update(exclusions).where(named, exclusions.c.undone.is_(None)).values(undone=now))
    if not (row := connection.execute(select(exclusions).where(named)).first()):
        raise StorageInputError(f"there is no exclusion {id_}; `failcast exclude --list` shows those in force")
    note_correction(connection, row.product, now)
    return Exclusion(*row), apply_exclusions(connection, Exclusion(*row), settle_zone(connection, zone))


def apply_exclusions(connection: Connection, scope: Exclusion, zone: tzinfo) -> Effect:
    """Bring all that `scope` could cover into line with the exclusions in force."""
    first = scope.since.astimezone(zone).date() if scope.since else date.min
    last = scope.until.astimezone(zone).date() if scope.until else date.max
    rules, effect = ExclusionSet(list_exclusions(connection, scope.product), zone), Effect()
    release_ids = list(list_releases(connection, [scope.product]))
    own = select(devices.c.id, devices.c.name).where(devices.c.product == scope.product)
    names = dict(connection.execute(own if scope.device is None else own.where(devices.c.name == scope.device)).all())

    day = failure_days.c
    narrowed = [day.device_id.in_(names)] * (scope.device is not None) + [day.kind == scope.kind] * (
        scope.kind is not None
    )
    for release_id in release_ids:
        query = select(failure_days).where(day.release_id == release_id, day.day.between(first, last), *narrowed)
        for rows in chunks([FailureDayRow(*row) for row in connection.execute(query)]):
            _apply_to_failures(connection, scope.product, rules, names, rows, zone, effect)
    for ids in chunks(sorted(names) if scope.kind is None else ()):
        stored = bulk.fetch(connection, devices, DeviceRow, ("id",), [(id_,) for id_ in ids])
        _apply_to_months(Rollups(connection, zone, [scope.product]), stored, first, last, effect)
    tables = imported_counts.c.release_id.in_(release_ids), imported_counts.c.start.between(first.replace(day=1), last)
    effect.has_tables = connection.execute(select(imported_counts).where(*tables).limit(1)).first() is not None
    return effect


def _apply_to_failures(
    connection: Connection,
    product: str,
    rules: ExclusionSet,
    names: dict[int, str],
    rows: Sequence[FailureDayRow],
    zone: tzinfo,
    effect: Effect,
) -> None:
    split = {
        (row.device_id, row.day)
        for row in rows
        if rules.splits_day(product, names.get(row.device_id), row.kind, row.day)
    }
    timed: Counter[tuple[FailureDayKey, bool, bool]] = Counter()  # by whether they are imported, and covered
    for failure in _failures_on(connection, split, zone):
        key = failure.release_id, failure.time.astimezone(zone).date(), failure.device_id, failure.kind
        is_covered = rules.covers_failure(product, names[failure.device_id], failure.kind, failure.time)
        timed[key, failure.source is not None, is_covered] += 1
    daily = DailyCounts()
    for row in rows:
        key, moved = (row.release_id, row.day, row.device_id, row.kind), []
        goes = rules.covers_day(product, names.get(row.device_id), row.kind, row.day)
        for is_imported, counted, excluded in (
            (False, row.failures, row.excluded),
            (True, row.imported, row.excluded_imported),
        ):
            covered = timed.get((key, is_imported, True), 0)
            undated = counted + excluded - covered - timed.get((key, is_imported, False), 0)
            moved.append(change := covered + undated * goes - excluded)
            effect.undated += undated * ((row.device_id, row.day) in split)
            if change:
                daily.add_failures(key, change, is_imported, True)
                daily.add_failures(key, -change, is_imported, False)
        effect.failures += max(moved, key=abs)
    daily.save(connection)


def _failures_on(connection: Connection, days: set[tuple[int, date]], zone: tzinfo) -> Iterator[FailureRow]:
    spans = [(id_, datetime.combine(day, time(), zone), datetime.combine(day + DAY, time(), zone)) for id_, day in days]
    yield from bulk.fetch(connection, failures, FailureRow, ("device_id", "time>=", "time<"), spans)


def _apply_to_months(rollups: Rollups, stored: Sequence[DeviceRow], first: date, last: date, effect: Effect) -> None:
    by_id, daily = {device.id: device for device in stored}, rollups.daily

    def mask_of(device_id: int, month: date) -> int:
        return rollups.exclusions.month_mask(by_id[device_id].product, by_id[device_id].name, month)

    for row in chain.from_iterable(rollups.service.months_of(stored, first, last)):
        if (mask := mask_of(row.device_id, row.month)) != row.excluded:
            effect.device_days += (row.days & mask).bit_count() - (row.days & row.excluded).bit_count()
            rollups.service.set_days(row, row.days, row.passed, mask)
    for month in rollups.failures.months_of(stored, first, last):
        if (mask := mask_of(month.device_id, month.month)) != month.excluded:
            daily.add_total(month, -1)
            month.excluded = mask
            daily.add_total(month, 1)
            rollups.failures.changed[month.month, month.device_id] = month
    effect.failures -= sum(row.unlisted for row in daily.days.values())
    rollups.save()
