"""Storing what is queued for sessions that are no longer wanted, and removing them from the broker."""

import time
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing, suppress

from ingest.errors import BrokerError
from ingest.mqtt.connection.session import Session
from ingest.mqtt.delivery.intake import Intake, StoppedError
from ingest.mqtt.queues.workers import Registration

QUIET_SECONDS = 1.0


def drain_sessions(
    intake: Intake,
    connect: Callable[[str], Session],
    entries: Mapping[str, Registration],
    between_batches: Callable[[], object] = lambda: None,
) -> list[str]:
    """Store each session's queue, and remove the session. Return the client ids for which the broker had one."""
    with ExitStack() as stack:
        sessions = [stack.enter_context(closing(connect(client_id))) for client_id in entries]
        for session in sessions:  # all at once, since each is also sent what another session now stores
            if session.resumed:
                session.unsubscribe(entries[session.client_id].filters)
        for session in sessions:
            client_id, entry = session.client_id, entries[session.client_id]
            if not _drain(intake, session, entry, between_batches):
                with closing(connect(client_id)) as again:  # it may have timed out while it waited for its turn
                    if not _drain(intake, again, entry, between_batches):
                        lost = "the connection was lost (is that worker still running?)"
                        cause = "we were stopped" if intake.stop.is_set() else lost
                        raise BrokerError(f"{cause} before the queue of {client_id!r} was empty")
            session.close()
            session.broker.remove_session(client_id)
    return [session.client_id for session in sessions if session.resumed]


def _drain(intake: Intake, session: Session, entry: Registration, between_batches: Callable[[], object]) -> bool:
    """Store a session's queue. Return whether it is empty: the broker has answered us, and then stayed quiet."""
    asked = None
    with suppress(StoppedError), intake.reading(session, entry.products) as committer:
        if not session.resumed:
            return True
        while session.is_open and not intake.stop.is_set():
            if not session.awaits_answer:
                if asked is None:
                    session.unsubscribe(entry.filters)
                    asked = time.monotonic()
                elif time.monotonic() > asked + QUIET_SECONDS:
                    return True
            if intake.take_batch(session, committer, QUIET_SECONDS / 4):
                asked = None
            between_batches()
    return False
