"""What devices sent and users imported."""

from msgspec import Struct
from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    Index,
    LargeBinary,
    Table,
    Text,
    UniqueConstraint,
    false,
    text,
)

from storage.schema.tables.base import Instant, RowId, metadata

# These tables and the rollups have no foreign keys: checking them would cost ingest more than writing the rows.

meta = Table("meta", metadata, Column("key", Text, primary_key=True), Column("value", Text, nullable=False))


class MetaRow(Struct):
    key: str
    value: str


releases = Table(
    "releases",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("product", Text, nullable=False),
    Column("version", Text, nullable=False),  # empty for the reports that name none
    UniqueConstraint("product", "version"),
)

ENDED, CONFLICTING, REPORTED = text("ended IS NOT NULL"), text("conflict IS NOT NULL"), text("source IS NULL")

failures = Table(
    "failures",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("device_id", BigInteger, nullable=False),
    Column("key", Text),  # makes a repeat harmless; NULL where every delivery counts
    Column("release_id", BigInteger, nullable=False),
    Column("time", Instant, nullable=False),
    Column("timed", Boolean, nullable=False),  # false where it is dated on arrival
    Column("flagged_time", Text),  # the absurd time that the device gave
    Column("kind", Text, nullable=False),
    Column("restored", Instant),
    Column("ended", Instant),  # `restored`, or else the device's next heartbeat
    Column("received", Instant, nullable=False),
    Column("conflict", Instant),  # another time that came with the same id
    Column("source", Text),  # the file that it was imported from
    Column("recovered", Boolean),  # true if it was found after the fact, so that no heartbeat tells of its end
    Column("severity", Text),
    Column("message", Text),
    Column("backtrace", Text),
    Column("signature", Text),  # NULL where it is the kind
    Column("down_since", Instant),  # where its outage began before `time`: the device's last sign of life before it
    UniqueConstraint("device_id", "key"),
    Index("ix_failures_time", "time"),  # for listing the latest
    Index("ix_failures_of_devices", "device_id", "time", sqlite_where=REPORTED, postgresql_where=REPORTED),
    Index("ix_failures_received", "received", sqlite_where=REPORTED, postgresql_where=REPORTED),  # for retention
    Index("ix_failures_outages", "device_id", "ended", sqlite_where=ENDED, postgresql_where=ENDED),
    Index("ix_failures_conflicts", "conflict", sqlite_where=CONFLICTING, postgresql_where=CONFLICTING),
)

link_outages = Table(
    "link_outages",
    metadata,
    Column("device_id", BigInteger, primary_key=True),
    Column("time", Instant, primary_key=True),
    Column("release_id", BigInteger, nullable=False),
    Column("ended", Instant),
    sqlite_with_rowid=False,
)

# `storage.domain.exclusions` explains the columns.
exclusions = Table(
    "exclusions",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("product", Text, nullable=False),
    Column("device", Text),
    Column("kind", Text),
    Column("since", Instant),
    Column("until", Instant),
    Column("reason", Text, nullable=False),
    Column("created", Instant, nullable=False),
    Column("undone", Instant),
    Column("by_signature", Boolean, nullable=False, server_default=false()),
    Column("attribute", Text),
    sqlite_autoincrement=True,  # an id is never given twice, so a stale `--undo` ends no other exclusion
)

# All that remains of a failure that retention has deleted: enough to know a repeat.
tombstones = Table("tombstones", metadata, Column("digest", RowId, primary_key=True, autoincrement=False))

imported_counts = Table(
    "imported_counts",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("start", Date, primary_key=True),
    Column("period", Text, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("exposure", Double),
    Column("is_total", Boolean, nullable=False),  # of the whole product: its file named no version at all
    Column("device_days", Double),  # the exposure again, where the file's unit can be turned into device-days
)

rejections = Table(
    "rejections",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("received", Instant, nullable=False, index=True),
    Column("topic", Text, nullable=False),
    Column("payload", LargeBinary, nullable=False),
    Column("reason", Text, nullable=False),
    Column("detail", Text, nullable=False),
)

# What ingest remembers of a device from one message to the next, such as its last uptime.
device_states = Table(
    "device_states",
    metadata,
    Column("product", Text, primary_key=True),
    Column("device", Text, primary_key=True),
    Column("memo", Text, nullable=False),
)
