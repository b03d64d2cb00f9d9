"""From a topic and a payload to records, by our own format or by a mapping."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from functools import partial
from typing import Any

from msgspec import Struct

from ingest.messages.attributes import read_attributes
from ingest.messages.mappings import Route, routes_of
from ingest.messages.payloads import check_depth, may_be_deep, read_items, write_item
from ingest.messages.reasons import Reason, UnusableError, quoted
from ingest.messages.reports import ReportParser
from ingest.messages.settings import LARGEST_PAYLOAD, Mapping, Meaning, MessageSettings
from ingest.messages.topics import Pattern, unescape, without_overlap
from ingest.messages.values import read_amount, read_count, read_kind, read_name, storable
from storage.domain.records import Failure, Heartbeat, MonthlyTotal, Rejection

OUR_TOPICS = "failcast/#"  # wider than our three, so that a report on a misspelt topic is seen
LONGEST_TOPIC = 2000
LARGEST_READING = 2**63
CHANNELS: dict[str, Callable[[ReportParser, str, str, dict[str, Any]], Failure | MonthlyTotal | Heartbeat]] = {
    "failure": ReportParser.failure,
    "counts": ReportParser.counts,
    "heartbeat": ReportParser.heartbeat,
}


class Message(Struct, gc=False):
    topic: str
    payload: bytes
    ack: bytes = b""  # the packet that acknowledges it, if the broker wants one
    retained: bool = False  # a retained message, sent because we subscribed
    redelivered: bool = False  # the broker has tried to send it before


class Observation(Struct, kw_only=True, gc=False):
    """What a mapped message says that makes sense only beside the device's earlier messages."""

    means: Meaning
    product: str
    device: str
    version: str
    time: datetime | None
    value: float = 0
    seconds_up: float | None = None  # an uptime whose unit is known
    kind: str = ""
    excluded: bool = False  # follow the value, but count no failure


Record = Failure | MonthlyTotal | Heartbeat | Rejection
ParsedItem = tuple[Record | Observation, Any]  # with the item that it came from


