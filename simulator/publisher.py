"""Publishing at QoS 1 until the broker has confirmed every message."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from paho.mqtt.client import Client
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from simulator.errors import PublishError
from simulator.reports import OutgoingMessage

IN_FLIGHT = 20  # what Mosquitto accepts by default; it also keeps us clear of MQTT's 65,535 message ids
BURST = 500  # half of what Mosquitto queues for a subscriber by default, before it drops the rest silently
REPORTS_PER_MESSAGE = 20  # an array this long costs a worker about as much again as its message does
NO_SUBSCRIBERS = 16  # an MQTT 5 reason code


@dataclass
class Published:
    """What the broker has confirmed."""

    messages: int = 0
    reports: int = 0
    unheard: int = 0  # messages that nobody subscribed to, where the broker says so


def publish(
    client: Client,
    messages: Iterable[OutgoingMessage],
    *,
    speed: float | None = None,
    rate: float | None = None,
    patience: float = 30.0,
    progress: Callable[[int, int | None], None] = lambda done, total: None,
) -> Published:
    """Publish through a connected client whose network loop is not running, and disconnect it.

    `speed` is how many times faster than life the messages go. `rate` is the most to send a second, after a first
    burst. The broker may stay silent for `patience` seconds.
    """
    link = _Link(client, patience)
    pace = _Pace(speed, rate)
    try:
        for message in messages:
            link.idle_until(pace.due(message))
            link.send(message)
            progress(link.published.reports, None)
        link.wait_for_confirmations(leave=0)
    finally:
        client.disconnect()
    return link.published


class _Pace:
    """When each message is due, on the monotonic clock."""

    def __init__(self, speed: float | None, rate: float | None) -> None:
        self.speed, self.rate = speed, rate
        self.origin: tuple[float, float] | None = None  # the first message's simulated and real time
        self.drained = 0.0  # when a subscriber that keeps up with `rate` has read all that was sent

    def due(self, message: OutgoingMessage) -> float:
        due = time.monotonic()
        if self.speed:
            self.origin = self.origin or (message.sent, due)
            due = max(due, self.origin[1] + (message.sent - self.origin[0]) / self.speed)
        if self.rate:
            due = max(due, self.drained - BURST / self.rate)
            self.drained = max(due, self.drained) + max(1, message.reports / REPORTS_PER_MESSAGE) / self.rate
        return due


class _Link:
    """Runs the client's network loop in the caller's thread, so that every failure surfaces there."""

    def __init__(self, client: Client, patience: float) -> None:
        self.client, self.patience = client, patience
        self.published = Published()
        self.unconfirmed: dict[int, OutgoingMessage] = {}
        self.refusal: str | None = None
        client.on_publish = self._on_publish

    def send(self, message: OutgoingMessage) -> None:
        self.wait_for_confirmations(leave=IN_FLIGHT - 1)
        try:
            sent = self.client.publish(message.topic, message.payload, qos=1)
        except ValueError as error:
            raise self._failure(f"cannot be sent {message.topic[:80]}: {error}") from error
        self.unconfirmed[sent.mid] = message

    def wait_for_confirmations(self, leave: int) -> None:
        while (waiting := len(self.unconfirmed)) > leave:
            deadline = time.monotonic() + self.patience
            while len(self.unconfirmed) == waiting:
                if time.monotonic() > deadline:
                    raise self._failure(f"has not answered for {self.patience:g} s")
                self._exchange(self.patience)

    def idle_until(self, due: float) -> None:
        while (left := due - time.monotonic()) > 0:
            self._exchange(left)

    def _exchange(self, seconds: float) -> None:
        outcome = self.client.loop(min(seconds, 1.0))
        if self.refusal:
            raise self._failure(self.refusal)
        if outcome != MQTTErrorCode.MQTT_ERR_SUCCESS or not self.client.is_connected():
            raise self._failure("closed the connection")

    def _on_publish(self, client: Client, userdata: object, mid: int, reason: ReasonCode, properties: object) -> None:
        message = self.unconfirmed.pop(mid)
        if reason.is_failure:
            self.refusal = f"refused {message.topic} ({reason})"
            return
        self.published.messages += 1
        self.published.reports += message.reports
        self.published.unheard += reason.value == NO_SUBSCRIBERS

    def _failure(self, what: str) -> PublishError:
        return PublishError(
            f"the broker at {self.client.host}:{self.client.port} {what}; it had confirmed "
            f"{self.published.reports:,} reports, and sending them again is harmless"
        )
