"""A write-ahead table, for brokers that keep few messages in flight.

Such a broker sends no more until we acknowledge, and counting 20 messages costs nearly what counting 200 does. So small
batches are committed as they came, one row each, and acknowledged; a moment later they are counted together.
"""

import time
from collections.abc import Sequence
from contextlib import ExitStack
from datetime import datetime

import msgspec
from sqlalchemy import Connection, delete, select

from ingest.messages.reader import Message
from ingest.mqtt.connection.publish_reader import LiveRetained
from storage.db.database import Database
from storage.schema.tables.inbox import inbox

SMALL_BATCH = range(8, 200)  # messages; fewer show that we keep up, and more are worth counting at once
SMALL_BATCH_BYTES = 2**16
MOST_MESSAGES, MOST_BYTES, MOST_SECONDS = 2000, 2**20, 0.5  # that are held
INSERT = "INSERT INTO inbox VALUES (?, ?, ?) ON CONFLICT DO NOTHING"  # we try again if a commit's answer is lost

# Whether it is a LiveRetained, and a Message's fields. The topic need not be UTF-8.
_Packed = tuple[bool, bytes, bytes, bytes, bool, bool]


class Inbox:
    """A session's rows. `messages` are those still to be counted, of which the first came at `received`."""

    def __init__(self, db: Database, client_id: str) -> None:
        self.db, self.client_id = db, client_id
        self.messages: list[Message] = []
        self.received: datetime | None = None
        self._positions: list[int] = []
        self._next_position = time.time_ns()
        self._bytes, self._since = 0, 0.0
        self._insert = INSERT.replace("?", "%s") if db.is_postgresql else INSERT
        self._connection: Connection | None = None
        self._borrowed = ExitStack()

    def takes(self, messages: Sequence[Message]) -> bool:
        """Return whether these messages should wait here, and not be counted at once."""
        fewest = 1 if self.messages else SMALL_BATCH.start  # a window may reach us in pieces
        if not fewest <= len(messages) < SMALL_BATCH.stop or not all(message.ack for message in messages):
            return False
        is_full = len(self.messages) >= MOST_MESSAGES or self._bytes >= MOST_BYTES
        is_due = bool(self.messages) and time.monotonic() > self._since + MOST_SECONDS
        return not (is_full or is_due) and sum(len(message.payload) for message in messages) <= SMALL_BATCH_BYTES

    def add(self, messages: Sequence[Message], received: datetime) -> None:
        packed = msgspec.msgpack.encode((received, list(map(_pack, messages))))
        connection, self._connection = self._connection, None
        with self._borrowed as stack:  # kept for the next row, unless this one fails: borrowing costs what a row does
            connection = connection or stack.enter_context(self.db.autocommit())
            connection.exec_driver_sql(self._insert, (self.client_id, self._next_position, packed))
            self._connection, self._borrowed = connection, stack.pop_all()
        self._hold(self._next_position, received, messages)
        self._bytes += len(packed)

    def load(self, connection: Connection) -> None:
        """Load the rows that a worker left when it died."""
        self.clear()
        for row in connection.execute(select(inbox).filter_by(client_id=self.client_id).order_by(inbox.c.position)):
            received, packed = msgspec.msgpack.decode(row.batch, type=tuple[datetime, list[_Packed]])
            self._hold(row.position, received, list(map(_unpack, packed)))

    def delete_rows(self, connection: Connection) -> None:
        """Delete the rows, in the transaction that counts the last of their messages."""
        if self._positions:
            ours = delete(inbox).filter_by(client_id=self.client_id)
            connection.execute(ours.where(inbox.c.position.in_(self._positions)))

    def return_connection(self) -> None:
        self._connection = None
        self._borrowed.close()

    def release(self, count: int) -> None:
        """Drop the first `count` messages, which have been counted."""
        del self.messages[:count]
        if not self.messages:
            self.clear()

    def clear(self) -> None:
        self.messages, self.received, self._positions, self._bytes = [], None, [], 0

    def _hold(self, position: int, received: datetime, messages: Sequence[Message]) -> None:
        if not self.messages:
            self.received, self._since = received, time.monotonic()
        self.messages += messages
        self._positions.append(position)
        self._next_position = max(self._next_position, position + 1)


def _pack(message: Message) -> _Packed:
    topic = message.topic.encode(errors="surrogateescape")
    return type(message) is LiveRetained, topic, message.payload, message.ack, message.retained, message.redelivered


def _unpack(packed: _Packed) -> Message:
    return (LiveRetained if packed[0] else Message)(packed[1].decode(errors="surrogateescape"), *packed[2:])
