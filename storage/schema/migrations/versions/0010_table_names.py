"""Three tables take the names that the code has for them."""

from alembic import op

revision = "0010"
down_revision = "0009"

NAMES = {"stints": "device_releases", "spent_keys": "tombstones", "memos": "device_states"}


def upgrade() -> None:
    for old, new in NAMES.items():
        op.rename_table(old, new)
        if op.get_bind().dialect.name == "postgresql":
            op.execute(f"ALTER INDEX IF EXISTS pk_{old} RENAME TO pk_{new}")
