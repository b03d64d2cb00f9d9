"""How messages are read: the limits under [ingest], and mappings for existing fleets."""

from itertools import takewhile
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from ingest.messages.paths import levels_in
from ingest.messages.topics import Pattern
from ingest.presets import PRESETS, preset_entries
from storage.domain.periods import named_zone

LARGEST_PAYLOAD = 2**22

Meaning = Literal[
    "failure",
    "counts",
    "heartbeat",
    "crash-counter",
    "uptime",
    "sequence",
    "boot",
    "reason",
    "crash",
    "planned-restart",
    "online",
    "offline",
    "version",
    "attributes",
]
Field = Literal[
    "product",
    "device",
    "version",
    "id",
    "time",
    "kind",
    "restored",
    "month",
    "failures",
    "value",
    "clock",
    "meter",
    "reason",
    "session",
    "severity",
    "message",
    "backtrace",
]
Scalar = str | bool | int | float
Conditions = dict[str, Scalar | list[Scalar]]

RISING = ("uptime", "sequence")  # meters that start again at each boot
MEANT_FOR = {
    "unit": ("uptime",),
    "clock_jumps": ("uptime",),
    "wraps_from": RISING,
    "follow_only": RISING,
    "needs_reason": (*RISING, "boot"),
    "crash_reasons": (*RISING, "boot", "reason"),
}
PRESET_KEYS = ("topic", "product", "timezone", "fields", "attributes")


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
    max_rejected_megabytes: Annotated[
        int, Meta(description="The most that is kept of rejected messages. The rest are only counted.", ge=1)
    ] = 128
    max_products: Annotated[int, Meta(description="The most products that the database takes.", ge=1)] = 1000
    max_versions: Annotated[int, Meta(description="The most versions of one product.", ge=1)] = 2000


