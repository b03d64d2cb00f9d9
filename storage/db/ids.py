"""Ids for new rows, known before the rows are written."""

from collections.abc import Sequence

import msgspec
from sqlalchemy import Connection, Table

from storage.db import sqlite_rows

# A forgotten device's id is never given again, since the tombstones of its failures cannot be found and deleted.
RETIRED_KEY = "last_{}_id"


def new_ids(connection: Connection, table: Table, count: int) -> Sequence[int]:
    """Ascending. On SQLite they are reserved only by being written, so write them before asking for more."""
    if not count:
        return []
    if connection.dialect.name == "postgresql":
        drawn = f"SELECT json_agg(nextval('{table.name}_id_seq'))::text FROM generate_series(1, %s::integer)"
        return msgspec.json.decode(connection.exec_driver_sql(drawn, (count,)).scalar_one(), type=list[int])
    last = _last_id(connection, table)
    return range(last + 1, last + 1 + count)


def _last_id(connection: Connection, table: Table) -> int:
    retired = f"SELECT CAST(value AS bigint) FROM meta WHERE key = '{RETIRED_KEY.format(table.name)}'"
    [both] = sqlite_rows.execute(connection, f"SELECT (SELECT max(id) FROM {table.name}), ({retired})")
    return int(max(id_ or 0 for id_ in both))
