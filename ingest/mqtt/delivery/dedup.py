"""Deduplicating a message when nothing in it is unique: a report with neither id nor time, a reading, a rejection.

A unique key makes every other duplicate harmless. For these, fingerprints are committed along with the records.
"""

import secrets
from collections.abc import Sequence
from hashlib import blake2b
from itertools import compress

import msgspec
from sqlalchemy import Connection

from ingest.messages.reader import Message
from ingest.mqtt.connection.publish_reader import LiveRetained
from ingest.mqtt.delivery import worker_state
from storage.db.database import take_lock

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
        self._name = f"receipts {client_id}"
        self._names = [f"{self._name} {slot}" for slot in range(PAGES)]
        self._pages: dict[int, _Page] = {}  # by number, and only those with fingerprints
        self._count = 0
        self._stamp: str | None = None  # of the last write that we know of

    def invalidate(self) -> None:
        """Have the window read again at its next use, as it must be after a failed transaction."""
        self._stamp = None

    def repeats(self, connection: Connection, keyless: Sequence[Message], messages: int) -> set[int]:
        """Return the indexes of the `keyless` messages that were stored before, and add the others to the window.

        `messages` is the size of the whole batch, by which the window moves on.
        """
        turns_page = self._count % PAGE_LENGTH + messages >= PAGE_LENGTH
        if self._stamp is not None and not keyless and not (self._pages and turns_page):
            self._count += messages
            return set()
        overtaken, marks = self.load(connection), [fingerprint(message) for message in keyless]
        suspects = [index for index, message in enumerate(keyless) if overtaken or message.redelivered]
        stored = {mark for page in self._pages.values() for mark in page.fingerprints} if suspects else set()
        old = {index for index in suspects if marks[index] in stored}
        added = [mark for index, mark in enumerate(marks) if keyless[index].ack and index not in old]
        self._count += messages - len(old)
        if added or self._pages:  # an empty page is written for its count, which ages the rest
            number, self._stamp = self._count // PAGE_LENGTH, secrets.token_hex(8)
            page = _Page(self._count, self._pages.get(number, _Page(0)).fingerprints + added)
            text = msgspec.json.encode(page).decode()
            worker_state.write(connection, {self._name: self._stamp, self._names[number % PAGES]: text})
            self._keep([*self._pages.values(), page])
        return old

    def clear(self, connection: Connection) -> None:
        """Empty the window. A new session numbers its packets anew."""
        take_lock(connection, self._name)
        worker_state.write(connection, dict.fromkeys(worker_state.read(connection, self._names), ""))
        self.invalidate()

    def load(self, connection: Connection) -> bool:
        """Bring the window up to date. Return whether another worker has written to it since we did.

        That worker has taken the session over, and was also sent the messages that we hold.
        """
        take_lock(connection, self._name)
        known, self._stamp = self._stamp, worker_state.read(connection, [self._name]).get(self._name, "")
        if self._stamp != known:
            written = filter(None, worker_state.read(connection, self._names).values())
            self._keep([msgspec.json.decode(text, type=_Page) for text in written])
        return known not in (None, self._stamp)

    def _keep(self, pages: list[_Page]) -> None:
        self._count = max((page.count for page in pages), default=0)
        oldest = self._count // PAGE_LENGTH - PAGES
        numbered = ((page.count // PAGE_LENGTH, page) for page in pages if page.fingerprints)
        self._pages = {number: page for number, page in numbered if number > oldest}


def fingerprint(message: Message) -> str:
    return _digest(message.ack, message.topic.encode(errors="surrogateescape"), message.payload)


def duplicate_retained(connection: Connection, messages: Sequence[Message], resumed: bool) -> set[int]:
    """Return the indexes of the retained messages that we have had before. Save the others as their topics' latest.

    A session that was kept has been sent everything as it was published, so any replay on a known topic is old.
    A live one is old if it equals the topic's last retained message, since nothing else marks a bridge's repeat.
    """
    topics = [_digest(message.topic.encode(errors="surrogateescape")) for message in messages]
    flagged = [message.retained or type(message) is LiveRetained for message in messages]
    asked = {f"{kind} {topic}" for topic in compress(topics, flagged) for kind in ("topic", "retained")}
    known = worker_state.read(connection, asked)
    latest, old = {}, set()
    for index, (topic, message) in enumerate(zip(topics, messages, strict=True)):
        digest, last, last_retained = _digest(message.payload), f"topic {topic}", f"retained {topic}"
        is_replay = message.retained and last in known and (resumed or known[last] == digest)
        if is_replay or (flagged[index] and known.get(last_retained) == digest):
            old.add(index)
        else:
            known[last] = latest[last] = digest
        if flagged[index] and known.get(last_retained) != digest:
            known[last_retained] = latest[last_retained] = digest
    worker_state.write(connection, latest)
    return old


def _digest(*parts: bytes) -> str:
    return blake2b(b"\0".join(parts), digest_size=8).hexdigest()
