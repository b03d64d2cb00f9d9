"""A session's messages go into the database once each, a batch to a transaction."""

from collections.abc import Sequence
from datetime import datetime
from itertools import compress

from sqlalchemy import Connection, exc

from ingest.messages.observation import Observation
from ingest.messages.processor import MessageProcessor, Parsed, Stored, failed
from ingest.messages.reader import Message
from ingest.mqtt.connection.publish_reader import LiveRetained
from ingest.mqtt.delivery.dedup import DedupWindow, duplicate_retained
from ingest.mqtt.delivery.inbox import Inbox
from ingest.mqtt.delivery.products import Products
from storage.db.database import Database
from storage.domain.records import Failure, Rejection
from storage.errors import StorageError


class Committer:
    def __init__(self, db: Database, processor: MessageProcessor, client_id: str, products: Products) -> None:
        self.db, self.processor, self.products = db, processor, products
        self.dedup, self.inbox = DedupWindow(client_id), Inbox(db, client_id)

    def load(self) -> None:
        """In this order: a worker that counts the inbox after we have read it is then seen to have overtaken us."""
        self.dedup.invalidate()
        with self.db.write() as connection:
            self.dedup.load(connection)
            self.inbox.load(connection)

    def reset_dedup(self) -> None:
        with self.db.write() as connection:
            self.dedup.clear(connection)
            self.dedup.load(connection)

    def commit(self, messages: Sequence[Message], received: datetime, resumed: bool) -> Stored:
        """Count the inbox and these. After a StorageError, call it again. `resumed` says that the session was kept."""
        self.inbox.return_connection()
        messages, received = [*self.inbox.messages, *messages], self.inbox.received or received
        try:
            stored = self._commit_or_split(self._read(messages, received), received, resumed, is_last=True)
        except StorageError:
            for message in messages:  # a commit may have gone through although its answer did not
                message.redelivered = True
            raise
        self.inbox.clear()
        return stored

    def _read(self, messages: Sequence[Message], received: datetime) -> list[Parsed]:
        if self.products.is_all:
            return self.processor.read(messages, received)
        ours = [self.products.may_hold(message, self.processor.reader) for message in messages]
        reads = map(self.products.select, self.processor.read(list(compress(messages, ours)), received))
        return [next(reads) if is_ours else Parsed(other, []) for other, is_ours in zip(messages, ours, strict=True)]

    def _commit_or_split(self, reads: Sequence[Parsed], received: datetime, resumed: bool, is_last: bool) -> Stored:
        """A message that the database will never take is found by halving, so that it holds up no other."""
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
    """Devices do retain equal readings, and the meters know what to make of those."""
    is_reading = any(isinstance(found, Observation) and not found.counts_each_delivery for found, _ in read.items)
    return read.message.retained or (_is_keyless(read) and not is_reading)
