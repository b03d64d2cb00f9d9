"""The database that a release wrote, brought back with plain SQL so that none of today's code touches it first."""

import json
import sqlite3
from collections import Counter
from contextlib import closing
from pathlib import Path

import psycopg
from paho.mqtt.publish import multiple

from tests.support.commands import failcast
from tests.support.servers import wait_for

INPUTS = Path(__file__).with_name("inputs")
CLIENT_ID = "recorded"
SETTINGS = INPUTS / "failcast.toml"
LAST_DAY = "2025-06-10"
LISTINGS = {
    "failures": ["--product", "valve", "--attribute", "site=north", "--limit", 5],
    "exclude": ["--list"],
    "attributes": [],
}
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


def load(release, url):
    """Fill an empty database with the release's recorded one, and return its URL."""
    script = (release / "database" / f"{dialect(url)}.sql").read_text("utf-8")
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


def rows(url, wanted, renamed=None):
    """Return how often each row occurs in these tables or views, cut down to the wanted columns."""
    found = Counter()
    with connect(url) as connection:
        for name, names in wanted.items():
            source = (renamed or {}).get(name, name)
            listed = ", ".join(f'{name}."{column}"' for column in names)
            found.update(f"{name} {row!r}" for row in connection.execute(f"SELECT {listed} FROM {source} AS {name}"))
    return found


def figures(url):
    """Return what the commands say is stored."""
    printed = {name: failcast(name, "--json", "--db", url).json() for name in ("devices", "rejections", "status")}
    for name, arguments in LISTINGS.items():
        printed[name] = failcast(name, *arguments, "--json", "--db", url).json()
    return printed | {"export": failcast("export", "--db", url).out.splitlines()}


def send(broker, url, messages):
    """Publish (topic, payload) pairs and then one unusable message, whose rejection shows that all are stored."""

    def rejected():
        return failcast("rejections", "--json", "--db", url).json()["reasons"].get("not-json", 0)

    before = rejected()
    packets = [(topic, body if isinstance(body, bytes) else json.dumps(body), 1, False) for topic, body in messages]
    multiple([*packets, ("failcast/radio/d1/failure", b"\xfe\x00 garbled", 1, False)], "127.0.0.1", broker.port)
    wait_for(lambda: rejected() > before, "the messages to be stored")
