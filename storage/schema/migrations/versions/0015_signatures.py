"""Failures keep their severity, message and backtrace, and are counted by signature and severity."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0015"
down_revision = "0014"

KEY = "release_id, day, device_id, kind"
COUNTS = ("failures", "imported", "excluded", "excluded_imported")
HAS_EXCLUDED = sa.text("excluded > 0 OR excluded_imported > 0")


def upgrade() -> None:
    for name in ("severity", "message", "backtrace", "signature"):
        op.add_column("failures", sa.Column(name, sa.Text))
    op.add_column("exclusions", sa.Column("by_signature", sa.Boolean, nullable=False, server_default=sa.false()))
    if op.get_bind().dialect.name == "postgresql":
        _widen_key()
    else:
        _copy_to_wider_key()
    op.create_table(
        "crash_examples",
        sa.Column("release_id", sa.BigInteger, primary_key=True),
        sa.Column("signature", sa.Text, primary_key=True),
        *_required(sa.BigInteger(), "device_id"),
        *_required(sa.DateTime(timezone=True), "time"),
        *_required(sa.Text(), "kind", "message", "backtrace"),
    )
    op.create_table(
        "symbol_tables",
        *(sa.Column(name, sa.Text, primary_key=True) for name in ("product", "version")),
        *_required(sa.Text(), "digest", "functions"),
    )
    op.create_table(
        "crashes",
        sa.Column("product", sa.Text, primary_key=True),
        sa.Column("place", sa.Integer, primary_key=True, autoincrement=False),
        *_required(sa.Text(), "signature", "status", "reason"),
        sa.Column("severity", sa.Text),
        *_required(sa.BigInteger(), "failures", "devices"),
        *_required(sa.Date(), "first_day", "last_day"),
        sa.Column("since_version", sa.Text),
        *(sa.Column(name, sa.BigInteger) for name in ("device_days_needed", "days_needed")),
    )
    op.create_table(
        "crash_releases",
        sa.Column("product", sa.Text, primary_key=True),
        *(sa.Column(name, sa.Integer, primary_key=True, autoincrement=False) for name in ("place", "position")),
        *_required(sa.Text(), "version"),
        *_required(sa.BigInteger(), "failures", "devices", "device_days"),
        sa.Column("per_1000_device_days", sa.Double),
    )


def _required(type_: sa.types.TypeEngine[Any], *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, type_, nullable=False) for name in names]


def _widen_key() -> None:
    """Change the table in place, since a view depends on it."""
    constraint = sa.inspect(op.get_bind()).get_pk_constraint("failure_days")["name"] or ""
    op.drop_constraint(constraint, "failure_days")
    for name in ("signature", "severity"):
        op.add_column("failure_days", sa.Column(name, sa.Text, nullable=False, server_default=""))
    op.execute("ALTER TABLE failure_days ALTER COLUMN signature TYPE text USING kind")  # leaves no dead rows behind
    op.create_primary_key(constraint, "failure_days", [*KEY.split(", "), "signature", "severity"])


def _copy_to_wider_key() -> None:
    """Make the table anew, since SQLite cannot change a primary key."""
    op.execute("CREATE TABLE old_failure_days AS SELECT * FROM failure_days")
    op.drop_table("failure_days")
    op.create_table(
        "failure_days",
        sa.Column("release_id", sa.BigInteger, primary_key=True),
        sa.Column("day", sa.Date, primary_key=True),
        sa.Column("device_id", sa.BigInteger, primary_key=True),
        sa.Column("kind", sa.Text, primary_key=True),
        *(sa.Column(name, sa.Text, primary_key=True, server_default="") for name in ("signature", "severity")),
        *_required(sa.Integer(), *COUNTS),
        sqlite_with_rowid=False,
    )
    op.execute(f"INSERT INTO failure_days SELECT {KEY}, kind, '', {', '.join(COUNTS)} FROM old_failure_days")
    op.drop_table("old_failure_days")
    op.create_index("ix_failure_days_excluded", "failure_days", ["release_id"], sqlite_where=HAS_EXCLUDED)
