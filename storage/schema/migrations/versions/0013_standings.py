"""A series gains its devices, its stage and how it is shown. An alert gains its detail, its devices and its days."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"

COLUMNS: dict[str, dict[str, sa.types.TypeEngine[Any]]] = {
    "series": {
        "devices": sa.BigInteger(),
        "stage": sa.Text(),
        "stage_since": sa.Date(),
        "stage_label": sa.Text(),
        "verdict_label": sa.Text(),
        "is_folded": sa.Boolean(),
        "place": sa.Integer(),
    },
    "alerts": {"detail": sa.Text(), "devices": sa.BigInteger(), "first_day": sa.Date(), "last_day": sa.Date()},
}


def upgrade() -> None:
    for table, columns in COLUMNS.items():
        for name, kind in columns.items():
            op.add_column(table, sa.Column(name, kind))
