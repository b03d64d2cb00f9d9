"""The failures one by one, for as long as retention keeps them. Monthly totals and imported tables list none."""

from collections.abc import Iterator
from datetime import date, datetime, time
from typing import Any

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import ColumnElement, Connection, Exists, Row, exists, func, or_, select

from storage.db.timezone import stored_zone
from storage.domain.periods import named_zone
from storage.domain.segments import segment_parts
from storage.read.attributes import had_attribute, searchable
from storage.read.exclusions import list_exclusions
from storage.schema.tables.crashes import crash_examples
from storage.schema.tables.reports import exclusions, failures, releases
from storage.schema.tables.rollups import devices, release_kinds
from storage.signatures.signature import signature_text, stored_signature

CHUNK = 5_000
REPORTED_ID = "i:"  # starts the key of a failure that came with an id
SIGNATURE = func.coalesce(failures.c.signature, failures.c.kind)


class FailureSelection(Struct, frozen=True):
    """A filter on failures. A part that is None matches any."""

    product: str | None = None
    version: str | None = None
    device: str | None = None
    kind: str | None = None  # it also matches a signature, since `explain` names those as kinds
    since: datetime | None = None
    until: datetime | None = None  # exclusive
    attributes: tuple[tuple[str, str], ...] = ()  # names and values that the device had on the day
    without_excluded: bool = False
    signature: str | None = None
    severity: str | None = None


class ListedFailure(Struct, kw_only=True, gc=False):
    time: datetime
    product: str
    version: str | None
    device: str
    kind: str | None
    restored: (
        datetime | None
    )  # as reported, or else the device's next heartbeat; None for a restart, which ended before `time`
    downtime_hours: float | None
    id: str | None  # the one that the device gave
    received: datetime
    timed: bool  # false where it is dated on arrival
    flagged_time: str | None  # the absurd time that the device gave
    source: str | None  # the file that it was imported from
    excluded: bool
    signature: str
    severity: str | None
    message: str | None
    backtrace: str | None
    downtime_is_bound: bool  # whether `downtime_hours` is only an upper bound, since the device gave no `restored`


def list_failures(
    connection: Connection, selection: FailureSelection, offset: int = 0, limit: int | None = None
) -> Iterator[ListedFailure]:
    """Return the failures, the latest first. They are read as they are asked for, so keep the connection open."""
    conditions, order = _conditions(connection, selection), (failures.c.time.desc(), failures.c.id.desc())
    if offset or limit is not None:  # choosing the ids first spares the join for all other rows
        page = select(failures.c.id).where(*conditions).order_by(*order).offset(offset).limit(limit)
        conditions = [failures.c.id.in_(page.correlate(None))]
    query = (
        select(
            failures, devices.c.name, releases.c.product, releases.c.version, _is_excluded(connection).label("excluded")
        )
        .join_from(failures, releases, releases.c.id == failures.c.release_id)
        .join(devices, devices.c.id == failures.c.device_id)
        .where(*conditions)
        .order_by(*order)
    )
    return map(_listed, connection.execute(query.execution_options(yield_per=CHUNK)))


def count_failures(connection: Connection, selection: FailureSelection) -> int:
    return connection.scalar(select(func.count()).select_from(failures).where(*_conditions(connection, selection))) or 0


def count_excluded(connection: Connection, selection: FailureSelection, selected: int) -> int:
    """Return how many of the `selected` failures an exclusion leaves out of the counts."""
    if selection.without_excluded or not list_exclusions(connection, selection.product):
        return 0
    return selected - count_failures(connection, replace(selection, without_excluded=True))


def kinds_up_to(connection: Connection, product: str, day: date) -> set[str]:
    """Return the kinds that the product had by that day's month, and its signatures by that day."""
    example, end = crash_examples.c, datetime.combine(day, time.max, named_zone(stored_zone(connection)))
    signed = select(example.signature).join_from(crash_examples, releases, releases.c.id == example.release_id)
    signatures = connection.scalars(signed.where(releases.c.product == searchable(product), example.time <= end)).all()
    row = release_kinds.c
    query = select(row.kind).where(row.release_id == releases.c.id, releases.c.product == searchable(product))
    return {*connection.scalars(query.where(row.month <= day, row.failures + row.imported > 0).distinct()), *signatures}


def _conditions(connection: Connection, selection: FailureSelection) -> list[ColumnElement[bool]]:
    conditions = _equal((SIGNATURE, stored_signature(selection.signature)), (failures.c.severity, selection.severity))
    if selection.kind is not None:
        conditions.append(or_(*_equal((failures.c.kind, selection.kind), (failures.c.signature, selection.kind))))
    if of_release := _equal((releases.c.product, selection.product), (releases.c.version, selection.version)):
        conditions.append(failures.c.release_id.in_(select(releases.c.id).where(*of_release).correlate(None)))
    if selection.device is not None:
        named = _equal((devices.c.product, selection.product), (devices.c.name, selection.device))
        conditions.append(failures.c.device_id.in_(select(devices.c.id).where(*named).correlate(None)))
    if selection.since:
        conditions.append(failures.c.time >= selection.since)
    if selection.until:
        conditions.append(failures.c.time < selection.until)
    if selection.without_excluded:
        is_excluded = _is_excluded(connection).correlate_except(exclusions)
        conditions.append(~exists().where(devices.c.id == failures.c.device_id, is_excluded).correlate(failures))
    if selection.attributes:
        zone = named_zone(stored_zone(connection))
        conditions += [had_attribute(connection, *pair, zone) for pair in selection.attributes]
    return conditions


def _is_excluded(connection: Connection) -> Exists:
    """Return the condition, for a query on `failures` and `devices`, that an exclusion in force covers the failure."""
    zone = named_zone(stored_zone(connection))
    has_value = [
        (exclusions.c.id == rule.id) & had_attribute(connection, name, value, zone)
        for rule in list_exclusions(connection)
        for name, value in segment_parts(rule.attribute or "").items()
    ]
    return exists().where(
        exclusions.c.undone.is_(None),
        exclusions.c.product == devices.c.product,
        func.coalesce(exclusions.c.device, devices.c.name) == devices.c.name,
        exclusions.c.kind.is_(None)
        | (exclusions.c.kind == SIGNATURE)
        | (~exclusions.c.by_signature & (exclusions.c.kind == failures.c.kind)),
        exclusions.c.since.is_(None) | (exclusions.c.since <= failures.c.time),
        exclusions.c.until.is_(None) | (failures.c.time < exclusions.c.until),
        or_(exclusions.c.attribute.is_(None), *has_value),
    )


def _equal(*wanted: tuple[ColumnElement[str], str | None]) -> list[ColumnElement[bool]]:
    return [column == searchable(text) for column, text in wanted if text is not None]


def _listed(row: Row[Any]) -> ListedFailure:
    return ListedFailure(
        time=row.time,
        product=row.product,
        version=row.version or None,
        device=row.name,
        kind=row.kind or None,
        restored=None if row.down_since else row.ended,
        downtime_hours=(row.ended - (row.down_since or row.time)).total_seconds() / 3600 if row.ended else None,
        id=row.key.removeprefix(REPORTED_ID) if row.key and row.key.startswith(REPORTED_ID) else None,
        received=row.received,
        timed=row.timed,
        flagged_time=row.flagged_time,
        source=row.source,
        excluded=bool(row.excluded),
        signature=signature_text(row.signature or row.kind),
        severity=row.severity,
        message=row.message,
        backtrace=row.backtrace,
        downtime_is_bound=bool(row.ended and not row.restored),
    )
