"""Pieces of SQL that several views use."""

from collections.abc import Callable
from typing import NamedTuple

from sqlalchemy import literal_column

from storage.domain.segments import SEPARATOR
from storage.domain.verdicts import Verdict
from storage.schema.expressions import counted_failures

IS_STOPPED = "(SELECT estimator FROM monitor_health) = 'stopped'"


class Dialect(NamedTuple):
    """What SQLite and PostgreSQL write differently."""

    now: str  # the present moment, in a form that compares with a stored one
    seconds: Callable[[str], str]  # writes a moment as seconds since 1970
    json_number: Callable[[str, str], str]  # reads a whole number from a column of JSON text, by its key
    json_sentences: Callable[[str, str], str]  # likewise a list of texts, which it joins with spaces


class Scope(NamedTuple):
    """Which series a view holds.

    A program that adds up a view's rows, or takes a NULL version for a product's total, would count a segment twice.
    So each view of series comes twice: without segments, and with them under a longer name.
    """

    suffix: str  # of the view's name
    first_column: str  # this and `condition` have a {} for the table's alias
    condition: str


SCOPES = Scope("", "", "{}.segment = ''"), Scope("_with_segments", "NULLIF({}.segment, '') AS segment, ", "true")
DIALECTS = {
    "sqlite": Dialect(
        now="strftime('%Y-%m-%d %H:%M:%f999', 'now')",
        seconds="((julianday({}) - 2440587.5) * 86400)".format,
        json_number="json_extract({}, '$.{}')".format,
        json_sentences="(SELECT group_concat(value, ' ') FROM json_each({}, '$.{}'))".format,
    ),
    "postgresql": Dialect(
        now="CURRENT_TIMESTAMP",
        seconds="date_part('epoch', {})".format,
        json_number="CAST(CAST({} AS json) ->> '{}' AS bigint)".format,
        json_sentences="(SELECT string_agg(value, ' ') FROM json_array_elements_text(CAST({} AS json) -> '{}'))".format,
    ),
}


def series_name(table: str) -> str:
    """Return the SQL for a row's product and version, as in "radio 2.1", and for its segment."""
    return f"""{table}.product || coalesce(' ' || NULLIF({table}.version, ''), '')
        || coalesce(' (' || NULLIF({table}.segment, '') || ')', '')"""


def whole_series(alias: str, product: str, version: str = "''") -> str:
    """Return the SQL that joins a release, or by default a product's total, and never one of its segments."""
    is_named = f"{alias}.product = {product} AND {alias}.version = {version}"
    return f"LEFT JOIN series {alias} ON {is_named} AND {alias}.segment = ''"


def escaped_sql(text: str) -> str:
    """Return the SQL that writes an attribute's name or value as it stands in a segment's text."""
    return f"replace(replace(replace({text}, '%', '%25'), ',', '%2C'), '=', '%3D')"


def counted(reported: str, imported: str) -> str:
    """Return `counted_failures` of two columns, as text."""
    return str(counted_failures(literal_column(reported), literal_column(imported)))


def longest_mute(alert: str, column: str) -> str:
    """Return the SQL for the `until` or the `reason` of the mute that holds back an alert longest. It may be over.

    A mute of one device holds an alert only while all its other devices are muted too. It therefore ends when the first
    of their mutes does, or when the alert names a device that has none.
    """

    def concerns(mute: str) -> str:
        parts, part = (
            f"'{SEPARATOR}' || {text} || '{SEPARATOR}'" for text in (f"{alert}.segment", f"{mute}.attribute")
        )
        return f"""{mute}.product = {alert}.product AND coalesce({mute}.version, {alert}.version) = {alert}.version
            AND coalesce({mute}.rule, {alert}.rule) = {alert}.rule
            AND ({mute}.attribute IS NULL OR replace({parts}, {part}, '') <> {parts})"""

    devices = f"FROM alert_devices d WHERE d.alert_id = {alert}.id"
    device_end = f"SELECT max(o.until) FROM mutes o WHERE {concerns('o')} AND o.device = d.device AND o.until > d.since"
    of_devices = f"FROM mutes m WHERE {concerns('m')} AND m.device IN (SELECT d.device {devices})"
    return f"""(
        SELECT held.{column} FROM (
            SELECT m.id, m.reason, m.until FROM mutes m WHERE {concerns("m")} AND m.device IS NULL
            UNION ALL
            SELECT m.id, m.reason, e.until
            FROM (SELECT m.* {of_devices}) m, (SELECT min(coalesce(({device_end}), d.since)) AS until {devices}) e
            WHERE e.until <= m.until AND e.until > (SELECT max(m.since) {of_devices})
        ) held ORDER BY held.until DESC, held.id DESC LIMIT 1
    )"""


def verdict_label(table: str) -> str:
    """Return the SQL for a series' verdict in words. As on the page, a go is marked once its figures are old."""
    is_silent = f"""EXISTS (
        SELECT 1 FROM alerts WHERE alerts.product = {table}.product AND rule = 'silence' AND resolved IS NULL
    )"""
    return f"""CASE WHEN {table}.verdict_label = '{Verdict.GO.label}' AND ({IS_STOPPED} OR {is_silent})
        THEN '{Verdict.GO.when_stale.label}' ELSE {table}.verdict_label END"""
