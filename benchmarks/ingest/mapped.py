"""How fast the worker drains a queue of each preset's messages, beside a queue of our own failure reports.

python -m benchmarks.ingest.mapped [--messages 30000] [--rounds 3] [--postgresql]
"""

import argparse
import json
import random
import tempfile
import threading
import time
from collections import Counter
from contextlib import nullcontext
from itertools import islice

from failcast.runtime.service import in_background
from ingest.messages.settings import Mapping
from storage.db.database import Database
from tests.ingest.mqtt.rig import counts, new_worker, publish, subscribe_and_leave
from tests.support.families import EVENTS, FAMILIES, START
from tests.support.servers import Mosquitto, PostgreSQL

DEVICES = 1000
OWN, PLAIN = "our own topics", "a plain mapping"
ODDS = (90, 4, 3, 1, 1, 1)  # of each of EVENTS


def failure_reports(topic):
    chance = random.Random(1)
    for number in range(10**9):
        device = chance.randrange(DEVICES)
        when = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(START + 30 * number))
        report = {"id": f"e{number}", "time": when, "version": f"2.{device % 3}", "kind": "watchdog"}
        yield topic.format(device=f"d{device}"), json.dumps(report).encode()


def queue_of(name, messages):
    """The mappings, the messages, and the failures that they hold."""
    if name in (OWN, PLAIN):
        topic = "failcast/radio/{device}/failure" if name == OWN else "acme/{device}/log"
        mappings = [] if name == OWN else [Mapping(topic=topic, product="radio")]
        return mappings, list(islice(failure_reports(topic), messages)), messages
    chance, fleet = random.Random(1), [FAMILIES[name](f"d{number}", number) for number in range(DEVICES)]
    queue = [message for device in fleet for message in device.start()]
    while len(queue) < messages:
        queue += chance.choice(fleet).live(*chance.choices(EVENTS, ODDS))
    return [Mapping(preset=name)], queue, sum((device.failures for device in fleet), Counter()).total()


def drain(db_url, mappings, queue, failures):
    """The seconds a message, by the clock and of the worker's CPU."""
    with Mosquitto(Mosquitto.OPEN + "max_queued_messages 0\nset_tcp_nodelay true\n") as broker, Database(db_url) as db:
        subscribe_and_leave(db, broker.url, mappings=mappings)
        publish(broker.url, *queue)
        worker, stop = new_worker(db, broker.url, mappings=mappings), threading.Event()
        started, cpu = time.perf_counter(), time.process_time()
        with in_background(worker.run, stop):
            while worker.messages < len(queue) and not stop.wait(0.02):
                pass
            took = time.perf_counter() - started, time.process_time() - cpu
        assert counts(db) == (failures, 0)
    return [seconds / len(queue) for seconds in took]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--messages", type=int, default=30_000)
    parser.add_argument("--rounds", type=int, default=3, help="each queue's fastest round is shown")
    parser.add_argument("--preset", choices=FAMILIES, action="append")
    parser.add_argument("--postgresql", action="store_true")
    options = parser.parse_args()
    queues = {name: queue_of(name, options.messages) for name in (OWN, PLAIN, *(options.preset or FAMILIES))}
    results = {name: [] for name in queues}
    with PostgreSQL(durable=True) if options.postgresql else nullcontext() as server:
        for _ in range(options.rounds):
            for name, queue in queues.items():
                with tempfile.TemporaryDirectory() as folder:
                    results[name].append(drain(server.new_database() if server else f"sqlite:///{folder}/db", *queue))
    best = {name: [min(column) for column in zip(*rounds, strict=True)] for name, rounds in results.items()}
    print("| Messages | A second | Ratio to our own | CPU µs each | Ratio by CPU |\n|---|--:|--:|--:|--:|")
    for name, (seconds, cpu) in best.items():
        ratio, by_cpu = best[OWN][0] / seconds, best[OWN][1] / cpu
        print(f"| {name} | {1 / seconds:,.0f} | {ratio:.2f} | {cpu * 1e6:.0f} | {by_cpu:.2f} |")


if __name__ == "__main__":
    main()
