"""Send reports while the worker is killed, the broker and PostgreSQL restart, and writes fail as on a full disk."""

import json
import random
import re
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

import psutil
import psycopg

from ingest.errors import BrokerError
from ingest.mqtt.connection.broker import connect
from ingest.mqtt.settings import MqttSettings
from storage.db.database import Database
from storage.errors import StorageError
from tests.ingest.mqtt.rig import query
from tests.support.commands import Service
from tests.support.servers import Mosquitto, wait_for

DEVICES, WINDOW = 1000, 20
DISK_FULL = """
CREATE OR REPLACE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS
    $$ BEGIN RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device'; END $$;
CREATE TRIGGER disk_is_full BEFORE INSERT ON release_days EXECUTE FUNCTION no_space()
"""
ROLLUPS = {
    "release_days": ("release_id", "release_id"),
    "release_kinds": ("release_id, kind", "release_id, kind"),
    "device_releases": ("release_id, device_id", "release_id, device_id"),
    "device_months": ("device_id", "device_id"),
    "devices": ("id", "device_id"),
}


def fleet(reports):
    """Messages of one report or of ten, numbered from 0 by their ids."""
    chance, start, number = random.Random(1), int(time.time()) - 90 * 86_400, 0
    while number < reports:
        numbers = range(number, number := min(reports, number + chance.choice([1, 1, 1, 10])))
        items = [
            {"id": n, "time": start + n * 90 * 86_400 // reports, "version": f"2.{n % 3}", "kind": "ab"[n % 2]}
            for n in numbers
        ]
        yield (
            f"failcast/radio/d{chance.randrange(DEVICES)}/failure",
            json.dumps(items if len(items) > 1 else items[0]),
            number,
        )


class Run:
    def __init__(self, broker, postgresql, db, folder, members):
        self.broker, self.postgresql, self.db, self.folder = broker, postgresql, db, folder
        self.url = db.url.render_as_string(hide_password=False)
        self.allowed = self.confirmed = self.starts = 0
        self.is_over = False
        self.members, self.workers = members, []
        self.start_workers()

    def start_workers(self):
        """One alone, or as many as the group lacks."""
        group = ("--group", "g") if self.members else ()
        while len(self.workers) < (self.members or 1):
            self.starts += 1
            command = "ingest", "--db", self.url, "--broker", self.broker.url, *group
            self.workers.append(Service(command, self.folder / f"worker-{self.starts}.log").wait_for_log("ready"))

    @property
    def worker(self):
        """The one that reads: a member's log says so when it begins to, and when it no longer does."""

        def is_reading(worker):
            return re.findall(r"reads failcast/#|WARNING lost the", worker.log)[-1:] == ["reads failcast/#"]

        return wait_for(lambda: next(filter(is_reading, self.workers), None), "a worker to read")

    def send(self, reports):
        """As a device does: whatever the broker has not confirmed is sent again."""
        unconfirmed, messages, client = {}, fleet(reports), None
        while self.confirmed < reports and not self.is_over:
            if client is None:
                try:
                    client = connect(self.broker.url, MqttSettings())
                except BrokerError:
                    time.sleep(0.1)
                    continue
                again, unconfirmed = list(unconfirmed.values()), {}
                client.on_publish = lambda _client, _data, number, *_: unconfirmed.pop(number)  # noqa: B023
                sent = self.confirmed if not again else again[-1][2]
            while len(unconfirmed) < WINDOW and (again or sent < self.allowed):
                message = again.pop(0) if again else next(messages)
                unconfirmed[client.publish(*message[:2], qos=1).mid], sent = message, message[2]
            failed = client.loop(0.05)
            if not unconfirmed and not again:
                self.confirmed = sent
            client = None if failed else client

    def stored(self):
        """Not by the ids: on PostgreSQL, repeats and failed writes use some up."""
        with suppress(StorageError):
            return int(query(self.db, "SELECT sum(failures) FROM release_days")[0][0] or 0)
        return 0

    @contextmanager
    def kill_worker(self):
        (worker := self.worker).kill()
        self.workers.remove(worker)
        yield
        self.start_workers()

    @contextmanager
    def restart_broker_with_no_worker(self):
        """The workers come back only once the restarted broker has confirmed a share of the reports."""
        while self.workers:
            assert self.workers.pop().stop() == 0
        self.broker.stop()
        self.broker.start()
        yield
        wait_for(lambda: self.confirmed >= self.allowed, "the broker to confirm", 900)
        self.start_workers()

    @contextmanager
    def restart_broker(self):
        self.broker.stop()
        self.broker.start()
        yield

    @contextmanager
    def restart_postgresql(self):
        with self.noticed():
            self.postgresql.stop()
            yield
        self.postgresql.start()

    @contextmanager
    def fill_disk(self):
        """On PostgreSQL a trigger raises the error of a full disk, late in the transaction.

        On SQLite a limit on the worker's file size makes the kernel refuse its writes.
        """
        if self.postgresql:
            with psycopg.connect(self.url.replace("+psycopg", ""), autocommit=True) as connection:
                with self.noticed():
                    connection.execute(DISK_FULL)
                    yield
                connection.execute("DROP TRIGGER disk_is_full ON release_days")
        else:
            process = psutil.Process(self.worker.process.pid)
            usual = process.rlimit(psutil.RLIMIT_FSIZE)
            with self.noticed():
                process.rlimit(psutil.RLIMIT_FSIZE, (4096, usual[1]))
                yield
            process.rlimit(psutil.RLIMIT_FSIZE, usual)

    @contextmanager
    def noticed(self):
        """A fault lasts until the worker has run into it."""
        wait_for(lambda: self.logged("cannot use the database") == self.logged("is back"))
        before = self.logged("cannot use the database")
        yield
        wait_for(lambda: self.logged("cannot use the database") > before, "a write to fail")

    def logged(self, text):
        return sum(worker.log.count(text) for worker in self.workers)

    def close(self):
        self.is_over = True
        for worker in self.workers:
            worker.kill()


def fault_run(reports, rounds, postgresql=None, members=0, progress=lambda text: None):
    """Returns the faults that it caused, and what is wrong at the end. `members` is the size of a group, if any."""
    with ExitStack() as stack:
        folder, broker = Path(stack.enter_context(tempfile.TemporaryDirectory())), stack.enter_context(Mosquitto())
        db = stack.enter_context(Database(postgresql.new_database() if postgresql else f"sqlite:///{folder}/faults.db"))
        pool = stack.enter_context(ThreadPoolExecutor(1))
        run = stack.enter_context(closing(Run(broker, postgresql, db, folder, members)))
        faults = rounds * [
            run.kill_worker,
            run.restart_broker,
            run.restart_broker_with_no_worker,
            run.fill_disk,
            *[run.restart_postgresql] * bool(postgresql),
        ]
        sending, share = pool.submit(run.send, reports), reports // (2 * len(faults))
        for number, fault in enumerate(faults):
            # Each fault strikes while the worker is busy with one share, and a second share is sent during it.
            run.allowed = (2 * number + 1) * share
            wait_for(lambda: sending.done() or run.stored() > run.allowed - share * 0.8, "progress", 900)
            with fault():
                run.allowed = reports if number == len(faults) - 1 else run.allowed + share
            progress(f"{fault.__name__}: {run.stored():,} of {reports:,} stored")
        sending.result()
        with suppress(AssertionError):  # the audit says what is missing
            wait_for(lambda: run.stored() >= reports, timeout=60 + reports / 2000)
        for worker in run.workers:
            assert worker.stop() == 0, worker.log
        return Counter(fault.__name__ for fault in faults), audit(db, reports)


def audit(db, reports):
    times_stored = Counter(key for (key,) in query(db, "SELECT key FROM failures"))
    unequal = [
        table
        for table, (ours, theirs) in ROLLUPS.items()
        if set(query(db, f"SELECT {ours}, sum(failures) FROM {table} GROUP BY {ours}"))
        != set(query(db, f"SELECT {theirs}, count(*) FROM failures GROUP BY {theirs}"))
    ]
    return {
        "lost": sum(f"i:{number}" not in times_stored for number in range(reports)),
        "doubled": times_stored.total() - len(times_stored),
        "rollups that differ from the rows": len(unequal),
        "repeats absorbed": int(query(db, "SELECT sum(reports) FROM arrivals")[0][0]) - times_stored.total(),
    }
