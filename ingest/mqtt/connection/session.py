"""One connection to the worker's session on the broker: subscribing, receiving and acknowledging."""

import logging
import time
from collections.abc import Sequence
from functools import partial
from typing import Any

from paho.mqtt.client import Client
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.properties import Properties
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from ingest.errors import BrokerError, SubscriptionRefusedError
from ingest.messages.reader import Message
from ingest.mqtt.connection.broker import ANSWER_SECONDS, MQTT_5, Broker, exchange
from ingest.mqtt.connection.publish_reader import PublishReader

BATCH_MESSAGES = 2000
BATCH_BYTES = 2**20
BACKLOG_MESSAGES, CALM_SECONDS = 20, 1.0  # we have caught up when no batch was that large for that long
SUBSCRIBE, UNSUBSCRIBE = "subscribe us to", "unsubscribe us from"

log = logging.getLogger(__name__)


class _Receiver(Client):
    def _create_socket(self) -> Any:
        self.reader = PublishReader(super()._create_socket(), properties=self.protocol == MQTT_5)
        return self.reader


class Session:
    """One connection to a session. It runs in the caller's thread, and is not used again once it is lost."""

    def __init__(self, broker: Broker, client_id: str, in_flight: int | None) -> None:
        self.broker, self.client_id = broker, client_id
        self.client, self.connack = broker.connect(_Receiver, client_id, in_flight)
        self.resumed = self.connack.resumed
        self.reader = self.client.reader
        self.disconnect_reason = ""  # the reason that an MQTT 5 broker gave for closing the connection
        self._requests: dict[int | None, tuple[str, str]] = {}  # unanswered ones: what we asked, and for what
        self.refused: dict[str, str] = {}  # dispensable filters, with the reason
        self._dispensable: set[str] = set()
        self._refusal = ""
        self._unwanted: list[str] = []  # filters to unsubscribe from, once we have caught up
        self._calm_since: float | None = None
        self._last_activity = time.monotonic()
        self.client.on_subscribe = self.client.on_unsubscribe = self._on_answer
        self.client.on_disconnect = self._on_disconnect

    @property
    def is_open(self) -> bool:
        return self.client.socket() is not None

    @property
    def awaits_answer(self) -> bool:
        """Return whether a request is unanswered. The answer may come behind a long queue, so `receive` takes it in."""
        return bool(self._requests or self._refusal or self._unwanted)

    @property
    def unanswered(self) -> list[str]:
        """Return the filters that we have asked to subscribe to, and for which no answer has come."""
        return list(dict.fromkeys(wanted for action, wanted in self._requests.values() if action == SUBSCRIBE))

    def subscribe(self, filters: Sequence[str], replay: bool, dispensable: bool = False) -> None:
        """Ask for subscriptions; without `replay`, for no retained messages, where MQTT 5 allows that.

        A refusal is raised by `receive`, unless the filter is `dispensable`. Each filter has a request of its own,
        since brokers limit their number in one.
        """
        if dispensable:
            self._dispensable.update(filters)
        # Retain As Published shows a bridge's repeats. It also makes a live message look like a replay, so we subscribe
        # again at once with an identifier, which the replays lack. Mosquitto takes the option from the first request.
        tagged = self.connack.identifies
        options = partial(SubscribeOptions, qos=1, retainAsPublished=tagged)
        live = Properties(PacketTypes.SUBSCRIBE)  # type: ignore[no-untyped-call]
        live.SubscriptionIdentifier = 1
        for wanted in filters:
            requests: list[dict[str, Any]] = [{"qos": 1}]
            if self.client.protocol == MQTT_5:
                requests = [{"options": options(retainHandling=SubscribeOptions.RETAIN_SEND_ON_SUBSCRIBE)}] * replay
                if tagged or not replay:
                    no_replay = options(retainHandling=SubscribeOptions.RETAIN_DO_NOT_SEND)
                    requests.append({"options": no_replay, "properties": live if tagged else None})
            for request in requests:
                self._await(self.client.subscribe(wanted, **request)[1], SUBSCRIBE, wanted)

    def unsubscribe(self, filters: Sequence[str]) -> None:
        """Ask to unsubscribe. Over MQTT 3.1.1 that waits until we have caught up: NATS deletes a filter's queue."""
        for unwanted in filters:
            if self.client.protocol == MQTT_5 or unwanted.startswith("$share/") or self._has_caught_up():
                self._await(self.client.unsubscribe(unwanted)[1], UNSUBSCRIBE, unwanted)
            else:
                self._unwanted.append(unwanted)

    def receive(self, seconds: float) -> list[Message]:
        """Return the messages that are there, after waiting up to `seconds` for a first one."""
        self._read(0 if self.reader.messages else seconds)
        if self._refusal:
            raise SubscriptionRefusedError(f"the broker {self.broker.name} refused to {self._refusal}")
        if self._requests and not self.reader.messages and time.monotonic() > self._last_activity + ANSWER_SECONDS:
            raise BrokerError(f"the broker {self.broker.name} did not answer in {ANSWER_SECONDS:g} s")
        # Acknowledgements show that we are alive, whereas the answer to a ping could be late behind a long queue.
        if not (self.reader.messages and self.reader.messages[-1].ack):
            self.client.loop_misc()
        messages = self.reader.take()
        if len(messages) >= BACKLOG_MESSAGES:
            self._calm_since = None
        elif self._calm_since is None:
            self._calm_since = time.monotonic()
        unwanted, self._unwanted = self._unwanted, []
        self.unsubscribe(unwanted)
        return messages

    def put_back(self, messages: Sequence[Message]) -> None:
        """Have `receive` return these messages first."""
        self.reader.messages[:0] = messages
        self.reader.size += sum(len(message.topic) + len(message.payload) for message in messages)

    def keep_alive(self) -> None:
        self._read(0)
        self.client.loop_misc()

    def acknowledge(self, messages: Sequence[Message]) -> None:
        """Acknowledge messages. If the connection is lost, the broker sends them again."""
        self._last_activity = time.monotonic()  # the time that we took is not the broker's silence
        try:
            self.reader.send(b"".join([message.ack for message in messages]))
        except OSError:
            self.client.disconnect()

    def close(self) -> None:
        """Disconnect. The session stays on the broker, which goes on queueing for it."""
        self.reader.linger = True
        self.client.disconnect()

    def _read(self, seconds: float) -> None:
        while self.is_open and self._has_room() and exchange(self.client, seconds):
            seconds, self._last_activity = 0, time.monotonic()

    def _has_caught_up(self) -> bool:
        return self._calm_since is not None and time.monotonic() > self._calm_since + CALM_SECONDS

    def _has_room(self) -> bool:
        return len(self.reader.messages) < BATCH_MESSAGES and self.reader.size < BATCH_BYTES

    def _await(self, request: int | None, action: str, topic: str) -> None:
        self._requests[request], self._last_activity = (action, topic), time.monotonic()

    def _on_answer(self, _client: Client, _data: object, request: int, codes: list[ReasonCode], _more: object) -> None:
        action, topic = self._requests.pop(request, ("", ""))
        if not (action and codes):  # MQTT 3.1.1 gives no code for unsubscribing
            return
        if codes[0].is_failure and topic in self._dispensable:
            self.refused[topic] = str(codes[0]).lower()
        elif codes[0].is_failure:
            self._refusal = f"{action} {topic}: {str(codes[0]).lower()}"
        elif action == SUBSCRIBE and codes[0].value == 0 and topic not in self.unanswered:
            log.warning("the broker grants only QoS 0 for %s: reports will be lost whenever we stop", topic)

    def _on_disconnect(self, _client: Client, _data: object, flags: Any, reason: ReasonCode, _more: object) -> None:
        if flags.is_disconnect_packet_from_server:
            self.disconnect_reason = str(reason).lower()
