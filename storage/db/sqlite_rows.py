"""Rows in the form in which SQLite stores them, and statements handed straight to its driver."""

import re
import sqlite3
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import UTC, date, datetime
from functools import cache
from typing import Any

import msgspec
from sqlalchemy import JSON, Boolean, Connection, Date, Table, exc

from storage.schema.tables.base import Instant

Values = Sequence[Sequence[Any]]
Conversions = Mapping[type, Callable[[Sequence[Any]], Iterable[object]]]


def _instant_texts(values: Sequence[Any]) -> list[Any]:
    """Return the instants as SQLAlchemy writes them, so that the two compare. msgspec is quicker than `isoformat`."""
    text, known = msgspec.json.encode(values), len(values) - values.count(None)
    if text.count(b"Z") < known:
        text = msgspec.json.encode([value and value.astimezone(UTC) for value in values])
    if (fractions := text.count(b".")) and fractions < known:
        text = WHOLE_SECOND.sub(b".000000", text)
    return list(msgspec.json.decode(text.replace(b"T", b" ").replace(b"Z", b"" if fractions else b".000000")))


WHOLE_SECOND = re.compile(rb"(?<=:\d\d)Z")
ROWS_A_STATEMENT = 50  # starting a statement costs more than a row does
TO_SQLITE: Conversions = {
    Instant: _instant_texts,
    Date: msgspec.to_builtins,
    Boolean: lambda values: list(map({True: 1, False: 0}.get, values)),
    JSON: lambda values: msgspec.json.Encoder().encode_lines(values).decode().split("\n")[:-1],
}
FROM_SQLITE: Conversions = {
    Instant: lambda texts: [text and datetime.fromisoformat(text + "Z") for text in texts],
    Date: lambda texts: [text and date.fromisoformat(text) for text in texts],
    Boolean: lambda values: list(map({1: True, 0: False}.get, values)),
}


def execute(connection: Connection, statement: str, parameters: Sequence[object] = ()) -> list[Any]:
    try:
        return _driver(connection).execute(statement, parameters).fetchall()
    except sqlite3.Error as error:
        raise exc.DBAPIError.instance(statement, None, error, sqlite3.Error) from error


def to_stored(table: Table, columns: Mapping[str, Sequence[Any]]) -> list[Sequence[Any]]:
    return _converted(table, tuple(columns), columns.values(), TO_SQLITE)


def insert(connection: Connection, statement: str, shared: Sequence[Any], varying: Collection[Sequence[Any]]) -> None:
    """Run an INSERT for these columns, which are in stored form. Its {} stands for a query: shared, then varying."""
    statement = statement.replace("INSERT", "INSERT OR FAIL", 1)  # which keeps no journal to undo half a statement
    width, size = len(varying), max(map(len, varying))
    cells: list[Any] = [None] * (width * size)
    for place, values in enumerate(varying):
        cells[place::width] = values
    whole = size - size % ROWS_A_STATEMENT
    for first, end, step in ((0, whole, ROWS_A_STATEMENT), (whole, size, 1)):
        if batches := [(*shared, *cells[at * width : (at + step) * width]) for at in range(first, end, step)]:
            try:
                _driver(connection).executemany(statement.format(_source(len(shared), width, step)), batches)
            except sqlite3.Error as error:
                raise exc.DBAPIError.instance(statement, None, error, sqlite3.Error) from error


@cache
def _source(shared: int, varying: int, rows: int) -> str:
    row = f"({', '.join('?' * varying)})"
    return f"SELECT {'?, ' * shared}* FROM (VALUES {', '.join([row] * rows)}) WHERE true"


def to_keys(table: Table, names: tuple[str, ...], keys: Collection[Sequence[object]]) -> Collection[Sequence[object]]:
    if Instant not in _types(table, names):
        return keys
    return list(zip(*_converted(table, names, zip(*keys, strict=True), TO_SQLITE), strict=True))


def from_stored(table: Table, fields: tuple[str, ...], rows: Values) -> list[Any]:
    """Return the rows' columns, with days, instants and flags as Python's. JSON stays text."""
    return _converted(table, fields, zip(*rows, strict=True), FROM_SQLITE) if rows else []


def _driver(connection: Connection) -> sqlite3.Connection:
    driver: sqlite3.Connection = connection.connection.dbapi_connection  # type: ignore[assignment]
    return driver


def _converted(
    table: Table, fields: tuple[str, ...], columns: Iterable[Sequence[Any]], by_type: Conversions
) -> list[Any]:
    typed = zip(_types(table, fields), columns, strict=True)
    return [by_type[kind](column) if kind in by_type else column for kind, column in typed]


@cache
def _types(table: Table, fields: tuple[str, ...]) -> list[type]:
    return [type(table.c[field].type) for field in fields]
