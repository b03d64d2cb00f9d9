"""One connection to the worker's session on the broker: subscribing, receiving and acknowledging."""

import logging
import time
from collections.abc import Sequence
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from ingest.broker import ANSWER_SECONDS, MQTT_5, Broker, exchange
from ingest.errors import BrokerError
from ingest.inbox import Inbox
from ingest.messages.reader import Message

BATCH_MESSAGES = 2000
BATCH_BYTES = 2**20

log = logging.getLogger(__name__)


class _Receiver(Client):
    def _create_socket(self) -> Any:
        self.inbox = Inbox(super()._create_socket(), properties=self.protocol == MQTT_5)
        return self.inbox


class Session:
    """It runs in the caller's thread, and is not used again once the connection is lost."""

    def __init__(self, broker: Broker, client_id: str, in_flight: int) -> None:
        self.broker, self.client_id = broker, client_id
        self.client, self.resumed = broker.connect(_Receiver, client_id, in_flight)
        self.inbox = self.client.inbox
        self.farewell = ""  # the reason that an MQTT 5 broker gave for closing the connection
        self._answers: dict[int, list[ReasonCode]] = {}
        self.client.on_subscribe = self.client.on_unsubscribe = self._on_answer
        self.client.on_disconnect = self._on_disconnect

    @property
    def is_open(self) -> bool:
        return self.client.socket() is not None

    def subscribe(self, filters: Sequence[str], replay: bool) -> None:
        """Without `replay`, ask for retained messages only where the subscription is new, if MQTT 5 lets us."""
        retained = SubscribeOptions.RETAIN_SEND_ON_SUBSCRIBE if replay else SubscribeOptions.RETAIN_SEND_IF_NEW_SUB
        options = SubscribeOptions(qos=1, retainHandling=retained) if self.client.protocol == MQTT_5 else 1
        request: Any = [(topic, options) for topic in filters]
        for topic, grant in zip(filters, self._answer(self.client.subscribe(request)[1]), strict=False):
            if grant.is_failure:
                raise BrokerError(
                    f"the broker {self.broker.name} refused to subscribe us to {topic}: {str(grant).lower()}"
                )
            if grant.value == 0:
                log.warning("the broker grants only QoS 0 for %s: reports will be lost whenever we stop", topic)

    def unsubscribe(self, filters: Sequence[str]) -> None:
        for topic, answer in zip(filters, self._answer(self.client.unsubscribe(list(filters))[1]), strict=False):
            if answer.is_failure:
                raise BrokerError(f"the broker {self.broker.name} refused to unsubscribe us from {topic}: {answer}")

    def receive(self, seconds: float) -> list[Message]:
        """Wait this long for a first message, then take whatever else is there without waiting for more."""
        self._read(0 if self.inbox.messages else seconds)
        # Acknowledgements show that we are alive, whereas the answer to a ping could be late behind a long queue.
        if not (self.inbox.messages and self.inbox.messages[-1].receipt):
            self.client.loop_misc()
        return self.inbox.take()

    def keep_alive(self) -> None:
        self._read(0)
        self.client.loop_misc()

    def acknowledge(self, messages: Sequence[Message]) -> None:
        """If the connection is lost, the broker sends these again."""
        try:
            self.inbox.send(b"".join([message.receipt for message in messages]))
        except OSError:
            self.close()

    def close(self) -> None:
        """The session stays on the broker, which goes on queueing for it."""
        self.client.disconnect()

    def _read(self, seconds: float) -> None:
        while self.is_open and self._has_room() and exchange(self.client, seconds):
            seconds = 0

    def _has_room(self) -> bool:
        return len(self.inbox.messages) < BATCH_MESSAGES and self.inbox.size < BATCH_BYTES

    def _answer(self, request: int | None) -> list[ReasonCode]:
        deadline = time.monotonic() + ANSWER_SECONDS
        while request not in self._answers:
            if not self.is_open:
                raise BrokerError(f"the broker {self.broker.name} closed the connection instead of answering")
            if exchange(self.client, 0.2):
                deadline = time.monotonic() + ANSWER_SECONDS
            elif time.monotonic() > deadline:
                raise BrokerError(f"the broker {self.broker.name} did not answer in {ANSWER_SECONDS:g} s")
        return self._answers.pop(request)

    def _on_answer(self, _client: Client, _data: object, request: int, codes: list[ReasonCode], _more: object) -> None:
        self._answers[request] = codes

    def _on_disconnect(self, _client: Client, _data: object, flags: Any, reason: ReasonCode, _more: object) -> None:
        if flags.is_disconnect_packet_from_server:
            self.farewell = str(reason).lower()
