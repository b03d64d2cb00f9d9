"""Attributes, findings and mutes."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

INSTANT = sa.DateTime(timezone=True)
ROW_ID = sa.BigInteger().with_variant(sa.Integer, "sqlite")

MUTE = """(
    SELECT m.{column} FROM mutes m
    WHERE m.product = a.product AND coalesce(m.version, a.version) = a.version AND coalesce(m.rule, a.rule) = a.rule
        AND m.until > {now} AND a.resolved IS NULL
    ORDER BY m.until DESC, m.id DESC LIMIT 1
)"""
ALERT_HISTORY = """
    SELECT a.id AS alert_id, s.id AS series_id, a.product, NULLIF(a.version, '') AS version,
        CASE WHEN a.version = '' THEN a.product ELSE a.product || ' ' || a.version END AS name, total.id AS product_id,
        a.rule, CASE WHEN a.resolved IS NULL THEN 'firing' ELSE 'resolved' END AS state, a.since, a.resolved, a.summary,
        {until} AS muted_until, {reason} AS mute_reason
    FROM alerts a
    LEFT JOIN series s ON s.product = a.product AND s.version = a.version
    LEFT JOIN series total ON total.product = a.product AND total.version = ''
"""
VIEWS = {
    "series_findings": """
        SELECT s.id AS series_id, f.product, NULLIF(f.version, '') AS version, f.place, f.label, f.attribute, f.value,
            f.also_attribute, f.also_value, f.since, f.failures, f.expected, f.ratio, f.share, f.fleet_share, f.is_new,
            f.summary
        FROM findings f LEFT JOIN series s ON s.product = f.product AND s.version = f.version
    """,
    "mute_history": """
        SELECT id AS mute_id, product, version, rule, CASE WHEN until > {now} THEN 'active' ELSE 'ended' END AS state,
            since, until, reason
        FROM mutes
    """,
    "device_attributes": "SELECT product, device, name AS attribute, value, since, until FROM attribute_spans",
    "dropped_attributes": "SELECT product, reason, times, attribute, device, last FROM attribute_drops",
}


def upgrade() -> None:
    _create_attribute_tables()
    _create_diagnosis_tables()
    is_sqlite = op.get_bind().dialect.name == "sqlite"
    now = "strftime('%Y-%m-%d %H:%M:%f999', 'now')" if is_sqlite else "CURRENT_TIMESTAMP"
    for name, query in VIEWS.items():
        op.execute(f"CREATE VIEW {name} AS {query.format(now=now)}")
    alerts = ALERT_HISTORY.format(**{column: MUTE.format(column=column, now=now) for column in ("until", "reason")})
    if is_sqlite:
        op.execute("DROP VIEW alert_history")
    op.execute(f"CREATE {'' if is_sqlite else 'OR REPLACE '}VIEW alert_history AS {alerts}")


def _key(*names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, sa.Text, primary_key=True) for name in names]


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _create_attribute_tables() -> None:
    op.create_table(
        "attribute_spans",
        *_key("product", "device", "name"),
        sa.Column("since", sa.Date, primary_key=True),
        sa.Column("until", sa.Date),
        *_required(sa.Text, "value"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_attribute_spans_values", "attribute_spans", ["product", "name", "value", "since"])
    op.create_table("attribute_sightings", *_key("product", "device"), *_required(sa.Text, "sightings"))
    op.create_table("attribute_values", *_key("product", "name", "value"))
    op.create_table(
        "attribute_drops",
        *_key("product", "reason"),
        *_required(sa.BigInteger, "times"),
        *_required(sa.Text, "attribute", "device"),
        *_required(INSTANT, "last"),
    )


def _create_diagnosis_tables() -> None:
    op.create_table(
        "findings",
        *_key("product", "version"),
        sa.Column("place", sa.Integer, primary_key=True, autoincrement=False),
        *_required(sa.Text, "attribute", "value"),
        sa.Column("also_attribute", sa.Text),
        sa.Column("also_value", sa.Text),
        *_required(sa.JSON, "devices"),
        *_required(sa.Text, "label"),
        *_required(sa.Date, "since"),
        *_required(sa.BigInteger, "failures"),
        *_required(sa.Double, "expected"),
        sa.Column("ratio", sa.Double),
        *_required(sa.Double, "share"),
        sa.Column("fleet_share", sa.Double),
        *_required(sa.Boolean, "is_new"),
        *_required(sa.Double, "p_value"),
        *_required(sa.Text, "summary"),
    )
    op.create_table(
        "mutes",
        sa.Column("id", ROW_ID, primary_key=True),
        *_required(sa.Text, "product"),
        sa.Column("version", sa.Text),
        sa.Column("rule", sa.Text),
        *_required(INSTANT, "since", "until"),
        *_required(sa.Text, "reason"),
        sqlite_autoincrement=True,
    )
