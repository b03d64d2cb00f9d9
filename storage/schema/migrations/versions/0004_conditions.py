"""A series' condition, and the moment at which a run goes stale, are stored. The views read them."""

from datetime import timedelta

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

STALE = "s.is_good_news AND (SELECT estimator FROM monitor_health) = 'stopped'"
SERIES_STATUS = f"""
    SELECT s.id AS series_id, s.product, NULLIF(s.version, '') AS version,
        CASE WHEN s.version = '' THEN s.product ELSE s.product || ' ' || s.version END AS name, total.id AS product_id,
        CASE WHEN {STALE} THEN 'No fresh data' ELSE s.condition END AS condition,
        CASE WHEN {STALE} THEN 7 ELSE s.priority END AS priority,
        s.status, s.trend, s.period, s.first_start, s.running_start, s.running_failures, s.last_failures,
        s.mean AS forecast, s.low, s.high, s.mtbf_hours, s.rate, s.target, s.target_failures, s.risk,
        s.predecessor, earlier.id AS predecessor_id, s.ratio, s.ratio_low, s.ratio_high, s.comparison
    FROM series s
    LEFT JOIN series total ON total.product = s.product AND total.version = ''
    LEFT JOIN series earlier ON earlier.product = s.product AND earlier.version = s.predecessor
    WHERE s.status <> 'gone'
"""
MONITOR_HEALTH = """
    SELECT r.finished AS last_refit, {now} - {finished} AS seconds_since_refit, r.due_again, r.today,
        CASE WHEN r.id IS NULL THEN 'never-run' WHEN {now} > {stale} THEN 'stopped' ELSE 'running' END AS estimator,
        (SELECT count(*) FROM notifications WHERE due IS NOT NULL AND error IS NOT NULL) AS unsent_notifications
    FROM (SELECT max(id) AS id FROM runs WHERE finished IS NOT NULL) latest
    LEFT JOIN runs r ON r.id = latest.id
"""


def upgrade() -> None:
    instant = sa.DateTime(timezone=True)
    op.add_column("runs", sa.Column("stale_after", instant))
    for name, kind in (("condition", sa.Text), ("priority", sa.Integer), ("is_good_news", sa.Boolean)):
        op.add_column("series", sa.Column(name, kind))
    op.execute(
        "UPDATE series SET (condition, priority, is_good_news) = (SELECT v.condition, v.priority,"
        " v.priority BETWEEN 8 AND 10 FROM series_status v WHERE v.series_id = series.id)"
    )
    times = (sa.column(name, instant) for name in ("started", "finished", "due_again", "stale_after"))
    runs = sa.table("runs", sa.column("id"), *times)
    for run in (
        op.get_bind()
        .execute(runs.select().where(runs.c.finished.is_not(None)).order_by(runs.c.id.desc()).limit(1))
        .all()
    ):
        due = run.due_again
        stale_after = due + max(due - run.started, timedelta(minutes=10)) if due else run.finished + timedelta(hours=50)
        op.execute(runs.update().where(runs.c.id == run.id).values(stale_after=stale_after))

    is_sqlite = op.get_bind().dialect.name == "sqlite"
    seconds = ("((julianday({}) - 2440587.5) * 86400)" if is_sqlite else "date_part('epoch', {})").format
    health = MONITOR_HEALTH.format(
        now=seconds("CURRENT_TIMESTAMP"), finished=seconds("r.finished"), stale=seconds("r.stale_after")
    )
    for name, query in (("monitor_health", health), ("series_status", SERIES_STATUS)):
        if is_sqlite:
            op.execute(f"DROP VIEW {name}")
        # Replacing keeps PostgreSQL's grants, and the views that users have built on ours.
        op.execute(f"CREATE {'' if is_sqlite else 'OR REPLACE '}VIEW {name} AS {query}")
