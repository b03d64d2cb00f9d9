"""The database that 0.1.0 wrote, brought back with plain SQL so that none of today's code touches it first."""

import json
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import psycopg
from paho.mqtt.publish import multiple

from tests.support.commands import failcast
from tests.support.servers import wait_for

FOLDER = Path(__file__).with_name("database")
SETTINGS = FOLDER / "failcast.toml"
LAST_DAY = "2025-06-10"
RELATIONS = {
    "sqlite": "SELECT name FROM sqlite_master WHERE type = '{kind}' AND name NOT LIKE 'sqlite_%'",
    "postgresql": "SELECT {kind}name FROM pg_{kind}s WHERE schemaname = 'public'",
}


def dialect(url):
    return url.partition(":")[0]


def connect(url):
    if dialect(url) == "sqlite":
        return closing(sqlite3.connect(url.removeprefix("sqlite:///")))
    return psycopg.connect(url)


def load(url):
    """Fill an empty database with the recorded one, and return its URL."""
    script = (FOLDER / f"{dialect(url)}.sql").read_text("utf-8")
    with connect(url) as connection:
        (connection.executescript if dialect(url) == "sqlite" else connection.execute)(script)
    return url


def columns(url, kind):
    """The column names of each "table", or of each "view"."""
    with connect(url) as connection:
        names = sorted(name for (name,) in connection.execute(RELATIONS[dialect(url)].format(kind=kind)))
        return {
            name: [column[0] for column in connection.execute(f"SELECT * FROM {name} LIMIT 0").description]
            for name in names
            if name != "alembic_version"
        }


def rows(url, wanted):
    """How often each row occurs in these tables or views, cut down to the wanted columns."""
    found = Counter()
    with connect(url) as connection:
        for name, names in wanted.items():
            listed = ", ".join(f'{name}."{column}"' for column in names)
            found.update(f"{name} {row!r}" for row in connection.execute(f"SELECT {listed} FROM {name}"))
    return found


def figures(url):
    """What the commands say is stored."""
    printed = {name: failcast(name, "--json", "--db", url).json() for name in ("devices", "rejections", "status")}
    return printed | {"export": failcast("export", "--db", url).out.splitlines()}


def send(broker, url, messages):
    """Publish (topic, object) pairs and then one unusable message, whose rejection shows that all are stored."""

    def rejected():
        return failcast("rejections", "--json", "--db", url).json()["reasons"].get("not-json", 0)

    before = rejected()
    packets = [(topic, json.dumps(payload), 1, False) for topic, payload in messages]
    multiple([*packets, ("failcast/radio/d1/failure", b"\xfe\x00 garbled", 1, False)], "127.0.0.1", broker.port)
    wait_for(lambda: rejected() > before, "the messages to be stored")
