import re
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import create_engine, inspect, select, text

from storage.db.database import Database, parse_url
from storage.errors import StorageError
from storage.schema.declared import metadata
from storage.schema.migrate import MIGRATIONS, VIEWS_VERSION, _apply_views, migrate, revisions
from storage.schema.tables.rollups import device_months, service_months
from tests.conftest import ROOT
from tests.support.servers import wait_for


def schema_version(db):
    with db.read() as connection:
        return connection.scalar(text("SELECT version_num FROM alembic_version"))


def test_the_migrations_give_the_declared_schema(db):
    with db.read() as connection:
        ours = {"include_name": lambda name, *_: name != VIEWS_VERSION}
        assert compare_metadata(MigrationContext.configure(connection, opts=ours), metadata) == []
        for table in metadata.tables.values():  # Alembic does not compare primary keys
            found = inspect(connection).get_pk_constraint(table.name)["constrained_columns"]
            assert found == [column.name for column in table.primary_key]


def test_the_files_names_give_alembics_own_order():
    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS))
    assert [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()] == revisions()[::-1]


@pytest.mark.parametrize("revision", ["0001", "0005", revisions()[-2]])  # tests/released has the releases' own
def test_an_older_database_is_migrated_and_keeps_its_rows(db_url, revision):
    engine = create_engine(parse_url(db_url))
    with engine.begin() as connection:
        migrate(connection, revision)
        connection.execute(text("INSERT INTO meta VALUES ('kept', 'yes')"))
    engine.dispose()

    with Database(db_url) as db, db.read() as connection:
        assert schema_version(db) == revisions()[-1]
        assert ("kept", "yes") in connection.execute(text("SELECT * FROM meta")).all()


def test_days_in_service_move_out_of_their_json_column_and_keep_their_owners(db_url):
    month = "INSERT INTO device_months (month, device_id, heartbeats, failures, imported, total, releases, excluded)"
    engine = create_engine(parse_url(db_url))
    with engine.begin() as connection:
        migrate(connection, "0009")
        for row in ("1, 15, 5, 0, 0, '[[9,0,2],[7,3,0],[8,6,3],[5,13,0]]', 8", "2, 1, 0, 0, 0, '[[7,1,0]]', 0"):
            connection.execute(text(f"{month} VALUES ('2026-03-01', {row})"))
    engine.dispose()

    with Database(db_url) as db, db.read() as connection:
        served = {row[1:] for row in connection.execute(select(service_months))}
        failed = connection.execute(select(device_months.c.device_id, device_months.c.listed)).all()
    assert served == {(1, 7, 3, 0, 8), (1, 8, 4, 2, 8), (1, 5, 8, 5, 8), (2, 7, 1, 0, 0)}
    assert failed == [(1, {"9": 2, "8": 3})]


def test_the_architecture_page_lists_every_table():
    rows = re.findall(r"^\| (`.*?`) \| (?:Source|Rollup|Result) ", (ROOT / "docs/architecture.md").read_text(), re.M)
    assert sorted(re.findall(r"`(\w+)`", " ".join(rows))) == sorted(metadata.tables)


def test_a_newer_database_is_refused_and_left_alone(db, db_url):
    with db.write() as connection:
        connection.execute(text("UPDATE alembic_version SET version_num = '9999'"))
    with pytest.raises(StorageError, match="schema 9999, from a newer failcast"):
        Database(db_url)
    assert schema_version(db) == "9999"


def test_a_long_upgrade_shows_its_progress_and_a_second_process_waits_for_it(db_url, monkeypatch, caplog):
    engine = create_engine(parse_url(db_url))
    with engine.begin() as connection:
        migrate(connection, revisions()[-2])
    engine.dispose()
    monkeypatch.setattr("storage.db.database.LOCK_WAIT_SECONDS", 0.01)
    for name in ("FIRST_SECONDS", "EVERY_SECONDS"):
        monkeypatch.setattr(f"storage.schema.progress.{name}", 0.05)
    may_end = threading.Event()
    monkeypatch.setattr("storage.schema.migrate._apply_views", lambda c: (may_end.wait(60), _apply_views(c)))

    with ThreadPoolExecutor(2) as pool:
        first = pool.submit(Database, db_url)
        wait_for(lambda: "step 2 of 2, the views" in caplog.text)
        caplog.clear()
        second = pool.submit(Database, db_url)
        wait_for(lambda: caplog.text.count("waiting for another process") > 3 or second.done())
        may_end.set()
        for opening in (first, second):
            with opening.result() as db:
                assert schema_version(db) == revisions()[-1]
    assert caplog.text.count(": done") == 2


def test_processes_that_start_together_all_get_the_schema(db_url):
    script = (
        "import sys, alembic.command, psycopg; from storage.db.database import Database;"
        "print(flush=True); sys.stdin.read(); Database(sys.argv[1])"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    processes = [subprocess.Popen([sys.executable, "-c", script, db_url], **pipes) for _ in range(3)]
    for process in processes:
        process.stdout.readline()
    for process in processes:
        process.stdin.close()
    assert [process.wait() for process in processes] == [0, 0, 0]
