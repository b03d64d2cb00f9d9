"""Columns handed to PostgreSQL by COPY, in its binary format, so that neither side makes or reads any text."""

import json
from collections.abc import Mapping
from typing import Any

import numpy as np
import psycopg
from numpy.typing import NDArray
from sqlalchemy import Connection, Table, exc

from storage.db.postgresql_rows import column_types

Field = tuple[NDArray[Any], NDArray[np.integer[Any]]]  # values of one width, and how much of each counts; -1 for NULL

HEADER, TRAILER = b"PGCOPY\n\xff\r\n\0" + bytes(8), b"\xff\xff"
NUMBERS = {"BIGINT": ">i8", "INTEGER": ">i4", "DOUBLE PRECISION": ">f8", "BOOLEAN": "?"}
SINCE_2000 = {"DATE": ("datetime64[D]", ">i4"), "TIMESTAMP WITH TIME ZONE": ("datetime64[us]", ">i8")}


def copy(connection: Connection, table: Table, shared: Mapping[str, Any], varying: Mapping[str, NDArray[Any]]) -> None:
    """New rows. Instants are in UTC, and no text has a NUL."""
    types, size = column_types(table), max(map(len, varying.values()))
    columns = {name: np.array([json.dumps(one) if types[name] == "JSON" else one]) for name, one in shared.items()}
    columns |= varying
    rows = _rows([_field(types[name], values) for name, values in columns.items()], size)
    statement = f"COPY {table.name} ({', '.join(columns)}) FROM STDIN (FORMAT binary)"
    driver: psycopg.Connection = connection.connection.dbapi_connection  # type: ignore[assignment]
    try:
        with driver.cursor() as cursor, cursor.copy(statement) as stream:
            stream.write(HEADER + rows + TRAILER)
    except psycopg.Error as error:
        if driver.closed:
            connection.invalidate(error)
        raise exc.DBAPIError.instance(statement, None, error, psycopg.Error) from error


def _field(sql_type: str, values: NDArray[Any]) -> Field:
    if sql_type in NUMBERS:
        numbers = values.astype(NUMBERS[sql_type])
        return numbers, np.array([numbers.itemsize])
    if sql_type in SINCE_2000:
        unit, form = SINCE_2000[sql_type]
        numbers = (values - np.array("2000-01-01", unit)).view(np.int64).astype(form)
        return numbers, np.where(np.isnat(values), -1, numbers.itemsize)
    texts = np.array("\0".join(values.tolist()).encode().split(b"\0"), "S")
    return texts, np.strings.str_len(texts)


def _rows(fields: list[Field], size: int) -> bytes:
    """Each row is the number of its fields, and each field's length and bytes. They are laid out padded, then cut."""
    layout: list[tuple[str, Any]] = [("count", ">i2")]
    for place, (values, _) in enumerate(fields):
        layout += [(f"length {place}", ">i4"), (f"value {place}", values.dtype)]
    rows = np.empty(size, layout)
    rows["count"] = len(fields)
    is_kept, end = np.ones((size, rows.itemsize), bool), 2
    for place, (values, lengths) in enumerate(fields):
        rows[f"length {place}"], rows[f"value {place}"] = lengths, values
        end += 4 + (width := values.itemsize)
        if lengths.min() < width:
            is_kept[:, end - width : end] = np.arange(width) < lengths[:, None]
    return rows.view(np.uint8)[is_kept.ravel()].tobytes()
