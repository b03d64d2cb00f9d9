"""Reading and writing many rows by key. On PostgreSQL several tables share one statement, and so one round trip.

This goes past SQLAlchemy's handling of each parameter, which costs several times what the database's own work does.
A row is a msgspec Struct whose fields are the table's columns.
"""

import re
from collections.abc import Collection, Sequence
from functools import cache, partial
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, Table
from sqlalchemy.dialects import postgresql

from storage.db import sqlite_rows

Row = TypeVar("Row", bound=Struct)
Merge = tuple[tuple[str, str], ...]  # columns, each with what becomes of a stored value: a key of MERGES

MERGES = {
    "new": "excluded.{0}",
    "sum": "t.{0} + excluded.{0}",
    "least": "CASE WHEN excluded.{0} < t.{0} THEN excluded.{0} ELSE t.{0} END",
    "most": "CASE WHEN excluded.{0} > t.{0} THEN excluded.{0} ELSE t.{0} END",
}


class Lookup(NamedTuple):
    """The rows whose columns `by` match one of `keys`. A name may end in a comparison, as "time>=" does."""

    table: Table
    row: type[Struct]
    by: tuple[str, ...]
    keys: Collection[Sequence[object]]


class Write(NamedTuple):
    """Rows to insert. Where the primary key is taken, only the columns named in `merge` change."""

    table: Table
    rows: Collection[Struct]
    merge: Merge = ()


def fetch(
    connection: Connection, table: Table, row: type[Row], by: tuple[str, ...], keys: Collection[Sequence[object]]
) -> list[Row]:
    return fetch_all(connection, Lookup(table, row, by, keys))[0]


def fetch_all(connection: Connection, *lookups: Lookup) -> list[list[Any]]:
    if connection.dialect.name != "postgresql":
        return [_fetch_sqlite(connection, *lookup) if lookup.keys else [] for lookup in lookups]
    if not (asked := [lookup for lookup in lookups if lookup.keys]):
        return [[] for _ in lookups]
    statement = "SELECT " + ", ".join(_postgresql_fetch(lookup.table, lookup.by) for lookup in asked)
    found = iter(connection.exec_driver_sql(statement, tuple(_json(lookup.keys) for lookup in asked)).one())
    return [_decoder(lookup.row).decode(next(found) or "[]") if lookup.keys else [] for lookup in lookups]


def save(connection: Connection, table: Table, rows: Collection[Struct], merge: Merge = ()) -> None:
    save_all(connection, Write(table, rows, merge))


def save_all(connection: Connection, *writes: Write) -> None:
    """No two may change the same row."""
    filled = [write for write in writes if write.rows]
    if connection.dialect.name != "postgresql":
        for table, rows, merge in filled:
            sqlite_rows.insert(connection, table, rows, partial(_upsert, table, merge=merge, dialect="sqlite"))
    elif filled:
        *others, last = (
            _upsert(table, next(iter(rows)).__struct_fields__, merge, "postgresql") for table, rows, merge in filled
        )
        named = ", ".join(f"w{place} AS ({statement})" for place, statement in enumerate(others))
        connection.exec_driver_sql(
            f"WITH {named} {last}" if others else last, tuple(_json(write.rows) for write in filled)
        )


def merging(**columns: str) -> Merge:
    """Such as `merging(sum="failures repairs", most="last_seen")`."""
    return tuple((column, how) for how, names in columns.items() for column in names.split())


def _json(items: Collection[object]) -> str:
    return msgspec.json.encode(list(items)).decode()


@cache
def _decoder(row: type[Struct]) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(list[row])  # type: ignore[valid-type]


@cache
def _comparisons(by: tuple[str, ...]) -> list[tuple[str, str]]:
    return [(name, sign or "=") for term in by for name, sign in re.findall(r"(\w+)(\W*)", term)]


def _fetch_sqlite(
    connection: Connection, table: Table, row: type[Struct], by: tuple[str, ...], keys: Collection[Sequence[object]]
) -> list[Any]:
    wanted = _json(sqlite_rows.to_keys(table, tuple(name for name, _ in _comparisons(by)), keys))
    found = sqlite_rows.execute(connection, _sqlite_fetch(table, row.__struct_fields__, by), (wanted,))
    return sqlite_rows.to_rows(table, row, found)


@cache
def _sqlite_fetch(table: Table, fields: tuple[str, ...], by: tuple[str, ...]) -> str:
    terms = enumerate(_comparisons(by))
    match = " AND ".join(f"t.{name} {sign} json_extract(k.value, '$[{at}]')" for at, (name, sign) in terms)
    columns = ", ".join(f"t.{field}" for field in fields)
    return f"SELECT {columns} FROM json_each(?) k CROSS JOIN {table.name} t ON {match}"


@cache
def _postgresql_fetch(table: Table, by: tuple[str, ...]) -> str:
    """LATERAL with an OFFSET makes it one index lookup a key, whatever the planner believes of the table's size."""
    dialect, terms = postgresql.dialect(), enumerate(_comparisons(by))  # type: ignore[no-untyped-call]
    match = " AND ".join(
        f"{name} {sign} (k->>{at})::{table.c[name].type.compile(dialect)}" for at, (name, sign) in terms
    )
    lookup = f"SELECT * FROM {table.name} WHERE {match} OFFSET 0"
    return f"(SELECT json_agg(t)::text FROM jsonb_array_elements(%s::jsonb) k, LATERAL ({lookup}) t)"


@cache
def _upsert(table: Table, fields: tuple[str, ...], merge: Merge, dialect: str) -> str:
    columns = ", ".join(fields)
    source = "{}"
    if dialect == "postgresql":
        source = f"SELECT {columns} FROM json_populate_recordset(NULL::{table.name}, %s::json)"
    statement = f"INSERT INTO {table.name} AS t ({columns}) {source}"
    if not merge:
        return statement
    changes = ", ".join(f"{column} = {MERGES[how].format(column)}" for column, how in merge)
    return f"{statement} ON CONFLICT ({', '.join(table.primary_key.columns.keys())}) DO UPDATE SET {changes}"
