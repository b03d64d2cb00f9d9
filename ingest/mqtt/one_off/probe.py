"""Sending a message through the broker and back. A broker may grant a subscription, and then deliver nothing.

A probe is empty, as a message that clears a retained one is, so no worker stores anything for it.
"""

import re
import time
import uuid
from collections.abc import Callable
from functools import cache, partial

from msgspec import Struct
from paho.mqtt.client import Client
from paho.mqtt.reasoncodes import ReasonCode

from ingest.errors import BrokerError
from ingest.messages.topics import escape
from ingest.mqtt.connection.broker import ANSWER_SECONDS, Broker, exchange, passing_client_id

RETURN_SECONDS = 3.0  # from the broker's taking a probe to its coming back
TRAFFIC_SECONDS = 0.5  # how long we listen for others' messages where we may send none


class Probe(Struct):
    refusal: str = ""  # why the subscription was refused
    sent: bool = False  # the broker took the probe; over MQTT 3.1.1 it may say so and drop it
    heard: str | None = None  # the topic of the first message that came, the probe or anyone's


def probe_name() -> str:
    return f"probe-{uuid.uuid4().hex[:12]}"


def report_topic(broker: Broker, product: str | None = None) -> str:
    """Return the topic on which a device with our user name would report. The shipped ACL lets us write it."""
    name = broker.username or ""
    device = name if re.fullmatch(r"[\w-]+", name) else "failcast"
    return f"failcast/{product or probe_name()}/{device}/heartbeat"


def send_probe(broker: Broker, wanted: str | None, topic: str | None) -> Probe:
    """Subscribe to `wanted` and publish on `topic`, in a connection of their own: some brokers refuse by hanging up."""
    client, connack = broker.connect(Client, passing_client_id())
    probe, qos = Probe(), min(1, connack.max_qos)
    grants: list[ReasonCode] = []
    answers: list[ReasonCode] = []
    heard: list[str] = []
    client.on_subscribe = lambda _client, _data, _id, codes, _properties: grants.extend(codes)
    client.on_publish = lambda _client, _data, _id, reason, _properties: answers.append(reason)
    client.on_message = lambda _client, _data, message: heard.append(message.topic)
    try:
        if wanted:
            client.subscribe(wanted, qos)
            if not _wait(client, lambda: grants or heard, ANSWER_SECONDS):
                return Probe(refusal="no answer" if client.socket() else "it closed the connection")
            if grants and grants[0].is_failure:
                return Probe(refusal=str(grants[0]).lower())
        if topic:
            client.publish(topic, b"", qos)
            probe.sent = _wait(client, lambda: answers, ANSWER_SECONDS) and not answers[0].is_failure
        if wanted and _wait(client, lambda: heard, RETURN_SECONDS if probe.sent else TRAFFIC_SECONDS):
            probe.heard = heard[0]
    finally:
        client.disconnect()
    return probe


def require_sharing(broker: Broker) -> None:
    """Raise unless shared subscriptions deliver. NATS and RabbitMQ take `$share/…` for an ordinary filter."""
    topic = report_topic(broker)
    probe = send_probe(broker, f"$share/{probe_name()}/{topic}", topic)
    if probe.heard:
        return
    if probe.refusal:
        cause = f"refused a shared subscription ({probe.refusal})"
    elif send_probe(broker, topic, topic).heard:
        cause = "grants a shared subscription, but delivers nothing through it"
    elif broker.greet().shares:  # we may not publish a probe, so rely on what the broker advertises
        return
    else:
        cause = f"promises no shared subscriptions, and does not pass our probe on {topic}"
    raise BrokerError(f"the broker {broker.name} {cause}: leave out --shared, and the group's workers stand by instead")


def splits_at_dots(broker: Broker) -> bool:
    """Return whether the broker takes a dot in a topic for a separator. NATS hangs up; RabbitMQ makes it a slash."""
    if broker.settings.escape_dots is not None:
        return broker.settings.escape_dots
    if broker.greet().shares:  # neither of them shares subscriptions, so most brokers need no probe
        return False
    root = f"failcast-probe/{probe_name()}"
    if not send_probe(broker, f"{root}/#", f"{root}/ab").heard:
        return False
    return send_probe(broker, f"{root}/#", f"{root}/a.b").heard != f"{root}/a.b"


def dot_escaper(broker: Broker) -> Callable[[str], str]:
    """Return a function that writes a topic's dots as this broker needs. The broker is probed at the first dot."""
    splits = cache(partial(splits_at_dots, broker))
    return lambda topic: topic.replace(".", "%2E") if "." in topic and splits() else topic


def speller(broker: Broker) -> Callable[[str], str]:
    """Return a function that writes a name as one level of a topic on this broker."""
    escape_dots = dot_escaper(broker)

    def spell(name: str) -> str:
        level = escape_dots(escape(name))
        return level.replace(" ", "%20") if " " in level and escape_dots(".") != "." else level  # NATS takes no space

    return spell


def _wait(client: Client, until: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not until() and client.socket() and (left := deadline - time.monotonic()) > 0:
        exchange(client, left)
    return bool(until())
