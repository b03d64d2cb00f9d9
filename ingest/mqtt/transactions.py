"""A session's messages go into the database once each, a batch to a transaction."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import Connection, exc

from ingest.messages.processor import MessageProcessor, Parsed, Stored, failed
from ingest.messages.reader import Message, Observation
from ingest.mqtt.dedup import DedupWindow, duplicate_retained, fingerprint
from storage.db.database import Database
from storage.domain.records import Failure, Rejection
from storage.errors import StorageError


class Committer:
    def __init__(self, db: Database, processor: MessageProcessor, client_id: str) -> None:
        self.db, self.processor, self.dedup = db, processor, DedupWindow(client_id)

    def reset_dedup(self) -> None:
        with self.db.write() as connection:
            self.dedup.clear(connection)

    def commit(self, messages: Sequence[Message], received: datetime, resumed: bool) -> Stored:
        """After a StorageError, call it again with the same messages. `resumed` says that the session was kept."""
        return self._commit_or_split(self.processor.read(messages, received), received, resumed)

    def _commit_or_split(self, reads: Sequence[Parsed], received: datetime, resumed: bool) -> Stored:
        """A message that the database will never take is found by halving, so that it holds up no other."""
        try:
            return self._commit(reads, received, resumed)
        except Exception as error:
            if isinstance(error, StorageError) and not isinstance(error.__cause__, exc.DataError):
                raise
            if len(reads) == 1:
                return self._commit([failed(reads[0].message, error)], received, resumed)
        first = self._commit_or_split(reads[: len(reads) // 2], received, resumed)
        second = self._commit_or_split(reads[len(reads) // 2 :], received, resumed)
        return Stored(first.reports + second.reports, first.rejections + second.rejections)

    def _commit(self, reads: Sequence[Parsed], received: datetime, resumed: bool) -> Stored:
        try:
            with self.db.write() as connection:
                return self.processor.store(connection, self._deduplicate(connection, reads, resumed), received)
        except BaseException:
            self.dedup.invalidate()
            raise

    def _deduplicate(self, connection: Connection, reads: Sequence[Parsed], resumed: bool) -> Sequence[Parsed]:
        if any(read.message.redelivered for read in reads):
            stored = self.dedup.stored(connection)
            reads = [read for read in reads if not (read.message.redelivered and fingerprint(read.message) in stored)]
        keyless = [read.message for read in reads if _is_keyless(read)]
        self.dedup.add(connection, keyless, len(reads))
        if keyless and (old := {id(keyless[index]) for index in duplicate_retained(connection, keyless, resumed)}):
            return [read for read in reads if id(read.message) not in old]
        return reads


def _is_keyless(read: Parsed) -> bool:
    for found, _ in read.items:
        if found.key is None if isinstance(found, Failure) else isinstance(found, Rejection | Observation):
            return True
    return False
