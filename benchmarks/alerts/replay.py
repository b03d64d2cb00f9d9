"""A monitor under a moved clock: a fleet's days go through Mosquitto and `ingest`, and are estimated each morning."""

import json
import math
import multiprocessing
import sqlite3
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, NamedTuple

import paho.mqtt.client as mqtt
import time_machine

from failcast.cli import app
from tests.support.commands import failcast
from tests.support.servers import Mosquitto, wait_for

DAY = 86_400  # seconds
PRODUCT = "fleet"
WORKER_LOG = Path("worker.log")

Messages = dict[tuple[int, str], list[dict[str, Any]]]  # reports, by device and the topic's last level


class Morning(NamedTuple):
    firing: dict[tuple[str | None, str], str]  # each alert's summary, by version and rule
    next_month: float  # the product's forecast
    findings: list[dict[str, Any]] | None  # None unless `explain` was asked
    seconds: float  # of CPU, for the estimate


class Monitor:
    """The default settings and database, in the current folder."""

    def __init__(self, client: mqtt.Client, clock: Connection) -> None:
        self._client, self._clock, self._days = client, clock, 0

    def store_day(self, midnight: float, messages: Messages) -> None:
        """Publish a day's messages in its last minute, and wait until they are stored."""
        self._clock.send(midnight + DAY - 60)
        self._clock.recv()
        for (device, level), reports in messages.items():
            self._client.publish(f"failcast/{PRODUCT}/dev{device}/{level}", json.dumps(reports))
        # An unusable message comes last, so its rejection shows that all the others are stored.
        self._client.publish(f"failcast/{PRODUCT}/end/failure", f"the end of day {self._days}")
        self._days += 1
        wait_for(lambda: _rejected() >= self._days, "the worker to store the day", timeout=300)

    def next_morning(self, midnight: float, explain: bool) -> Morning:
        """Estimate ten minutes after the end of the day that began at `midnight`, and return what a user would see."""
        with time_machine.travel(midnight + DAY + 600):
            began = time.process_time()
            failcast("estimate", "--once")
            seconds = time.process_time() - began
            status = failcast("status", "--json").json()
            findings = failcast("explain", "--product", PRODUCT, "--json").json()["findings"] if explain else None
        firing = [alert for alert in status["alerts"] if alert["state"] == "firing"]
        summaries = {(alert["version"], alert["rule"]): alert["summary"] for alert in firing}
        nowcast = next(series for series in status["series"] if series["version"] is None)["nowcast"]
        return Morning(summaries, nowcast[1]["mean"] if nowcast else math.nan, findings, seconds)


@contextmanager
def running_monitor(start: float) -> Iterator[Monitor]:
    """Start a broker, and a worker whose clock reads `start`."""
    WORKER_LOG.touch()
    clock, workers_end = multiprocessing.Pipe()
    with Mosquitto(Mosquitto.OPEN + "max_queued_messages 0\n") as broker:
        arguments = start, workers_end, broker.url
        worker = multiprocessing.get_context("fork").Process(target=_ingest, args=arguments, daemon=True)
        worker.start()
        client = mqtt.Client(mqtt.CallbackAPIVersion.VERSION2)
        try:
            wait_for(lambda: "ready" in WORKER_LOG.read_text(), "the worker to start")
            client.connect("127.0.0.1", broker.port)
            client.loop_start()
            yield Monitor(client, clock)
        finally:
            client.disconnect()
            client.loop_stop()
            worker.kill()
            worker.join()


def _ingest(start: float, pipe: Connection, broker_url: str) -> None:
    """Run the worker, and move its clock to each time that comes through the pipe."""
    clock = time_machine.travel(start).start()

    def follow() -> None:
        while True:
            clock.move_to(pipe.recv())
            pipe.send(None)

    threading.Thread(target=follow, daemon=True).start()
    with WORKER_LOG.open("a", buffering=1) as sys.stderr:
        app(["ingest", "--broker", broker_url])


def _rejected() -> int:
    with closing(sqlite3.connect("failcast.db")) as db:
        return db.execute("SELECT coalesce(sum(messages), 0) FROM rejection_counts").fetchone()[0]
