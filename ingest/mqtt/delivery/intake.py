"""Receive a batch, commit it, and only then acknowledge it."""

import logging
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import partial
from typing import TypeVar

from ingest.errors import BrokerError
from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.mqtt.connection.session import Session
from ingest.mqtt.delivery.products import Products
from ingest.mqtt.delivery.transactions import Committer
from storage.db.database import Database
from storage.errors import StorageError

MIN_RETRY_SECONDS, MAX_RETRY_SECONDS = 0.25, 5.0  # between tries at a broker or a database that is down
REMINDER_SECONDS = 60.0
NEXT_WINDOW_SECONDS = 0.05  # with nothing new for this long, the inbox is counted

log = logging.getLogger(__name__)
T = TypeVar("T")


class StoppedError(Exception):
    """We were told to stop while waiting for the broker or the database."""


class Throttle:
    """Limits how often something is done or logged, by subject."""

    def __init__(self) -> None:
        self._next: dict[str, float] = {}

    def is_due(self, subject: str, every: float) -> bool:
        if due := time.monotonic() >= self._next.get(subject, 0):
            self._next[subject] = time.monotonic() + every
        return due

    def warn(self, subject: str, text: str) -> None:
        if self.is_due(subject, REMINDER_SECONDS):
            log.warning("%s", text)

    def reset(self, subject: str) -> bool:
        """Make a subject due again at once, and return whether it had been throttled."""
        return self._next.pop(subject, None) is not None


class Intake:
    """Moves messages from sessions into the database. Its counts are of what was committed, duplicates too."""

    def __init__(self, db: Database, processor: MessageProcessor, clock: Callable[[], datetime]) -> None:
        self.db, self.processor, self.clock = db, processor, clock
        self.stop = threading.Event()
        self.throttle = Throttle()
        self.messages = self.reports = self.rejected = 0

    @contextmanager
    def reading(self, session: Session, products: Products) -> Iterator[Committer]:
        """Yield the session's committer. Its inbox is counted first, should a worker have died, and last."""
        committer = Committer(self.db, self.processor, session.client_id, products)
        self.retry(committer.load, session)
        self._empty_inbox(session, committer, resumed=False)
        if not session.resumed:
            self.retry(committer.reset_dedup, session)
        try:
            yield committer
        except BrokerError:
            self._empty_inbox(session, committer, session.resumed)
            raise
        self._empty_inbox(session, committer, session.resumed)

    def take_batch(self, session: Session, committer: Committer, seconds: float) -> bool:
        """Store and acknowledge one batch at most. Return whether any message came within `seconds`."""
        messages = session.receive(min(seconds, NEXT_WINDOW_SECONDS) if committer.inbox.messages else seconds)
        if committer.inbox.takes(messages):
            self.retry(partial(committer.inbox.add, messages, self.clock()), session)
            taken = len(messages)
        else:
            taken = self._count(session, committer, messages, session.resumed)
        session.put_back(messages[taken:])
        if taken:
            session.acknowledge(messages[:taken])
        elif messages:  # the inbox filled the batch, and the broker must still hear from us
            session.keep_alive()
        return bool(messages)

    def _empty_inbox(self, session: Session, committer: Committer, resumed: bool) -> None:
        self._count(session, committer, [], resumed)
        while committer.inbox.messages:
            self.wait(0)
            session.keep_alive()
            self._count(session, committer, [], resumed)

    def _count(self, session: Session, committer: Committer, messages: Sequence[Message], resumed: bool) -> int:
        """Store one batch from the inbox and then from `messages`. Return how many of `messages` it took."""
        if not ((held := len(committer.inbox.messages)) or messages):
            return 0
        stored, taken = self.retry(partial(committer.commit, messages, self.clock(), resumed), session)
        self.messages += taken
        self.reports += stored.reports
        self.rejected += len(stored.rejections)
        for rejection in stored.rejections:
            what = f"{rejection.topic[:200]}: {rejection.detail}"
            self.throttle.warn(rejection.reason, f"rejected as {rejection.reason} (see `failcast rejections`): {what}")
        return max(0, taken - held)

    def retry(self, work: Callable[[], T], session: Session | None = None) -> T:
        """Try until the database is back. Meanwhile the broker queues, since we acknowledge nothing."""
        pause = MIN_RETRY_SECONDS
        while True:
            try:
                result = work()
            except StorageError as error:
                self.throttle.warn("database", f"{error}; trying again, and nothing is acknowledged until it is stored")
            else:
                if self.throttle.reset("database"):
                    log.info("the database is back")
                return result
            self.wait(pause)
            pause = min(2 * pause, MAX_RETRY_SECONDS)
            if session:
                session.keep_alive()

    def wait(self, seconds: float) -> None:
        if self.stop.wait(seconds):
            raise StoppedError
