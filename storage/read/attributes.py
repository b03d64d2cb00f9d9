"""The devices' attributes: for filters and lists, and as arrays for the estimator."""

from collections.abc import Collection
from datetime import datetime, time, tzinfo

import numpy as np
from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Text, case, cast, exists, func, literal, select

from storage.domain.attribute_history import AttributeHistory
from storage.domain.attributes import UNSTORABLE, AttributeSpan, Drop
from storage.errors import StorageInputError
from storage.schema.tables.attributes import attribute_drops, attribute_spans, attribute_values
from storage.schema.tables.base import Instant
from storage.schema.tables.rollups import devices

spans = attribute_spans.c


class AttributeValue(Struct):
    product: str
    name: str
    value: str
    devices: int  # that have it now


class DroppedAttribute(Struct):
    product: str
    code: str
    reason: str
    reports: int
    attribute: str  # this and the rest are the latest case's
    device: str
    last: datetime


def parse_attribute(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name and equals and value):
        raise StorageInputError(f"an attribute is given as NAME=VALUE, such as site=north, and not as {text!r}")
    return name, value


def searchable(text: str) -> str:
    """What no database can be asked about becomes a character that matches nothing."""
    return UNSTORABLE.sub("\uffff", text)


def has_attribute(name: str, value: str) -> ColumnElement[bool]:
    """For a query on `devices`: whether the device has this value now."""
    return exists().where(*_of_device(name), spans.until.is_(None), spans.value == searchable(value))


def had_attribute(
    connection: Connection, name: str, value: str, instant: ColumnElement[datetime], zone: tzinfo
) -> ColumnElement[bool]:
    """For a query on `devices`: whether the device had this value on the day of that instant."""
    is_current: ColumnElement[bool] = spans.until.is_(None)
    changes = select(spans.until).where(spans.name == searchable(name), ~is_current).distinct()
    # SQLite knows no time zones, so each day on which a value ended comes with its first moment.
    if midnights := {day: literal(datetime.combine(day, time(), zone), Instant) for day in connection.scalars(changes)}:
        is_current |= instant < case(midnights, value=spans.until)
    then = select(spans.value).where(*_of_device(name), is_current).order_by(spans.since).limit(1)
    return then.correlate_except(attribute_spans).scalar_subquery() == searchable(value)


def list_attributes(connection: Connection, product: str | None = None) -> list[AttributeValue]:
    """The present values, by product and name, the most common first."""
    named = spans.product, spans.name, spans.value
    query = select(*named, func.count()).where(spans.until.is_(None)).group_by(*named)
    if product is not None:
        query = query.where(spans.product == searchable(product))
    found = [AttributeValue(*row) for row in connection.execute(query)]
    return sorted(found, key=lambda one: (one.product, one.name, -one.devices, one.value))


def attribute_names(connection: Connection, product: str | None = None) -> set[str]:
    values = attribute_values.c
    which = [] if product is None else [values.product == searchable(product)]
    return set(connection.scalars(select(values.name).where(*which).distinct()))


def dropped_attributes(connection: Connection, product: str | None = None) -> list[DroppedAttribute]:
    query = select(attribute_drops).order_by(attribute_drops.c.product, attribute_drops.c.reason)
    if product is not None:
        query = query.where(attribute_drops.c.product == searchable(product))
    return [
        DroppedAttribute(name, code, Drop.coded(code).value, *rest) for name, code, *rest in connection.execute(query)
    ]


def read_device_attributes(connection: Connection, product: str, device: str) -> list[AttributeSpan]:
    query = select(spans.name, spans.value, spans.since, spans.until)
    rows = connection.execute(query.where(spans.product == searchable(product), spans.device == searchable(device)))
    return sorted((AttributeSpan(*row) for row in rows), key=lambda span: (span.name, span.since))


def read_attribute_history(
    connection: Connection, product: str, names: Collection[str] | None = None
) -> dict[str, AttributeHistory]:
    """By name, for the devices that have reported."""
    # The ids come as one text for each value and day, which is several times quicker than a row for each.
    query = (
        select(spans.name, spans.value, spans.since, func.aggregate_strings(cast(devices.c.id, Text), ","))
        .where(devices.c.product == searchable(product), spans.product == devices.c.product)
        .where(spans.device == devices.c.name, *([] if names is None else [spans.name.in_([*map(searchable, names)])]))
        .group_by(spans.name, spans.value, spans.since)
    )
    groups: dict[str, list[tuple[str, int, str]]] = {}
    for name, value, since, ids in connection.execute(query):
        groups.setdefault(name, []).append((value, since.toordinal(), ids))
    return {name: _history(groups[name]) for name in sorted(groups)}


def _history(groups: list[tuple[str, int, str]]) -> AttributeHistory:
    places = {value: place for place, value in enumerate(sorted({value for value, _, _ in groups}))}
    sizes = [ids.count(",") + 1 for _, _, ids in groups]
    device = np.fromstring(",".join(ids for _, _, ids in groups), dtype=np.int64, sep=",")
    since = np.repeat([since for _, since, _ in groups], sizes)
    value = np.repeat([places[value] for value, _, _ in groups], sizes)
    return AttributeHistory.of(list(places), device, since, value)


def _of_device(name: str) -> list[ColumnElement[bool]]:
    return [spans.product == devices.c.product, spans.device == devices.c.name, spans.name == searchable(name)]
