"""The ingest worker, which keeps its session on the broker subscribed and reconnects after any failure."""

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

from ingest.errors import BrokerError, BrokerSettingError
from ingest.messages.processor import MessageProcessor
from ingest.messages.settings import Mapping
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.connection.session import Session
from ingest.mqtt.delivery.intake import MAX_RETRY_SECONDS, MIN_RETRY_SECONDS, Intake, StoppedError
from ingest.mqtt.delivery.transactions import Committer
from ingest.mqtt.one_off.probe import require_sharing
from ingest.mqtt.queues import workers
from ingest.mqtt.queues.client_id import claim_client_id, share_prefix
from ingest.mqtt.queues.drain import drain_sessions
from ingest.mqtt.queues.group import Group
from ingest.mqtt.queues.subscription import Subscription
from ingest.mqtt.settings import IngestSettings, MqttSettings
from storage.db.database import Database
from storage.db.leadership import Leadership

POLL_SECONDS = 0.2
STANDBY_SECONDS = 0.5  # between a member's tries for the lead
MAX_BACKOFF = 30.0  # after a connection that was soon lost
STEADY_SECONDS = 2 * MAX_BACKOFF
HEALTH_SECONDS = 5.0
LEFTOVER_SECONDS = 30.0  # between looks for a queue that a new member has brought into the group
GC_THRESHOLD = 50_000  # at Python's 700, looking for cycles among a batch's records takes a seventh of our time

log = logging.getLogger(__name__)


