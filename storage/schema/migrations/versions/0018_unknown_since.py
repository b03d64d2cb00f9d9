"""A series gains the day from which nothing is known of its product."""

import sqlalchemy as sa
from alembic import op

revision = "0018"
down_revision = "0017"


def upgrade() -> None:
    op.add_column("series", sa.Column("unknown_since", sa.Date()))
