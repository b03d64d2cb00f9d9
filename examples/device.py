"""A device that reports to failcast.

    python examples/device.py [HOST [PORT]]

It sends a heartbeat, then a failure as it happens, then the same failure again with its end.
"""

import json
import sys
import uuid
from datetime import UTC, datetime

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

PRODUCT, VERSION, DEVICE = "thermostat", "1.0", "hall"


def now():
    return datetime.now(UTC).isoformat()


def report(client, channel, **fields):
    payload = json.dumps({"version": VERSION, **fields})
    client.publish(f"failcast/{PRODUCT}/{DEVICE}/{channel}", payload, qos=1).wait_for_publish()


def main(host="127.0.0.1", port=1883):
    client = Client(CallbackAPIVersion.VERSION2)
    client.connect(host, int(port))
    client.loop_start()

    report(client, "heartbeat", time=now())  # send one every day

    # The id makes it safe to send a failure again, so keep it until the broker has confirmed the report.
    failure = {"id": uuid.uuid4().hex, "time": now(), "kind": "watchdog"}
    report(client, "failure", **failure)
    report(client, "failure", **failure, restored=now())

    client.disconnect()


if __name__ == "__main__":
    main(*sys.argv[1:])
