"""The sessions that feed this database. A broker tells nobody which sessions it keeps, or what they read."""

from datetime import datetime

import msgspec
from sqlalchemy import Connection

from ingest.mqtt import worker_state
from storage.db.database import Database

KEY = "workers"


class Registration(msgspec.Struct):
    filters: list[str]
    connected: datetime


def registered(db: Database) -> dict[str, Registration]:
    """By client id."""
    with db.read() as connection:
        return _read(connection)


def register(db: Database, client_id: str, entry: Registration | None) -> None:
    """Record a session, or with None forget it."""
    with db.write() as connection:
        others = {name: other for name, other in _read(connection).items() if name != client_id}
        known = others | ({client_id: entry} if entry else {})
        worker_state.write(connection, {KEY: msgspec.json.encode(known).decode()})


def _read(connection: Connection) -> dict[str, Registration]:
    return msgspec.json.decode(worker_state.read(connection, [KEY]).get(KEY, "{}"), type=dict[str, Registration])
