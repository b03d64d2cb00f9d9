"""Reports from devices, imported history, and their rollups."""

revision = "0001"
down_revision = None


def upgrade() -> None:
    pass
