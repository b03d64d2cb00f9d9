"""The sessions that feed this database. A broker tells nobody which sessions it keeps, or what they read."""

from datetime import datetime

import msgspec
from sqlalchemy import Connection

from ingest.mqtt import worker_state as notes
from storage.db.database import Database

KEY = "workers"


class Entry(msgspec.Struct):
    filters: list[str]
    connected: datetime


def workers(db: Database) -> dict[str, Entry]:
    """By client id."""
    with db.read() as connection:
        return _read(connection)


def enrol(db: Database, client_id: str, entry: Entry | None) -> None:
    """Note a session, or with None forget it."""
    with db.write() as connection:
        others = {name: known for name, known in _read(connection).items() if name != client_id}
        notes.write(connection, {KEY: msgspec.json.encode(others | ({client_id: entry} if entry else {})).decode()})


def _read(connection: Connection) -> dict[str, Entry]:
    return msgspec.json.decode(notes.read(connection, [KEY]).get(KEY, "{}"), type=dict[str, Entry])
