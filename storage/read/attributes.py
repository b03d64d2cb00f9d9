"""The devices' attributes: for filters and lists, and as arrays for the estimator."""

from collections.abc import Collection
from datetime import datetime, time, tzinfo
from itertools import repeat

import msgspec
import numpy as np
from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, case, exists, func, literal, select

from storage.db.arrays import joined_texts
from storage.domain.attribute_history import AttributeHistory, Integers
from storage.domain.attributes import UNSTORABLE, AttributeSpan, Drop
from storage.errors import StorageInputError
from storage.schema.tables.attributes import attribute_drops, attribute_spans, attribute_values
from storage.schema.tables.base import Instant
from storage.schema.tables.reports import failures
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
    """Return the text with each character that a database would refuse replaced by one that matches nothing."""
    return UNSTORABLE.sub("\uffff", text)


def has_attribute(name: str, value: str) -> ColumnElement[bool]:
    """Return a condition on `devices`: that the device has this value now."""
    return exists().where(*_of_device(name), spans.until.is_(None), spans.value == searchable(value))


def had_attribute(connection: Connection, name: str, value: str, zone: tzinfo) -> ColumnElement[bool]:
    """Return a condition on `failures`: that the device had this value on the day of the failure."""
    theirs = select(devices.c.id).where(*_of_device(name)).correlate(None)
    ever = failures.c.device_id.in_(theirs.where(spans.value == searchable(value)))
    changes = select(spans.until).where(spans.name == searchable(name), spans.until.is_not(None)).distinct()
    # SQLite knows no time zones, so each day on which a value ended comes with its first moment.
    midnights = {day: literal(datetime.combine(day, time(), zone), Instant) for day in connection.scalars(changes)}
    if not midnights:
        return ever
    is_current = spans.until.is_(None) | (failures.c.time < case(midnights, value=spans.until))
    then = select(spans.value).where(devices.c.id == failures.c.device_id, *_of_device(name), is_current)
    is_then = then.order_by(spans.since).limit(1).correlate(failures).scalar_subquery() == searchable(value)
    return ever & (failures.c.device_id.not_in(theirs.where(spans.until.is_not(None))) | is_then)


def list_attributes(
    connection: Connection, product: str | None = None, most: int | None = None
) -> list[AttributeValue]:
    """Return the present values, by product and name, the most common first.

    With `most`, no value's devices are counted further than that, which is far quicker in a large fleet.
    """
    row = attribute_values.c
    having = select(spans.device).where(
        spans.product == row.product, spans.name == row.name, spans.value == row.value, spans.until.is_(None)
    )
    counted = select(func.count()).select_from(having.correlate(attribute_values).limit(most).subquery())
    query = select(attribute_values, counted.scalar_subquery())
    if product is not None:
        query = query.where(row.product == searchable(product))
    found = [AttributeValue(*one) for one in connection.execute(query) if one[-1]]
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
    """Return each attribute's history by its name, for the devices that have reported."""
    # A list for each value and day is several times quicker than a row for each device, or a join.
    own = select(joined_texts(connection, devices.c.name), joined_texts(connection, devices.c.id))
    listed = connection.execute(own.where(devices.c.product == searchable(product))).one()
    ids = dict(zip(*(msgspec.json.decode(text or "[]") for text in listed), strict=True))
    query = select(spans.name, spans.value, spans.since, joined_texts(connection, spans.device))
    query = query.where(spans.product == searchable(product)).group_by(spans.name, spans.value, spans.since)
    if names is not None:
        query = query.where(spans.name.in_([*map(searchable, names)]))
    groups: dict[str, list[tuple[str, int, Integers]]] = {}
    for name, value, since, members in connection.execute(query):
        found = np.fromiter(map(ids.get, msgspec.json.decode(members), repeat(-1)), np.int64)
        groups.setdefault(name, []).append((value, since.toordinal(), found[found >= 0]))
    return {name: _history(groups[name]) for name in sorted(groups)}


def _history(groups: list[tuple[str, int, Integers]]) -> AttributeHistory:
    values, days, members = zip(*groups, strict=True)
    places, sizes = {value: place for place, value in enumerate(sorted(set(values)))}, list(map(len, members))
    value = np.repeat([places[value] for value in values], sizes)
    return AttributeHistory.of(list(places), np.concatenate(members), np.repeat(days, sizes), value)


def _of_device(name: str) -> list[ColumnElement[bool]]:
    return [spans.product == devices.c.product, spans.device == devices.c.name, spans.name == searchable(name)]
