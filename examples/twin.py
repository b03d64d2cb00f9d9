"""A digital twin that follows the forecast for its release, until Ctrl-C.

    python examples/twin.py [HOST [PORT]]

The forecast is retained, so the latest one arrives at once, and a new one after each refit.
"""

import json
import sys
from contextlib import suppress

from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

TOPIC = "failcast-forecast/thermostat/1.0"


def describe(payload):
    if not payload:
        return "The release has retired."
    series = json.loads(payload)
    if not series["forecast"]:
        return f"{series['name']}: too little history for a forecast."
    step = series["forecast"][0]
    low, high = step["quantiles"]["0.05"], step["quantiles"]["0.95"]
    return f"{series['name']}: {step['mean']:.1f} failures expected this period (90 % range {low} to {high})."


def main(host="127.0.0.1", port=1883):
    client = Client(CallbackAPIVersion.VERSION2)
    client.on_connect = lambda *_: client.subscribe(TOPIC, qos=1)  # again after every reconnection
    client.on_message = lambda _client, _data, message: print(describe(message.payload), flush=True)
    client.connect(host, int(port))
    with suppress(KeyboardInterrupt):
        client.loop_forever()


if __name__ == "__main__":
    main(*sys.argv[1:])
