"""Rows handed to PostgreSQL as an array for each column, which is quickest where COPY cannot be used."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import msgspec
from sqlalchemy import JSON, Table
from sqlalchemy.dialects import postgresql


def as_query(
    table: Table, shared: Mapping[str, Any], varying: Sequence[tuple[str, Sequence[Any]]]
) -> tuple[str, list[Any]]:
    """A SELECT that gives these columns, the shared ones first, and its parameters."""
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
        else:  # without escapes it is an array in all but its brackets
            selected.append(f"unnest(%s::{types[name]}[])")
            text = f"{{{text[1:-1]}}}"
        parameters.append(text)
    return f"SELECT {', '.join(selected)}", parameters


def _is_json(table: Table, name: str) -> bool:
    return column_types(table)[name] == JSON.__visit_name__


@cache
def column_types(table: Table) -> dict[str, str]:
    dialect = postgresql.dialect()  # type: ignore[no-untyped-call]
    return {column.name: column.type.compile(dialect) for column in table.columns}
