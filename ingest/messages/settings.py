"""How messages are read: the limits under [ingest], and mappings for existing fleets."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from ingest.messages.topics import Pattern
from storage.domain.periods import named_zone

LARGEST_PAYLOAD = 2**22

Meaning = Literal["failure", "counts", "heartbeat", "crash-counter", "uptime", "planned-restart", "version"]
Field = Literal["product", "device", "version", "id", "time", "kind", "restored", "month", "failures", "value"]
Scalar = str | bool | int | float
Conditions = dict[str, Scalar | list[Scalar]]


class MessageSettings(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    time_in_key: Annotated[
        bool, Meta(description="Count an id again when its time differs, for firmware that reuses ids.")
    ] = False
    earliest_year: Annotated[
        int, Meta(description="A device that gives an earlier year has a bad clock.", ge=1971, le=2200)
    ] = 1990
    max_hours_ahead: Annotated[
        float, Meta(description="A device that is further ahead of us has a bad clock.", ge=0, le=8784)
    ] = 24.0
    max_payload_bytes: Annotated[int, Meta(description="The largest message.", ge=64, le=LARGEST_PAYLOAD)] = 2**20
    max_array_length: Annotated[int, Meta(description="The most reports in one message.", ge=1, le=10**6)] = 10_000
    max_name_length: Annotated[
        int, Meta(description="The longest product, device, version or id, in characters.", ge=16, le=200)
    ] = 128
    max_monthly_failures: Annotated[
        int, Meta(description="The largest monthly total that one device may claim.", ge=1, le=10**9)
    ] = 1_000_000
    max_products: Annotated[int, Meta(description="The most products that the database takes.", ge=1)] = 1000
    max_versions: Annotated[int, Meta(description="The most versions of one product.", ge=1)] = 2000


class Mapping(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True):
    preset: Annotated[
        Literal["tasmota", "zigbee2mqtt"] | None,
        Meta(description="A shipped set of mappings; `topic` is then the prefix of its topics.", examples=["tasmota"]),
    ] = None
    topic: Annotated[
        str | None,
        Meta(
            description="The topics to read; {product}, {device} and {version} each stand for a level.",
            examples=["acme/{device}/log"],
        ),
    ] = None
    product: Annotated[
        str | None, Meta(description="The product, where the message does not name it.", examples=["radio"])
    ] = None
    means: Annotated[Meaning, Meta(description="What such a message tells us.")] = "failure"
    fields: Annotated[
        dict[Field, str],
        Meta(description="Where our fields are in the payload.", examples=[{"time": "ts", "version": "fw.version"}]),
    ] = {}
    when: Annotated[
        Conditions,
        Meta(description="Read only messages that match all of these.", examples=[{"level": ["fatal", "panic*"]}]),
    ] = {}
    unless: Annotated[
        Conditions, Meta(description="Skip messages that match any of these.", examples=[{"reason": "power*"}])
    ] = {}
    unit: Annotated[
        Literal["seconds", "milliseconds"] | None,
        Meta(description="Of an uptime; with a time, it shows restarts that leave no fall.", examples=["seconds"]),
    ] = None
    timezone: Annotated[
        str | None,
        Meta(description="The zone of times that give no offset, if not UTC.", examples=["Europe/Kyiv"]),
    ] = None

    def __post_init__(self) -> None:
        named_zone(self.timezone)
        if self.preset and (self.fields or self.when or self.unless or self.means != "failure"):
            raise ValueError("a preset takes only topic, product and timezone")
        if self.unit and self.means != "uptime":
            raise ValueError('unit needs means = "uptime"')
        if [] in (*self.when.values(), *self.unless.values()):
            raise ValueError("a condition needs at least one value")
        if self.topic is not None:
            self._check_names({*Pattern(self.topic + "/level" if self.preset else self.topic).names, *self.fields})
        elif not self.preset:
            raise ValueError("a mapping needs a topic or a preset")

    def _check_names(self, names: set[str]) -> None:
        if "device" not in names:
            raise ValueError(f"topic {self.topic!r} names no device: put {{device}} in it, or set fields.device")
        if "product" not in names and not (self.product or self.preset):
            raise ValueError(f"topic {self.topic!r} names no product: set product, or put {{product}} in it")
