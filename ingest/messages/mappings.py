"""One compiled mapping, which turns an item of a message into a signal."""

from collections.abc import Callable
from datetime import UTC
from typing import Any, get_args
from zlib import crc32
from zoneinfo import ZoneInfo

from ingest.messages.attributes import read_named
from ingest.messages.observation import Fingerprint, Signal
from ingest.messages.paths import (
    WHOLE_PAYLOAD,
    Getter,
    Levels,
    choices_in,
    compile_path,
    compile_patterns,
    is_in_topic,
    levels_in,
)
from ingest.messages.payloads import as_object, write_item
from ingest.messages.reports import DETAILS, Fields, ReportParser, read_details
from ingest.messages.settings import RISING, Conditions, Field, Mapping
from ingest.messages.topics import Pattern
from ingest.messages.values import read_amount, read_count, read_id, read_kind, read_name
from storage.domain.records import MonthlyTotal

LARGEST_READING = 2**63
PLAIN_MEANINGS = ("failure", "counts", "heartbeat")
METERS = ("crash-counter", *RISING)
REPEAT_WINDOWS = {"id": 64, "payload": 16, "last-payload": 1}
# These are looked for under their own names, unless the mapping says where they are.
OWN_NAMES = ("time", "version", "kind")
OWN_NAMES_BY_MEANING = {
    "failure": ("id", "restored", *DETAILS),
    "crash": ("id", "restored", *DETAILS),
    "boot": DETAILS,
    "counts": ("month", "failures"),
    **dict.fromkeys(METERS, ("value",)),
}


