"""Writing many rows that are held by column, with no Python object for a row."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import JSON, Connection, Table

from storage.db import postgresql_rows, sqlite_rows
from storage.db.bulk import Merge, upsert_statement

Columns = Mapping[str, NDArray[Any] | np.datetime64 | str | bool]  # a single value stands for every row
ROWS_AT_ONCE = 20_000


def save_columns(connection: Connection, table: Table, columns: Columns, merge: Merge = ()) -> None:
    """As `bulk.save`. Instants are in UTC. Other columns are NULL if they may be, and otherwise empty or 0."""
    is_postgresql = connection.dialect.name == "postgresql"
    arrays = {name: values for name, values in columns.items() if isinstance(values, np.ndarray)}
    required = [column for column in table.columns if not (column.nullable or column.name in columns)]
    empty: list[Any] | str = [] if is_postgresql else "[]"
    constants = {one.name: empty if isinstance(one.type, JSON) else one.type.python_type() for one in required}
    constants |= {name: one for name, one in columns.items() if name not in arrays}
    for start in range(0, max(map(len, arrays.values())), ROWS_AT_ONCE):
        part = {name: values[start : start + ROWS_AT_ONCE] for name, values in arrays.items()}
        if is_postgresql and not merge:
            from storage.db.postgresql_copy import copy  # psycopg is slow to import

            copy(connection, table, constants, part)
        else:
            _insert(connection, table, constants, part, merge)


def _insert(
    connection: Connection, table: Table, shared: dict[str, Any], varying: dict[str, NDArray[Any]], merge: Merge
) -> None:
    is_postgresql = connection.dialect.name == "postgresql"
    zone, statement = "+00" * is_postgresql, upsert_statement(table, (*shared, *varying), merge)
    times = {name: _values(np.array([one]), zone)[0] for name, one in shared.items() if isinstance(one, np.datetime64)}
    lists = {name: _values(values, zone) for name, values in varying.items()}
    if is_postgresql:
        source, parameters = postgresql_rows.as_query(table, shared | times, list(lists.items()))
        connection.exec_driver_sql(statement.format(source), tuple(parameters))
    else:
        sqlite_rows.insert(connection, statement, list((shared | times).values()), lists.values())


def _values(values: NDArray[Any], zone: str) -> list[Any]:
    """Days and instants become text, as SQLAlchemy writes them on SQLite, so that the two compare."""
    if values.dtype.kind != "M":
        return list(values.tolist())
    is_known = ~np.isnat(values)
    known = values[is_known]
    days, places = np.unique(known.astype("datetime64[D]"), return_inverse=True)
    texts = np.full(len(values), None, object)
    if values.dtype == days.dtype:
        texts[is_known] = days.astype(str).astype(object)[places]
    else:
        seconds, microseconds = np.divmod((known - days[places]).astype("timedelta64[us]").view(np.int64), 10**6)
        parts = np.empty(len(known), f"S10, S10, S3, S3, S{len(zone) + 1}")
        parts["f0"], parts["f1"], parts["f4"] = days.astype("S10")[places], _clocks()[seconds], f"{zone}\n"
        parts["f2"], parts["f3"] = _thousand()[microseconds // 1000], _thousand()[microseconds % 1000]
        texts[is_known] = parts.tobytes().decode().splitlines()
    return list(texts.tolist())


@cache
def _clocks() -> NDArray[np.bytes_]:
    minutes = np.array([f" {minute // 60:02}:{minute % 60:02}:" for minute in range(24 * 60)], "S")
    return np.strings.add(minutes[:, None], np.array([f"{second:02}." for second in range(60)], "S")).ravel()


@cache
def _thousand() -> NDArray[np.bytes_]:
    return np.array([f"{number:03}" for number in range(1000)], "S")
