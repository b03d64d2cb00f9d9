"""Reading and writing many rows by key, in one statement.

This goes past SQLAlchemy's handling of each parameter, which costs several times what the database's own work does.
A row is a msgspec Struct whose fields are the table's columns.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from functools import cache, partial
from typing import Any, TypeVar

import msgspec
from msgspec import Struct
from msgspec.structs import astuple
from sqlalchemy import JSON, Boolean, Connection, Date, Table
from sqlalchemy.dialects import postgresql

from storage.schema.tables.base import Instant

Row = TypeVar("Row", bound=Struct)
Merge = tuple[tuple[str, str], ...]  # columns, each with what becomes of a stored value: a key of MERGES

MERGES = {
    "new": "excluded.{0}",
    "sum": "t.{0} + excluded.{0}",
    "least": "CASE WHEN excluded.{0} < t.{0} THEN excluded.{0} ELSE t.{0} END",
    "most": "CASE WHEN excluded.{0} > t.{0} THEN excluded.{0} ELSE t.{0} END",
}


def _instant_texts(values: Sequence[datetime]) -> list[str]:
    """As SQLAlchemy writes them, so that the two compare. msgspec is several times quicker than `isoformat`."""
    texts = msgspec.to_builtins([value if value.tzinfo is UTC else value.astimezone(UTC) for value in values])
    return [f"{text[:10]} {text[11:19]}{text[19:-1] or '.000000'}" for text in texts]


Conversions = Mapping[type, Callable[[Sequence[Any]], Iterable[object]]]
TO_SQLITE: Conversions = {Instant: _instant_texts, Date: partial(map, date.isoformat), Boolean: partial(map, int)}
FROM_SQLITE: Conversions = {
    Instant: lambda texts: [datetime.fromisoformat(text + "Z") for text in texts],
    Date: partial(map, date.fromisoformat),
    Boolean: partial(map, bool),
}


def fetch(
    connection: Connection, table: Table, row: type[Row], by: tuple[str, ...], keys: Collection[Sequence[object]]
) -> list[Row]:
    """The rows whose columns `by`, which are unique together, hold one of `keys`."""
    if not keys:
        return []
    wanted, fields = msgspec.json.encode(list(keys)).decode(), row.__struct_fields__
    if connection.dialect.name == "postgresql":
        found = connection.exec_driver_sql(_postgresql_fetch(table, by), (wanted,)).scalar()
        return msgspec.json.decode(found or "[]", type=list[row])  # type: ignore[valid-type]
    rows = connection.exec_driver_sql(_sqlite_fetch(table, fields, by), (wanted,)).fetchall()
    if not rows:
        return []
    columns = _converted(rows, table, fields, FROM_SQLITE)
    for position, decoder in _json_decoders(table, row):
        columns[position] = map(decoder.decode, columns[position])
    return list(map(row, *columns))


def save(connection: Connection, table: Table, rows: Collection[Struct], merge: Merge = ()) -> None:
    """Insert rows. Where the primary key is taken, only the columns named in `merge` change."""
    if not rows:
        return
    fields = next(iter(rows)).__struct_fields__
    if connection.dialect.name == "postgresql":
        statement = _upsert(table, fields, merge, "postgresql")
        connection.exec_driver_sql(statement, (msgspec.json.encode(list(rows)).decode(),))
    else:
        columns = _converted(list(map(astuple, rows)), table, fields, TO_SQLITE)
        for position, _ in _json_decoders(table, type(next(iter(rows)))):
            columns[position] = list(map(bytes.decode, map(msgspec.json.encode, columns[position])))
        # The driver takes longer over a None than over any value, so an empty column is left to its default.
        filled = {field: column for field, column in zip(fields, columns, strict=True) if _has_values(column)}
        statement = _upsert(table, tuple(filled), merge, "sqlite")
        connection.exec_driver_sql(statement, list(zip(*filled.values(), strict=True)))


def merging(**columns: str) -> Merge:
    """Such as `merging(sum="failures repairs", most="last_seen")`."""
    return tuple((column, how) for how, names in columns.items() for column in names.split())


def _has_values(column: Sequence[object]) -> bool:
    return column[0] is not None or column.count(None) < len(column)


def _converted(
    rows: Sequence[Sequence[object]],
    table: Table,
    fields: tuple[str, ...],
    by_type: Conversions,
) -> list[Any]:
    """The rows' columns. Each distinct value is converted once, since a batch repeats most of them."""
    columns: list[Any] = list(zip(*rows, strict=True))
    for position, kind in enumerate(_types(table, fields)):
        if convert := by_type.get(kind):
            distinct = list(set(columns[position]) - {None})
            columns[position] = list(map(dict(zip(distinct, convert(distinct), strict=True)).get, columns[position]))
    return columns


@cache
def _types(table: Table, fields: tuple[str, ...]) -> list[type]:
    return [type(table.c[field].type) for field in fields]


@cache
def _json_decoders(table: Table, row: type[Struct]) -> list[tuple[int, msgspec.json.Decoder[Any]]]:
    fields = enumerate(msgspec.structs.fields(row))
    return [(at, msgspec.json.Decoder(field.type)) for at, field in fields if type(table.c[field.name].type) is JSON]


@cache
def _sqlite_fetch(table: Table, fields: tuple[str, ...], by: tuple[str, ...]) -> str:
    match = " AND ".join(f"t.{column} = json_extract(k.value, '$[{at}]')" for at, column in enumerate(by))
    columns = ", ".join(f"t.{field}" for field in fields)
    return f"SELECT {columns} FROM json_each(?) k CROSS JOIN {table.name} t ON {match}"


@cache
def _postgresql_fetch(table: Table, by: tuple[str, ...]) -> str:
    """LATERAL with a LIMIT makes it one index lookup a key, whatever the planner believes of the table's size."""
    dialect = postgresql.dialect()  # type: ignore[no-untyped-call]
    match = " AND ".join(f"{name} = (k->>{at})::{table.c[name].type.compile(dialect)}" for at, name in enumerate(by))
    lookup = f"SELECT * FROM {table.name} WHERE {match} LIMIT 1"
    return f"SELECT json_agg(t)::text FROM jsonb_array_elements(%s::jsonb) k, LATERAL ({lookup}) t"


@cache
def _upsert(table: Table, fields: tuple[str, ...], merge: Merge, dialect: str) -> str:
    columns = ", ".join(fields)
    source = f"VALUES ({', '.join('?' * len(fields))})"
    if dialect == "postgresql":
        source = f"SELECT {columns} FROM json_populate_recordset(NULL::{table.name}, %s::json)"
    statement = f"INSERT INTO {table.name} AS t ({columns}) {source}"
    if not merge:
        return statement
    changes = ", ".join(f"{column} = {MERGES[how].format(column)}" for column, how in merge)
    return f"{statement} ON CONFLICT ({', '.join(table.primary_key.columns.keys())}) DO UPDATE SET {changes}"
