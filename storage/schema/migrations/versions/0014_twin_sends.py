"""A table remembers what each twin platform was last told of each device."""

import sqlalchemy as sa
from alembic import op

revision = "0014"
down_revision = "0013"


def upgrade() -> None:
    op.create_table(
        "twin_sends",
        sa.Column("destination", sa.Text, primary_key=True),
        sa.Column("product_name", sa.Text, primary_key=True),
        sa.Column("device_name", sa.Text, primary_key=True),
        sa.Column("fingerprint", sa.Text, nullable=False),
        sa.Column("sent", sa.DateTime(timezone=True), nullable=False),
    )
