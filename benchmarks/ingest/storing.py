"""What it costs to store reports, beside an earlier release, without MQTT and parsing.

python -m benchmarks.ingest.storing --peer CHECKOUT_OF_82d9f60 [--case NAME] [--database sqlite]

Each side runs this file in a process of its own, and they take turns. Times are CPU times, with PostgreSQL's added.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

DEVICES = 1_000
# The kind of report, how many a device sends at once, how many go into a commit, and how many in all.
CASES = {
    "failures": ("failures", 1, 2_000, 30_000),
    "heartbeats": ("heartbeats", 1, 2_000, 30_000),
    "both": ("both", 1, 2_000, 30_000),
    "arrays of 100": ("failures", 100, 10_000, 60_000),
    "20 to a commit": ("failures", 1, 20, 5_000),
}


def store_reports(url, case):
    """Returns this process's CPU seconds for a report."""
    try:
        from storage.db.database import Database
        from storage.domain.records import Batch, Failure, Heartbeat
        from storage.write.reports import store
    except ImportError:
        from storage.database import Database
        from storage.records import Batch, Failure, Heartbeat
        from storage.reports import store

    (kind, together, per_commit, count), draw, batches = CASES[case], random.Random(1), []
    start = datetime(2026, 3, 10, tzinfo=UTC)
    for number in range(count):
        when = start + timedelta(seconds=number * 30 * 86_400 // count)
        if number % per_commit == 0:
            batches.append(Batch(received=when + timedelta(days=2)))
        if number % together == 0:
            device = draw.randrange(DEVICES)
        report = {"product": "radio", "device": f"d{device}", "version": f"2.{device % 3}", "time": when}
        if kind == "heartbeats" or (kind == "both" and draw.random() < 0.9):
            batches[-1].heartbeats.append(Heartbeat(**report))
        else:
            cause = draw.choice(["watchdog", "assert", "oom"])
            batches[-1].failures.append(Failure(**report, key=f"i:e{number}", timed=True, kind=cause))
    with Database(url) as db:
        print(flush=True)
        input()
        started = time.process_time()
        for batch in batches:
            with db.write() as connection:
                store(connection, batch, UTC)
        print(time.process_time() - started, flush=True)
        input()


def measure(server, checkout, url, case):
    from benchmarks.ingest.growing_database import cpu_seconds

    command = [sys.executable, "-P", __file__, "--store", url, "--case", case]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    with subprocess.Popen(command, env=os.environ | {"PYTHONPATH": str(checkout)}, **pipes) as process:
        process.stdout.readline()
        theirs = cpu_seconds(server)
        process.stdin.write("\n")
        seconds = float(process.stdout.readline()) + cpu_seconds(server) - theirs
        process.stdin.write("\n")
    return seconds / CASES[case][3] * 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer", type=Path)
    parser.add_argument("--case", choices=CASES, action="append")
    parser.add_argument("--database", choices=["sqlite", "postgresql"], action="append")
    parser.add_argument("--rounds", type=int, default=2, help="each side's fastest round is shown")
    parser.add_argument("--store", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.store:
        return store_reports(options.store, options.case[0])
    from tests.support.servers import PostgreSQL

    print("| Reports | Database | Peer, µs a report | Now | Speed over the peer's |\n|---|---|--:|--:|--:|")
    with PostgreSQL() as server, tempfile.TemporaryDirectory() as folder:
        for case in options.case or CASES:
            for database in options.database or ["sqlite", "postgresql"]:
                times = {options.peer or Path.cwd(): [], Path.cwd(): []}
                for checkout in [*times] * options.rounds:
                    url = (
                        f"sqlite:///{tempfile.mkdtemp(dir=folder)}/a.db"
                        if database == "sqlite"
                        else server.new_database()
                    )
                    times[checkout].append(measure(server, checkout, url, case))
                peer, ours = min(times[options.peer or Path.cwd()]), min(times[Path.cwd()])
                print(f"| {case} | {database} | {peer:.0f} | {ours:.0f} | {peer / ours:.2f} |", flush=True)
    return None


if __name__ == "__main__":
    main()
