import shutil
import sqlite3
import subprocess
from contextlib import closing
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from paho.mqtt import publish
from sqlalchemy import create_engine, insert, inspect, select

from storage.admin.backup import back_up
from storage.db import sqlite_file
from storage.db.database import Database, parse_url
from storage.domain.records import Batch, Failure, Heartbeat, Rejection
from storage.schema.migrate import migrate, revisions
from storage.schema.tables.base import Instant, metadata
from storage.write.reports import store
from tests.support.commands import failcast
from tests.support.servers import find_program, wait_for

START = datetime(2026, 1, 1, tzinfo=UTC)
AWKWARD = {
    int: (1, 2**31 - 1),
    float: (0.1 + 0.2, 1e-300),
    bool: (True, False),
    str: ("", "Київ 📡\t\\N\r\n\\.\n'\"%s"),
    bytes: (b"", b"\0\xff\\x"),
    date: (date(1990, 1, 1), date(2028, 2, 29)),
    datetime: (START, datetime(2026, 11, 1, 8, 30, 0, 123456, UTC)),  # in an hour that the server's zone repeats
    dict: ({}, {"a": 0.1, "β": None}),
}


def awkward(column, row):
    if column.name == "digest":
        return (-(2**63), 2**63 - 1)[row]
    if row == 0 and column.nullable:
        return None
    kind = datetime if isinstance(column.type, Instant) else column.type.python_type
    return AWKWARD.get(kind, AWKWARD[dict])[row]


def fill_every_column(url):
    with Database(url) as db, db.write() as connection:
        for table in metadata.sorted_tables:
            connection.execute(insert(table), [{c.name: awkward(c, row) for c in table.columns} for row in (0, 1)])
        assert set(inspect(connection).get_table_names()) == {*metadata.tables, "alembic_version", "views_version"}


def contents(url):
    with Database(url) as db, db.read() as connection:
        return {name: sorted(map(repr, connection.execute(select(table)))) for name, table in metadata.tables.items()}


def report(url, days):
    """What a fleet sends on these days, with one message that is rejected."""
    names = {"product": "radio", "device": "d1", "version": "1.0"}
    times = [START + timedelta(days=day) for day in days]
    batch = Batch(
        received=times[-1],
        failures=[Failure(**names, key=str(time), time=time, timed=True) for time in times],
        heartbeats=[Heartbeat(**names, time=time + timedelta(hours=1)) for time in times],
        rejections=[Rejection(topic="t", payload=b"\xff", reason="not-json", detail="")],
    )
    with Database(url) as db, db.write() as connection:
        store(connection, batch, ZoneInfo("Europe/Kyiv"))


def status(url, as_of):
    failcast("estimate", "--once", "--as-of", as_of, "--db", url)
    document = failcast("status", "--json", "--db", url).json()
    return document["series"], document["rejected"], [alert["summary"] for alert in document["alerts"]]


@pytest.fixture
def source(tmp_path):
    return f"sqlite:///{tmp_path}/source.db"


def test_a_move_keeps_every_value_of_every_table(source, postgresql):
    fill_every_column(source)
    target, before = postgresql.new_database(), contents(source)
    assert f"{2 * len(metadata.tables)} rows" in failcast("db", "move", target, "--db", source).err
    assert contents(target) == before == contents(source)


def test_the_monitor_goes_on_after_a_move_as_it_would_have(source, postgresql):
    Path("failcast.toml").write_text('[[targets]]\nproduct = "radio"\nmax_failures = 1\n')
    report(source, range(150))
    status(source, "2026-05-31")
    target = postgresql.new_database()
    failcast("db", "move", target, "--db", source)
    for url in (source, target):
        report(url, range(140, 190))  # repeats, then new rows in the tables that number themselves
    series, rejected, alerts = status(target, "2026-07-10")
    assert (series, rejected, alerts) == status(source, "2026-07-10")
    assert (series[0]["counts"], rejected) == ([31, 28, 31, 30, 31, 30], 2)
    assert alerts


def test_reports_sent_during_a_move_arrive_once(source, postgresql, mosquitto, start):
    def send(*ids):
        messages = [("failcast/radio/d1/failure", f'{{"id": {id_}}}', 1) for id_ in ids]
        publish.multiple(messages, "127.0.0.1", mosquitto.port)

    def run_worker(url, sending, last):
        worker = start("ingest", "--db", url, "--broker", mosquitto.url).wait_for_log("ready")
        send(*sending)
        wait_for(lambda: f"i:{last}" in str(contents(url)["failures"]))
        assert worker.stop() == 0

    target = postgresql.new_database()
    run_worker(source, sending=[1, 2], last=2)
    send(2, 3)
    failcast("db", "move", target, "--db", source)
    run_worker(target, sending=[4], last=4)
    assert [row["failures"] for row in failcast("devices", "--json", "--db", target).json()["devices"]] == [4]


def test_a_move_is_refused_while_a_worker_has_the_file_open(source, postgresql):
    target = postgresql.new_database()
    with Database(source):
        assert "stop failcast first" in failcast("db", "move", target, "--db", source, status=1).err


