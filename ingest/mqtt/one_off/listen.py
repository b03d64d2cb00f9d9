"""Listens to a broker's traffic, without disturbing a worker or leaving a session behind."""

import time
from collections.abc import Iterator, Sequence
from contextlib import closing

from ingest.errors import BrokerError, SubscriptionRefusedError
from ingest.messages.reader import Message
from ingest.mqtt.connection.broker import Broker, passing_client_id
from ingest.mqtt.connection.session import Session
from ingest.mqtt.settings import MqttSettings

POLL_SECONDS = 0.2


def listen(url: str, settings: MqttSettings, filters: Sequence[str], seconds: float) -> Iterator[list[Message]]:
    """Yield what has arrived, retained messages first, at least five times a second. A list may be empty."""
    deadline = time.monotonic() + seconds
    with closing(Session(Broker(url, settings), passing_client_id(), None)) as session:
        session.subscribe(filters, replay=True)
        while (left := deadline - time.monotonic()) > 0:
            messages = session.receive(min(left, POLL_SECONDS))
            session.acknowledge(messages)
            yield messages
            if not session.is_open:
                error = SubscriptionRefusedError if session.unanswered else BrokerError  # some refuse by hanging up
                raise error(f"the broker {session.broker.name} closed the connection while we listened")
