"""What follows an alert: its likely causes, and the mutes that hold back its notifications."""

from sqlalchemy import JSON, BigInteger, Boolean, Column, Date, Double, Integer, Table, Text

from storage.schema.tables.base import Instant, RowId, metadata

# Those of each series with a firing alert. `storage.domain.findings` explains the columns.
findings = Table(
    "findings",
    metadata,
    Column("product", Text, primary_key=True),
    Column("version", Text, primary_key=True),  # empty for a product's total
    Column("place", Integer, primary_key=True, autoincrement=False),  # 1 is the strongest
    Column("attribute", Text, nullable=False),
    Column("value", Text, nullable=False),
    Column("also_attribute", Text),
    Column("also_value", Text),
    Column("devices", JSON, nullable=False),
    Column("label", Text, nullable=False),
    Column("since", Date, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("expected", Double, nullable=False),
    Column("ratio", Double),
    Column("share", Double, nullable=False),
    Column("fleet_share", Double),
    Column("is_new", Boolean, nullable=False),
    Column("p_value", Double, nullable=False),
    Column("summary", Text, nullable=False),
)

# `storage.domain.alerts.Mute` explains the columns.
mutes = Table(
    "mutes",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("product", Text, nullable=False),
    Column("version", Text),  # NULL for every release, and the total
    Column("rule", Text),  # NULL for every rule
    Column("since", Instant, nullable=False),
    Column("until", Instant, nullable=False),  # undoing a mute brings this forward
    Column("reason", Text, nullable=False),
    Column("device", Text),
    Column("attribute", Text),
    sqlite_autoincrement=True,  # an id is never given twice, so a stale `--undo` ends no other mute
)
