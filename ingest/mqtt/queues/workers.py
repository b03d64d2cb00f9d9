"""The sessions that feed this database. A broker tells nobody which sessions it keeps, or what they read."""

from datetime import datetime

import msgspec
from sqlalchemy import Connection

from ingest.mqtt.delivery import worker_state
from ingest.mqtt.delivery.products import Products
from storage.db.database import Database

KEY = "workers"


class Registration(msgspec.Struct, omit_defaults=True):
    filters: list[str]  # none, for a member that has no session besides its group's
    connected: datetime
    member_of: str | None = None  # the group whose session it stands by for
    products: Products = Products()


def registered(db: Database) -> dict[str, Registration]:
    """Return the recorded sessions by client id."""
    with db.read() as connection:
        return _read(connection)


def register(db: Database, client_id: str, entry: Registration | None) -> None:
    """Record a session, or with None forget it."""
    with db.write(lock=KEY) as connection:
        others = {name: other for name, other in _read(connection).items() if name != client_id}
        _write(connection, others | ({client_id: entry} if entry else {}))


def register_member(db: Database, client_id: str, group: str, now: datetime) -> None:
    """Record a worker as a group's member. A session that it had before stays on record, for the leader to drain."""
    with db.write(lock=KEY) as connection:
        known = _read(connection)
        entry = known.setdefault(client_id, Registration([], now))
        entry.connected, entry.member_of = now, group
        _write(connection, known)


def _read(connection: Connection) -> dict[str, Registration]:
    return msgspec.json.decode(worker_state.read(connection, [KEY]).get(KEY, "{}"), type=dict[str, Registration])


def _write(connection: Connection, known: dict[str, Registration]) -> None:
    worker_state.write(connection, {KEY: msgspec.json.encode(known).decode()})
