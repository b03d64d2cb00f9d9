"""What the counts by device and day cost to keep and to read.

python -m benchmarks.ingest.device_days [--devices 100000]

Times are CPU times, with PostgreSQL's added. The peer fetches the same rows of the rollups one by one, and does
nothing with them.
"""

import argparse
import random
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from sqlalchemy import text

from benchmarks.ingest.growing_database import timed
from benchmarks.stored_fleet import numbers
from storage.admin.transfer import move
from storage.db.database import Database
from storage.db.sqlite_file import file_url
from storage.domain.periods import Period
from storage.domain.records import Batch, Failure, Heartbeat
from storage.read.counts import read_counts
from storage.read.device_days import read_device_days
from storage.write.reports import store
from tests.support.servers import PostgreSQL

START = datetime(2025, 1, 1, tzinfo=UTC)
FIRST, LAST = (START + timedelta(days) for days in (15, 74))
YEAR_DEVICES = 500
# What grows with the devices and outlives retention.
KEPT = ("devices", "device_releases", "service_months", "device_months", "failure_days")
TIME = "'2025-01-01 00:00:00.000000'"
FLEET = (
    "INSERT INTO releases VALUES (1, 'radio', '1.0'), (2, 'radio', '2.0')",
    f"""{numbers(":devices")} INSERT INTO devices
        (id, product, name, version, first_seen, last_seen, failures, repairs, downtime, pruned)
    SELECT i + 1, 'radio', 'device-' || i, '2.0', {TIME}, {TIME}, 0, 0, 0, 0 FROM n""",
    """INSERT INTO service_months
    SELECT column1, id, column2, column3, 0, 0 FROM (VALUES ('2025-01-01', 1, 268435455), ('2025-02-01', 1, 16383),
        ('2025-02-01', 2, 268419072), ('2025-03-01', 2, 268435455)) CROSS JOIN devices""",
    f"""{numbers("2 * :devices")} INSERT INTO failure_days
    SELECT 1 + i % 60 / 30, date('2025-01-16', (i % 60) || ' days'), i / 2 + 1, 'kind' || (i % 7),
        'kind' || (i % 7), '', 1, 0, 0, 0
    FROM n ORDER BY 1, 2, 3""",
    f"{numbers(2000)} INSERT INTO releases SELECT i + 3, 'product' || (i / 10), 'v' || i FROM n",
    f"""{numbers(183)} INSERT INTO release_days (release_id, day, failures, unlisted, imported, device_days)
    SELECT id, date('2025-01-01', i || ' days'), (id + i) % 5, 0, 0, 100 FROM releases CROSS JOIN n WHERE id > 2""",
)


def store_a_year(db):
    """A daily heartbeat, a failure a month, and a new version every three months."""
    draw = random.Random(1)
    for day in range(365):
        batch = Batch(received=START + timedelta(day + 1))
        for device in range(YEAR_DEVICES):
            time = START + timedelta(day, device)
            told = {"product": "radio", "device": f"device-{device:06}", "version": f"{day // 92}.0", "time": time}
            batch.heartbeats.append(Heartbeat(**told))
            if draw.random() < 12 / 365:
                batch.failures.append(Failure(**told, key=f"i:{day}", timed=True, kind="watchdog"))
        with db.write() as connection:
            store(connection, batch, UTC)


def size(db, table):
    """With its indexes."""
    query = "SELECT sum(pgsize) FROM dbstat JOIN sqlite_master USING (name) WHERE tbl_name = :name"
    with db.read() as connection:
        return connection.scalar(
            text("SELECT pg_total_relation_size(:name)" if db.is_postgresql else query), {"name": table}
        )


def both(server, path, fill):
    with Database(file_url(path)) as db:
        fill(db)
    move(file_url(path), url := server.new_database(), lambda *_: None)
    for name, one in (("SQLite", file_url(path)), ("PostgreSQL", url)):
        with Database(one) as db:
            yield name, db


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--devices", type=int, default=100_000)
    devices = parser.parse_args().devices

    def write_fleet(db):
        with db.write() as connection:
            for statement in FLEET:
                connection.execute(text(statement), {"devices": devices})

    readers = {
        f"{devices:,} devices, 60 days": (lambda c: read_device_days(c, "radio", FIRST.date(), LAST.date()), KEPT),
        "2,000 releases, 183 days": (
            lambda c: read_counts(c, Period.MONTH, datetime.now(UTC).date()),
            ["release_days"],
        ),
    }
    with PostgreSQL() as server, tempfile.TemporaryDirectory() as folder:
        for name, db in both(server, Path(folder, "year.db"), store_a_year):
            sizes = {table: round(size(db, table) / YEAR_DEVICES) for table in KEPT}
            print(f"{name}: {sum(sizes.values()):,} bytes for a device-year: {sizes}", flush=True)
        for name, db in both(server, Path(folder, "fleet.db"), write_fleet):
            for what, (read, tables) in readers.items():
                with db.read() as connection:
                    ours = min(timed(server, read, connection) for _ in range(3))
                    peer = sum(
                        timed(server, lambda t=t: connection.execute(text(f"SELECT * FROM {t}")).all()) for t in tables
                    )
                print(f"{name}: {what}: {ours:.2f} s, {ours / peer:.2f} of the peer's time", flush=True)


if __name__ == "__main__":
    main()
