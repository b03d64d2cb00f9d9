"""Knowing a message again when nothing in it is unique: a report with neither id nor time, a reading, a rejection.

A unique key makes every other repeat harmless. For these, notes are committed along with the records.
"""

from collections.abc import Sequence
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection

from ingest.messages.reader import Message
from ingest.mqtt import worker_state as notes

# Receipts cover the last 50,000 messages, well short of the 65,535 after which a packet id comes round again.
PAGES, PAGE_LENGTH = 100, 500


class _Page(msgspec.Struct, array_like=True):
    count: int  # of the session's messages, when the page was last written
    fingerprints: list[str] = []


class Receipts:
    """The packets that a session has stored lately, which the broker resends if it missed our acknowledgements.

    It can miss many: given a long queue, Mosquitto 2.0.11 sends all of it before it reads them.
    """

    def __init__(self, client_id: str) -> None:
        self._names = [f"receipts {client_id} {slot}" for slot in range(PAGES)]
        self._pages: dict[int, _Page] = {}  # by number, and only those with fingerprints
        self._count = 0
        self._loaded = False

    def distrust(self) -> None:
        """Read the notes again, since a transaction failed."""
        self._loaded = False

    def stored(self, connection: Connection) -> set[str]:
        self._load(connection)
        return {mark for page in self._pages.values() for mark in page.fingerprints}

    def note(self, connection: Connection, keyless: Sequence[Message], messages: int) -> None:
        """`keyless` are among the `messages` that are being stored."""
        self._load(connection)
        before, self._count = self._count // PAGE_LENGTH, self._count + messages
        number, added = self._count // PAGE_LENGTH, [fingerprint(message) for message in keyless if message.receipt]
        if added or (self._pages and number != before):  # an empty page is written for its count, which ages the rest
            page = _Page(self._count, self._pages.get(number, _Page(0)).fingerprints + added)
            notes.write(connection, {self._names[number % PAGES]: msgspec.json.encode(page).decode()})
            self._keep([*self._pages.values(), page])

    def forget(self, connection: Connection) -> None:
        """A new session numbers its packets anew."""
        notes.write(connection, dict.fromkeys(notes.read(connection, self._names), ""))
        self.distrust()

    def _load(self, connection: Connection) -> None:
        if not self._loaded:
            written = filter(None, notes.read(connection, self._names).values())
            self._keep([msgspec.json.decode(note, type=_Page) for note in written])
            self._loaded = True

    def _keep(self, pages: list[_Page]) -> None:
        self._count = max((page.count for page in pages), default=0)
        oldest = self._count // PAGE_LENGTH - PAGES
        numbered = ((page.count // PAGE_LENGTH, page) for page in pages if page.fingerprints)
        self._pages = {number: page for number, page in numbered if number > oldest}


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
