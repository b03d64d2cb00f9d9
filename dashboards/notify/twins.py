"""Forecasts for the devices' digital twins: one retained message for each release."""

import re
import time
from collections.abc import Callable
from itertools import islice
from urllib.parse import quote

from paho.mqtt.client import Client
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from dashboards.errors import DeliveryError
from storage.db.database import Database
from storage.domain.keys import ReleaseKey
from storage.results.series import list_gone, list_series, read_documents
from storage.write.releases import list_releases

TOPIC = "failcast-forecast/{product}/{version}"
IN_FLIGHT = 20
PATIENCE_SECONDS = 30
# A broker drops the client that has one of these in a topic.
PLANE_ENDS = "".join(chr(plane << 16 | end) for plane in range(17) for end in (0xFFFE, 0xFFFF))
NONCHARACTER = re.compile(f"[\ufdd0-\ufdef{PLANE_ENDS}]")


def twin_messages(db: Database, escape: Callable[[str], str]) -> dict[str, str]:
    """Payloads by topic. An empty one clears what the broker has retained."""
    with db.read() as connection:
        states, documents, gone = list_series(connection), read_documents(connection), list_gone(connection)
        unversioned = {product for product, version in list_releases(connection).values() if not version}
    payloads = dict.fromkeys(gone, "") | {
        state.key: "" if state.status == "retired" else documents[state.id] for state in states
    }
    # Devices that name no version find their product's total under an empty one.
    return {
        twin_topic((product, version), escape): payload
        for (product, version), payload in payloads.items()
        if version or product in unversioned
    }


def publish_retained(client: Client, messages: dict[str, str]) -> None:
    """Publish through a connected client whose loop is not running, wait for the broker's word, and disconnect."""
    answers: list[ReasonCode] = []
    client.on_publish = lambda _client, _data, _mid, reason, _properties: answers.append(reason)
    pending, refusals = iter(messages.items()), []
    try:
        while batch := list(islice(pending, IN_FLIGHT)):
            answers.clear()
            for topic, payload in batch:
                client.publish(topic, payload, qos=1, retain=True)
            deadline = time.monotonic() + PATIENCE_SECONDS
            while len(answers) < len(batch):
                if client.loop() != MQTTErrorCode.MQTT_ERR_SUCCESS or time.monotonic() > deadline:
                    raise DeliveryError("the broker did not confirm the forecasts for the twins")
            refusals += [answer for answer in answers if answer.is_failure]
    finally:
        client.disconnect()
    if refusals:
        count = f"{len(refusals):,} of {len(messages):,}"
        raise DeliveryError(f"the broker refused the forecasts for the twins ({count}): {refusals[0]}")


def twin_topic(key: ReleaseKey, escape: Callable[[str], str]) -> str:
    topic = TOPIC.format(product=escape(key[0]), version=escape(key[1] or ""))
    return NONCHARACTER.sub(lambda match: quote(match[0]), topic)
