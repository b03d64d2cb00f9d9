"""Knowing a message again when nothing in it is unique: a report with neither id nor time, a reading, a rejection.

A unique key makes every other repeat harmless. For these, notes are committed along with the records.
"""

from collections.abc import Sequence
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection

from ingest import notes
from ingest.messages.reader import Message

_lists = msgspec.json.Decoder(list[tuple[int, str]])


class Receipts:
    """The packets that a session has stored lately, which the broker resends if it missed our acknowledgement."""

    def __init__(self, client_id: str, in_flight: int) -> None:
        self._key = receipts_key(client_id)
        self._memory = in_flight  # well short of the 65,535 messages after which a packet id comes round again
        self._recent: list[tuple[int, str]] = []  # how many new messages had come before each, and its fingerprint
        self._count = 0
        self._loaded = False

    def distrust(self) -> None:
        """Read the notes again: a transaction failed, or another process may have held the session."""
        self._loaded = False

    def stored(self, connection: Connection) -> set[str]:
        self._load(connection)
        return {mark for _, mark in self._recent}

    def note(self, connection: Connection, keyless: Sequence[Message], new_messages: int) -> None:
        self._load(connection)
        self._count += new_messages
        added = [(self._count, fingerprint(message)) for message in keyless if message.receipt]
        oldest = self._count - new_messages - self._memory
        if added or (self._recent and self._recent[0][0] < oldest):
            self._recent = [entry for entry in self._recent if entry[0] >= oldest] + added
            notes.write(connection, {self._key: msgspec.json.encode(self._recent).decode()})

    def _load(self, connection: Connection) -> None:
        if not self._loaded:
            note = notes.read(connection, [self._key]).get(self._key)
            self._recent = _lists.decode(note) if note else []
            self._count = self._recent[-1][0] if self._recent else 0
            self._loaded = True


def receipts_key(client_id: str) -> str:
    return f"receipts {client_id}"


def fingerprint(message: Message) -> str:
    return _digest(message.receipt, message.topic.encode(errors="surrogateescape"), message.payload)


def old_replays(connection: Connection, keyless: Sequence[Message], resumed: bool) -> set[int]:
    """The places of the retained messages that we have had before; the others are noted as their topics' latest.

    A session that was kept has been sent everything as it was published, so any replay on a known topic is old.
    """
    keys = [f"topic {_digest(message.topic.encode(errors='surrogateescape'))}" for message in keyless]
    known = notes.read(connection, [key for key, message in zip(keys, keyless, strict=True) if message.replayed])
    latest, old = {}, set()
    for place, (key, message) in enumerate(zip(keys, keyless, strict=True)):
        digest = _digest(message.payload)
        if message.replayed and key in known and (resumed or known[key] == digest):
            old.add(place)
        else:
            known[key] = latest[key] = digest
    notes.write(connection, latest)
    return old


def _digest(*parts: bytes) -> str:
    return blake2b(b"\0".join(parts), digest_size=8).hexdigest()
