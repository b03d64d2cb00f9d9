"""Rows on their way to PostgreSQL, as an array for each column, and back from it, in its binary format."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import msgspec
from sqlalchemy import JSON, Connection, Table, exc
from sqlalchemy.dialects import postgresql


def as_query(
    table: Table, shared: Mapping[str, Any], varying: Sequence[tuple[str, Sequence[Any]]]
) -> tuple[str, list[Any]]:
    """Return a SELECT that gives these columns, the shared ones first, and its parameters."""
    types, selected, parameters = column_types(table), [], []
    for name, value in shared.items():
        selected.append(f"%s::{types[name]}")
        parameters.append(msgspec.json.encode(value).decode() if _is_json(table, name) else value)
    for name, values in varying:
        if _is_json(table, name):
            values = msgspec.json.Encoder().encode_lines(values).decode().split("\n")[:-1]
        text = msgspec.json.encode(values).decode()
        if "\\" in text:
            selected.append(f"json_array_elements_text(%s::json)::{types[name]}")
        elif types[name] == "TEXT" and len(values) > 1 and None not in values:  # far quicker than an array of texts
            selected.append("""unnest(string_to_array(%s, '","'))""")
            text = text[2:-2]
        else:  # without escapes it is an array in all but its brackets
            selected.append(f"unnest(%s::{types[name]}[])")
            text = f"{{{text[1:-1]}}}"
        parameters.append(text)
    return f"SELECT {', '.join(selected)}", parameters


def fetch(connection: Connection, query: str, parameters: Sequence[Any]) -> list[tuple[Any, ...]]:
    """Return a query's rows. This goes straight to the driver, since SQLAlchemy cannot ask for the binary format."""
    import psycopg  # it is slow to import, and SQLite has no need of it

    driver: psycopg.Connection = connection.connection.dbapi_connection  # type: ignore[assignment]
    try:
        return driver.execute(query.encode(), parameters, binary=True).fetchall()
    except psycopg.Error as error:
        if driver.closed:
            connection.invalidate(error)
        raise exc.DBAPIError.instance(query, None, error, psycopg.Error) from error


def _is_json(table: Table, name: str) -> bool:
    return column_types(table)[name] == JSON.__visit_name__


@cache
def column_types(table: Table) -> dict[str, str]:
    dialect = postgresql.dialect()  # type: ignore[no-untyped-call]
    return {column.name: column.type.compile(dialect) for column in table.columns}
