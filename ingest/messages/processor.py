"""Storing what messages say, in the caller's transaction."""

import logging
from collections.abc import Sequence
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from msgspec import Struct
from sqlalchemy import Connection

from ingest.messages.observation import Observation
from ingest.messages.reader import Message, ParsedItem, Reader, item_rejection, rejection
from ingest.messages.reasons import Reason
from ingest.messages.reports import ReportParser
from ingest.messages.settings import Mapping, MessageSettings
from ingest.meters.follower import follow
from ingest.meters.state import DeviceState, decode_state, encode_state
from storage.db.locks import lock_products
from storage.domain.keys import DeviceKey
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal, Rejection
from storage.write.device_state import load_device_states, save_device_states
from storage.write.rejections import save_rejections
from storage.write.releases import ReleaseLimits
from storage.write.reports import store

log = logging.getLogger(__name__)


class Parsed(Struct, gc=False):
    """A message, and what was found in it."""

    message: Message
    items: list[ParsedItem]


class Stored(Struct):
    reports: int = 0  # duplicates included
    rejections: list[Rejection] = []


class MessageProcessor:
    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping], timezone: ZoneInfo) -> None:
        self.settings, self.timezone = settings, timezone
        self.reader = Reader(settings, mappings)
        self.limits = ReleaseLimits(settings.max_products, settings.max_versions)

    def read(self, messages: Sequence[Message], received: datetime) -> list[Parsed]:
        parser = ReportParser(self.settings, received)
        return [Parsed(message, self._read(message, parser)) for message in messages]

    def store(self, connection: Connection, reads: Sequence[Parsed], received: datetime) -> Stored:
        stored = _stored_states(connection, reads) if self.reader.routes else {}
        devices = {key: decode_state(text) for key, text in stored.items()}
        if devices:
            reads = [Parsed(read.message, follow(read.message, read.items, devices, received)) for read in reads]
        batch = _batch(reads, received)
        refused = store(connection, batch, self.timezone, self.limits)
        rejections = self._rejections_of(refused, reads) if refused else []
        save_rejections(connection, rejections, received)
        for record, _ in refused:  # so that its next reading, or this one when it is retried, finds the same failures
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

    def _rejections_of(self, refused: Sequence[tuple[Any, str]], reads: Sequence[Parsed]) -> list[Rejection]:
        """One for each item, however many records came of it."""
        reasons = {id(record): reason for record, reason in refused}
        return list(
            {
                (id(read), id(item)): item_rejection(read.message, item, reason, self._limit_text(reason))[0]
                for read in reads
                for found, item in read.items
                if (reason := reasons.get(id(found)))
            }.values()
        )

    def _limit_text(self, reason: str) -> str:
        if reason == Reason.TOO_MANY_PRODUCTS:
            return f"a new product, and ingest.max_products is {self.limits.products:,}"
        return f"a new version of this product, and ingest.max_versions is {self.limits.versions:,}"


def failed(message: Message, error: Exception) -> Parsed:
    """A fault of ours costs the one message that brings it out, which is kept for a version that can read it."""
    log.error("a message on %.200s could not be handled; please report this", message.topic, exc_info=error)
    detail = f"{type(error).__name__}: {error}"[:300]
    return Parsed(message, [(rejection(message.topic, message.payload, Reason.INTERNAL_ERROR, detail), None)])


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
            # A retained heartbeat with no time of its own tells of some day long past, not of today.
            if not (read.message.retained and type(record) is Heartbeat and record.time == received):
                lists[type(record)].append(record)
    return batch
