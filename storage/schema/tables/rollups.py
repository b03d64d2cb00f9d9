"""Running totals, kept as reports are stored, so that no reader scans the reports."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    Double,
    Index,
    Integer,
    Table,
    Text,
    UniqueConstraint,
    text,
)

from storage.schema.tables.base import Instant, RowId, metadata

# A new random number whenever a product's counts may have changed.
revisions = Table(
    "revisions", metadata, Column("product", Text, primary_key=True), Column("revision", BigInteger, nullable=False)
)

HAS_EXCLUDED = text("excluded > 0 OR excluded_imported > 0")

# The finest grain that outlives retention. Days are those of the database's time zone.
failure_days = Table(
    "failure_days",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("day", Date, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),  # 0 for failures that were deleted before this table existed
    Column("kind", Text, primary_key=True),
    Column("signature", Text, primary_key=True, server_default=""),  # the kind, where nothing tells more
    Column("severity", Text, primary_key=True, server_default=""),  # empty where none was given
    Column("failures", Integer, nullable=False),  # reported one by one
    Column("imported", Integer, nullable=False),  # rows of imported logs
    Column("excluded", Integer, nullable=False),  # what exclusions have taken out of `failures`
    Column("excluded_imported", Integer, nullable=False),
    Index("ix_failure_days_excluded", "release_id", sqlite_where=HAS_EXCLUDED, postgresql_where=HAS_EXCLUDED),
    sqlite_with_rowid=False,
)

# A row is a sign of life. This table and the next are net of exclusions.
release_days = Table(
    "release_days",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("day", Date, primary_key=True),
    Column("failures", BigInteger, nullable=False),  # reported one by one
    Column("unlisted", BigInteger, nullable=False),  # what monthly totals add to those; on the month's first day
    Column("imported", BigInteger, nullable=False),  # rows of imported logs
    Column("device_days", BigInteger, nullable=False),
    Column("signs", BigInteger, nullable=False),  # totals, and heartbeats on a day that went to another release
    Column("totals", BigInteger, nullable=False),  # devices whose latest total of the month came from this release
    Column("total_seconds", BigInteger, nullable=False),  # the sum of their `device_months.total_seconds`
)

release_kinds = Table(
    "release_kinds",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("month", Date, primary_key=True),
    Column("kind", Text, primary_key=True),
    Column("failures", BigInteger, nullable=False),
    Column("imported", BigInteger, nullable=False),
)

# Each device's twin. Its figures are the sums over its device_releases.
devices = Table(
    "devices",
    metadata,
    Column("id", RowId, primary_key=True),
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
    Column("pruned", Boolean, nullable=False),  # whether retention has deleted any of its failures
    Column("heartbeat_times", Text, nullable=False),  # see storage.write.heartbeat_times
    Column("heartbeat_day", Date),  # of its latest heartbeat
    Column("heartbeat_release_id", BigInteger),
    Column("last_failure", Instant),  # the latest that it reported
    Column("last_failure_id", BigInteger),
    Column("link_lost", Instant),  # the latest time that its link went down
    Column("offline", Double, nullable=False),  # the seconds that outages of the link add to `downtime`
    Column("longest_outage", Double, nullable=False),  # in seconds; it bounds the search for overlapping outages
    UniqueConstraint("product", "name"),
)

# A device's time on one release.
device_releases = Table(
    "device_releases",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),
    Column("first_seen", Instant, nullable=False),
    Column("last_seen", Instant, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("repairs", BigInteger, nullable=False),
    Column("downtime", Double, nullable=False),
    Column("offline", Double, nullable=False),
    Column("days_away", Integer, nullable=False),  # on other releases, before it came back to this one
)

# The days of a month on which a device sent heartbeats on a release. Bit n of each mask stands for day n + 1.
service_months = Table(
    "service_months",
    metadata,
    Column("month", Date, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),
    Column("release_id", BigInteger, primary_key=True),
    Column("days", Integer, nullable=False),  # those that count for this release
    Column("passed", Integer, nullable=False),  # those that count for a lower version, which it ran on the same day
    Column("excluded", Integer, nullable=False),  # those that an exclusion leaves out, with a heartbeat or not
    sqlite_with_rowid=False,
)

# A device's failures in a month, by each source that tells of them.
device_months = Table(
    "device_months",
    metadata,
    Column("month", Date, primary_key=True),
    Column("device_id", BigInteger, primary_key=True),
    Column("failures", BigInteger, nullable=False),  # reported one by one
    Column("imported", BigInteger, nullable=False),  # rows of imported logs
    Column("total", BigInteger, nullable=False),  # the monthly total that stands
    Column("total_time", Instant),
    Column("total_release_id", BigInteger),  # NULL until it sends a total
    Column("total_seconds", Integer, nullable=False),  # how much of the month had gone by at its latest total
    Column("readings", JSON, nullable=False),  # its totals: see storage.write.rows.Reading
    Column("listed", JSON, nullable=False),  # `failures` by release id, for sharing out a total
    Column("excluded", Integer, nullable=False),  # bit n is set if an exclusion leaves out day n + 1
)

# How late reports came over MQTT: recent ones, and for good those that were years late.
report_delays = Table(
    "report_delays",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("arrived", Date, primary_key=True),
    Column("days_late", Integer, primary_key=True, autoincrement=False),
    Column("failures", BigInteger, nullable=False),
    Column("heartbeats", BigInteger, nullable=False),  # a device's first of each day
    sqlite_with_rowid=False,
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
