"""Storing what messages say, in the caller's transaction."""

import logging
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from msgspec import Struct
from sqlalchemy import Connection

from ingest.messages.observation import Observation
from ingest.messages.payloads import GZIP, unpacked_size
from ingest.messages.reader import Message, ParsedItem, Reader, item_rejection, rejection
from ingest.messages.reasons import Reason
from ingest.messages.reports import ReportParser
from ingest.messages.settings import Mapping, MessageSettings
from ingest.meters.follower import follow
from ingest.meters.state import DeviceState, decode_state, encode_state
from storage.db.locks import lock_products
from storage.domain.keys import DeviceKey
from storage.domain.limits import TOO_MANY_PRODUCTS, TOO_MANY_VERSIONS, refusal_detail
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal, Rejection
from storage.write.device_state import load_device_states, save_device_states
from storage.write.rejections import ROW_BYTES, save_rejections, trim_rejections
from storage.write.releases import ReleaseLimits
from storage.write.reports import store

# A batch ends with the message that reaches one of these. Chosen: they keep a batch to some tens of megabytes.
BATCH_REPORTS = 20_000
BATCH_BYTES = 2**20  # unpacked
TRIMS = 64  # the rejections' size is checked this many times while they grow to their limit

log = logging.getLogger(__name__)


class BatchTooLargeError(Exception):
    """The readings of these messages stand for too many failures to hold at once. Store fewer messages."""


class Parsed(Struct, gc=False):
    """A message, and what was found in it."""

    message: Message
    items: list[ParsedItem]


class Stored(Struct):
    reports: int = 0  # duplicates included
    rejections: list[Rejection] = []


class MessageProcessor:
    """Reads messages into records and stores those, within the limits of the settings."""

    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping], timezone: ZoneInfo) -> None:
        self.settings, self.timezone = settings, timezone
        self.reader = Reader(settings, mappings)
        self.limits = ReleaseLimits(settings.max_products, settings.max_versions)
        self._bytes_until_trim = 0

    def read(self, messages: Iterable[Message], received: datetime) -> list[Parsed]:
        """Read one batch: as many of the first messages as its limits allow, and at least one."""
        parser, reads, reports, size = ReportParser(self.settings, received), [], 0, 0
        for message in messages:
            items, payload = self._read(message, parser), message.payload
            reads.append(Parsed(message, items))
            reports += len(items)
            size += unpacked_size(payload, self.settings) if payload[:2] == GZIP else len(payload)
            if reports >= BATCH_REPORTS or size >= BATCH_BYTES:
                break
        return reads

    def store(self, connection: Connection, reads: Sequence[Parsed], received: datetime) -> Stored:
        """Store a batch in the caller's transaction. Raises BatchTooLargeError only for several messages."""
        stored = _stored_states(connection, reads) if self.reader.routes else {}
        devices = {key: decode_state(text) for key, text in stored.items()}
        if devices:
            reads = _follow_all(reads, devices, received)
        batch = _batch(reads, received)
        refused = store(connection, batch, self.timezone, self.limits)
        rejections = self._rejections_of(refused, reads) if refused else []
        save_rejections(connection, rejections, received)
        self._trim_rejections(connection, batch.rejections + rejections)
        # Leave a refused device's state unsaved, so that its next reading, or a retry of this one, finds the same
        # failures.
        for record, _ in refused:
            devices.pop((record.product, record.device), None)
        if changed := {key: text for key, state in devices.items() if (text := encode_state(state)) != stored[key]}:
            save_device_states(connection, changed)
        reports = len(batch.failures) + len(batch.totals) + len(batch.heartbeats) + len(batch.links) - len(refused)
        return Stored(reports, batch.rejections + rejections)

    def _read(self, message: Message, parser: ReportParser) -> list[ParsedItem]:
        try:
            return self.reader.read(message, parser)
        except Exception as error:
            return failed(message, error).items

    def _trim_rejections(self, connection: Connection, added: Sequence[Rejection]) -> None:
        self._bytes_until_trim -= sum(ROW_BYTES + len(one.payload) for one in added)
        if self._bytes_until_trim < 0:
            most_bytes = self.settings.max_rejected_megabytes * 10**6
            trim_rejections(connection, most_bytes)
            self._bytes_until_trim = most_bytes // TRIMS

    def _rejections_of(self, refused: Sequence[tuple[Any, str]], reads: Sequence[Parsed]) -> list[Rejection]:
        """Return a rejection for each item that a limit kept out, however many records came of it."""
        limits = {TOO_MANY_PRODUCTS: self.limits.products, TOO_MANY_VERSIONS: self.limits.versions}
        why = {id(one): (reason, refusal_detail(reason, one.product, limits[reason])) for one, reason in refused}
        return list(
            {
                (id(read), id(item)): item_rejection(read.message, item, *why[id(found)])[0]
                for read in reads
                for found, item in read.items
                if id(found) in why
            }.values()
        )


def failed(message: Message, error: Exception) -> Parsed:
    """Return a rejection of a message that triggered a bug of ours. It is kept, so that a later version can read it."""
    log.error("a message on %.200s could not be handled; please report this", message.topic, exc_info=error)
    detail = f"{type(error).__name__}: {error}"[:300]
    return Parsed(message, [(rejection(message.topic, message.payload, Reason.INTERNAL_ERROR, detail), None)])


def _follow_all(reads: Sequence[Parsed], devices: dict[DeviceKey, DeviceState], received: datetime) -> list[Parsed]:
    """Turn readings into reports. A counter's reading of a few bytes may stand for thousands of failures."""
    followed, added = list[Parsed](), 0
    for read in reads:
        if added > 2 * BATCH_REPORTS:
            raise BatchTooLargeError
        followed.append(Parsed(read.message, follow(read.message, read.items, devices, received)))
        added += len(followed[-1].items) - len(read.items)
    return followed


def _stored_states(connection: Connection, reads: Sequence[Parsed]) -> dict[DeviceKey, str]:
    keys = {(found.product, found.device) for read in reads for found, _ in read.items if type(found) is Observation}
    if not keys:
        return {}
    products = {found.product for read in reads for found, _ in read.items if not isinstance(found, Rejection)}
    lock_products(connection, products)  # all that the batch will write, in one call, or two workers could deadlock
    return dict.fromkeys(keys, encode_state(DeviceState())) | load_device_states(connection, keys)


def _batch(reads: Sequence[Parsed], received: datetime) -> Batch:
    batch = Batch(received=received)
    lists: dict[type, list[Any]] = {
        Failure: batch.failures,
        MonthlyTotal: batch.totals,
        Heartbeat: batch.heartbeats,
        LinkChange: batch.links,
        Rejection: batch.rejections,
    }
    for read in reads:
        for record, _ in read.items:
            # A retained heartbeat with no time of its own was sent on some earlier day, so it does not count for today.
            if not (read.message.retained and type(record) is Heartbeat and record.time == received):
                lists[type(record)].append(record)
    return batch
