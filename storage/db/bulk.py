"""Reading and writing many rows by key. On PostgreSQL the writes to several tables share one statement.

This goes past SQLAlchemy's handling of each parameter, which costs several times what the database's own work does.
A row is a msgspec Struct whose fields are the table's columns.
"""

import re
from collections.abc import Collection, Sequence
from functools import cache
from itertools import chain, starmap
from typing import Any, NamedTuple, TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import astuple
from sqlalchemy import JSON, Connection, Table

from storage.db import postgresql_rows, sqlite_rows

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
    tail: str = ""  # SQL that follows each key's conditions, such as "AND ended IS NULL ORDER BY time LIMIT 1"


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
    """Return the rows that each lookup finds. One with no keys costs no query."""
    read = _fetch_postgresql if connection.dialect.name == "postgresql" else _fetch_sqlite
    return [read(connection, lookup) if lookup.keys else [] for lookup in lookups]


def save(connection: Connection, table: Table, rows: Collection[Struct], merge: Merge = ()) -> None:
    save_all(connection, Write(table, rows, merge))


def save_all(connection: Connection, *writes: Write) -> None:
    """Insert or merge the rows of all these writes. No two of them may change the same row."""
    statements, parameters = [], []
    for table, rows, merge in writes:
        if rows:
            fields = next(iter(rows)).__struct_fields__
            columns = dict(zip(fields, zip(*map(astuple, rows), strict=True), strict=True))
            shared = {name: column[0] for name, column in columns.items() if _is_constant(table, name, column)}
            varying = {name: column for name, column in columns.items() if name not in shared}
            shared = {name: value for name, value in shared.items() if value is not None}
            statement = upsert_statement(table, (*shared, *varying), merge)
            if connection.dialect.name == "postgresql":
                source, values = postgresql_rows.as_query(table, shared, list(varying.items()))
                statements.append(statement.format(source))
                parameters += values
            else:
                constants = sqlite_rows.to_stored(table, {name: [value] for name, value in shared.items()})
                sqlite_rows.insert(connection, statement, [*chain(*constants)], sqlite_rows.to_stored(table, varying))
    if statements:
        others = ", ".join(f"w{place} AS ({statement})" for place, statement in enumerate(statements[:-1]))
        connection.exec_driver_sql(f"WITH {others} {statements[-1]}" if others else statements[-1], tuple(parameters))


def delete(connection: Connection, table: Table, keys: Collection[Sequence[object]]) -> None:
    """Delete the rows with these primary keys."""
    if not keys:
        return
    by = tuple(table.primary_key.columns.keys())
    if connection.dialect.name == "postgresql":
        source, parameters = _postgresql_lookup(Lookup(table, Struct, by, keys), ("ctid",))
        statement = f"DELETE FROM {table.name} WHERE ctid = ANY(ARRAY(SELECT t.ctid FROM {source}))"
        connection.exec_driver_sql(statement, tuple(parameters))
    else:
        statement = f"DELETE FROM {table.name} WHERE ({', '.join(by)}) IN ({_sqlite_fetch(table, by, by, '')})"
        sqlite_rows.execute(connection, statement, (_sqlite_keys(table, by, keys),))


def merging(**columns: str) -> Merge:
    """Return the rules for merging columns, as in `merging(sum="failures repairs", most="last_seen")`."""
    return tuple((column, how) for how, names in columns.items() for column in names.split())


@cache
def upsert_statement(table: Table, columns: tuple[str, ...], merge: Merge) -> str:
    """Return an INSERT that has {} in place of the query that gives its rows."""
    statement = f"INSERT INTO {table.name} AS t ({', '.join(columns)}) {{}}"
    if not merge:
        return statement
    changes = ", ".join(f"{column} = {MERGES[how].format(column)}" for column, how in merge)
    return f"{statement} ON CONFLICT ({', '.join(table.primary_key.columns.keys())}) DO UPDATE SET {changes}"


def _is_constant(table: Table, name: str, column: Sequence[object]) -> bool:
    """Return whether all rows have the same value in this column, which is then sent only once.

    A column of the key never counts as constant, so that something is left to tell the number of rows.
    """
    return column[0] == column[-1] and column.count(column[0]) == len(column) and not table.c[name].primary_key


