"""Leaving reports out of the counts, and taking them back in.

The rollups of each device keep what is left out beside what counts, so either way needs no raw reports. Only a day
on which an exclusion begins or ends is split by the times of its failures, and retention keeps those.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from itertools import chain

from sqlalchemy import Connection, insert, select, update

from storage.admin.sweeps import MOST_DEVICES, DeviceRange, Effect, Sweep, id_range, next_devices, take_step
from storage.db import bulk
from storage.db.locks import lock_products
from storage.db.timezone import settle_zone, stored_zone
from storage.domain.attributes import UNSTORABLE
from storage.domain.exclusions import Exclusion
from storage.domain.periods import named_zone
from storage.domain.segments import segment_parts
from storage.errors import StorageInputError
from storage.read.device_range import read_failure_days
from storage.read.exclusions import list_exclusions
from storage.schema.tables.reports import exclusions, failures, imported_counts
from storage.schema.tables.rollups import devices
from storage.write.releases import list_releases
from storage.write.rollups import Rollups
from storage.write.rows import DeviceRow, FailureDayKey, FailureDayRow, FailureRow

LONGEST_TEXT = 1_000
DAY = timedelta(days=1)


def add_exclusion(
    connection: Connection,
    product: str,
    reason: str,
    now: datetime,
    zone: tzinfo,
    *,
    device: str | None = None,
    attribute: str | None = None,
    kind: str | None = None,
    since: datetime | None = None,
    until: datetime | None = None,
    by_signature: bool = False,
) -> tuple[Exclusion, Sweep]:
    """Put an exclusion in force, and apply it to the first devices. `finish_sweep` applies it to any others."""
    texts = {"product": product, "device": device, "attribute": attribute, "kind": kind, "reason": reason}
    for name, text in texts.items():
        if text and (len(text) > LONGEST_TEXT or UNSTORABLE.search(text)):
            raise StorageInputError(f"the {name} must be plain text of at most {LONGEST_TEXT:,} characters")
    lock_products(connection, [product])
    adding = insert(exclusions).values(**texts, since=since, until=until, created=now, by_signature=by_signature)
    added = Exclusion(**connection.execute(adding.returning(exclusions)).one()._asdict())
    return added, _begin_sweep(connection, added, now, zone)


def undo_exclusion(connection: Connection, id_: int, now: datetime, zone: tzinfo) -> tuple[Exclusion, Sweep]:
    """End an exclusion, and begin the sweep that counts its reports again. Undoing it twice changes nothing."""
    named = exclusions.c.id == id_
    lock_products(connection, connection.scalars(select(exclusions.c.product).where(named)).all())
    connection.execute(update(exclusions).where(named, exclusions.c.undone.is_(None)).values(undone=now))
    if not (row := connection.execute(select(exclusions).where(named)).first()):
        raise StorageInputError(f"there is no exclusion {id_}; `failcast exclude --list` shows those in force")
    return Exclusion(*row), _begin_sweep(connection, Exclusion(*row), now, zone)


def exclusion_step(connection: Connection, sweep: Sweep, step: DeviceRange) -> bool:
    """Bring what the sweep's exclusion could cover of these devices into line with the exclusions in force."""
    assert sweep.exclusion
    _apply(connection, sweep.exclusion, step, named_zone(stored_zone(connection)), sweep.effect)
    return True


def apply_exclusions(connection: Connection, scope: Exclusion, zone: tzinfo) -> None:
    """Bring all that `scope` could cover into line with the exclusions in force, in the caller's transaction."""
    sweep = Sweep(product=scope.product, **id_range(connection, scope.product, scope.device))
    while not sweep.is_done:
        step = next_devices(connection, sweep, MOST_DEVICES)
        _apply(connection, scope, step, zone, sweep.effect)
        sweep.next_id = step.last + 1


def excluded_values(connection: Connection, product: str) -> list[tuple[Exclusion, str, str]]:
    """Return the product's exclusions by attribute that are in force, each with its attribute's name and value."""
    rules = list_exclusions(connection, product)
    return [(rule, *part) for rule in rules for part in segment_parts(rule.attribute or "").items()]


def apply_to_devices(connection: Connection, scope: Exclusion, names: Collection[str]) -> None:
    """Bring these devices into line with the exclusions in force, after their attributes have changed."""
    named = bulk.fetch(connection, devices, DeviceRow, ("product", "name"), [(scope.product, name) for name in names])
    ids, zone = sorted(device.id for device in named), named_zone(stored_zone(connection))
    for start in range(0, len(ids), MOST_DEVICES):
        some = ids[start : start + MOST_DEVICES]
        _apply(connection, scope, DeviceRange(some[0], some[-1], some), zone, Effect())


def _begin_sweep(connection: Connection, scope: Exclusion, now: datetime, zone: tzinfo) -> Sweep:
    sweep = Sweep(product=scope.product, exclusion=scope, **id_range(connection, scope.product, scope.device))
    first, last = _days(scope, settle_zone(connection, zone))
    tables = select(imported_counts).where(
        imported_counts.c.release_id.in_(list_releases(connection, [scope.product])),
        imported_counts.c.start.between(first.replace(day=1), last),
    )
    sweep.effect.has_tables = connection.execute(tables.limit(1)).first() is not None
    take_step(connection, sweep, exclusion_step, now)
    return sweep


def _days(scope: Exclusion, zone: tzinfo) -> tuple[date, date]:
    """Return the first and the last day that the exclusion touches."""
    first = scope.since.astimezone(zone).date() if scope.since else date.min
    return first, scope.until.astimezone(zone).date() if scope.until else date.max


def _apply(connection: Connection, scope: Exclusion, step: DeviceRange, zone: tzinfo, effect: Effect) -> None:
    first, last = _days(scope, zone)
    rollups, release_ids = Rollups(connection, zone, [scope.product]), list_releases(connection, [scope.product])
    rows = read_failure_days(connection, release_ids, (step.first, step.last), first, last)
    own = {0, *step.ids}  # the id 0 holds the failures whose device is not known
    rows = [row for row in rows if row.device_id in own and scope.matches(row.kind, row.signature)]
    affected = step.ids if scope.kind is None else {row.device_id for row in rows}
    stored = bulk.fetch(connection, devices, DeviceRow, ("id",), [(id_,) for id_ in affected])
    _apply_to_failures(rollups, scope.product, {device.id: device.name for device in stored}, rows, effect)
    if scope.kind is None:
        _apply_to_months(rollups, stored, first, last, effect)
    rollups.save()


def _apply_to_failures(
    rollups: Rollups, product: str, names: dict[int, str], rows: Sequence[FailureDayRow], effect: Effect
) -> None:
    connection, zone, rules, daily = rollups.connection, rollups.zone, rollups.exclusions, rollups.daily
    split = {
        (row.device_id, row.day)
        for row in rows
        if rules.splits_day(product, names.get(row.device_id), row.kind, row.day, row.signature)
    }
    timed: Counter[tuple[FailureDayKey, bool, bool]] = Counter()  # by whether they are imported, and covered
    for failure in _failures_on(connection, split, zone):
        key, signature = failure.day_key(failure.time.astimezone(zone).date()), failure.signature or failure.kind
        is_covered = rules.covers_failure(product, names[failure.device_id], failure.kind, failure.time, signature)
        timed[key, failure.source is not None, is_covered] += 1
    for row in rows:
        key, moved = row.key, []
        goes = rules.covers_day(product, names.get(row.device_id), row.kind, row.day, row.signature)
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
