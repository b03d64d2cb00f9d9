"""Pieces of SQL that several views use."""

from collections.abc import Callable
from typing import NamedTuple

from sqlalchemy import literal_column

from storage.schema.expressions import counted_failures


class Dialect(NamedTuple):
    """What SQLite and PostgreSQL write differently."""

    now: str  # the present moment, in a form that compares with a stored one
    seconds: Callable[[str], str]  # writes a moment as seconds since 1970


DIALECTS = {
    "sqlite": Dialect("strftime('%Y-%m-%d %H:%M:%f999', 'now')", "((julianday({}) - 2440587.5) * 86400)".format),
    "postgresql": Dialect("CURRENT_TIMESTAMP", "date_part('epoch', {})".format),
}


def series_name(table: str) -> str:
    """Return the SQL for a row's product and version, as in "radio 2.1"."""
    return f"CASE WHEN {table}.version = '' THEN {table}.product ELSE {table}.product || ' ' || {table}.version END"


def counted(reported: str, imported: str) -> str:
    """Return `counted_failures` of two columns, as text."""
    return str(counted_failures(literal_column(reported), literal_column(imported)))
