"""What keeps a report's cost, and a page's, the same in a large fleet; and outages that precede their failures."""

import sqlalchemy as sa
from alembic import op

revision = "0016"
down_revision = "0015"

LENGTH = {"sqlite": "(julianday(ended) - julianday(time)) * 86400", "postgresql": "date_part('epoch', ended - time)"}
# Reports change these rows all the time. With room on its page, PostgreSQL updates a row without touching any index.
OFTEN_UPDATED = ("devices", "device_releases", "device_months", "service_months")


def upgrade() -> None:
    dialect = op.get_bind().dialect.name
    for table in OFTEN_UPDATED if dialect == "postgresql" else ():
        op.execute(f"ALTER TABLE {table} SET (fillfactor = 85)")
    op.add_column("failures", sa.Column("down_since", sa.DateTime(timezone=True)))
    op.create_index("ix_failures_time", "failures", ["time"])
    op.execute("CREATE INDEX ix_failures_of_devices ON failures (device_id, time) WHERE source IS NULL")
    op.add_column("devices", sa.Column("longest_outage", sa.Double, nullable=False, server_default="0"))
    op.execute(f"""
        UPDATE devices SET longest_outage = longest.seconds
        FROM (
            SELECT device_id, max({LENGTH[dialect]}) AS seconds
            FROM (
                SELECT device_id, time, ended FROM failures UNION ALL SELECT device_id, time, ended FROM link_outages
            ) outages
            WHERE ended IS NOT NULL GROUP BY device_id
        ) longest
        WHERE longest.device_id = devices.id
    """)
