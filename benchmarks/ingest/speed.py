"""How fast the worker drains a queue on Mosquitto, beside subscribers that store nothing.

python -m benchmarks.ingest.speed [--messages 100000] [--rounds 3]
"""

import argparse
import json
import random
import resource
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import NamedTuple

import psutil
from paho.mqtt.client import Client

from failcast.runtime.service import in_background
from ingest.messages.topics import OUR_TOPICS
from ingest.mqtt.connection.broker import Broker
from ingest.mqtt.connection.publish_reader import PublishReader
from ingest.mqtt.settings import IngestSettings, MqttSettings
from storage.db.database import Database
from tests.ingest.mqtt.rig import counts, new_worker, publish
from tests.support.servers import Mosquitto, PostgreSQL

DEVICES = 1000
IN_FLIGHT = IngestSettings().max_in_flight
# The protocol, the reports in a message, and the most messages in a commit. Mosquitto keeps its default of 20 in
# flight. An MQTT 5 subscriber overrides that, and version 2.0.11 overruns it, so the last case enforces it on our side.
CASES = {
    "single": ("5", 1, None),
    "arrays of 100": ("5", 100, None),
    "single, MQTT 3.1.1": ("3.1.1", 1, None),
    "single, 20 in flight": ("3.1.1", 1, 20),
}


class Drained(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: str = ""


def fleet(messages, per_message):
    chance, start = random.Random(1), int(time.time()) - 30 * 86_400
    step = 30 * 86_400 / (messages * per_message)
    for message in range(messages):
        device = chance.randrange(DEVICES)
        reports = [
            {
                "id": f"e{number}",
                "time": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(start + number * step)),
                "version": f"2.{device % 3}",
                "kind": chance.choice(["watchdog", "assert", "oom"]),
            }
            for number in range(message * per_message, (message + 1) * per_message)
        ]
        yield f"failcast/radio/d{device}/failure", json.dumps(reports if per_message > 1 else reports[0]).encode()


def drain_with_paho(url, protocol, messages):
    seen = 0

    def count(*_):
        nonlocal seen
        seen += 1
        if seen == messages:
            client.disconnect()

    started, cpu = time.perf_counter(), time.process_time()
    client, _ = Broker(url, MqttSettings(protocol=protocol)).connect(Client, "paho", IN_FLIGHT)
    client.on_message = count
    client.loop_forever()
    return Drained(time.perf_counter() - started, time.process_time() - cpu)


def drain_with_mosquitto_sub(url, protocol, messages):
    version = ["-V", "5", "-D", "connect", "receive-maximum", str(IN_FLIGHT)] if protocol == "5" else []
    command = ["mosquitto_sub", "-L", f"{url}/{OUR_TOPICS}", "-q", "1", "-c", "-i", "mosquitto_sub", *version]
    started = time.perf_counter()
    subprocess.run([*command, "-C", str(messages)], stdout=subprocess.DEVNULL, check=True)
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return Drained(time.perf_counter() - started, used.ru_utime + used.ru_stime)


def drain_with_failcast(url, protocol, messages, name, db_url, per_commit):
    def take_few(reader):
        taken, reader.messages, reader.size = reader.messages[:per_commit], reader.messages[per_commit:], 0
        return taken

    if per_commit:
        PublishReader.take = take_few
    with Database(db_url) as db:
        worker = new_worker(db, url, MqttSettings(protocol=protocol), client_id=name)
        stop, memory = threading.Event(), []
        started, cpu = time.perf_counter(), time.process_time()
        with in_background(worker.run, stop):
            for share in (0.25, 1):
                while worker.messages < share * messages and not stop.wait(0.02):
                    pass
                memory.append(psutil.Process().memory_info().rss / 2**20)
            took = time.perf_counter() - started, time.process_time() - cpu
        assert counts(db) == (worker.reports, 0)
    return Drained(*took, "{:.0f} → {:.0f}".format(*memory))


def run_case(postgresql, protocol, per_message, per_commit, messages):
    """Every subscriber has the same queue waiting, and drains it alone, in a fresh process."""
    with (
        Mosquitto(Mosquitto.OPEN + "max_queued_messages 0\nset_tcp_nodelay true\n") as broker,
        tempfile.TemporaryDirectory() as folder,
    ):
        Database(postgresql_url := postgresql.new_database()).close()
        consumers = {
            "mosquitto_sub": (drain_with_mosquitto_sub,),
            "paho": (drain_with_paho,),
            "SQLite": (drain_with_failcast, "SQLite", f"sqlite:///{folder}/speed.db", per_commit),
            "PostgreSQL": (drain_with_failcast, "PostgreSQL", postgresql_url, per_commit),
        }
        for name in consumers:
            client, _ = Broker(broker.url, MqttSettings(protocol=protocol)).connect(Client, name, IN_FLIGHT)
            client.subscribe(OUR_TOPICS, 1)
            client.loop(1)
            client.disconnect()
        publish(broker.url, *fleet(messages, per_message))
        with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
            results = {}
            for name, (drain, *more) in consumers.items():
                before = cpu_seconds(postgresql)
                result = pool.submit(drain, broker.url, protocol, messages, *more).result()
                servers = cpu_seconds(postgresql) - before if name == "PostgreSQL" else 0
                results[name] = result._replace(cpu_seconds=result.cpu_seconds + servers)
            return results


def cpu_seconds(server):
    """Of its processes, the ended ones too."""
    time.sleep(0.5)  # for those that are ending
    parent = psutil.Process(server.process.pid)
    return sum(sum(process.cpu_times()[:4]) for process in [parent, *parent.children()])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--messages", type=int, default=100_000)
    parser.add_argument("--rounds", type=int, default=3, help="each subscriber's best round is shown")
    parser.add_argument("--case", choices=CASES, action="append")
    options = parser.parse_args()
    print("| Queue | Subscriber | Reports/s | Ratio to paho | CPU µs a report | By CPU | MB, quarter to end |")
    print("|---|---|--:|--:|--:|--:|--:|")
    with PostgreSQL(durable=True) as postgresql:
        for case in options.case or CASES:
            protocol, per_message, per_commit = CASES[case]
            messages = options.messages if per_message == 1 else 3 * options.messages // per_message
            rounds = [run_case(postgresql, protocol, per_message, per_commit, messages) for _ in range(options.rounds)]
            best, reports = {name: min(one[name] for one in rounds) for name in rounds[0]}, messages * per_message
            least_cpu = {name: min(one[name].cpu_seconds for one in rounds) for name in best}
            for name, (seconds, _, megabytes) in best.items():
                cpu = least_cpu[name]
                figures = f"{reports / seconds:,.0f} | {best['paho'].seconds / seconds:.2f} | {cpu / reports * 1e6:.1f}"
                figures += f" | {least_cpu['paho'] / cpu:.2f}"
                print(f"| {case} | {name} | {figures} | {megabytes} |", flush=True)
    print(f"load average {psutil.getloadavg()[0]:.1f}", file=sys.stderr)


if __name__ == "__main__":
    main()
