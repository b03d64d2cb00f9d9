"""From a topic and a payload to records, by our own format or by a mapping."""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec import Struct

from ingest.messages.attributes import read_attributes
from ingest.messages.collectd import read_collectd
from ingest.messages.observation import Observation, Report
from ingest.messages.payloads import as_object, check_depth, may_be_deep, read_items, unpack, write_item
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.reports import ReportParser
from ingest.messages.router import Fit, Router, part_counters_by_kind
from ingest.messages.settings import LARGEST_PAYLOAD, Mapping, MessageSettings
from ingest.messages.telegraf import TelegrafReader
from ingest.messages.topics import Pattern, subscriptions, unescape
from ingest.messages.values import require_name, storable
from storage.domain.records import LinkChange, MonthlyTotal, Rejection

LONGEST_TOPIC = 2000
CHANNELS: dict[str, Callable[[ReportParser, str, str, dict[str, Any]], Report]] = {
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


Record = Report | LinkChange | Rejection
ParsedItem = tuple[Record | Observation, Any]  # with its source: the item, or a payload that holds the item alone


class Reader:
    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping] = ()) -> None:
        self.settings = settings
        self.router = Router(mappings, settings.max_name_length)
        self.routes = self.router.routes
        self.is_stateful = any(route.is_stateful for route in self.routes)
        self.filters = subscriptions(route.pattern.filter for route in self.routes)
        self._telegraf = TelegrafReader(self.router.measurements, settings)
        self._subscribed = [Pattern(other) for other in self.filters]

    def read(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        """Return what a message says. Whatever cannot be used comes back as a rejection, of it or of one item."""
        if not message.payload:  # how a retained message is cleared
            return []
        try:
            if len(message.topic) > LONGEST_TOPIC:
                raise UnusableError(Reason.UNKNOWN_TOPIC, f"the topic is longer than {LONGEST_TOPIC:,} characters")
            if self.routes and (fits := self.router.fits(message.topic)):
                return self._read_mapped(message, fits, parser)
            return self._read_ours(message, parser)
        except UnusableError as error:
            return [(rejection(message.topic, message.payload, error.reason, error.detail), None)]

    def is_mapped(self, topic: str) -> bool:
        return bool(self.router.fits(topic))

    def is_subscribed(self, topic: str) -> bool:
        return any(pattern.match(topic) is not None for pattern in self._subscribed)

    def decode(self, payload: bytes, fits: Sequence[Fit]) -> list[tuple[Any, Any]]:
        """Return each item and its source, read in the format of the first mapping that fits."""
        payload, format_ = unpack(payload, self.settings), fits[0].route.mapping.format
        if format_ == "telegraf":
            return self._telegraf.read(payload)
        if format_ == "collectd":
            return [(read_collectd(payload), payload)]
        if format_ == "cbor":
            from ingest.messages import cbor

            return cbor.read_cbor(payload, self.settings)
        if format_ == "sparkplug":
            from ingest.messages import sparkplug

            return [(sparkplug.read_sparkplug(payload, self.settings, self.router.metric_names), payload)]
        plain_text = fits[0].route.takes_plain_text or (
            len(fits) > 1 and any(fit.route.takes_plain_text for fit in fits)
        )
        items = read_items(payload, self.settings, plain_text)
        return [(items[0], payload)] if len(items) == 1 else [(item, item) for item in items]

    def _read_ours(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        levels = message.topic.split("/")
        if len(levels) != 4 or levels[0] != "failcast" or levels[3] not in CHANNELS:
            # Overlapping mappings are subscribed to by one wider filter, which brings topics that nobody asked for.
            if not message.topic.startswith("failcast/") and self.routes and self.is_subscribed(message.topic):
                return []
            raise UnusableError(
                Reason.UNKNOWN_TOPIC, "no mapping fits, nor failcast/<product>/<device>/failure, counts or heartbeat"
            )
        product = require_name(unescape(levels[1]), "product", parser.longest)
        device = require_name(unescape(levels[2]), "device", parser.longest)
        read, payload = CHANNELS[levels[3]], unpack(message.payload, self.settings)
        items = read_items(payload, self.settings)
        parsed: list[ParsedItem] = []
        deep = may_be_deep(payload, items)
        for item in items:
            try:
                if deep:
                    check_depth(item)
                report = read(parser, product, device, as_object(item))
            except UnusableError as error:
                source = message.payload if len(items) == 1 else item
                parsed.append(item_rejection(message, source, error.reason, error.detail))
                continue
            parsed.append((report, item))
            if "attributes" in item and not isinstance(report, MonthlyTotal):
                report.attributes, faults = read_attributes(item["attributes"])
                if faults:
                    parsed.append(attribute_rejection(message, item, faults))
        return parsed

    def _read_mapped(self, message: Message, fits: list[Fit], parser: ReportParser) -> list[ParsedItem]:
        parsed: list[ParsedItem] = []
        items = self.decode(message.payload, fits)
        for item, source in items:
            try:
                if type(item) is UnusableError:
                    raise item
                if type(source) is not bytes or may_be_deep(source, [item]):
                    check_depth(item)
                observations = self.router.observe(fits, item, source, parser)
            except UnusableError as error:
                parsed.append(item_rejection(message, source, error.reason, error.detail))
                continue
            for found in observations:
                if found.resolve or self.router.is_followed(found.product):
                    parsed.append((found, source))
                    continue
                parsed += [(signal.report, source) for signal in found.signals if signal.report]
                if found.faults:
                    parsed.append(attribute_rejection(message, source, found.faults))
        if len(items) > 1:
            part_counters_by_kind(found for found, _ in parsed if isinstance(found, Observation))
        return parsed


def rejection(topic: str, payload: bytes, reason: str, detail: str) -> Rejection:
    """Return a rejection that can be stored.

    A topic or a payload that is too long for any setting is cut to just over that length, so that it stays refused.
    """
    return Rejection(
        topic=storable(topic[: LONGEST_TOPIC + 1]),
        payload=payload[: LARGEST_PAYLOAD + 1],
        reason=str(reason),
        detail=storable(detail),
    )


def item_rejection(message: Message, source: Any, reason: str, detail: str) -> tuple[Rejection, Any]:
    """Return the rejection of one item, and its source.

    Of an array only that item is kept, so that reading it again cannot count its neighbours twice.
    """
    return rejection(message.topic, write_item(source), reason, detail), source


def attribute_rejection(message: Message, source: Any, faults: str) -> tuple[Rejection, Any]:
    return item_rejection(message, source, Reason.BAD_ATTRIBUTE, f"{faults}; the rest of the report was stored")