class Mapping(Struct, kw_only=True, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    preset: Annotated[
        str | None,
        Meta(
            description=f"A shipped set of mappings: {', '.join(PRESETS)}. `topic` is then the prefix of its topics.",
            examples=["tasmota"],
        ),
    ] = None
    topic: Annotated[
        str | None,
        Meta(
            description="The topics to read. A name in braces stands for a level: a field such as {device}, "
            "or else an attribute.",
            examples=["acme/{device}/log"],
        ),
    ] = None
    product: Annotated[
        str | None, Meta(description="The product, where the message does not name it.", examples=["radio"])
    ] = None
    means: Annotated[Meaning, Meta(description="What such a message tells us.")] = "failure"
    format: Annotated[
        Literal["json", "cbor", "sparkplug", "telegraf", "collectd"], Meta(description="How the payload is encoded.")
    ] = "json"
    fields: Annotated[
        dict[Field, str],
        Meta(description="Where our fields are in the payload.", examples=[{"time": "ts", "version": "fw.version"}]),
    ] = {}
    attributes: Annotated[
        dict[str, str],
        Meta(description="Where the device's attributes are in the payload.", examples=[{"board": "hw.revision"}]),
    ] = {}
    default_attributes: Annotated[
        dict[str, str],
        Meta(description="The same, for those that another mapping may know better.", examples=[{"model": "chip"}]),
    ] = {}
    when: Annotated[
        Conditions,
        Meta(description="Read only messages that match all of these.", examples=[{"level": ["fatal", "panic*"]}]),
    ] = {}
    unless: Annotated[
        Conditions, Meta(description="Skip messages that match any of these.", examples=[{"reason": "power*"}])
    ] = {}
    known_only: Annotated[
        bool, Meta(description="Read it only for devices that another mapping has shown, as others use the topic too.")
    ] = False
    repeats: Annotated[
        Literal["id", "payload", "last-payload"] | None,
        Meta(description="Skip a message with a recent id, a recent payload, or the last payload.", examples=["id"]),
    ] = None
    crash_reasons: Annotated[
        list[Scalar] | Conditions | None,
        Meta(
            description="Only a restart whose `reason` matches one of these is a failure. A table names their kinds.",
            examples=[["*panic*", "*watchdog*"]],
        ),
    ] = None
    needs_reason: Annotated[
        bool, Meta(description='A restart counts only if a mapping with means = "reason" calls it a crash.')
    ] = False
    unit: Annotated[
        Literal["seconds", "centiseconds", "milliseconds"] | None,
        Meta(
            description="An uptime's unit. It bounds a restart's outage, and shows restarts that leave no fall.",
            examples=["seconds"],
        ),
    ] = None
    clock_jumps: Annotated[
        bool | Literal["by-arrival"],
        Meta(
            description="A later start by the device's clock is a restart only if it was offline in between; "
            'or, with "by-arrival", only if the times of arrival agree.'
        ),
    ] = False
    wraps_from: Annotated[
        int | Literal["never"] | None,
        Meta(description='A fall from this value or more is a wrap, and no restart; or "never".', examples=[240]),
    ] = None
    follow_only: Annotated[
        bool, Meta(description="Remember the reading, and leave it to another mapping's to show a restart.")
    ] = False
    timezone: Annotated[
        str | None,
        Meta(description="The zone of times that give no offset, if not UTC.", examples=["Europe/Kyiv"]),
    ] = None

    def __post_init__(self) -> None:
        named_zone(self.timezone)
        given = msgspec.to_builtins(self)
        if self.preset:
            if set(given) - {"preset", *PRESET_KEYS}:
                raise ValueError(
                    f"a preset takes only {', '.join(PRESET_KEYS)}; "
                    f"to change more, paste what `failcast presets {self.preset}` prints"
                )
            self.expanded()
            return
        if self.topic is None:
            raise ValueError("a mapping needs a topic or a preset")
        for key, meanings in MEANT_FOR.items():
            if key in given and self.means not in meanings:
                raise ValueError(f"{key} needs means = " + " or ".join(f'"{meaning}"' for meaning in meanings))
        if [] in (*self.when.values(), *self.unless.values(), *self.kinds_of_crash.values()):
            raise ValueError("a condition needs at least one value")
        self._check_reasons()
        self._check_names(self.topic)

    @property
    def kinds_of_crash(self) -> Conditions:
        """Return the `crash_reasons` by kind. Those of a plain list are under the empty name."""
        return {"": self.crash_reasons} if isinstance(self.crash_reasons, list) else self.crash_reasons or {}

    @property
    def paths(self) -> list[str]:
        return [*self.fields.values(), *self.attributes.values(), *self.default_attributes.values()]

    def expanded(self) -> list["Mapping"]:
        """Return the plain mappings that this one stands for: itself, or those of its preset."""
        if not self.preset:
            return [self]
        prefix, mappings = preset_prefix(self.preset), []
        own_prefix = self.topic.removesuffix("/#") if self.topic else prefix
        for entry in preset_entries(self.preset):
            changes: dict[str, object] = {"product": self.product or entry["product"], "timezone": self.timezone}
            if f"{entry['topic']}/".startswith(f"{prefix}/"):
                changes["topic"] = own_prefix + entry["topic"].removeprefix(prefix)
                changes["fields"] = entry.get("fields", {}) | self.fields
                changes["attributes"] = entry.get("attributes", {}) | self.attributes
            mappings.append(msgspec.convert(entry | changes, Mapping))
        return mappings

    def _check_reasons(self) -> None:
        if self.means == "reason" and not self.crash_reasons:
            raise ValueError('means = "reason" needs crash_reasons')
        if self.crash_reasons and self.needs_reason:
            raise ValueError("give crash_reasons where the reason is in this message, or needs_reason, not both")
        if self.clock_jumps and not (self.unit and "clock" in self.fields):
            raise ValueError("clock_jumps needs a unit and fields.clock")
        if "clock" in self.fields and "time" in self.fields:
            raise ValueError("give fields.time, which puts readings in order, or fields.clock, not both")

    def _check_names(self, topic: str) -> None:
        levels = Pattern(topic).names
        for path in (*self.paths, *self.when, *self.unless):
            if unknown := [name for name in levels_in(path) if name not in levels]:
                raise ValueError(f"{path!r} uses {{{unknown[0]}}}, which is no level of the topic {topic!r}")
        names = {*levels, *self.fields}
        if "device" not in names:
            raise ValueError(f"topic {topic!r} names no device: put {{device}} in it, or set fields.device")
        if "product" not in names and not self.product:
            raise ValueError(f"topic {topic!r} names no product: set product, or put {{product}} in it")


def preset_prefix(name: str) -> str:
    """Return what a user's `topic` replaces: the levels up to {device}, or else all that the preset's topics share."""
    topics = [entry["topic"].removesuffix("/#") for entry in preset_entries(name)]
    before, device, _ = topics[0].partition("{device}")
    shared = takewhile(lambda levels: len(set(levels)) == 1, zip(*(topic.split("/") for topic in topics), strict=False))
    return before + device if device else "/".join(levels[0] for levels in shared)