def test_a_move_that_fails_leaves_the_target_empty(source, postgresql):
    fill_every_column(source)
    with closing(sqlite3.connect("source.db")) as file, file:
        file.execute("UPDATE track_record SET low = 'many'")
    target = postgresql.new_database()
    assert "table track_record" in failcast("db", "move", target, "--db", source, status=1).err
    assert not any(contents(target).values())


@pytest.mark.parametrize("kind", ["sqlite", "postgresql"])
def test_a_backup_restores_every_value_to_either_database(db_url, kind, postgresql):
    fill_every_column(db_url)
    Path("kept 100%").mkdir()
    backup = Path("kept 100%/a#1?.db")
    failcast("db", "backup", backup, "--db", db_url)
    written = backup.read_bytes()
    target = postgresql.new_database() if kind == "postgresql" else "sqlite:///restored.db"
    failcast("db", "restore", backup, "--db", target)
    assert contents(target) == contents(db_url)
    assert (list(backup.parent.iterdir()), backup.read_bytes()) == ([backup], written)
    assert backup.stat().st_mode & 0o077 == 0


def test_pg_dump_and_pg_restore_keep_every_value(postgresql):
    original, restored = postgresql.new_database(), postgresql.new_database()
    fill_every_column(original)
    subprocess.run([find_program("pg_dump"), "--format=custom", "--file=a.dump", original], check=True)
    subprocess.run([find_program("pg_restore"), "--no-owner", "--no-acl", "--dbname", restored, "a.dump"], check=True)
    assert contents(restored) == contents(original)


def test_a_backup_is_one_snapshot_while_reports_arrive(source, monkeypatch):
    monkeypatch.setattr(sqlite_file, "PAGES_A_STEP", 10)
    with Database(source):  # held open, so that the reports are still in the -wal file
        report(source, range(30))
        before, days = contents(source), iter(range(30, 130))
        back_up(source, Path("backup.db"), lambda *_: report(source, [next(days)]))
    assert contents("sqlite:///backup.db") == before != contents(source)


def test_a_lost_database_is_restored_beside_the_log_that_it_left(source):
    report(source, range(5))
    failcast("db", "backup", "backup.db", "--db", source)
    before = contents(source)
    with Database(source):
        report(source, range(5, 50))
        shutil.copy("source.db-wal", "lost.db-wal")
    failcast("db", "restore", "backup.db", "--db", "sqlite:///lost.db")
    assert contents("sqlite:///lost.db") == before


def schema(url, migrate_to=None):
    engine = create_engine(parse_url(url))
    with engine.begin() as connection:
        if migrate_to:
            migrate(connection, migrate_to)
        found = connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar()
    engine.dispose()
    return found


def test_a_backup_upgrades_nothing_and_a_restore_does(source, db_url):
    schema(source, migrate_to="0001")
    failcast("db", "backup", "backup.db", "--db", source)
    failcast("db", "restore", "backup.db", "--db", db_url)
    assert list(map(schema, (source, "sqlite:///backup.db", db_url))) == ["0001", "0001", revisions()[-1]]


def test_an_older_postgresql_database_is_left_as_it_is(postgresql):
    url = postgresql.new_database()
    schema(url, migrate_to="0001")
    assert "older failcast" in failcast("db", "backup", "backup.db", "--db", url, status=2).err
    assert (schema(url), list(Path().iterdir())) == ("0001", [])


def test_nothing_is_overwritten(source, db_url):
    report(source, range(3))
    report(db_url, range(5))
    before = contents(db_url)
    failcast("db", "backup", "backup.db", "--db", source)
    assert "exists already" in failcast("db", "backup", "backup.db", "--db", db_url, status=2).err
    assert "holds data" in failcast("db", "restore", "backup.db", "--db", db_url, status=2).err
    reason = "holds data" if db_url.startswith("postgresql") else "to PostgreSQL"
    assert reason in failcast("db", "move", db_url, "--db", source, status=2).err
    assert contents(db_url) == before


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:8192] + bytes(8192) + data[16384:], "damaged"),
        (lambda data: b"month,failures\n" * 100, "no SQLite database"),
        (lambda data: b"", "not a failcast database"),
    ],
)
def test_a_bad_backup_is_refused(source, spoil, reason):
    report(source, range(3))
    Path("bad.db").write_bytes(spoil(Path("source.db").read_bytes()))
    assert reason in failcast("db", "restore", "bad.db", status=2).err
    assert not Path("failcast.db").exists()


def test_a_backup_from_a_newer_failcast_is_refused(source):
    Database(source).close()
    with closing(sqlite3.connect("source.db")) as file, file:
        file.execute("UPDATE alembic_version SET version_num = '9999'")
    assert "upgrade failcast" in failcast("db", "restore", "source.db", status=2).err


@pytest.mark.parametrize(
    ("command", "reason"),
    [("backup a.db", "no database file"), ("restore a.db", "no database file"), ("backup no/a.db", "cannot write in")],
)
def test_a_wrong_name_creates_nothing(command, reason):
    assert reason in failcast("db", *command.split(), status=2).err
    assert list(Path().iterdir()) == []
