"""What does a fleet of a million devices with 90 days cost on PostgreSQL?

python -m benchmarks.scale.million [--devices 1000000] [--only NAME]

`fleet.py` describes the fleet. Each task runs in a fresh process. CPU times are given for that process and for
PostgreSQL's; memory is that process's peak. The later tasks change the fleet, so they keep their order.
"""

import argparse
import json
import random
import resource
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, datetime, timedelta
from functools import partial
from itertools import count
from multiprocessing import get_context

import psycopg

from benchmarks.ingest.growing_database import cpu_seconds
from benchmarks.scale.fleet import PRODUCT, build
from dashboards.page.app import create_app
from estimator.jobs.evaluate import evaluate_rules
from estimator.jobs.explain import investigate
from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor
from failcast.runtime.service import in_background
from storage.admin.exclusions import add_exclusion, exclusion_step
from storage.admin.forget import Target, forget
from storage.admin.retention import prune
from storage.admin.sweeps import finish_sweep, leading_corrections
from storage.db.database import Database
from storage.domain.records import Batch, Heartbeat
from storage.read.device_days import read_device_days
from storage.results.alerts import firing_alerts
from storage.settings import RetentionSettings
from storage.write.reports import store
from tests.ingest.mqtt.rig import new_worker, publish, subscribe_and_leave
from tests.support.servers import Mosquitto, PostgreSQL, wait_for

NOW = datetime(2026, 6, 20, 12, tzinfo=UTC)
SERVER = {"shared_buffers": "2GB", "work_mem": "64MB", "max_wal_size": "8GB"}  # as the manual's sizing advises
MOST_MESSAGES = 40_000
PAGES = (
    "/",
    "/alerts",
    "/rollouts",
    "/crashes",
    "/metrics",
    f"/release?product={PRODUCT}&version=2.0",
    f"/release?product={PRODUCT}",
    f"/report?product={PRODUCT}&version=2.0",
    "/devices",
    f"/devices?product={PRODUCT}&version=3.0",
    f"/devices?product={PRODUCT}&attribute=site%3Ds7",
    f"/device?product={PRODUCT}&device=device-0000049",
    "/failures",
    f"/failures?product={PRODUCT}&version=2.0&kind=kind3",
    f"/failures?product={PRODUCT}&attribute=site%3Ds7",
)


def read_days(db, devices):
    with db.read() as connection:
        days = read_device_days(connection, PRODUCT, NOW.date() - timedelta(89), NOW.date())
    return f"{len(days.failures.day):,} rows of failures"


def refit(db, devices):
    Monitor(db, Settings(), lambda: NOW).run_once()


def check(db, devices):
    """Run a check an hour after the refit, so that the causes are looked for again."""
    outcome = evaluate_rules(db, Monitor(db, Settings(), lambda: NOW + timedelta(hours=1)).config)
    with db.read() as connection:
        alerts = firing_alerts(connection)
    assert outcome.has_news, "the check found nothing to do: run the refit first"
    return f"firing: {', '.join(sorted({alert.rule for alert in alerts})) or 'none'}"


def explain(db, devices):
    with db.read() as connection:
        return "; ".join(one.label for one in investigate(connection, PRODUCT, None, NOW.date()).findings[:2])


def pages(db, devices):
    """Return each page's time on the clock, at its first request after the overview has warmed the process."""
    client, times = create_app(db, Settings().page, lambda: NOW).test_client(), []
    client.get("/")
    for path in PAGES:
        started = time.perf_counter()
        assert client.get(path).status_code == 200, path
        times.append(f"`{path}` {time.perf_counter() - started:.2f} s")
    return "; ".join(times)


def drain(topic, hour, db, devices):
    """Have the worker drain a queue on Mosquitto, with a message from each of many devices at this hour tomorrow."""
    size, tomorrow = min(devices, MOST_MESSAGES), NOW + timedelta(days=1, hours=hour - NOW.hour)
    messages = [
        (
            f"failcast/{PRODUCT}/device-{number:07}/{topic}",
            json.dumps({"time": tomorrow.isoformat(), "version": "2.0" if number % 5 else "3.0"}).encode(),
        )
        for number in random.Random(1).sample(range(1, devices + 1), size)
    ]
    with Mosquitto(Mosquitto.OPEN + "max_queued_messages 0\nset_tcp_nodelay true\n") as broker:
        subscribe_and_leave(db, broker.url, clock=lambda: tomorrow, client_id=f"at-{hour}")
        publish(broker.url, *messages)
        worker = new_worker(db, broker.url, clock=lambda: tomorrow, client_id=f"at-{hour}")
        started, cpu = time.perf_counter(), time.process_time()
        with in_background(worker.run, threading.Event()):
            wait_for(lambda: worker.reports >= size, "the queue to be stored", timeout=600)
            seconds, cpu = time.perf_counter() - started, time.process_time() - cpu
    return f"{size:,} at {size / seconds:,.0f} a second; the worker's CPU for each is {cpu / size * 1e6:.0f} µs"


