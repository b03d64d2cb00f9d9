"""Running totals, kept as reports are stored, so that no reader scans the reports."""

from sqlalchemy import BigInteger, Boolean, Column, Date, Double, Integer, Table, Text, UniqueConstraint

from storage.schema.tables.base import Instant, RowId, metadata

# A row is a sign of life, even if it holds only zeros. Days are those of the database's time zone.
release_days = Table(
    "release_days",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("day", Date, primary_key=True),
    Column("failures", BigInteger, nullable=False),  # reported one by one
    Column("unlisted", BigInteger, nullable=False),  # what monthly totals add to those; on the month's first day
    Column("imported", BigInteger, nullable=False),  # rows of imported logs
    Column("device_days", BigInteger, nullable=False),
)

release_kinds = Table(
    "release_kinds",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("month", Date, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("failures", BigInteger, nullable=False),
    Column("imported", BigInteger, nullable=False),  # the larger of the two counts
)

# Each device's twin. Its figures are the sums over its device_releases.
devices = Table(
    "devices",
    metadata,
    Column("id", RowId, primary_key=True, autoincrement=False),
    Column("product", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("version", Text, nullable=False),  # the latest that it named
    Column("first_seen", Instant, nullable=False),
    Column("last_seen", Instant, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("repairs", BigInteger, nullable=False),  # failures whose end is known
    Column("downtime", Double, nullable=False),  # seconds
    Column("open_failure", BigInteger),  # the last thing heard from it, if that was a failure with no end
    Column("last_outage", Instant),  # the latest start of an outage that has ended
    Column("down_until", Instant),  # the latest end
    Column("pruned", Boolean, nullable=False),  # whether it has any spent keys
    UniqueConstraint("product", "name"),
)

# A device's time on one release.
device_releases = Table(
    "stints",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),
    Column("first_seen", Instant, nullable=False),
    Column("last_seen", Instant, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("repairs", BigInteger, nullable=False),
    Column("downtime", Double, nullable=False),
)

# A device's heartbeats and its own total, beside the failures that it listed.
device_months = Table(
    "device_months",
    metadata,
    Column("month", Date, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),
    Column("heartbeats", Integer, nullable=False),  # bit n is set if there was one on day n + 1
    Column("failures", BigInteger, nullable=False),
    Column("imported", BigInteger, nullable=False),
    Column("total", BigInteger, nullable=False),
    Column("total_time", Instant),
    Column("total_release_id", BigInteger),  # NULL until it sends a total
)

# What came over MQTT, by the hour of its arrival.
arrivals = Table(
    "arrivals",
    metadata,
    Column("product", Text, primary_key=True),
    Column("hour", Instant, primary_key=True),
    Column("reports", BigInteger, nullable=False),  # repeats too
    Column("last", Instant, nullable=False),
)

rejection_days = Table(
    "rejection_days",
    metadata,
    Column("day", Date, primary_key=True),  # in UTC
    Column("reason", Text, primary_key=True),
    Column("messages", BigInteger, nullable=False),
)

# Devices that fail far more than their release explains, as of the last refit.
suspects = Table(
    "suspects",
    metadata,
    Column("device_id", BigInteger, primary_key=True, autoincrement=False),
    Column("version", Text, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("expected", Double, nullable=False),
)
