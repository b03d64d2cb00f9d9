"""Failures and days in service for each device, release and day."""

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    pass
