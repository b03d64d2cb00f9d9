"""Attributes describe a device, such as its site or board. A device has one value of each on any day."""

import re
from collections.abc import Mapping
from datetime import date, datetime
from enum import Enum
from functools import reduce
from operator import or_
from typing import NamedTuple, Protocol

from msgspec import Struct

MOST_ATTRIBUTES = 20  # of a product
MOST_VALUES = 10_000  # of one attribute of a product
MOST_DEVICE_VALUES = 32  # of one attribute of a device, over its life
LONGEST_NAME, LONGEST_VALUE = 64, 128
# reserved because failures are already broken down by these, as they are by attributes
RESERVED = ("device", "kind", "version")
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


class Drop(Enum):
    """Why an attribute was left out. The report that carried it still counts."""

    NOT_TEXT = "its name or value is empty, or is not text, a number or a boolean"
    RESERVED_NAME = f"the names {', '.join(RESERVED)} are reserved"
    NAME_TOO_LONG = f"its name is longer than {LONGEST_NAME} characters"
    VALUE_TOO_LONG = f"its value is longer than {LONGEST_VALUE} characters"
    TOO_MANY_ATTRIBUTES = f"the product has {MOST_ATTRIBUTES} attributes already"
    TOO_MANY_VALUES = f"it has {MOST_VALUES:,} different values already"
    TOO_MANY_CHANGES = f"it has had {MOST_DEVICE_VALUES} different values on that device, so it seems to be a reading"

    @property
    def code(self) -> str:
        return self.name.lower().replace("_", "-")

    @classmethod
    def coded(cls, code: str) -> "Drop":
        return cls[code.upper().replace("-", "_")]


class Described(Protocol):
    """A report, or a row of an inventory."""

    product: str
    device: str
    time: datetime
    attributes: Mapping[str, str] | None


class Description(Struct, kw_only=True, gc=False):
    """A row of an inventory."""

    product: str
    device: str
    time: datetime
    attributes: Mapping[str, str] | None


class AttributeSpan(NamedTuple):
    name: str
    value: str
    since: date
    until: date | None  # the first day of the next value


class Sighting(Struct, array_like=True, gc=False):
    """When a device reported one value."""

    first_day: int  # an ordinal
    days: int  # bit n is set if it did so n days later
    last: float  # seconds since 1970

    def add(self, day: int, seconds: float) -> None:
        if day < self.first_day:
            self.first_day, self.days = day, self.days << (self.first_day - day)
        self.days |= 1 << (day - self.first_day)
        if seconds > self.last:
            self.last = seconds


def fault_of(name: str, value: str) -> Drop | None:
    if not name or not value or UNSTORABLE.search(name + value):
        return Drop.NOT_TEXT
    if name in RESERVED:
        return Drop.RESERVED_NAME
    if len(name) > LONGEST_NAME:
        return Drop.NAME_TOO_LONG
    return Drop.VALUE_TOO_LONG if len(value) > LONGEST_VALUE else None


def spans_of(name: str, sightings: Mapping[str, Sighting]) -> list[AttributeSpan]:
    """Return one attribute's history, from the sightings of its values.

    Of several values on one day, the last reported stands. Where that is no longer known, the day is taken to have
    brought a change.
    """
    origin = min(seen.first_day for seen in sightings.values())
    days = {value: seen.days << (seen.first_day - origin) for value, seen in sightings.items()}
    starts: list[date] = []
    values: list[str] = []
    day = 0
    while others := reduce(or_, (mask for value, mask in days.items() if value not in values[-1:]), 0) >> day:
        day += (others & -others).bit_length() - 1
        rivals = [value for value, mask in days.items() if mask >> day & 1]
        if any(days[value] >> day > 1 for value in rivals):
            rivals = [value for value in rivals if value not in values[-1:]]
        _, value = max((sightings[value].last, value) for value in rivals)
        if value not in values[-1:]:
            starts.append(date.fromordinal(origin + day))
            values.append(value)
        day += 1
    return [AttributeSpan(name, *span) for span in zip(values, starts, [*starts[1:], None], strict=True)]
