"""Publishing messages, within what the broker allows, and learning its answer to each."""

import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import Self, TypeVar

from paho.mqtt.client import Client
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import Broker, passing_client_id

IN_FLIGHT = 20
PATIENCE_SECONDS = 30
HEADER_BYTES = 10

Key = TypeVar("Key")
Outgoing = tuple[str, bytes]  # a topic and a payload


class Publisher:
    """A connection that publishes at QoS 1. `what` names the messages in errors."""

    def __init__(self, broker: Broker, what: str, retain: bool) -> None:
        self.what = what
        self._client, self.connack = broker.connect(Client, passing_client_id())
        self._retain = retain and self.connack.retains
        self._answers: dict[int, ReasonCode] = {}
        self._client.on_publish = lambda _client, _data, mid, reason, _properties: self._answers.update({mid: reason})
        self._next_turn = 0.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.disconnect()

    def fits(self, message: Outgoing) -> bool:
        return HEADER_BYTES + len(message[0].encode()) + len(message[1]) <= self.connack.max_packet_bytes

    def send(self, messages: Iterable[tuple[Key, Outgoing]], gap_seconds: float = 0) -> dict[Key, str]:
        """Publish messages, `gap_seconds` apart. Return each key with why it was refused, or an empty string.

        Raise BrokerError if the broker does not answer. Over MQTT 3.1.1 it has no way to refuse.
        """
        refusals: dict[Key, str] = {}
        pending, qos = iter(messages), min(1, self.connack.max_qos)
        while window := list(islice(pending, min(IN_FLIGHT, self.connack.max_in_flight))):
            sent = {}
            for key, message in window:
                if self.fits(message):
                    self._wait_turn(gap_seconds)
                    sent[self._client.publish(*message, qos=qos, retain=self._retain).mid] = key
                else:
                    refusals[key] = f"it takes no packet over {self.connack.max_packet_bytes:,} bytes"
            self._await_answers(len(sent))
            refusals |= {sent[mid]: str(answer) if answer.is_failure else "" for mid, answer in self._answers.items()}
            self._answers.clear()
        return refusals

    def send_paced(
        self, messages: Iterable[tuple[Key, Outgoing]], per_second: float, stop: threading.Event
    ) -> Iterator[dict[Key, str]]:
        """Publish at no more than this rate until `stop`, and yield what `send` returns for each second's messages."""
        pending = iter(messages)
        while not stop.is_set() and (answers := self.send(islice(pending, int(per_second)), 1 / per_second)):
            yield answers

    def _wait_turn(self, gap_seconds: float) -> None:
        time.sleep(max(self._next_turn - time.monotonic(), 0))
        self._next_turn = time.monotonic() + gap_seconds

    def _await_answers(self, count: int) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while len(self._answers) < count:
            if self._client.loop() != MQTTErrorCode.MQTT_ERR_SUCCESS or time.monotonic() > deadline:
                raise BrokerError(f"the broker did not confirm {self.what}; `failcast check` may tell why")


def publish_retained(broker: Broker, messages: Mapping[str, str], what: str) -> list[str]:
    """Publish retained payloads by topic. Return warnings of limits and refusals, which call them `what`."""
    warnings = []
    with Publisher(broker, what, retain=True) as publisher:
        if not publisher.connack.retains:
            messages = {topic: payload for topic, payload in messages.items() if payload}
            warnings.append(f"the broker {broker.name} retains nothing, so {what} reach only those who are listening")
        fitting = list(filter(publisher.fits, ((topic, payload.encode()) for topic, payload in messages.items())))
        if len(fitting) < len(messages):
            limit = f"no packet over {publisher.connack.max_packet_bytes:,} bytes"
            warnings.append(f"the broker {broker.name} takes {limit}, so the larger of {what} are not sent")
        refusals = [why for why in publisher.send(enumerate(fitting)).values() if why]
    if refusals:
        warnings.append(f"the broker refused {what} ({len(refusals):,} of {len(messages):,}): {refusals[0]}")
    return warnings
