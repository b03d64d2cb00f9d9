"""A group of workers: its members stand by for one durable session, and a lock picks the one that reads it.

A shared subscription would spread the work, but Mosquitto 2.0 forgets one when it restarts, and others never deliver.
"""

import logging
from collections.abc import Callable
from functools import partial

from msgspec.structs import replace

from ingest.errors import BrokerError
from ingest.mqtt.connection.session import Session
from ingest.mqtt.delivery.intake import Intake
from ingest.mqtt.queues import workers
from ingest.mqtt.queues.client_id import group_client_id, share_prefix
from ingest.mqtt.queues.drain import drain_sessions
from storage.db.leadership import Leadership

log = logging.getLogger(__name__)


class Group:
    def __init__(self, intake: Intake, name: str, shared: bool) -> None:
        self.intake, self.name, self.shared = intake, name, shared
        self.client_id = group_client_id(name)
        self.leadership = Leadership(intake.db, self.client_id)

    def drain_leftovers(self, session: Session, connect: Callable[[str], Session]) -> None:
        """Store the queues that the group had before `--shared` was added or dropped, and those its members brought.

        Call it once `session` is subscribed, so that no message falls between them.
        """
        db = self.intake.db
        known = self.intake.retry(partial(workers.registered, db), session)
        leftovers = {name: entry for name, entry in known.items() if self._is_leftover(name, entry)}
        if not leftovers or not self.intake.retry(self.leadership.acquire, session):
            return
        log.info("storing what is queued for %s, whose place the group has taken", ", ".join(leftovers))
        try:
            drain_sessions(self.intake, connect, leftovers, partial(self._keep_alive, session))
            for name, entry in leftovers.items():
                member = replace(entry, filters=[]) if entry.member_of else None
                self.intake.retry(partial(workers.register, db, name, member), session)
        except BrokerError as error:
            log.warning("%s; it will be tried again", error)
        finally:
            if self.shared:
                self.leadership.close()

    def _keep_alive(self, session: Session) -> None:
        session.keep_alive()
        self.leadership.renew()

    def _is_leftover(self, client_id: str, entry: workers.Registration) -> bool:
        if self.shared:
            return client_id == self.client_id
        if client_id == self.client_id or not entry.filters:
            return False
        return entry.member_of == self.name or entry.filters[0].startswith(share_prefix(self.name))
