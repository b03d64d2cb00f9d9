"""A session's messages go into the database once each, a batch to a transaction."""

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import Connection, exc

from ingest.messages.processor import MessageProcessor, Read, Stored, failed
from ingest.messages.reader import Message, Observation
from ingest.mqtt.dedup import Receipts, fingerprint, old_replays
from storage.db.database import Database
from storage.domain.records import Failure, Rejection
from storage.errors import StorageError


class Committer:
    def __init__(self, db: Database, intake: MessageProcessor, client_id: str) -> None:
        self.db, self.intake, self.receipts = db, intake, Receipts(client_id)

    def start_afresh(self) -> None:
        with self.db.write() as connection:
            self.receipts.forget(connection)

    def commit(self, messages: Sequence[Message], received: datetime, resumed: bool) -> Stored:
        """After a StorageError, call it again with the same messages. `resumed` says that the session was kept."""
        return self._commit_or_split(self.intake.read(messages, received), received, resumed)

    def _commit_or_split(self, reads: Sequence[Read], received: datetime, resumed: bool) -> Stored:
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

    def _commit(self, reads: Sequence[Read], received: datetime, resumed: bool) -> Stored:
        try:
            with self.db.write() as connection:
                return self.intake.store(connection, self._unseen(connection, reads, resumed), received)
        except BaseException:
            self.receipts.distrust()
            raise

    def _unseen(self, connection: Connection, reads: Sequence[Read], resumed: bool) -> Sequence[Read]:
        if any(read.message.redelivered for read in reads):
            stored = self.receipts.stored(connection)
            reads = [read for read in reads if not (read.message.redelivered and fingerprint(read.message) in stored)]
        keyless = [read.message for read in reads if _is_keyless(read)]
        self.receipts.note(connection, keyless, len(reads))
        if keyless and (old := {id(keyless[place]) for place in old_replays(connection, keyless, resumed)}):
            return [read for read in reads if id(read.message) not in old]
        return reads


def _is_keyless(read: Read) -> bool:
    for found, _ in read.findings:
        if found.key is None if isinstance(found, Failure) else isinstance(found, Rejection | Observation):
            return True
    return False
