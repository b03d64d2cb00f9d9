"""Reading many rows of whole numbers into an array.

The database joins them into one value, which is several times quicker than handing over a row at a time.
"""

from collections.abc import Sequence
from datetime import date
from typing import Any

import msgspec
import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, ColumnElement, Connection, Integer, Text, cast, func, literal, literal_column, select

Numbers = NDArray[np.int64]


def read_columns(connection: Connection, columns: Sequence[ColumnElement[Any]], *where: ColumnElement[bool]) -> Numbers:
    """Return an array with a row for each column. All aggregates of a query take its rows in the same order."""
    query = select(*(joined_numbers(connection, column) for column in columns)).where(*where)
    return np.array([parse_numbers(text) for text in connection.execute(query).one()])


def joined_numbers(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[Any]:
    """Return the aggregate that `parse_numbers` reads. PostgreSQL joins the numbers' bytes, and SQLite their digits."""
    if connection.dialect.name == "postgresql":
        return func.string_agg(func.int8send(cast(column, BigInteger)), literal_column("''"))
    return func.aggregate_strings(column, ",")


def joined_texts(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[str]:
    """Return the aggregate that `parse_texts` reads."""
    return cast((func.json_agg if connection.dialect.name == "postgresql" else func.json_group_array)(column), Text)


def parse_texts(text: str | None) -> list[str]:
    texts: list[str] = msgspec.json.decode(text or "[]")
    return texts


def parse_numbers(joined: bytes | str | None) -> Numbers:
    if isinstance(joined, bytes):
        return np.frombuffer(joined, ">i8").astype(np.int64)
    return np.fromstring(joined or "", dtype=np.int64, sep=",")


def ordinal(connection: Connection, day: ColumnElement[date]) -> ColumnElement[int]:
    """Return the SQL for a day's number, as `date.toordinal` gives it."""
    if connection.dialect.name == "postgresql":
        return cast(day - literal(date.min), Integer) + 1
    return cast(func.julianday(day) - 1721424.5, Integer)
