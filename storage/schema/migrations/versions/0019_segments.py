"""A series may be of a segment, and says when it will meet its target."""

import sqlalchemy as sa
from alembic import op

revision = "0019"
down_revision = "0018"


def upgrade() -> None:
    op.add_column("series", sa.Column("segment", sa.Text, nullable=False, server_default=""))
    op.add_column("series", sa.Column("outlook", sa.Text))
