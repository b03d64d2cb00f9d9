"""CPU time and memory of one verdict on 60 days of a fleet. Usage: speed.py [DEVICES ...]

The peer is pandas adding up the same table by version and device, which
is the least that any comparison of devices with their own past must do.
"""

import sqlite3
import subprocess
import sys
import time
import tracemalloc
from contextlib import closing
from datetime import timedelta
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

import failcast
from storage.db.database import Database
from tests.support.reports import heartbeat, put
from tests.support.rollouts import BEFORE, FIRST_DAY, rollout

SAMPLE, DAYS = 1000, 60


def simulate(devices):
    return rollout(3, devices=devices, canary=devices // 5, rate=0.03, days=DAYS - BEFORE)


def measure(job):
    started = time.process_time()
    job()
    seconds = time.process_time() - started
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak


def on_tables(devices):
    fleet = simulate(devices)
    fleet.version = fleet.version.astype("U3")
    table = fleet.table()
    named = table | {"device": np.char.mod("d%07d", np.arange(devices))[table["device"]]}
    frame = pd.DataFrame(table | {"version": pd.Categorical.from_codes(1 * (table["version"] == "2"), ["1", "2"])})
    assert failcast.gate(table, "2").verdict == "stop"
    yield "pandas: sums by version and device", *measure(lambda: frame.groupby(["version", "device"]).failures.sum())
    yield "`failcast.gate`, devices as numbers", *measure(lambda: failcast.gate(table, "2"))
    yield "`failcast.gate`, devices as text", *measure(lambda: failcast.gate(named, "2"))
    yield "`failcast.gate`, a DataFrame", *measure(lambda: failcast.gate(frame, "2"))


def on_database(devices):
    with TemporaryDirectory() as folder:
        url, fleet = f"sqlite:///{folder}/db", simulate(SAMPLE)
        with Database(url) as db:
            fleet.store(db)
            # A third release, so that the baseline has to be found.
            first = f"{FIRST_DAY - timedelta(days=1)}T12:00"
            put(db, *(heartbeat(first, device=f"d{number}", version="0") for number in range(SAMPLE)))
        _multiply(f"{folder}/db", devices // SAMPLE)
        arguments = ["gate", "--product", "radio", "--version", "2", "--as-of", str(fleet.last_day), "--db", url]
        # Through a small process, because a child's peak memory starts at its parent's.
        found = subprocess.run([sys.executable, "-c", LAUNCHER, *arguments], capture_output=True, text=True, check=True)
        status, seconds, kilobytes = map(float, found.stdout.split()[-3:])
        assert status == 3, found.stderr
        yield "`failcast gate` on SQLite, start-up included", seconds, kilobytes * 1024


LAUNCHER = """
import resource, subprocess, sys
status = subprocess.run([sys.executable, "-m", "failcast", *sys.argv[1:]]).returncode
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(status, used.ru_utime + used.ru_stime, used.ru_maxrss)
"""


def _multiply(path, copies):
    """Copies of the sample's devices, made by SQL because ingest would take far longer."""
    numbers = f"WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < {copies})"
    with closing(sqlite3.connect(path, isolation_level=None)) as file:
        file.executescript("PRAGMA synchronous = OFF; PRAGMA cache_size = -2000000")
        for table in ("devices", "service_months", "failure_days"):
            changed = {"id": f"id + i * {SAMPLE}", "device_id": f"device_id + i * {SAMPLE}", "name": "name || '-' || i"}
            columns = [changed.get(row[1], f'"{row[1]}"') for row in file.execute(f"PRAGMA table_info({table})")]
            file.execute(f"{numbers} INSERT INTO {table} SELECT {', '.join(columns)} FROM n CROSS JOIN {table}")
        file.execute(f"UPDATE release_days SET failures = failures * {copies}, device_days = device_days * {copies}")


if __name__ == "__main__":
    print("| Devices | What | CPU seconds | MB |\n|--:|---|--:|--:|")
    for devices in map(int, sys.argv[1:] or (10_000, 100_000)):
        for measured in (on_tables(devices), on_database(devices)):
            for name, seconds, size in measured:
                print(f"| {devices:,} | {name} | {seconds:.2f} | {size / 1e6:,.0f} |", flush=True)
