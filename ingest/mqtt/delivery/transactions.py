"""Stores a session's messages exactly once, with one transaction for each batch."""

from collections.abc import Sequence
from datetime import datetime
from functools import partial
from itertools import compress

from sqlalchemy import Connection, exc

from ingest.messages.observation import Observation
from ingest.messages.processor import MessageProcessor, Parsed, Stored, failed
from ingest.messages.reader import Message
from ingest.mqtt.connection.publish_reader import LiveRetained
from ingest.mqtt.delivery.arrival import ArrivalTimes
from ingest.mqtt.delivery.dedup import DedupWindow, duplicate_retained
from ingest.mqtt.delivery.inbox import Inbox
from ingest.mqtt.delivery.products import Products
from storage.db.database import Database
from storage.domain.records import Failure, Rejection
from storage.errors import StorageError


class Committer:
    """Stores the messages of one session, and recognises those that the broker sends again."""

    def __init__(self, db: Database, processor: MessageProcessor, client_id: str, products: Products) -> None:
        self.db, self.processor, self.products = db, processor, products
        self.dedup, self.inbox = DedupWindow(client_id), Inbox(db, client_id)
        self.arrivals = ArrivalTimes(db, processor.settings.earliest_year)

    def load(self) -> None:
        """Read the session's fingerprints and then its inbox.

        In this order, a worker that counts the inbox after we have read it is seen to have overtaken us.
        """
        self.dedup.invalidate()
        with self.db.write() as connection:
            self.dedup.load(connection)
            self.inbox.load(connection)
        for message in self.inbox.messages:  # its rows stay until their last batch, so some may have been counted
            message.redelivered = True

    def reset_dedup(self) -> None:
        with self.db.write() as connection:
            self.dedup.clear(connection)
            self.dedup.load(connection)

    def commit(self, messages: Sequence[Message], clock: datetime, resumed: bool) -> tuple[Stored, int]:
        """Store one batch from the inbox and then from `messages`. Return it, and how many messages of both it took.

        After a StorageError, call it again. `resumed` says that the broker kept the session.
        """
        self.inbox.return_connection()
        messages = [*self.inbox.messages, *messages]
        received = self.arrivals.correct(self.inbox.received or clock, partial(self._device_times, messages))
        reads = self._read(messages, received)
        try:
            stored = self._commit_or_split(reads, received, resumed, is_last=len(reads) >= len(self.inbox.messages))
        except StorageError:
            for read in reads:  # a commit may have gone through although its answer did not
                read.message.redelivered = True
            raise
        self.inbox.release(len(reads))
        return stored, len(reads)

    def _read(self, messages: Sequence[Message], received: datetime) -> list[Parsed]:
        """Read the first batch of the messages. Those of other workers' products are in it, with nothing found."""
        if self.products.is_all:
            return self.processor.read(messages, received)
        ours = [self.products.may_hold(message, self.processor.reader) for message in messages]
        reads, found = [], iter(self.processor.read(compress(messages, ours), received))
        for message, is_ours in zip(messages, ours, strict=True):
            if not (read := next(found, None) if is_ours else Parsed(message, [])):
                break
            reads.append(self.products.select(read))
        return reads

    def _device_times(self, messages: Sequence[Message], received: datetime) -> list[datetime]:
        """Return the times of the first batch's reports and readings."""
        reports: list[object] = []
        for found, _ in (item for read in self._read(messages, received) for item in read.items):
            signals = found.signals if type(found) is Observation else []
            reports += [found, *signals, *(signal.report for signal in signals)]
        return [time for report in reports if (time := getattr(report, "time", None))]

    def _commit_or_split(self, reads: Sequence[Parsed], received: datetime, resumed: bool, is_last: bool) -> Stored:
        """Commit a batch, or else its halves: it is too large, or the database will never take one of its messages.

        `is_last` says that it empties the inbox.
        """
        try:
            return self._commit(reads, received, resumed, is_last)
        except Exception as error:
            if isinstance(error, StorageError) and not isinstance(error.__cause__, exc.DataError):
                raise
            if len(reads) == 1:
                return self._commit([failed(reads[0].message, error)], received, resumed, is_last)
        first = self._commit_or_split(reads[: len(reads) // 2], received, resumed, False)
        second = self._commit_or_split(reads[len(reads) // 2 :], received, resumed, is_last)
        return Stored(first.reports + second.reports, first.rejections + second.rejections)

    def _commit(self, reads: Sequence[Parsed], received: datetime, resumed: bool, is_last: bool) -> Stored:
        try:
            with self.db.write() as connection:
                stored = self.processor.store(connection, self._deduplicate(connection, reads, resumed), received)
                if is_last:
                    self.inbox.delete_rows(connection)
                return stored
        except BaseException:
            self.dedup.invalidate()
            raise

    def _deduplicate(self, connection: Connection, reads: Sequence[Parsed], resumed: bool) -> Sequence[Parsed]:
        keyless = [read.message for read in reads if _is_keyless(read)]
        old = {id(keyless[index]) for index in self.dedup.repeats(connection, keyless, len(reads))}
        # Any live retained message ends a run of equal ones: "offline" counts again after "online".
        new = {id(message) for message in keyless} - old
        followed = [read for read in reads if id(read.message) in new or _is_live_retained(read, old)]
        if followed:
            repeats = duplicate_retained(connection, [read.message for read in followed], resumed)
            old |= {id(followed[index].message) for index in repeats if _would_count_again(followed[index])}
        return [read for read in reads if id(read.message) not in old] if old else reads


def _is_keyless(read: Parsed) -> bool:
    for found, _ in read.items:
        if found.key is None if isinstance(found, Failure) else isinstance(found, Rejection | Observation):
            return True
    return False


def _is_live_retained(read: Parsed, old: set[int]) -> bool:
    return type(read.message) is LiveRetained and id(read.message) not in old


def _would_count_again(read: Parsed) -> bool:
    """Return whether a repeated retained message must be dropped. The meters recognise equal readings themselves."""
    is_reading = any(isinstance(found, Observation) and not found.counts_each_delivery for found, _ in read.items)
    return read.message.retained or (_is_keyless(read) and not is_reading)
