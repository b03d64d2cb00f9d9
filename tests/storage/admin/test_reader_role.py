import uuid

import psycopg
import pytest
from psycopg.errors import InsufficientPrivilege, ObjectNotInPrerequisiteState
from sqlalchemy import inspect

from storage.admin.reader_role import grant_reader
from storage.db.database import Database
from storage.errors import StorageInputError
from storage.schema.views import VIEWS
from tests.support.commands import failcast

PASSWORD = "it's 100% ünusual\\"


@pytest.fixture(scope="module")
def db(postgresql):
    with Database(postgresql.new_database()) as database:
        yield database


@pytest.fixture
def role():
    return f"role_{uuid.uuid4().hex}"


def grant(db, role, password=PASSWORD):
    with db.write() as connection:
        return grant_reader(connection, role, password)


def execute(db, *statements):
    with psycopg.connect(db.name.replace("+psycopg", ""), autocommit=True) as connection:
        for statement in statements:
            connection.execute(statement)


def log_in(db, role, password=PASSWORD):
    url = db.url
    return psycopg.connect(
        host=url.host, port=url.port, dbname=url.database, user=role, password=password, autocommit=True
    )


@pytest.mark.parametrize("ending", ["", '"; --', " %s {0} Ж"])
def test_the_role_reads_the_views_and_nothing_else(db, role, ending):
    assert grant(db, role + ending)
    with db.read() as connection:
        tables = inspect(connection).get_table_names()
    with log_in(db, role + ending) as reader:
        reader.execute("SET default_transaction_read_only = off")  # any user may, so the grants must hold alone
        for view in VIEWS:
            reader.execute(f"SELECT * FROM {view}")
            with pytest.raises((InsufficientPrivilege, ObjectNotInPrerequisiteState)):  # the second: not updatable
                reader.execute(f"DELETE FROM {view}")
        forbidden = [f"{verb} FROM {table}" for table in tables for verb in ("SELECT *", "DELETE")]
        for statement in [*forbidden, "CREATE TABLE mine (x int)", "DROP VIEW series_status", "CREATE ROLE friend"]:
            with pytest.raises(InsufficientPrivilege):
                reader.execute(statement)


def test_a_second_grant_changes_the_password_which_never_reaches_the_servers_log(db, role, postgresql):
    grant(db, role, "first")
    with db.write() as connection:
        connection.exec_driver_sql("SET LOCAL log_statement = 'all'")
        grant_reader(connection, role, "hunter2")
    log_in(db, role, "hunter2").close()
    with pytest.raises(psycopg.OperationalError, match="password authentication failed"):
        log_in(db, role, "first")
    assert f'ALTER ROLE "{role}" PASSWORD' in postgresql.log.read_text()
    assert "hunter2" not in postgresql.log.read_text()


def test_someone_elses_role_keeps_its_password(db, role):
    execute(db, f"CREATE ROLE {role} LOGIN PASSWORD 'theirs'")
    assert not grant(db, role)
    log_in(db, role, "theirs").close()


@pytest.mark.parametrize(
    "right",
    [
        "ALTER ROLE {} SUPERUSER",
        "ALTER ROLE {} CREATEROLE",
        "GRANT SELECT ON rejections TO {}",
        "GRANT pg_read_all_data TO {}",
    ],
)
def test_a_role_that_can_do_more_is_refused(db, role, right):
    grant(db, role)
    execute(db, right.format(role))
    with pytest.raises(StorageInputError, match="may only read the views"):
        grant(db, role)


def test_an_ordinary_owner_in_a_schema_of_its_own_needs_createrole(postgresql, db, role):
    url, owner = postgresql.new_database(), f"{role}_owner"
    with psycopg.connect(url, autocommit=True) as connection:
        connection.execute(f"CREATE ROLE {owner} LOGIN PASSWORD 'x'; CREATE SCHEMA {owner} AUTHORIZATION {owner}")
    with Database(url.replace("postgres@", f"{owner}:x@")) as own:
        with pytest.raises(StorageInputError, match="give it CREATEROLE"):
            grant(own, role)
        execute(db, f"ALTER ROLE {owner} CREATEROLE")
        assert grant(own, role)
        with log_in(own, role) as reader:
            assert reader.execute("SELECT estimator FROM monitor_health").fetchall() == [("never-run",)]


def test_a_schema_that_is_open_to_all_and_an_old_server_are_named(postgresql, role, caplog, monkeypatch):
    with Database(url := postgresql.new_database()) as db:
        execute(db, "GRANT CREATE ON SCHEMA public TO PUBLIC")  # as before PostgreSQL 15
        grant(db, role)
        monkeypatch.setattr("failcast.runtime.check.OLDEST_POSTGRESQL", 99)
        found = " ".join(failcast("check", "--db", url).out.split())
        assert "is older than 99" in found
        remedy = caplog.messages[0].partition("run ")[2]
        assert remedy in found
        execute(db, remedy)
        with log_in(db, role) as reader:
            reader.execute("SET default_transaction_read_only = off")
            with pytest.raises(InsufficientPrivilege):
                reader.execute("CREATE TABLE mine (x int)")
        assert "REVOKE" not in failcast("check", "--db", url).out
