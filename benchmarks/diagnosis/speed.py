"""The CPU time of `failcast explain` on a large fleet in SQLite, beside a plain SQL breakdown by each attribute."""

import argparse
import json
import os
import sqlite3
import subprocess
import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from storage.db.database import Database
from storage.db.sqlite_file import file_url
from tests.support.commands import FAILCAST
from tests.support.reports import failure, heartbeat, put
from tests.support.simulated_causes import FIRST_DAY, KINDS, Fleet, a_board_triples

DAYS = 120
MONTH_STARTS = (0, 31, 59, 90)
START = datetime(FIRST_DAY.year, FIRST_DAY.month, FIRST_DAY.day, 12, tzinfo=UTC)
# Storing each day's heartbeat would take far longer than the rest, so a month's first is made to stand for all.
DAILY = "UPDATE service_months SET days = :days WHERE month = :month"
BREAKDOWN = """
    SELECT a.name, a.value, f.time >= :since, count(*)
    FROM failures f JOIN devices d ON d.id = f.device_id
    JOIN attribute_spans a ON a.product = d.product AND a.device = d.name GROUP BY 1, 2, 3
"""


def reports(fleet):
    for day in MONTH_STARTS:
        for device, version in enumerate(fleet.version[:, day].tolist()):
            report = heartbeat(START + timedelta(day), device=f"d{device}", version=str(version))
            report.attributes = None if day else {name: str(values[device]) for name, values in fleet.values.items()}
            yield report
    rows = np.stack(fleet.draw_failures(), axis=1)
    for day, device, version, kind, count in rows[np.argsort(rows[:, 0])].tolist():
        for _ in range(count):
            yield failure(START + timedelta(day), device=f"d{device}", version=str(version), kind=KINDS[kind])


def build(path, devices):
    fleet = Fleet(0, devices, DAYS)
    fleet.version[:] = np.arange(DAYS) >= fleet.rng.choice([*MONTH_STARTS, DAYS], (devices, 1))
    a_board_triples(fleet)
    waiting = reports(fleet)
    with Database(file_url(path)) as db:
        while batch := list(islice(waiting, 20_000)):
            put(db, *batch)
    with closing(sqlite3.connect(path)) as file, file:
        for start, end in zip(MONTH_STARTS, [*MONTH_STARTS[1:], DAYS], strict=True):
            file.execute(DAILY, {"days": (1 << end - start) - 1, "month": str(FIRST_DAY + timedelta(start))})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--devices", type=int, default=100_000)
    parser.add_argument("--keep", type=Path, help="a database file to build once, and use again")
    given = parser.parse_args()
    today = FIRST_DAY + timedelta(DAYS - 1)
    with TemporaryDirectory() as folder:
        path = given.keep or Path(folder) / "fleet.db"
        if not path.exists():
            build(path, given.devices)
        command = [*FAILCAST, "explain", "--db", file_url(path), "--product", "radio", "--as-of", str(today), "--json"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as child:
            found = json.load(child.stdout)
            usage = os.wait4(child.pid, 0)[2]
        with closing(sqlite3.connect(path)) as file:
            started = time.process_time()
            file.execute(BREAKDOWN, {"since": str(today - timedelta(6))}).fetchall()
            peer = time.process_time() - started
    seconds = usage.ru_utime + usage.ru_stime
    print(f"{found['failures']:,} failures. {found['findings'][0]['summary']}")
    print(f"explain, from start to exit: {seconds:.2f} s of CPU, {usage.ru_maxrss / 1024:.0f} MB")
    print(f"the breakdown in SQL: {peer:.2f} s; ratio {seconds / peer:.2f}")


if __name__ == "__main__":
    main()
