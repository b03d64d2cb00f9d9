"""The worker: receive a batch, commit it, and only then acknowledge it."""

import gc
import logging
import random
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TypeVar

from ingest.errors import BrokerError, BrokerSettingError
from ingest.messages.processor import MessageProcessor, Stored
from ingest.messages.reader import Message
from ingest.messages.settings import Mapping
from ingest.mqtt import workers
from ingest.mqtt.broker import Broker
from ingest.mqtt.client_id import claim_client_id
from ingest.mqtt.session import Session
from ingest.mqtt.settings import IngestSettings, MqttSettings
from ingest.mqtt.transactions import Committer
from storage.db.database import Database
from storage.errors import StorageError

POLL_SECONDS = 0.2
MIN_RETRY_SECONDS, MAX_RETRY_SECONDS = 0.25, 5.0  # between tries at a broker or a database that is down
MAX_BACKOFF = 30.0  # after a connection that was soon lost
STEADY_SECONDS = 2 * MAX_BACKOFF
DRAINED_SECONDS = 1.0
REMINDER_SECONDS = 60.0
HEALTH_SECONDS = 5.0
GC_THRESHOLD = 50_000  # at Python's 700, looking for cycles among a batch's records takes a seventh of our time

log = logging.getLogger(__name__)
T = TypeVar("T")


class _StoppedError(Exception):
    """We were told to stop while waiting for the broker or the database."""