class Reader:
    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping] = ()) -> None:
        self.settings = settings
        self.routes = routes_of(mappings)
        self.is_stateful = any(route.is_stateful for route in self.routes)
        mapped = without_overlap(route.pattern.filter for route in self.routes)
        # Ours is not merged with one that merely crosses it: with `+/bridge/#`, that would take in every topic.
        ours = [] if any(without_overlap([OUR_TOPICS, other]) == [other] for other in mapped) else [OUR_TOPICS]
        self.filters = ours + [other for other in mapped if without_overlap([OUR_TOPICS, other]) != ours]
        self._subscribed = [Pattern(other) for other in mapped]

    def read(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        """Whatever cannot be used comes back as a rejection, of the message or of one item."""
        if not message.payload:  # how a retained message is cleared
            return []
        try:
            if len(message.topic) > LONGEST_TOPIC:
                raise UnusableError(Reason.UNKNOWN_TOPIC, f"the topic is longer than {LONGEST_TOPIC:,} characters")
            return self._read_mapped(message, parser) if self.routes else self._read_ours(message, parser)
        except UnusableError as error:
            return [(rejection(message.topic, message.payload, error.reason, error.detail), None)]

    def is_mapped(self, topic: str) -> bool:
        return any(route.pattern.match(topic) is not None for route in self.routes)

    def _read_ours(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        levels = message.topic.split("/")
        if len(levels) != 4 or levels[0] != "failcast" or levels[3] not in CHANNELS:
            raise UnusableError(
                Reason.UNKNOWN_TOPIC, "no mapping fits, nor failcast/<product>/<device>/failure, counts or heartbeat"
            )
        product = self._required(unescape(levels[1]), "product")
        device = self._required(unescape(levels[2]), "device")
        read = CHANNELS[levels[3]]
        items = read_items(message.payload, self.settings)

        def read_item(item: Any) -> list[ParsedItem]:
            report = read(parser, product, device, _object(item))
            if "attributes" not in item or isinstance(report, MonthlyTotal):
                return [(report, item)]
            return [(report, item), *describe(report, item["attributes"], message, item)]

        return _each(message, items, read_item)

    def _read_mapped(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        fits = [(route, names) for route in self.routes if (names := route.pattern.match(message.topic)) is not None]
        if not fits:
            # Overlapping mappings are subscribed to by one wider filter, which brings topics that nobody asked for.
            by_the_way = not message.topic.startswith("failcast/") and any(
                pattern.match(message.topic) is not None for pattern in self._subscribed
            )
            return [] if by_the_way else self._read_ours(message, parser)
        items = read_items(message.payload, self.settings, any(route.takes_plain_text for route, _ in fits))
        return _each(message, items, partial(self._map_item, fits, parser.received))

    def _map_item(self, fits: list[tuple[Route, dict[str, str]]], received: datetime, item: Any) -> list[ParsedItem]:
        return [
            (found, item)
            for route, names in fits
            if route.selects(item)
            for found in self._follow(route, names, item, ReportParser(self.settings, received, route.zone))
        ]

    def _follow(
        self, route: Route, names: dict[str, str], item: Any, parser: ReportParser
    ) -> Iterator[Record | Observation]:
        fields = route.fields(names, item if route.takes_plain_text else _object(item))
        product, device = self._required(fields["product"], "product"), self._required(fields.get("device"), "device")
        excluded, value = route.excludes(item), 0.0
        if route.means == "crash-counter":
            value = read_count(fields.get("value"), "the counter", LARGEST_READING)
        elif route.means == "uptime":
            value = float(read_amount(fields.get("value"), "the uptime", LARGEST_READING))
        elif excluded:
            return
        elif route.means in CHANNELS:
            yield CHANNELS[route.means](parser, product, device, fields)
            return
        yield Observation(
            means=route.means,
            product=product,
            device=device,
            version=parser.version(fields),
            time=parser.time(fields),
            value=value,
            seconds_up=route.units_per_second and value / route.units_per_second,
            kind=read_kind(fields.get("kind")),
            excluded=excluded,
        )

    def _required(self, value: object, field: str) -> str:
        if name := read_name(value, field, self.settings.max_name_length):
            return name
        raise UnusableError(Reason.BAD_NAME, f"the {field} has no name")


def rejection(topic: str, payload: bytes, reason: str, detail: str) -> Rejection:
    """What is too long for any setting is cut to just over that length, so that it stays refused."""
    return Rejection(
        topic=storable(topic[: LONGEST_TOPIC + 1]),
        payload=payload[: LARGEST_PAYLOAD + 1],
        reason=str(reason),
        detail=storable(detail),
    )


def item_rejection(message: Message, item: Any, reason: str, detail: str) -> Rejection:
    """Of an array only the item is kept, so that reading it again cannot count its neighbours twice."""
    return rejection(message.topic, write_item(item), reason, detail)


def describe(report: Failure | Heartbeat, attributes: object, message: Message, item: Any) -> list[ParsedItem]:
    """Give a report its attributes. Those that are dropped come back as a rejection."""
    report.attributes, faults = read_attributes(attributes)
    detail = f"{faults}; the rest of the report was stored"
    return [(item_rejection(message, item, Reason.BAD_ATTRIBUTE, detail), item)] if faults else []


def _each(message: Message, items: list[Any], read: Callable[[Any], list[ParsedItem]]) -> list[ParsedItem]:
    parsed: list[ParsedItem] = []
    deep = may_be_deep(message.payload, items)
    for item in items:
        try:
            if deep:
                check_depth(item)
            parsed += read(item)
        except UnusableError as error:
            payload = message.payload if len(items) == 1 else write_item(item)
            parsed.append((rejection(message.topic, payload, error.reason, error.detail), item))
    return parsed


def _object(item: Any) -> dict[str, Any]:
    if type(item) is not dict:
        raise UnusableError(Reason.NOT_AN_OBJECT, f"a report is a JSON object, not {quoted(item)}")
    return item
