"""Servers and URLs that are not set up as ours are."""

import sqlite3
import uuid

import psycopg
import pytest

from storage.db.database import Database, parse_url
from storage.errors import StorageError, StorageInputError
from storage.read.activity import last_arrivals
from tests.support.reports import at, failure, put


def new_database(postgresql, encoding, *settings):
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(postgresql.url(), autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' TEMPLATE template0")
        for setting in settings:
            connection.execute(f"ALTER DATABASE {name} SET {setting}")
    return postgresql.url(name)


def test_the_servers_own_defaults_do_not_matter(postgresql):
    url = new_database(postgresql, "SQL_ASCII", "DateStyle = German", "default_transaction_isolation = serializable")
    with Database(url) as db:
        put(db, failure("2026-03-04", product="радіо"), received="2026-03-04")
        with db.read() as connection:
            assert last_arrivals(connection) == {"радіо": at("2026-03-04")}
        with db.write() as connection:
            assert connection.exec_driver_sql("SHOW transaction_isolation").scalar() == "read committed"


def test_a_database_that_cannot_hold_every_name_is_refused(postgresql):
    with pytest.raises(StorageError, match="keeps text as LATIN1"):
        Database(new_database(postgresql, "LATIN1"))


def test_an_old_sqlite_is_refused(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(StorageError, match=r"needs 3\.35 or later"):
        Database("sqlite:///old.db")


@pytest.mark.parametrize("url", ["sqlite:///a.db?timeout=soon", "postgresql://u@/name?host=127.0.0.1&port=any"])
def test_a_wrong_option_in_the_url_is_named(url):
    with pytest.raises(StorageInputError, match="wrong option"):
        Database(url)


@pytest.mark.parametrize("password", ["p@ss", "p@ss/word", "p@ss?word"])
def test_no_part_of_a_password_is_taken_for_the_host(password):
    with pytest.raises(StorageInputError, match="two @ signs"):
        parse_url(f"postgresql://user:{password}@127.0.0.1/name")
    assert parse_url("postgresql://user@team:word@127.0.0.1/name").username == "user@team"
