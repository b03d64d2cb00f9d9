"""A log that is stored by column leaves the database as the writer of reports would."""

import threading
from datetime import timedelta
from pathlib import Path
from random import Random

import pytest
from sqlalchemy import delete, select

from ingest.files.histories.imports import import_history
from ingest.files.options import ReadOptions
from ingest.files.reader import read_history
from storage.db.database import Database
from storage.imports import logs
from storage.imports.run import ImportMode
from storage.schema.tables.base import metadata
from storage.schema.tables.reports import failures, releases
from storage.schema.tables.rollups import devices
from tests.support.reports import at, failure, heartbeat, put, total

KINDS = ["panic", "", '"a ""b"", c\\d"', '"two\nlines"', "NULL", "{x}"]


def log(random, start, size, ends):
    """Outages overlap, cross midnight and the change of clocks, and come in no order."""
    lines = ["time,device,version,kind,restored"]
    for _ in range(size):
        time, device = at(start) + timedelta(days=random.uniform(0, 40)), random.randrange(7)
        end = time + timedelta(days=random.choice([0, 0.01, 3])) if random.random() < ends else ""
        version = "2.1" if ends else random.choice(["", "2.1", "2.2"])
        lines.append(f"{time},{f'd{device}' * bool(device)},{version},{random.choice(KINDS)},{end}")
    return "\n".join(lines)


def load(db, text, progress=lambda *_: None):
    Path("log.csv").write_text(text)
    history = read_history("log.csv", ReadOptions(product="radio"))
    import_history(db, history, ImportMode(), at("2026-07-01"), progress)


def emptied(db):
    """Every table's rows, with names in place of ids. They are then deleted."""
    with db.write() as connection:
        names = {
            "device_id": dict(connection.execute(select(devices.c.id, devices.c.name)).all()),
            "release_id": dict(connection.execute(select(releases.c.id, releases.c.version)).all()),
        }

        def comparable(column, value):
            if column.endswith(("device_id", "release_id")):
                return names["_".join(column.split("_")[-2:])].get(value)
            if column == "id" or column in ("revision", "open_failure", "last_failure_id", "readings", "releases"):
                return bool(value)
            return round(value, 3) if isinstance(value, float) else value

        found = {}
        for table in reversed(metadata.sorted_tables):
            rows = connection.execute(select(table)).mappings()
            found[table.name] = sorted(str({name: comparable(name, row[name]) for name in row}) for row in rows)
            connection.execute(delete(table))
    return found


@pytest.mark.parametrize("ends", [0, 0.7])
def test_both_writers_agree(db_url, monkeypatch, ends):
    left = []

    class Watched(logs.ColumnWriter):
        def save(self, *arguments):
            left.append(len(self.left))
            super().save(*arguments)

    class TakesNothing:
        def __init__(self, connection, zone, product, rows, texts):
            self.left, self.save = rows, lambda *_: None

    results = []
    with Database(db_url, "America/Santiago") as db:
        for writer in (Watched, TakesNothing):
            monkeypatch.setattr(logs, "ColumnWriter", writer)
            random = Random(5)
            put(
                db, failure("2026-03-20", "i:1"), total("2026-04", 9, device="d2"), heartbeat("2026-04-02", device="d3")
            )
            for start, size in (("2026-03-10", 230), ("2026-04-20", 60), ("2026-01-29", 60)):
                load(db, log(random, start, size, ends))
            results.append(emptied(db))
    assert len(results[0][failures.name]) == 351
    assert 0 < left[0] < 100
    for table, rows in results[0].items():
        assert rows == results[1][table]


@pytest.mark.parametrize("db_url", ["postgresql"], indirect=True)
def test_another_product_is_stored_while_an_import_is_under_way(db):
    reporter, stored_in_time = threading.Thread(target=put, args=(db, failure("2026-06-01", product="meter"))), []

    def before_the_commit(done, size):
        if done == size and not stored_in_time:
            reporter.start()
            reporter.join(20)
            stored_in_time.append(not reporter.is_alive())

    load(db, log(Random(1), "2026-03-10", 10, 0), before_the_commit)
    reporter.join()
    assert stored_in_time == [True]
