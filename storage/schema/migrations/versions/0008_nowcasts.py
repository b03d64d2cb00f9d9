"""Nowcasts, the running period day by day, and what each check rested on."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"

SERIES = "s.id AS series_id, s.product, NULLIF(s.version, '') AS version"
STEP = "f.step, f.start, f.mean, f.q05, f.q25, f.q50, f.q75, f.q95, f.p_no_failure, f.mtbf_hours, f.exposure, f.rate"
STALE = "s.is_good_news AND (SELECT estimator FROM monitor_health) = 'stopped'"
CHANGED_VIEWS = {
    "series_status": f"""
        SELECT {SERIES},
            CASE WHEN s.version = '' THEN s.product ELSE s.product || ' ' || s.version END AS name,
            total.id AS product_id, CASE WHEN {STALE} THEN 'No fresh data' ELSE s.condition END AS condition,
            CASE WHEN {STALE} THEN 7 ELSE s.priority END AS priority,
            s.status, s.trend, s.period, s.first_start, s.running_start, s.running_failures, s.last_failures,
            s.mean AS forecast, s.low, s.high, s.mtbf_hours, s.rate, s.target, s.target_failures, s.risk,
            s.predecessor, earlier.id AS predecessor_id, s.ratio, s.ratio_low, s.ratio_high, s.comparison,
            s.next_risk, s.unreported
        FROM series s
        LEFT JOIN series total ON total.product = s.product AND total.version = ''
        LEFT JOIN series earlier ON earlier.product = s.product AND earlier.version = s.predecessor
        WHERE s.status <> 'gone'
    """,
    "series_forecasts": f"""
        SELECT {SERIES}, {STEP}, false AS is_nowcast
        FROM series s JOIN forecasts f ON f.series_id = s.id AND f.run_id = s.run_id
        WHERE s.status <> 'gone' AND s.has_nowcast IS NOT TRUE
        UNION ALL
        SELECT {SERIES}, {STEP}, true FROM series s JOIN nowcasts f ON f.series_id = s.id
        WHERE s.status <> 'gone' AND s.has_nowcast
    """,
}
NEW_VIEWS = {
    "running_period": f"""
        SELECT {SERIES}, d.day, d.failures, d.low, d.median, d.high, s.target_failures
        FROM series s JOIN running_days d ON d.series_id = s.id
        WHERE s.status <> 'gone' AND s.has_nowcast
    """,
    "nowcast_record": f"""
        SELECT {SERIES}, t.start, t.third, t.mean AS forecast, t.low, t.high, t.failures,
            CASE WHEN t.failures > t.high THEN 'above' WHEN t.failures < t.low THEN 'below' ELSE 'inside' END AS outcome
        FROM series s JOIN nowcast_track_record t ON t.series_id = s.id
        WHERE t.failures IS NOT NULL
    """,
}


def upgrade() -> None:
    op.add_column("runs", sa.Column("looks_back", sa.Boolean, nullable=False, server_default=sa.false()))
    for name, kind in (
        ("check_document", sa.Text),
        ("has_nowcast", sa.Boolean),
        ("next_risk", sa.Double),
        ("unreported", sa.Double),
    ):
        op.add_column("series", sa.Column(name, kind))
    _create_table(
        "checks",
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("occasion", sa.Text, nullable=False),
        sa.Column("due", sa.DateTime(timezone=True)),
    )
    _create_table(
        "nowcasts",
        sa.Column("step", sa.Integer, primary_key=True),
        sa.Column("start", sa.Date, nullable=False),
        sa.Column("mean", sa.Double, nullable=False),
        *(sa.Column(name, sa.BigInteger, nullable=False) for name in ("q05", "q25", "q50", "q75", "q95")),
        sa.Column("p_no_failure", sa.Double, nullable=False),
        *(sa.Column(name, sa.Double) for name in ("mtbf_hours", "exposure", "rate")),
    )
    _create_table(
        "running_days",
        sa.Column("day", sa.Date, primary_key=True),
        *(sa.Column(name, sa.BigInteger) for name in ("failures", "low", "median", "high")),
    )
    _create_table(
        "nowcast_track_record",
        sa.Column("period", sa.Text, primary_key=True),
        sa.Column("start", sa.Date, primary_key=True),
        sa.Column("third", sa.Integer, primary_key=True),
        sa.Column("mean", sa.Double, nullable=False),
        *(sa.Column(name, sa.BigInteger, nullable=False) for name in ("low", "high")),
        sa.Column("failures", sa.BigInteger),
    )
    is_sqlite = op.get_bind().dialect.name == "sqlite"
    for name, query in (CHANGED_VIEWS | NEW_VIEWS).items():
        if is_sqlite:
            op.execute(f"DROP VIEW IF EXISTS {name}")
        # Replacing keeps PostgreSQL's grants, and the views that users have built on ours.
        op.execute(f"CREATE {'' if is_sqlite else 'OR REPLACE '}VIEW {name} AS {query}")


def _create_table(name: str, *columns: sa.schema.SchemaItem) -> None:
    row_id = sa.BigInteger().with_variant(sa.Integer, "sqlite")
    series = sa.ForeignKey("series.id", name=f"fk_{name}_series_id")
    op.create_table(name, sa.Column("series_id", row_id, series, primary_key=True), *columns)
