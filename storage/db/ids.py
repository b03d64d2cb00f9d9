"""Ids for new rows, known before the rows are written."""

from collections.abc import Sequence
from functools import cache

import msgspec
from sqlalchemy import Connection, Table

from storage.db import bulk, sqlite_rows
from storage.schema.tables.reports import MetaRow, meta

RETIRED_KEY = "last_{}_id"


def new_ids(connection: Connection, table: Table, count: int) -> Sequence[int]:
    """Return ascending ids for new rows.

    On SQLite only writing the rows reserves them, so do that before asking again.
    """
    if not count:
        return []
    if connection.dialect.name == "postgresql":
        drawn = f"SELECT json_agg(nextval('{table.name}_id_seq'))::text FROM generate_series(1, %s::integer)"
        return msgspec.json.decode(connection.exec_driver_sql(drawn, (count,)).scalar_one(), type=list[int])
    [(last,)] = sqlite_rows.execute(connection, last_id_query(table))
    return range(last + 1, last + 1 + count)


def retire_ids(connection: Connection, table: Table) -> None:
    """Record the highest id before rows are deleted, so that none is given again, even in a restored backup."""
    last = connection.exec_driver_sql(last_id_query(table)).scalar_one()
    bulk.save(connection, meta, [MetaRow(RETIRED_KEY.format(table.name), str(last))], bulk.merging(new="value"))


@cache
def last_id_query(table: Table) -> str:
    retired = f"SELECT CAST(value AS bigint) FROM meta WHERE key = '{RETIRED_KEY.format(table.name)}'"
    return f"SELECT coalesce(max(id), 0) FROM (SELECT max(id) AS id FROM {table.name} UNION ALL {retired}) ids"