def beside_reports(correct, db, devices):
    """Make the correction while a report of the same product is stored five times a second."""
    waits = []

    def report(stop):
        for number in count(1):
            who = {"product": PRODUCT, "device": f"device-{number % devices + 1:07}", "version": "2.0"}
            started = time.perf_counter()
            with db.write() as connection:
                store(connection, Batch(received=NOW, heartbeats=[Heartbeat(**who, time=NOW)]), UTC)
            waits.append(time.perf_counter() - started)
            if stop.wait(0.2):
                return

    with in_background(report, threading.Event()):
        correct(db)
    return f"a report's longest wait is {max(waits):.2f} s"


def exclude(db, **scope):
    with leading_corrections(db) as leader:
        with db.write() as connection:
            _, sweep = add_exclusion(connection, PRODUCT, "a benchmark", NOW, UTC, **scope)
        finish_sweep(leader, sweep, exclusion_step, NOW, lambda *_: None)
    assert sweep.effect.failures


def forget_a_release(db):
    assert forget(db, Target(PRODUCT, "3.0"), NOW).failures


def prune_ten_days(db):
    prune(db, RetentionSettings(reports_days=80), NOW)


TASKS = {
    "read": read_days,
    "refit": refit,
    "check": check,
    "explain": explain,
    "pages": pages,
    "heartbeats": partial(drain, "heartbeat", 1),
    "second heartbeats": partial(drain, "heartbeat", 2),
    "failures": partial(drain, "failure", 3),
    "exclude --kind": partial(beside_reports, partial(exclude, kind="kind3")),
    "exclude --from --to": partial(
        beside_reports, partial(exclude, since=NOW - timedelta(9), until=NOW - timedelta(8))
    ),
    "forget --version": partial(beside_reports, forget_a_release),
    "retention": partial(beside_reports, prune_ten_days),
}


def run(name, url, devices):
    with Database(url) as db:
        started, cpu = time.perf_counter(), time.process_time()
        remark = TASKS[name](db, devices)
        took = time.perf_counter() - started, time.process_time() - cpu
    return *took, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, remark or ""


def prepare(server, devices):
    """Return the URL of a new database that holds the fleet."""
    with psycopg.connect(server.url(), autocommit=True) as connection:
        for name, value in SERVER.items():
            connection.execute(f"ALTER SYSTEM SET {name} = '{value}'")
    server.stop()
    server.start()
    started = time.perf_counter()
    with Database(url := server.new_database()) as db:
        build(db, devices, NOW)
        with db.autocommit() as connection:
            connection.exec_driver_sql("CHECKPOINT")
            size = connection.exec_driver_sql("SELECT pg_database_size(current_database())").scalar()
    print(f"{devices:,} devices: {size / 1e9:.2f} GB, written in {time.perf_counter() - started:.0f} s\n", flush=True)
    return url


def measure(server, url, devices, names):
    print("| Task | Clock, s | CPU, s | PostgreSQL's CPU, s | MB | |\n|---|--:|--:|--:|--:|---|")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for name in names:
            before = cpu_seconds(server)
            seconds, cpu, megabytes, remark = pool.submit(run, name, url, devices).result()
            time.sleep(0.3)  # the server counts a connection's CPU once its process has ended
            figures = f"{seconds:.1f} | {cpu:.1f} | {cpu_seconds(server) - before:.1f} | {megabytes:,.0f}"
            print(f"| {name} | {figures} | {remark} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--devices", type=int, default=1_000_000)
    parser.add_argument("--only", choices=TASKS, action="append", help="the check and the pages need the refit")
    options = parser.parse_args()
    with PostgreSQL(durable=True) as server:
        url = prepare(server, options.devices)
        measure(server, url, options.devices, [name for name in TASKS if name in (options.only or TASKS)])


if __name__ == "__main__":
    main()