@cache
def _json_decoders(table: Table, row: type[Struct]) -> dict[int, msgspec.json.Decoder[Any]]:
    """Return, by the place of each JSON column, what reads a list of its values."""
    fields = {at: one for at, one in enumerate(msgspec.structs.fields(row)) if type(table.c[one.name].type) is JSON}
    return {at: msgspec.json.Decoder(list[one.type]) for at, one in fields.items()}  # type: ignore[name-defined]


@cache
def _comparisons(by: tuple[str, ...]) -> list[tuple[str, str]]:
    return [(name, sign or "=") for term in by for name, sign in re.findall(r"(\w+)(\W*)", term)]


def _fetch_sqlite(connection: Connection, lookup: Lookup) -> list[Any]:
    table, row, by, keys, tail = lookup
    statement = _sqlite_fetch(table, row.__struct_fields__, by, tail)
    found = sqlite_rows.execute(connection, statement, (_sqlite_keys(table, by, keys),))
    return _to_rows(lookup, sqlite_rows.from_stored(table, row.__struct_fields__, found))


def _sqlite_keys(table: Table, by: tuple[str, ...], keys: Collection[Sequence[object]]) -> str:
    names = tuple(name for name, _ in _comparisons(by))
    return msgspec.json.encode(list(sqlite_rows.to_keys(table, names, keys))).decode()


@cache
def _sqlite_fetch(table: Table, fields: tuple[str, ...], by: tuple[str, ...], tail: str) -> str:
    terms = enumerate(_comparisons(by))
    match = " AND ".join(f"t.{name} {sign} json_extract(k.value, '$[{at}]')" for at, (name, sign) in terms)
    if tail:  # SQLite has no LATERAL, so a subquery chooses each key's rows
        key = ", ".join(f"t.{name}" for name in table.primary_key.columns.keys())  # noqa: SIM118
        match = f"({key}) IN (SELECT {key} FROM {table.name} t WHERE {match} {tail})"
    columns = ", ".join(f"t.{field}" for field in fields)
    return f"SELECT {columns} FROM json_each(?) k CROSS JOIN {table.name} t ON {match}"


def _fetch_postgresql(connection: Connection, lookup: Lookup) -> list[Any]:
    fields, decoders = lookup.row.__struct_fields__, _json_decoders(lookup.table, lookup.row)
    source, parameters = _postgresql_lookup(lookup, fields)
    columns = ", ".join(f"t.{name}::text" if place in decoders else f"t.{name}" for place, name in enumerate(fields))
    found = postgresql_rows.fetch(connection, f"SELECT {columns} FROM {source}", parameters)
    return _to_rows(lookup, list(zip(*found, strict=True))) if decoders else list(starmap(lookup.row, found))


def _to_rows(lookup: Lookup, columns: list[Any]) -> list[Any]:
    """Return the rows that have these columns, of which those that hold JSON are still text."""
    if not columns:
        return []
    for place, decoder in _json_decoders(lookup.table, lookup.row).items():
        columns[place] = decoder.decode(f"[{','.join(columns[place])}]")
    return list(map(lookup.row, *columns))


def _postgresql_lookup(lookup: Lookup, fields: tuple[str, ...]) -> tuple[str, list[Any]]:
    """Return a FROM clause in which `t` is the matching rows, and its parameters.

    LATERAL with an OFFSET makes it one index lookup a key, whatever the planner believes of the table's size.
    """
    table, terms = lookup.table, _comparisons(lookup.by)
    columns = [(name, values) for (name, _), values in zip(terms, zip(*lookup.keys, strict=True), strict=True)]
    wanted, parameters = postgresql_rows.as_query(table, {}, columns)
    match = " AND ".join(f"{name} {sign} k{at}" for at, (name, sign) in enumerate(terms))
    matching = f"SELECT {', '.join(fields)} FROM {table.name} WHERE {match} {lookup.tail} OFFSET 0"
    names = ", ".join(f"k{at}" for at in range(len(terms)))
    return f"({wanted}) k ({names}), LATERAL ({matching}) t", parameters