class Route:
    """One mapping, with its topic, paths and conditions compiled."""

    def __init__(self, mapping: Mapping) -> None:
        self.mapping, self.means, self.product = mapping, mapping.means, mapping.product
        self.pattern = Pattern(mapping.topic or "")
        if "product" in (*self.pattern.names, *mapping.fields):
            self.product = None
        self.zone = ZoneInfo(mapping.timezone) if mapping.timezone else UTC
        self.is_stateful = bool(
            self.means not in PLAIN_MEANINGS or mapping.repeats or mapping.known_only or mapping.default_attributes
        )
        self.is_sole_counter = False
        self.names = {
            choice for path in (*mapping.paths, *mapping.when, *mapping.unless) for choice in choices_in(path)
        }
        self.takes_plain_text = WHOLE_PAYLOAD in self.names

        taken = {*self.pattern.names, *mapping.fields, *(["time"] if "clock" in mapping.fields else [])}
        own_names = [
            *OWN_NAMES,
            *OWN_NAMES_BY_MEANING.get(self.means, ()),
            *(["reason"] if mapping.crash_reasons else []),
        ]
        own_names += ["id"] if mapping.repeats == "id" else []
        # A Sparkplug node's metrics are its owner's process values, which may well be called time or version.
        self.own_names = [name for name in own_names if name not in taken and mapping.format != "sparkplug"]
        self._topic_fields = _compile_paths({name: path for name, path in mapping.fields.items() if is_in_topic(path)})
        self._fields = _compile_paths({name: path for name, path in mapping.fields.items() if not is_in_topic(path)})
        self.is_named_by_topic = all(name not in ("product", "device") for name, _ in self._fields)
        # A level named like one of the details gives that detail, and is an attribute as well.
        used = {
            *set(get_args(Field)).difference(DETAILS),
            *(name for path in mapping.paths for name in levels_in(path)),
        }
        from_levels = {name: f"{{{name}}}" for name in self.pattern.names if name not in used}
        self._attributes = _compile_attributes(from_levels | mapping.attributes)
        self._default_attributes = _compile_attributes(mapping.default_attributes)
        self._when, self._unless = _compile_conditions(mapping.when), _compile_conditions(mapping.unless)
        self.qualifies = bool(self._unless or self._attributes or self._default_attributes)
        self._crashes = [(kind, compile_patterns(wanted)) for kind, wanted in mapping.kinds_of_crash.items()]
        # A device has one uptime, whichever topic carries it. But each mapping's crash counter is a separate meter.
        source = repr((self.pattern.filter, mapping.fields.get("value"), sorted(mapping.when.items())))
        self.own_meter = f"{'counter' if self.means == 'crash-counter' else self.means} {crc32(source.encode()):x}"

    def selects(self, item: Any, levels: Levels) -> bool:
        return all(matches(get(item, levels)) for _, get, matches in self._when)

    def left_out_by(self, item: Any, levels: Levels) -> str | None:
        """Return the path in `when` or `unless` that leaves this item out, or None.

        A meter's `unless` leaves nothing out: its reading is still followed, but shows no failure.
        """
        for path, get, matches in self._when:
            if not matches(get(item, levels)):
                return path
        return self._excluded_by(item, levels) if self._unless and self.means not in METERS else None

    def topic_fields(self, levels: Levels) -> Fields:
        return {"product": self.mapping.product, **levels} | {
            name: get(None, levels) for name, get in self._topic_fields
        }

    def fields(self, item: Any, levels: Levels, topic_fields: Fields) -> Fields:
        """Return our fields, each from the payload, or else from the topic's levels or the mapping."""
        fields = topic_fields.copy()
        if type(item) is dict:
            for name in self.own_names:
                if name in item:
                    fields[name] = item[name]
        elif not self.takes_plain_text:
            as_object(item)
        for name, get in self._fields:
            if (value := get(item, levels)) is not None:
                fields[name] = value
        return fields

    def signal(self, product: str, device: str, fields: Fields, parser: ReportParser) -> Signal:
        parser, means = parser if parser.zone is self.zone else parser.in_zone(self.zone), self.means
        if means in PLAIN_MEANINGS or means == "crash":
            if "clock" in fields:
                fields["time"] = fields["clock"]
            read = parser.heartbeat if means == "heartbeat" else parser.counts if means == "counts" else parser.failure
            report = read(product, device, fields)
            return Signal(self.mapping, report.version, report=report, ordered="time" in fields)
        signal = Signal(self.mapping, parser.version(fields) if "version" in fields else "")
        if means in METERS or means == "boot":
            if "clock" in fields:
                signal.time, signal.clock = parser.clock(fields)
            elif "time" in fields:
                signal.time = parser.time(fields)
                signal.ordered = signal.time is not None
        if means in METERS:
            self._read_meter(signal, fields, parser.longest)
        if "kind" in fields:
            signal.kind = read_kind(fields["kind"])
        if "severity" in fields or "message" in fields or "backtrace" in fields:
            signal.details = read_details(fields)
        if self._crashes:
            signal.crash = self._kind_of_crash(fields.get("reason"), signal.kind)
            if type(reason := fields.get("reason")) in (str, int):
                signal.reason = read_kind(str(reason)).lower()
        if "session" in fields:
            signal.session = read_name(fields["session"], "session", parser.longest)
        return signal

    def qualify(self, signal: Signal, item: Any, levels: Levels) -> str:
        """Add the item's attributes to the signal, and mark it if `unless` matches.

        Return why any attributes were dropped.
        """
        faults = more = ""
        if self._unless and self.means in METERS:
            signal.excluded = self._excluded_by(item, levels) is not None
        if self._attributes:
            signal.attributes, faults = self._attributes(item, levels)
            if signal.report and not isinstance(signal.report, MonthlyTotal):
                signal.report.attributes = signal.attributes
        if self._default_attributes:
            signal.default_attributes, more = self._default_attributes(item, levels)
        return faults or more

    def fingerprint(self, fields: Fields, source: Any, longest: int) -> Fingerprint | None:
        """Return what identifies a repeat of this item, if anything does. `source` is the item or its own payload."""
        repeats = self.mapping.repeats or ""
        content = read_id(fields.get("id"), longest).encode() if repeats == "id" else write_item(source)
        stream = "id" if repeats == "id" else self.pattern.filter
        return Fingerprint(stream, crc32(content), REPEAT_WINDOWS[repeats]) if content else None

    def _excluded_by(self, item: Any, levels: Levels) -> str | None:
        return next((path for path, get, matches in self._unless if matches(get(item, levels))), None)

    def _read_meter(self, signal: Signal, fields: Fields, longest: int) -> None:
        if self.means != "crash-counter":
            signal.meter = self.means
            signal.value = float(read_amount(fields.get("value"), f"the {self.means}", LARGEST_READING))
        else:
            signal.meter, signal.is_sole_counter = self.own_meter, self.is_sole_counter
            signal.value = read_count(fields.get("value"), "the counter", LARGEST_READING)
            if "kind" in self.pattern.names:
                signal.meter, signal.is_sole_counter = f"{self.own_meter} {read_kind(fields['kind'])}", False
        if "meter" in fields:
            name = read_name(fields["meter"], "meter", longest)
            signal.meter, signal.is_sole_counter = f"{self.own_meter.partition(' ')[0]} {name}", False

    def _kind_of_crash(self, reason: object, given: str) -> str:
        for kind, matches in self._crashes:
            if matches(reason):
                return given or kind or ("crash" if isinstance(reason, dict | list | bool) else read_kind(reason))
        return ""


def _compile_paths(paths: dict[str, str]) -> list[tuple[str, Getter]]:
    return [(name, compile_path(path)) for name, path in paths.items()]


def _compile_attributes(paths: dict[str, str]) -> Callable[[Any, Levels], tuple[dict[str, str] | None, str]] | None:
    names, getters = tuple(paths), [compile_path(path) for path in paths.values()]
    return (lambda item, levels: read_named(names, tuple([get(item, levels) for get in getters]))) if paths else None


def _compile_conditions(conditions: Conditions) -> list[tuple[str, Getter, Callable[[object], bool]]]:
    return [(path, compile_path(path), compile_patterns(wanted)) for path, wanted in conditions.items()]
