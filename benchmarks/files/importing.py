"""Importing a log, beside only reading it, and how long another product's reports wait meanwhile.

    python -m benchmarks.files.importing [--rows 1000000]

Times are CPU seconds, with those of PostgreSQL's process for the connection. Waits are seconds on the clock.
"""

import argparse
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import UTC, date, datetime
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import psutil

from benchmarks.files.reading import log_rows, peak_megabytes
from ingest.files.histories.imports import import_history
from ingest.files.reader import read_history
from storage.db.database import Database
from storage.domain.periods import Period
from storage.imports.run import ImportMode
from storage.read.counts import export_rows
from tests.support.reports import failure, put
from tests.support.servers import PostgreSQL


def fleet_rows(size):
    """In order of time, from 1,000 devices that all move to a new version every three months."""
    random = np.random.default_rng(1)
    seconds = np.sort(random.integers(0, 1095 * 86_400, size))
    times, devices = (np.datetime64("2023-01-01T00:00:00") + seconds).tolist(), random.integers(0, 1000, size).tolist()
    for when, device, (*_, kind) in zip(times, devices, log_rows(size), strict=True):
        yield when, f"node-{device}", f"v{when.year}.{(when.month + 2) // 3}", kind


LOGS = {"1,000 devices, in order": fleet_rows, "20,000 devices, shuffled": log_rows}


def write(path, rows, size):
    with path.open("w") as file:
        file.write("time,device,version,kind\n")
        file.writelines(f"{when.isoformat()}Z,{','.join(names)}\n" for when, *names in rows(size))


def load(path, url):
    start = time.process_time()
    history = read_history(path)
    read, server = time.process_time() - start, 0
    with Database(url) as db:
        import_history(db, history, ImportMode(), datetime.now(UTC), lambda *_: None)
        if db.is_postgresql:
            with db.read() as connection:  # the pool's only one
                backend = psutil.Process(connection.exec_driver_sql("SELECT pg_backend_pid()").scalar())
                server = sum(backend.cpu_times()[:2])
    return read, time.process_time() - start + server, peak_megabytes()


def apart():
    return ProcessPoolExecutor(1, get_context("spawn"))


def measure(path, url, size):
    with Database(url) as db:
        waits = []
        with apart() as process:
            importing = process.submit(load, path, url)
            while db.is_postgresql and not importing.done():
                start = time.perf_counter()
                put(db, failure(datetime.now(UTC), product="other"))
                waits.append(time.perf_counter() - start)
                time.sleep(0.2)
        with apart() as process:
            again = process.submit(load, path, url).result()[1]
        with db.read() as connection:
            stored = sum(row[3] for row in export_rows(connection, Period.MONTH, date(2026, 1, 1), [path.stem]))
    if stored != size:
        raise SystemExit(f"{stored:,} failures are stored, of {size:,}")
    read, whole, megabytes = importing.result()
    longest = f"{max(waits):.2f}" if waits else "–"
    return f"{read:.1f} | {whole:.1f} | {whole / read:.1f} | {megabytes:,.0f} | {again:.1f} | {longest}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    size = parser.parse_args().rows
    print("| Log | Database | Reading, s | Importing, s | Ratio | MB | Again, s | Longest wait, s |")
    print("|---" * 8 + "|")
    with PostgreSQL(durable=True) as server:
        for title, rows in LOGS.items():
            with tempfile.TemporaryDirectory() as folder:
                with apart() as process:
                    process.submit(write, path := Path(folder, "log.csv"), rows, size).result()
                for name, url in (("SQLite", f"sqlite:///{folder}/log.db"), ("PostgreSQL", server.new_database())):
                    print(f"| {title} | {name} | {measure(path, url, size)} |", flush=True)


if __name__ == "__main__":
    main()
