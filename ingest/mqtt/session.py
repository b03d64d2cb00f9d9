"""One connection to the worker's session on the broker: subscribing, receiving and acknowledging."""

import logging
import time
from collections.abc import Sequence
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from ingest.errors import BrokerError
from ingest.messages.reader import Message
from ingest.mqtt.broker import ANSWER_SECONDS, MQTT_5, Broker, exchange
from ingest.mqtt.publish_reader import PublishReader

BATCH_MESSAGES = 2000
BATCH_BYTES = 2**20
SUBSCRIBE, UNSUBSCRIBE = "subscribe us to", "unsubscribe us from"

log = logging.getLogger(__name__)


class _Receiver(Client):
    def _create_socket(self) -> Any:
        self.reader = PublishReader(super()._create_socket(), properties=self.protocol == MQTT_5)
        return self.reader


class Session:
    """It runs in the caller's thread, and is not used again once the connection is lost."""

    def __init__(self, broker: Broker, client_id: str, in_flight: int | None) -> None:
        self.broker, self.client_id = broker, client_id
        self.client, self.connack = broker.connect(_Receiver, client_id, in_flight)
        self.resumed = self.connack.resumed
        self.reader = self.client.reader
        self.disconnect_reason = ""  # the reason that an MQTT 5 broker gave for closing the connection
        self._requests: dict[int | None, tuple[str, Sequence[str]]] = {}  # unanswered ones: what we asked, and for what
        self._refusal = ""
        self._last_activity = time.monotonic()
        self.client.on_subscribe = self.client.on_unsubscribe = self._on_answer
        self.client.on_disconnect = self._on_disconnect

    @property
    def is_open(self) -> bool:
        return self.client.socket() is not None

    @property
    def awaits_answer(self) -> bool:
        """An answer may come after a long queue of messages, so `receive` takes it in along with them."""
        return bool(self._requests or self._refusal)

    def subscribe(self, filters: Sequence[str], replay: bool) -> None:
        """Without `replay`, ask for retained messages only where the subscription is new, if MQTT 5 lets us."""
        retained = SubscribeOptions.RETAIN_SEND_ON_SUBSCRIBE if replay else SubscribeOptions.RETAIN_SEND_IF_NEW_SUB
        options = SubscribeOptions(qos=1, retainHandling=retained) if self.client.protocol == MQTT_5 else 1
        request: Any = [(topic, options) for topic in filters]
        self._requests[self.client.subscribe(request)[1]], self._last_activity = (SUBSCRIBE, filters), time.monotonic()

    def unsubscribe(self, filters: Sequence[str]) -> None:
        request = self.client.unsubscribe(list(filters))[1]
        self._requests[request], self._last_activity = (UNSUBSCRIBE, filters), time.monotonic()

    def receive(self, seconds: float) -> list[Message]:
        """Wait this long for a first message, then take whatever else is there without waiting for more."""
        self._read(0 if self.reader.messages else seconds)
        if self._refusal:
            raise BrokerError(f"the broker {self.broker.name} refused to {self._refusal}")
        if self._requests and not self.reader.messages and time.monotonic() > self._last_activity + ANSWER_SECONDS:
            raise BrokerError(f"the broker {self.broker.name} did not answer in {ANSWER_SECONDS:g} s")
        # Acknowledgements show that we are alive, whereas the answer to a ping could be late behind a long queue.
        if not (self.reader.messages and self.reader.messages[-1].ack):
            self.client.loop_misc()
        return self.reader.take()

    def keep_alive(self) -> None:
        self._read(0)
        self.client.loop_misc()

    def acknowledge(self, messages: Sequence[Message]) -> None:
        """If the connection is lost, the broker sends these again."""
        self._last_activity = time.monotonic()  # the time that we took is not the broker's silence
        try:
            self.reader.send(b"".join([message.ack for message in messages]))
        except OSError:
            self.client.disconnect()

    def close(self) -> None:
        """The session stays on the broker, which goes on queueing for it."""
        self.reader.linger = True
        self.client.disconnect()

    def _read(self, seconds: float) -> None:
        while self.is_open and self._has_room() and exchange(self.client, seconds):
            seconds, self._last_activity = 0, time.monotonic()

    def _has_room(self) -> bool:
        return len(self.reader.messages) < BATCH_MESSAGES and self.reader.size < BATCH_BYTES

    def _on_answer(self, _client: Client, _data: object, request: int, codes: list[ReasonCode], _more: object) -> None:
        action, filters = self._requests.pop(request, ("", ()))
        for topic, code in zip(filters, codes, strict=False):
            if code.is_failure:
                self._refusal = f"{action} {topic}: {str(code).lower()}"
            elif action == SUBSCRIBE and code.value == 0:
                log.warning("the broker grants only QoS 0 for %s: reports will be lost whenever we stop", topic)

    def _on_disconnect(self, _client: Client, _data: object, flags: Any, reason: ReasonCode, _more: object) -> None:
        if flags.is_disconnect_packet_from_server:
            self.disconnect_reason = str(reason).lower()
