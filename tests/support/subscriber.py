"""A plain MQTT client that records what it hears."""

import json
import threading

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from tests.support.servers import wait_for


class Subscriber:
    """`heard` holds a topic and a JSON object for each report, with arrays taken apart."""

    def __init__(self, port, topic="failcast/#"):
        self.heard, self.subscribed = [], threading.Event()
        self.client = Client(CallbackAPIVersion.VERSION2)
        self.client.on_message = self._on_message
        self.client.on_subscribe = lambda *_: self.subscribed.set()
        self.client.connect("127.0.0.1", port)
        self.client.subscribe(topic, qos=1)

    def _on_message(self, client, userdata, message):
        payload = json.loads(message.payload)
        self.heard += [(message.topic, report) for report in (payload if isinstance(payload, list) else [payload])]

    def wait_for(self, reports):
        wait_for(lambda: len(self.heard) >= reports, f"{reports} reports")
        return self.heard

    def __enter__(self):
        self.client.loop_start()
        assert self.subscribed.wait(60)
        return self

    def __exit__(self, *_):
        self.client.disconnect()
        self.client.loop_stop()
