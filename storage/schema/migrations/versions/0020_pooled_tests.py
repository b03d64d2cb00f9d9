"""A fit keeps the pooled χ² test that its verdict rests on."""

import sqlalchemy as sa
from alembic import op

revision = "0020"
down_revision = "0019"


def upgrade() -> None:
    for name, type_ in (("pooled_chi2", sa.Double), ("pooled_df", sa.Integer), ("pooled_p", sa.Double)):
        op.add_column("fits", sa.Column(name, type_))
