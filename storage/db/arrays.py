"""Reading many rows of whole numbers into an array.

The database joins them into one text, which is several times quicker than handing over a row at a time.
"""

from collections.abc import Sequence
from datetime import date
from typing import Any

import msgspec
import numpy as np
from numpy.typing import NDArray
from sqlalchemy import ColumnElement, Connection, Integer, Text, cast, func, literal, select

Numbers = NDArray[np.int64]


def read_columns(connection: Connection, columns: Sequence[ColumnElement[Any]], *where: ColumnElement[bool]) -> Numbers:
    """Return an array with a row for each column. All aggregates of a query take its rows in the same order."""
    query = select(*(joined_numbers(connection, column) for column in columns)).where(*where)
    return np.array([parse_numbers(text) for text in connection.execute(query).one()])


def joined_numbers(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[str]:
    """Return the aggregate that `parse_numbers` reads."""
    return func.aggregate_strings(cast(column, Text) if connection.dialect.name == "postgresql" else column, ",")


def joined_texts(connection: Connection, column: ColumnElement[Any]) -> ColumnElement[str]:
    """Return the aggregate that `parse_texts` reads."""
    return cast((func.json_agg if connection.dialect.name == "postgresql" else func.json_group_array)(column), Text)


def parse_texts(text: str | None) -> list[str]:
    texts: list[str] = msgspec.json.decode(text or "[]")
    return texts


def parse_numbers(text: str | None) -> Numbers:
    return np.fromstring(text or "", dtype=np.int64, sep=",")


def ordinal(connection: Connection, day: ColumnElement[date]) -> ColumnElement[int]:
    """As `date.toordinal`."""
    if connection.dialect.name == "postgresql":
        return cast(day - literal(date.min), Integer) + 1
    return cast(func.julianday(day) - 1721424.5, Integer)
