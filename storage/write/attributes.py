"""Keeping each device's attributes, with their history and within the limits."""

import logging
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from datetime import date, datetime, tzinfo

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, bindparam, delete, func, select

from storage.admin.exclusions import apply_to_devices, excluded_values
from storage.db import bulk
from storage.domain.attributes import (
    LONGEST_NAME,
    MOST_ATTRIBUTES,
    MOST_DEVICE_VALUES,
    MOST_VALUES,
    UNSTORABLE,
    Described,
    Drop,
    Sighting,
    fault_of,
    spans_of,
)
from storage.domain.keys import DeviceKey
from storage.schema.tables.attributes import attribute_drops, attribute_sightings, attribute_spans, attribute_values

log = logging.getLogger(__name__)

Sightings = dict[str, dict[str, Sighting]]  # by name, then by value
DECODER = msgspec.json.Decoder(Sightings)
SIGHTING_MERGE = bulk.merging(new="sightings")
DROP_MERGE = bulk.merging(sum="times", new="attribute device last")


class SightingRow(Struct, gc=False):
    product: str
    device: str
    sightings: str


class SpanRow(Struct, gc=False):
    product: str
    device: str
    name: str
    value: str
    since: date
    until: date | None


class ValueRow(Struct, gc=False):
    product: str
    name: str
    value: str


class DropRow(Struct):
    product: str
    reason: str
    times: int
    attribute: str
    device: str
    last: datetime


def save_attributes(connection: Connection, reports: Iterable[Described], zone: tzinfo) -> list[DropRow]:
    """Enter the attributes of these reports, under the lock of their products. Returns what was dropped."""
    described = [report for report in reports if report.attributes]
    if not described:
        return []
    writer = AttributeWriter(connection, described)
    for report in described:
        writer.enter(report, report.time.astimezone(zone).toordinal())
    writer.save()
    return list(writer.drops.values())


def forget_attributes(connection: Connection, product: str, device: str | None = None) -> None:
    """Delete what is known of one device, or of a whole product."""
    for table in (attribute_spans, attribute_sightings, attribute_drops):
        which = [] if device is None else [table.c.device == device]
        connection.execute(delete(table).where(table.c.product == product, *which))
    spans, values = attribute_spans.c, attribute_values.c
    in_use = select(spans.product, spans.name, spans.value).where(spans.product == product).distinct()
    connection.execute(delete(attribute_values).where(values.product == product))
    connection.execute(attribute_values.insert().from_select(["product", "name", "value"], in_use))


def delete_attributes(connection: Connection, product: str, names: Collection[str]) -> None:
    """Delete these attributes of all the product's devices, under its lock. That frees their places in the limits."""
    spans = attribute_spans.c
    excluded = [
        (rule, connection.scalars(select(spans.device).filter_by(product=product, name=name, value=value)).all())
        for rule, name, value in excluded_values(connection, product)
        if name in names
    ]
    for table in (attribute_spans, attribute_values):
        connection.execute(delete(table).where(table.c.product == product, table.c.name.in_(names)))
    connection.execute(delete(attribute_drops).where(attribute_drops.c.product == product))
    stored = connection.execute(select(attribute_sightings).where(attribute_sightings.c.product == product))
    rows = []
    for _, device, text in stored.all():
        known = msgspec.json.decode(text, type=dict[str, msgspec.Raw])
        kept = {name: values for name, values in known.items() if name not in names}
        if len(kept) < len(known):
            rows.append(SightingRow(product, device, msgspec.json.encode(kept).decode()))
    bulk.save(connection, attribute_sightings, rows, SIGHTING_MERGE)
    for rule, devices in excluded:
        apply_to_devices(connection, rule, set(devices))


