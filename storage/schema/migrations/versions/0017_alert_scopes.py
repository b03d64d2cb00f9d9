"""Alerts gain a segment, labels and devices' names. Mutes and exclusions can be narrowed further."""

import sqlalchemy as sa
from alembic import op

revision = "0017"
down_revision = "0016"

FIRING = sa.text("resolved IS NULL")


def upgrade() -> None:
    op.add_column("alerts", sa.Column("segment", sa.Text, nullable=False, server_default=""))
    op.add_column("alerts", sa.Column("labels", sa.JSON, nullable=False, server_default="{}"))
    for table, name in (("mutes", "device"), ("mutes", "attribute"), ("exclusions", "attribute")):
        op.add_column(table, sa.Column(name, sa.Text))
    op.drop_index("ix_alerts_firing")
    key = ["product", "version", "rule", "segment"]
    op.create_index("ix_alerts_firing", "alerts", key, unique=True, sqlite_where=FIRING, postgresql_where=FIRING)
    op.create_table(
        "alert_devices",
        sa.Column("alert_id", sa.BigInteger, sa.ForeignKey("alerts.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("device", sa.Text, primary_key=True),
        sa.Column("since", sa.DateTime(timezone=True), nullable=False),
    )
