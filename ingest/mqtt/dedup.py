"""Deduplicating a message when nothing in it is unique: a report with neither id nor time, a reading, a rejection.

A unique key makes every other duplicate harmless. For these, fingerprints are committed along with the records.
"""

from collections.abc import Sequence
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection

from ingest.messages.reader import Message
from ingest.mqtt import worker_state

# The window covers the last 50,000 messages, well short of the 65,535 after which a packet id comes round again.
PAGES, PAGE_LENGTH = 100, 500


class _Page(msgspec.Struct, array_like=True):
    count: int  # of the session's messages, when the page was last written
    fingerprints: list[str] = []


class DedupWindow:
    """The packets that a session has stored lately, which the broker resends if it missed our acknowledgements.

    It can miss many: given a long queue, Mosquitto 2.0.11 sends all of it before it reads them.
    """

    def __init__(self, client_id: str) -> None:
        self._names = [f"receipts {client_id} {slot}" for slot in range(PAGES)]
        self._pages: dict[int, _Page] = {}  # by number, and only those with fingerprints
        self._count = 0
        self._loaded = False

    def invalidate(self) -> None:
        """Reload the window, since a transaction failed."""
        self._loaded = False

    def stored(self, connection: Connection) -> set[str]:
        self._load(connection)
        return {mark for page in self._pages.values() for mark in page.fingerprints}

    def add(self, connection: Connection, keyless: Sequence[Message], messages: int) -> None:
        """`keyless` are among the `messages` that are being stored."""
        self._load(connection)
        before, self._count = self._count // PAGE_LENGTH, self._count + messages
        number, added = self._count // PAGE_LENGTH, [fingerprint(message) for message in keyless if message.ack]
        if added or (self._pages and number != before):  # an empty page is written for its count, which ages the rest
            page = _Page(self._count, self._pages.get(number, _Page(0)).fingerprints + added)
            worker_state.write(connection, {self._names[number % PAGES]: msgspec.json.encode(page).decode()})
            self._keep([*self._pages.values(), page])

    def clear(self, connection: Connection) -> None:
        """A new session numbers its packets anew."""
        worker_state.write(connection, dict.fromkeys(worker_state.read(connection, self._names), ""))
        self.invalidate()

    def _load(self, connection: Connection) -> None:
        if not self._loaded:
            written = filter(None, worker_state.read(connection, self._names).values())
            self._keep([msgspec.json.decode(text, type=_Page) for text in written])
            self._loaded = True

    def _keep(self, pages: list[_Page]) -> None:
        self._count = max((page.count for page in pages), default=0)
        oldest = self._count // PAGE_LENGTH - PAGES
        numbered = ((page.count // PAGE_LENGTH, page) for page in pages if page.fingerprints)
        self._pages = {number: page for number, page in numbered if number > oldest}


def fingerprint(message: Message) -> str:
    return _digest(message.ack, message.topic.encode(errors="surrogateescape"), message.payload)


def duplicate_retained(connection: Connection, keyless: Sequence[Message], resumed: bool) -> set[int]:
    """The indexes of the retained messages that we have had before; the others are saved as their topics' latest.

    A session that was kept has been sent everything as it was published, so any replay on a known topic is old.
    """
    keys = [f"topic {_digest(message.topic.encode(errors='surrogateescape'))}" for message in keyless]
    known = worker_state.read(connection, [key for key, message in zip(keys, keyless, strict=True) if message.retained])
    latest, old = {}, set()
    for index, (key, message) in enumerate(zip(keys, keyless, strict=True)):
        digest = _digest(message.payload)
        if message.retained and key in known and (resumed or known[key] == digest):
            old.add(index)
        else:
            known[key] = latest[key] = digest
    worker_state.write(connection, latest)
    return old


def _digest(*parts: bytes) -> str:
    return blake2b(b"\0".join(parts), digest_size=8).hexdigest()
