"""Rows in the form in which SQLite stores them, and statements handed straight to its driver."""

import sqlite3
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from functools import cache, partial
from typing import Any

import msgspec
from msgspec import Struct
from msgspec.structs import astuple
from sqlalchemy import JSON, Boolean, Connection, Date, Table, exc

from storage.schema.tables.base import Instant

Values = Sequence[Sequence[Any]]
Conversions = Mapping[type, Callable[[Sequence[Any]], Iterable[object]]]


def _instant_texts(values: Sequence[datetime]) -> list[str]:
    """As SQLAlchemy writes them, so that the two compare. msgspec is several times quicker than `isoformat`."""
    in_utc = msgspec.json.encode([value if value.tzinfo is UTC else value.astimezone(UTC) for value in values])
    texts = in_utc.decode()[2:-3].replace("T", " ").split('Z","')
    return [text if len(text) > 19 else text + ".000000" for text in texts]


TO_SQLITE: Conversions = {Instant: _instant_texts, Date: partial(map, date.isoformat), Boolean: partial(map, int)}
FROM_SQLITE: Conversions = {
    Instant: lambda texts: [datetime.fromisoformat(text + "Z") for text in texts],
    Date: partial(map, date.fromisoformat),
    Boolean: partial(map, bool),
}


def execute(connection: Connection, statement: str, parameters: Sequence[object] = ()) -> list[Any]:
    try:
        return _driver(connection).execute(statement, parameters).fetchall()
    except sqlite3.Error as error:
        raise exc.DBAPIError.instance(statement, None, error, sqlite3.Error) from error


def execute_many(connection: Connection, statement: str, values: Iterable[Sequence[object]]) -> None:
    try:
        _driver(connection).executemany(statement, values)
    except sqlite3.Error as error:
        raise exc.DBAPIError.instance(statement, None, error, sqlite3.Error) from error


def to_values(table: Table, rows: Collection[Struct]) -> tuple[tuple[str, ...], Iterable[Sequence[object]]]:
    """The driver takes longer over a None than over any value, so an empty column is left out."""
    row = type(next(iter(rows)))
    columns = _converted(table, row.__struct_fields__, list(map(astuple, rows)), TO_SQLITE)
    for position, _ in _json_decoders(table, row):
        columns[position] = msgspec.json.Encoder().encode_lines(columns[position]).decode().split("\n")[:-1]
    filled = {
        field: column for field, column in zip(row.__struct_fields__, columns, strict=True) if _has_values(column)
    }
    return tuple(filled), zip(*filled.values(), strict=True)


def to_keys(table: Table, names: tuple[str, ...], keys: Collection[Sequence[object]]) -> Collection[Sequence[object]]:
    if Instant not in _types(table, names):
        return keys
    return list(zip(*_converted(table, names, list(keys), TO_SQLITE), strict=True))


def to_rows(table: Table, row: type[Struct], values: Values) -> list[Any]:
    if not values:
        return []
    columns = _converted(table, row.__struct_fields__, values, FROM_SQLITE)
    for position, decoder in _json_decoders(table, row):
        columns[position] = decoder.decode(f"[{','.join(columns[position])}]")
    return list(map(row, *columns))


def _driver(connection: Connection) -> sqlite3.Connection:
    driver: sqlite3.Connection = connection.connection.dbapi_connection  # type: ignore[assignment]
    return driver


def _has_values(column: Sequence[object]) -> bool:
    return column[0] is not None or column.count(None) < len(column)


def _converted(table: Table, fields: tuple[str, ...], rows: Values, by_type: Conversions) -> list[Any]:
    """The rows' columns. Each distinct value is converted once, since a batch repeats most of them."""
    columns: list[Any] = list(zip(*rows, strict=True))
    for position, kind in enumerate(_types(table, fields)):
        if (convert := by_type.get(kind)) and (distinct := list(set(columns[position]) - {None})):
            columns[position] = list(map(dict(zip(distinct, convert(distinct), strict=True)).get, columns[position]))
    return columns


@cache
def _types(table: Table, fields: tuple[str, ...]) -> list[type]:
    return [type(table.c[field].type) for field in fields]


@cache
def _json_decoders(table: Table, row: type[Struct]) -> list[tuple[int, msgspec.json.Decoder[Any]]]:
    """For each JSON column: its place, and what reads a list of its values."""
    fields = [
        (at, field) for at, field in enumerate(msgspec.structs.fields(row)) if type(table.c[field.name].type) is JSON
    ]
    return [(at, msgspec.json.Decoder(list[field.type])) for at, field in fields]  # type: ignore[name-defined]
