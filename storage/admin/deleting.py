"""Deleting many rows a few at a time."""

from sqlalchemy import ColumnElement, Connection, Table, select

from storage.db import bulk

ROWS_AT_ONCE = 2_000  # chosen: a transaction of a few tenths of a second at most, so that ingest never waits long


def delete_some(connection: Connection, table: Table, *where: ColumnElement[bool], most: int | None = None) -> bool:
    """Delete up to `most` of the matching rows, and return whether there may be more."""
    most = most or ROWS_AT_ONCE
    keys = connection.execute(select(*table.primary_key).where(*where).limit(most)).all()
    bulk.delete(connection, table, [tuple(key) for key in keys])
    return len(keys) == most
