"""Publishing retained messages, within what the broker allows."""

import time
from collections.abc import Mapping
from itertools import islice

from paho.mqtt.client import Client
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import Broker, passing_client_id

IN_FLIGHT = 20
PATIENCE_SECONDS = 30
HEADER_BYTES = 10


def publish_retained(broker: Broker, messages: Mapping[str, str], what: str) -> list[str]:
    """Wait for the broker's word on each. Returns warnings of its limits and refusals, which call them `what`."""
    client, connack = broker.connect(Client, passing_client_id())
    warnings = []
    if not connack.retains:
        messages = {topic: payload for topic, payload in messages.items() if payload}
        warnings.append(f"the broker {broker.name} retains nothing, so {what} reach only those who are listening")
    fitting = [
        pair for pair in messages.items() if HEADER_BYTES + len("".join(pair).encode()) <= connack.max_packet_bytes
    ]
    if len(fitting) < len(messages):
        limit = f"{connack.max_packet_bytes:,} bytes"
        warnings.append(f"the broker {broker.name} takes no packet over {limit}, so the larger of {what} are not sent")
    answers: list[ReasonCode] = []
    client.on_publish = lambda _client, _data, _mid, reason, _properties: answers.append(reason)
    pending, sent = iter(fitting), 0
    try:
        while batch := list(islice(pending, min(IN_FLIGHT, connack.max_in_flight))):
            for topic, payload in batch:
                client.publish(topic, payload, qos=min(1, connack.max_qos), retain=connack.retains)
            sent, deadline = sent + len(batch), time.monotonic() + PATIENCE_SECONDS
            while len(answers) < sent:
                if client.loop() != MQTTErrorCode.MQTT_ERR_SUCCESS or time.monotonic() > deadline:
                    raise BrokerError(f"the broker did not confirm {what}; `failcast check` may tell why")
    finally:
        client.disconnect()
    if refusals := [answer for answer in answers if answer.is_failure]:
        warnings.append(f"the broker refused {what} ({len(refusals):,} of {len(messages):,}): {refusals[0]}")
    return warnings
