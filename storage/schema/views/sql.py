"""Pieces of SQL that several views use."""

from collections.abc import Callable
from typing import NamedTuple

from sqlalchemy import literal_column

from storage.domain.verdicts import Verdict
from storage.schema.expressions import counted_failures

IS_STOPPED = "(SELECT estimator FROM monitor_health) = 'stopped'"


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


def verdict_label(table: str) -> str:
    """Return the SQL for a series' verdict in words. As on the page, a go is marked once its figures are old."""
    is_silent = f"""EXISTS (
        SELECT 1 FROM alerts WHERE alerts.product = {table}.product AND rule = 'silence' AND resolved IS NULL
    )"""
    return f"""CASE WHEN {table}.verdict_label = '{Verdict.GO.label}' AND ({IS_STOPPED} OR {is_silent})
        THEN '{Verdict.GO.when_stale.label}' ELSE {table}.verdict_label END"""