class Worker:
    """`messages`, `reports` (duplicates too) and `rejected` count what has been committed since it started."""

    def __init__(
        self,
        db: Database,
        url: str,
        *,
        mqtt: MqttSettings,
        settings: IngestSettings,
        mappings: Sequence[Mapping] = (),
        clock: Callable[[], datetime],
    ) -> None:
        self.db, self.settings, self.clock = db, settings, clock
        self.broker = Broker(url, mqtt)
        self.processor = MessageProcessor(settings, mappings, db.timezone)
        prefix = f"$share/{settings.group}/" if settings.group else ""
        self.filters = [prefix + topic for topic in self.processor.reader.filters]
        self.ready = threading.Event()
        self.messages = self.reports = self.rejected = 0
        self._was_ready = False
        self._next: dict[str, float] = {}  # when each warning or chore is next due

    def run(self, stop: threading.Event) -> None:
        """Ingest until `stop`. A broker that is down or refuses us at the start is an error; later we wait for it."""
        if self.settings.group and self.processor.reader.is_stateful:
            log.warning("a group keeps no order among a device's messages, so give counters and uptimes a `time`")
        gc.set_threshold(GC_THRESHOLD)
        with claim_client_id(self.settings, self.broker.name) as client_id:
            try:
                self._serve(client_id, stop)
            except _StoppedError:
                pass
            finally:
                self.ready.clear()
        log.info("stopped after %s", self.summary)

    def retire(self, client_id: str, stop: threading.Event) -> None:
        """Store what is queued for a worker that is gone for good, and remove its session from the broker."""
        known = workers.registered(self.db).get(client_id)
        with closing(self._connect(client_id)) as session:
            if session.resumed:
                self._drain(session, sorted({*self.filters, *(known.filters if known else ())}), stop)
        self.broker.remove_session(client_id)
        if not (session.resumed or known):
            raise BrokerSettingError(f"the broker {self.broker.name} has no session with the client id {client_id!r}")
        workers.register(self.db, client_id, None)

    @property
    def summary(self) -> str:
        return f"{self.messages:,} messages: {self.reports:,} reports and {self.rejected:,} rejections"

    def _serve(self, client_id: str, stop: threading.Event) -> None:
        session, backoff = self._connect(client_id), MIN_RETRY_SECONDS
        while True:
            opened, refused = time.monotonic(), False
            try:
                with closing(session):
                    self._ingest(session, stop)
            except BrokerError as error:
                if not self._was_ready:
                    raise
                session.disconnect_reason, refused = str(error), True
            if stop.is_set():
                return
            self.ready.clear()
            log.warning("lost the broker %s", ": ".join(filter(None, (self.broker.name, session.disconnect_reason))))
            backoff = MIN_RETRY_SECONDS if time.monotonic() - opened > STEADY_SECONDS else backoff
            session, was_down = self._reconnect(client_id, backoff, stop)
            backoff = MIN_RETRY_SECONDS if was_down else min(2 * backoff, MAX_BACKOFF)
            if session.resumed and not (was_down or refused):
                log.warning(
                    "unless the broker was restarted, the likely cause is another worker with the client id %r: "
                    "give each its own --client-id, and all of them one --group",
                    client_id,
                )

    def _connect(self, client_id: str) -> Session:
        return Session(self.broker, client_id, self.settings.max_in_flight)

    def _reconnect(self, client_id: str, pause: float, stop: threading.Event) -> tuple[Session, bool]:
        """A new session, and whether the broker was down."""
        was_down = False
        self._next.pop("broker", None)
        while not stop.wait(pause * random.uniform(0.75, 1)):
            try:
                return self._connect(client_id), was_down
            except BrokerError as error:
                self._warn("broker", f"{error}; trying again")
                pause, was_down = min(2 * pause, MAX_RETRY_SECONDS), True
        raise _StoppedError

    def _ingest(self, session: Session, stop: threading.Event) -> None:
        committer = Committer(self.db, self.processor, session.client_id)
        if not session.resumed:
            self._retry(committer.reset_dedup, session, stop)
        self._subscribe(session, stop)
        while session.is_open and not stop.is_set():
            self._take_batch(session, committer, POLL_SECONDS, stop)
            if not (self.ready.is_set() or session.awaits_answer):
                registration = workers.Registration(self.filters, self.clock())
                self._retry(partial(workers.register, self.db, session.client_id, registration), session, stop)
                log.info("ready: %s reads %s at %s", session.client_id, ", ".join(self.filters), self.broker.name)
                self._was_ready = True
                self.ready.set()
            self._touch_health_file()

    def _subscribe(self, session: Session, stop: threading.Event) -> None:
        known = self._retry(partial(workers.registered, self.db), session, stop).get(session.client_id)
        if known and not session.resumed:
            log.warning(
                "the broker has lost the session of %r, and with it what was published while we were away; "
                "Mosquitto keeps sessions with `persistence true`",
                session.client_id,
            )
        if known and session.resumed and (stale := sorted(set(known.filters) - set(self.filters))):
            session.unsubscribe(stale)
        session.subscribe(self.filters, replay=known is None)

    def _drain(self, session: Session, filters: Sequence[str], stop: threading.Event) -> None:
        """The queue is empty once the broker has answered us, and had nothing to send since we asked."""
        committer, quiet = Committer(self.db, self.processor, session.client_id), False
        with suppress(_StoppedError):
            while session.is_open and not stop.is_set():
                if not session.awaits_answer:
                    if quiet:
                        return
                    session.unsubscribe(filters)
                    quiet = True
                quiet &= not self._take_batch(session, committer, DRAINED_SECONDS, stop)
        cause = "we were stopped" if stop.is_set() else "the connection was lost (is that worker still running?)"
        raise BrokerError(f"{cause} before the queue of {session.client_id!r} was empty; run this again")

    def _take_batch(self, session: Session, committer: Committer, seconds: float, stop: threading.Event) -> bool:
        if not (messages := session.receive(seconds)):
            return False
        stored = self._retry(partial(self._commit, committer, messages, self.clock(), session.resumed), session, stop)
        session.acknowledge(messages)
        self.messages += len(messages)
        self.reports += stored.reports
        self.rejected += len(stored.rejections)
        for rejection in stored.rejections:
            what = f"{rejection.topic[:200]}: {rejection.detail}"
            self._warn(rejection.reason, f"rejected as {rejection.reason} (see `failcast rejections`): {what}")
        return True

    def _commit(self, committer: Committer, messages: Sequence[Message], received: datetime, resumed: bool) -> Stored:
        try:
            return committer.commit(messages, received, resumed)
        except StorageError:
            for message in messages:  # a commit may have gone through although its answer did not
                message.redelivered = True
            raise

    def _retry(self, work: Callable[[], T], session: Session, stop: threading.Event) -> T:
        """Try until the database is back. Meanwhile the broker queues, since we acknowledge nothing."""
        pause = MIN_RETRY_SECONDS
        while True:
            try:
                result = work()
            except StorageError as error:
                self._warn("database", f"{error}; trying again, and nothing is acknowledged until it is stored")
            else:
                if self._next.pop("database", None):
                    log.info("the database is back")
                return result
            if stop.wait(pause):
                raise _StoppedError
            pause = min(2 * pause, MAX_RETRY_SECONDS)
            session.keep_alive()

    def _touch_health_file(self) -> None:
        if self.settings.health_file and self._is_due("health", HEALTH_SECONDS):
            try:
                Path(self.settings.health_file).touch()
            except OSError as error:
                self._warn("health file", f"ingest.health_file: cannot touch {error.filename}: {error.strerror}")

    def _warn(self, subject: str, text: str) -> None:
        if self._is_due(subject, REMINDER_SECONDS):
            log.warning("%s", text)

    def _is_due(self, subject: str, every: float) -> bool:
        if due := time.monotonic() >= self._next.get(subject, 0):
            self._next[subject] = time.monotonic() + every
        return due
