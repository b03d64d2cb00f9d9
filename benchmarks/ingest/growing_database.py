"""Is the monitor as fast with ten times the stored reports? And what does a million devices cost?

python -m benchmarks.ingest.growing_database [REPORTS:DEVICES ...]    (1e6:1e4 and 1e7:1e4 by default)

The first size is the peer of the others. Sizes take turns, and each figure is the median of the rounds. Times are CPU
times, with PostgreSQL's processes added to ours, so they leave out any wait for the disk.
"""

import itertools
import random
import sys
import tempfile
from contextlib import ExitStack, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from statistics import median
from time import process_time

import psutil
import psycopg
from psycopg.rows import dict_row

from benchmarks.stored_fleet import PRODUCTS, build
from dashboards.grafana.content import dashboards
from dashboards.page.app import create_app
from dashboards.summaries.status import status_document
from failcast.cli.terminal.console import note, progress
from failcast.config.settings import Settings
from failcast.runtime.monitor import Monitor
from storage.admin.backup import back_up
from storage.admin.transfer import move
from storage.db.database import Database
from storage.db.sqlite_file import file_url
from storage.domain.records import Batch, Failure, Heartbeat
from storage.write.reports import store
from tests.support.grafana import Viewer
from tests.support.servers import PostgreSQL

NOW = datetime.now(UTC)
BATCH = 2_000  # what a worker stores at once when it is behind
ROUNDS = 3
LEAST_SECONDS = 0.4  # of a round: the server's CPU time comes in hundredths


class Fleet:
    """Each method is something to time."""

    def __init__(self, db, url, devices):
        self.db, self.url, self.devices = db, url, devices
        self.random, self.serial = random.Random(1), itertools.count()
        self.page = create_app(db, Settings().page, lambda: NOW).test_client()

    def refit(self):
        with self.db.write() as connection:
            connection.exec_driver_sql("UPDATE series SET fingerprint = 'changed'")
        Monitor(self.db, Settings(), lambda: NOW).run_once()

    def status(self):
        assert len(status_document(self.db).series) == 3 * PRODUCTS

    def pages(self):
        for path in ("/", "/release?product=product0&version=2.0", "/metrics"):
            assert self.page.get(path).status_code == 200

    def grafana(self, dashboard):
        with psycopg.connect(self.url, row_factory=dict_row, options="-c jit=off") as connection:  # as its role has it
            viewer = Viewer(connection, dashboard)
            for panel in dashboard["panels"]:
                for target in panel.get("targets", []):
                    viewer.run(target["rawSql"])

    def failures(self):
        failures = [Failure(**sender, key=f"i:e{next(self.serial)}n", timed=True) for sender in self._senders()]
        self._store(Batch(received=NOW, failures=failures))

    def heartbeats(self):
        self._store(Batch(received=NOW, heartbeats=[Heartbeat(**sender) for sender in self._senders()]))

    def _senders(self):
        time = NOW + timedelta(microseconds=next(self.serial))
        for number in self.random.sample(range(self.devices), BATCH):
            yield {
                "product": f"product{number % PRODUCTS}",
                "device": f"device-{number:08}",
                "version": "2.0",
                "time": time,
            }

    def _store(self, batch):
        with self.db.write() as connection:
            store(connection, batch, self.db.timezone)


def tasks(is_postgresql):
    """Ingest is last, because it adds to the database."""
    yield "refit and alerts, 30 series", Fleet.refit
    yield "`status`", Fleet.status
    yield "the page: overview, release and metrics", Fleet.pages
    for dashboard in dashboards() if is_postgresql else []:
        yield f"Grafana: {dashboard['title']}", lambda fleet, dashboard=dashboard: fleet.grafana(dashboard)
    yield f"store {BATCH:,} failures", Fleet.failures
    yield f"store {BATCH:,} heartbeats", Fleet.heartbeats


def cpu_seconds(server):
    postmaster = psutil.Process(server.process.pid)
    seconds = sum(postmaster.cpu_times()[:4])  # with the children that have ended
    for child in postmaster.children():
        with suppress(psutil.NoSuchProcess):
            seconds += sum(child.cpu_times()[:2])
    return seconds


def timed(server, work, *arguments, least=0.0):
    """The CPU seconds of one call."""
    theirs, ours, calls = cpu_seconds(server), 0.0, 0
    while not calls or ours + cpu_seconds(server) - theirs < least:
        start = process_time()
        work(*arguments)
        ours, calls = ours + process_time() - start, calls + 1
    return (ours + cpu_seconds(server) - theirs) / calls


def prepare(server, folder, reports, devices):
    """Both databases' URLs, and what they cost to keep and to copy."""
    path, copy, url = folder / f"{reports}-{devices}.db", folder / "backup.db", server.new_database()
    note(f"Writing {reports:,} reports of {devices:,} devices")
    build(path, reports, devices, NOW)
    with progress("Copying") as advance:
        costs = {
            "`db backup` of SQLite, s": timed(server, back_up, file_url(path), copy, advance),
            "`db move`, s": timed(server, move, file_url(path), url, advance),
            "SQLite, MB": path.stat().st_size / 1e6,
        }
    copy.unlink()
    with psycopg.connect(url, autocommit=True) as connection:
        for settling in ("VACUUM ANALYZE", "CHECKPOINT"):
            connection.execute(settling)
        costs["PostgreSQL, MB"] = connection.execute("SELECT pg_database_size(current_database())").fetchone()[0] / 1e6
    return {"SQLite": file_url(path), "PostgreSQL": url}, costs


def print_row(name, figures):
    ratios = [""] + [f" ({figure / figures[0]:.2f}×)" for figure in figures[1:]]
    print(
        "|", name, "|", *(f"{figure:,.1f}{ratio} |" for figure, ratio in zip(figures, ratios, strict=True)), flush=True
    )


def main(sizes):
    with PostgreSQL() as server, tempfile.TemporaryDirectory() as folder, ExitStack() as opened:
        urls, costs = zip(*(prepare(server, Path(folder), *size) for size in sizes), strict=True)
        print("| |", *(f"{reports:,} reports, {devices:,} devices |" for reports, devices in sizes))
        print("|---" * (len(sizes) + 1) + "|")
        for name in costs[0]:
            print_row(name, [cost[name] for cost in costs])
        for kind in urls[0]:
            fleets = [
                Fleet(opened.enter_context(Database(url[kind])), url[kind], devices)
                for url, (_, devices) in zip(urls, sizes, strict=True)
            ]
            for name, task in tasks(kind == "PostgreSQL"):
                for fleet in fleets:
                    task(fleet)  # warms the caches
                rounds = [[timed(server, task, fleet, least=LEAST_SECONDS) for fleet in fleets] for _ in range(ROUNDS)]
                print_row(f"{kind}: {name}, ms", [1000 * median(times) for times in zip(*rounds, strict=True)])


if __name__ == "__main__":
    main([[int(float(number)) for number in size.split(":")] for size in sys.argv[1:] or ["1e6:1e4", "1e7:1e4"]])