class Worker(Intake):
    """Ingests from a broker. `ready` is set while its subscription is granted, or while it stands by in a group."""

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
        super().__init__(db, MessageProcessor(settings, mappings, db.timezone), clock)
        self.settings, self.broker = settings, Broker(url, mqtt)
        self.group = Group(self, settings.group, settings.shared) if settings.group else None
        self.leadership = self.group.leadership if self.group and not settings.shared else None
        mapped = [route.pattern.filter for route in self.processor.reader.routes]
        self.subscription = Subscription(self.broker, settings, mapped)
        self.ready = threading.Event()
        self._was_ready = False

    def run(self, stop: threading.Event) -> None:
        """Ingest until `stop`. A broker that is down or refuses us at the start is an error; later we wait for it."""
        self.stop = stop
        self._prepare()
        gc.set_threshold(GC_THRESHOLD)
        with claim_client_id(self.settings, self.broker.name) as client_id, suppress(StoppedError):
            try:
                self._serve(client_id)
            finally:
                self._step_down()
        log.info("stopped after %s", self.summary)

    def retire(self, client_id: str, stop: threading.Event) -> bool:
        """Store what is queued for a departed worker, and remove its session. Return whether it had one."""
        self.stop = stop
        known = workers.registered(self.db).get(client_id)
        likely = [share_prefix(self.settings.group) + wanted for wanted in self.subscription.plain_filters]
        entry = known if known and known.filters else workers.Registration(likely, self.clock())
        with closing(Leadership(self.db, client_id)) as leadership:
            if not leadership.acquire():
                raise BrokerSettingError(f"a member of the group is reading {client_id!r}: stop them all first")
            try:
                existed = bool(drain_sessions(self, self._connect, {client_id: entry}, leadership.renew))
            except BrokerError as error:
                raise BrokerError(f"{error}; run this again") from None
        if not (existed or known):
            raise BrokerSettingError(f"the broker {self.broker.name} has no session with the client id {client_id!r}")
        workers.register(self.db, client_id, None)
        return existed

    @property
    def summary(self) -> str:
        return f"{self.messages:,} messages: {self.reports:,} reports and {self.rejected:,} rejections"

    def _prepare(self) -> None:
        settings = self.settings
        self.subscription.require_other_readers(workers.registered(self.db))
        if settings.shared:
            require_sharing(self.broker)
            log.warning("Mosquitto 2.0 forgets a shared subscription when it restarts: there, leave out --shared")
            if self.processor.reader.is_stateful:
                log.warning("--shared keeps no order among a device's messages, so give counters and uptimes a `time`")
        elif settings.group:
            self.broker.greet()  # or a member would learn of a wrong password only when it is needed
            if settings.client_id:
                workers.register_member(self.db, settings.client_id, settings.group, self.clock())

    def _serve(self, client_id: str) -> None:
        session, backoff = self._first_session(client_id), MIN_RETRY_SECONDS
        while True:
            opened, explained = time.monotonic(), False
            try:
                with closing(session), self.reading(session, self.subscription.products) as committer:
                    self._ingest(session, committer)
                if self.stop.is_set():
                    return
                explained = self.subscription.explain_hang_up(session)
            except BrokerError as error:
                if not self._was_ready:
                    raise
                session.disconnect_reason, explained = str(error), True
            if self.leadership and not self.leadership.renew():
                log.warning("lost the group's lock in the database, so another member may take over")
                explained = True
            else:
                reason = session.disconnect_reason
                log.warning("lost the broker %s%s", self.broker.name, reason and f": {reason}")
            self._step_down()
            backoff = MIN_RETRY_SECONDS if time.monotonic() - opened > STEADY_SECONDS else backoff
            session, was_down = self._reconnect(client_id, backoff)
            backoff = MIN_RETRY_SECONDS if was_down else min(2 * backoff, MAX_BACKOFF)
            if session.resumed and not (was_down or explained or self.leadership):
                log.warning(
                    "unless the broker was restarted, the likely cause is another worker with the client id %r: "
                    "give them all one --group, so that they stand by for each other",
                    client_id,
                )

    def _connect(self, client_id: str) -> Session:
        return Session(self.broker, client_id, self.settings.max_in_flight)

    def _first_session(self, client_id: str) -> Session:
        try:
            return self._take_turn(client_id)
        except BrokerError:
            if not self._was_ready:
                raise
        self._step_down()  # we stood by until the leader lost the broker, as we now have
        return self._reconnect(client_id, MIN_RETRY_SECONDS)[0]

    def _take_turn(self, client_id: str) -> Session:
        """Connect, in a group once no other member is reading its session."""
        while self.leadership and not self.retry(self.leadership.acquire):
            if not self.ready.is_set() and client_id in self.retry(partial(workers.registered, self.db)):
                self._announce(f"standing by, while another member reads {client_id} at {self.broker.name}")
            self._touch_health_file()
            self.wait(STANDBY_SECONDS)
        self.ready.clear()
        return self._connect(client_id)

    def _step_down(self) -> None:
        """Give up the group's lock, since another member may reach a broker that we cannot."""
        self.ready.clear()
        if self.leadership:
            self.leadership.close()

    def _reconnect(self, client_id: str, pause: float) -> tuple[Session, bool]:
        """Try until there is a new session. Return it, and whether the broker was down meanwhile."""
        was_down = False
        self.throttle.reset("broker")
        while True:
            self.wait(pause * random.uniform(0.75, 1))
            try:
                return self._take_turn(client_id), was_down
            except BrokerError as error:
                self._step_down()
                self.throttle.warn("broker", f"{error}; trying again")
                pause, was_down = min(2 * pause, MAX_RETRY_SECONDS), True

    def _ingest(self, session: Session, committer: Committer) -> None:
        subscription, client_id = self.subscription, session.client_id
        subscription.request(session, self.retry(partial(workers.registered, self.db), session).get(client_id))
        self.throttle.reset("leftovers")
        while session.is_open and not self.stop.is_set() and (not self.leadership or self.leadership.renew()):
            self.take_batch(session, committer, POLL_SECONDS)
            if session.awaits_answer or not session.is_open:
                continue
            if self.group and self.throttle.is_due("leftovers", LEFTOVER_SECONDS):
                self.group.drain_leftovers(session, self._connect)
            if not self.ready.is_set():
                entry = workers.Registration(subscription.granted(session), self.clock(), None, subscription.products)
                self.retry(partial(workers.register, self.db, client_id, entry), session)
                self._announce(f"{client_id} reads {', '.join(entry.filters)} at {self.broker.name}")
            self._touch_health_file()

    def _announce(self, state: str) -> None:
        log.info("ready: %s", state)
        self._was_ready = True
        self.ready.set()

    def _touch_health_file(self) -> None:
        if self.settings.health_file and self.throttle.is_due("health", HEALTH_SECONDS):
            try:
                Path(self.settings.health_file).touch()
            except OSError as error:
                text = f"ingest.health_file: cannot touch {error.filename}: {error.strerror}"
                self.throttle.warn("health file", text)
