"""The twins' figures are stored, and an imported table may say how many device-days it covers."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.add_column("imported_counts", sa.Column("device_days", sa.Double))
    op.create_table(
        "device_figures", sa.Column("device_id", sa.BigInteger, primary_key=True, autoincrement=False), *_figures()
    )
    op.create_table(
        "release_figures",
        sa.Column("release_id", sa.BigInteger, primary_key=True, autoincrement=False),
        *_figures(),
        sa.Column("devices", sa.BigInteger, nullable=False),
        sa.Column("measured", sa.DateTime(timezone=True), nullable=False),
    )


def _figures() -> list[sa.Column[Any]]:
    return [
        sa.Column("failures", sa.BigInteger, nullable=False),
        sa.Column("service_hours", sa.Double, nullable=False),
        sa.Column("downtime_hours", sa.Double, nullable=False),
        sa.Column("mtbf_hours", sa.Double),
        sa.Column("mttr_hours", sa.Double),
        sa.Column("availability", sa.Double),
        sa.Column("unknown_hours", sa.Double, nullable=False),
        sa.Column("excluded_failures", sa.BigInteger, nullable=False),
    ]