class AttributeWriter:
    """Enters one batch's attributes.

    A report that repeats what is known changes only one row, its device's sightings.
    """

    def __init__(self, connection: Connection, reports: Sequence[Described]) -> None:
        self.connection = connection
        keys = {(report.product, report.device) for report in reports}
        stored = bulk.fetch(connection, attribute_sightings, SightingRow, ("product", "device"), keys)
        self.devices: dict[DeviceKey, Sightings] = {key: {} for key in keys}
        self.devices |= {(row.product, row.device): DECODER.decode(row.sightings) for row in stored}
        self.had_spans = {(row.product, row.device) for row in stored}
        self.changed: set[DeviceKey] = set()  # those whose history may differ now
        self.drops: dict[tuple[str, str], DropRow] = {}
        self.limits = ValueLimits(connection, reports)

    def enter(self, report: Described, day: int) -> None:
        key, seconds = (report.product, report.device), report.time.timestamp()
        known = self.devices[key]
        for name, value in (report.attributes or {}).items():
            values = known.get(name, {})
            if seen := values.get(value):
                if day < seen.first_day or (len(values) > 1 and not _is_settled(values, seen, day)):
                    self.changed.add(key)
                seen.add(day, seconds)
            elif why := self._refusal(report, name, value, len(values)):
                self._drop(report, name, why)
            else:
                known.setdefault(name, {})[value] = Sighting(day, 1, seconds)
                self.changed.add(key)

    def save(self) -> None:
        encode = msgspec.json.encode
        rows = [SightingRow(*key, encode(known).decode()) for key, known in self.devices.items() if known]
        bulk.save(self.connection, attribute_sightings, rows, SIGHTING_MERGE)
        bulk.save(self.connection, attribute_values, self.limits.added)
        self._save_spans()
        self._follow_exclusions()
        told = bulk.fetch(self.connection, attribute_drops, DropRow, ("product", "reason"), self.drops)
        for key in self.drops.keys() - {(row.product, row.reason) for row in told}:
            row = self.drops[key]
            why = Drop.coded(row.reason).value
            log.warning("dropped the attribute %r of %r, device %r: %s", row.attribute, row.product, row.device, why)
        bulk.save(self.connection, attribute_drops, self.drops.values(), DROP_MERGE)

    def _save_spans(self) -> None:
        if outdated := [{"p": product, "d": device} for product, device in self.changed & self.had_spans]:
            spans = attribute_spans.c
            theirs = delete(attribute_spans).where(spans.product == bindparam("p"), spans.device == bindparam("d"))
            self.connection.execute(theirs, outdated)
        rows = [
            SpanRow(product, device, *span)
            for product, device in sorted(self.changed)
            for name, values in self.devices[product, device].items()
            for span in spans_of(name, values)
        ]
        bulk.save(self.connection, attribute_spans, rows)

    def _follow_exclusions(self) -> None:
        """Leave out, or count again, the days on which a device has turned out to have an excluded value or not."""
        for product in {product for product, _ in self.changed}:
            changed = {device: self.devices[own, device] for own, device in self.changed if own == product}
            for rule, name, value in excluded_values(self.connection, product):
                concerned = [device for device, known in changed.items() if value in known.get(name, ())]
                apply_to_devices(self.connection, rule, concerned)

    def _refusal(self, report: Described, name: str, value: str, device_values: int) -> Drop | None:
        if device_values >= MOST_DEVICE_VALUES:
            return Drop.TOO_MANY_CHANGES
        return self.limits.admit(report.product, report.device, name, value)

    def _drop(self, report: Described, name: str, why: Drop) -> None:
        key = report.product, why.code
        times = self.drops[key].times if key in self.drops else 0
        shown = UNSTORABLE.sub("\ufffd", name[:LONGEST_NAME])
        self.drops[key] = DropRow(*key, times + 1, shown, report.device, report.time)


class ValueLimits:
    """The limits on a product's names and values. Nothing is read until a value is new to its device."""

    def __init__(self, connection: Connection, reports: Sequence[Described]) -> None:
        self.connection, self.reports = connection, reports
        self.admitted: set[tuple[str, str, str]] | None = None
        self.counts: dict[str, Counter[str]] = {}  # of values, by product and name
        self.new_names = Counter[DeviceKey]()  # that each device has added in this batch
        self.sole_names: dict[str, Counter[str]] = {}  # stored ones that only one device has, by product and device
        self.added: list[ValueRow] = []

    def admit(self, product: str, device: str, name: str, value: str) -> Drop | None:
        """Take a place for a value that is new to the device. Return why there is none, or None."""
        if self.admitted is None:
            self.admitted = self._load()
        if (product, name, value) in self.admitted:
            return None
        if why := fault_of(name, value):
            return why
        counts = self._counts(product)
        if name not in counts:
            if len(counts) >= MOST_ATTRIBUTES and not self._has_room_for(product, device):
                return Drop.TOO_MANY_ATTRIBUTES
            self.new_names[product, device] += 1
        if counts[name] >= MOST_VALUES:
            return Drop.TOO_MANY_VALUES
        counts[name] += 1
        self.admitted.add((product, name, value))
        self.added.append(ValueRow(product, name, value))
        return None

    def _has_room_for(self, product: str, device: str) -> bool:
        """Return whether the product is full only because of one other device's names, which may be made up."""
        if product not in self.sole_names:
            one, other = attribute_spans.alias(), attribute_spans.alias()
            self.sole_names[product] = held = Counter[str]()
            for name in self.counts[product]:
                holder = select(one.c.device).filter_by(product=product, name=name).limit(1).subquery()
                shared = select(other).filter_by(product=product, name=name).where(other.c.device != holder.c.device)
                held.update(self.connection.scalars(select(holder.c.device).where(~shared.exists())))
        held = self.sole_names[product] + Counter({key[1]: n for key, n in self.new_names.items() if key[0] == product})
        del held[device]
        names = len(self.counts[product])
        return names < 2 * MOST_ATTRIBUTES and names - max(held.values(), default=0) < MOST_ATTRIBUTES

    def _load(self) -> set[tuple[str, str, str]]:
        named = {(report.product, *pair) for report in self.reports for pair in (report.attributes or {}).items()}
        sound = [key for key in named if not fault_of(*key[1:])]
        rows = bulk.fetch(self.connection, attribute_values, ValueRow, ("product", "name", "value"), sound)
        return {(row.product, row.name, row.value) for row in rows}

    def _counts(self, product: str) -> Counter[str]:
        if product not in self.counts:
            values = attribute_values.c
            query = select(values.name, func.count()).where(values.product == product).group_by(values.name)
            self.counts[product] = Counter(dict(self.connection.execute(query).all()))
        return self.counts[product]


def _is_settled(values: dict[str, Sighting], seen: Sighting, day: int) -> bool:
    """Return whether this has been the device's only value since before `day`, so that a repeat alters nothing."""
    rival = max(other.first_day + other.days.bit_length() for other in values.values() if other is not seen)
    return rival < seen.first_day + seen.days.bit_length() <= day + 1
