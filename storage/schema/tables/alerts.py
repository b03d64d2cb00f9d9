"""Alerts, and the notifications that carry them."""

from sqlalchemy import JSON, BigInteger, Column, Date, ForeignKey, Index, Integer, Table, Text, UniqueConstraint, text

from storage.schema.tables.base import Instant, RowId, metadata

FIRING = text("resolved IS NULL")
KEY = ("product", "version", "rule", "segment")

# One row each time that an alert fires. `storage.domain.alerts.Alert` explains the columns.
alerts = Table(
    "alerts",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("product", Text, nullable=False),
    Column("version", Text, nullable=False),  # empty for a product's total
    Column("rule", Text, nullable=False),  # a key of `storage.domain.alerts.RULES`
    Column("run_id", ForeignKey("runs.id")),  # the run whose forecast it fired on
    Column("since", Instant, nullable=False),
    Column("resolved", Instant, index=True),
    Column("summary", Text, nullable=False),
    Column("detail", Text),
    Column("devices", BigInteger),
    Column("first_day", Date),
    Column("last_day", Date),
    Column("segment", Text, nullable=False, server_default=""),
    Column("labels", JSON, nullable=False, server_default="{}"),
    Index("ix_alerts_firing", *KEY, unique=True, sqlite_where=FIRING, postgresql_where=FIRING),
)

# The devices that an alert is about, where it is about single devices.
alert_devices = Table(
    "alert_devices",
    metadata,
    Column("alert_id", BigInteger, ForeignKey("alerts.id", ondelete="CASCADE"), primary_key=True),
    Column("device", Text, primary_key=True),
    Column("since", Instant, nullable=False),  # when the alert first named it
)

# The outbox: one row for each message and channel.
notifications = Table(
    "notifications",
    metadata,
    Column("id", RowId, primary_key=True),
    Column("event", Text, nullable=False),  # names the cause, so that it is announced once
    Column("channel", Text, nullable=False),  # a name with no secret in it
    Column("alert_id", ForeignKey("alerts.id"), index=True),  # NULL for a period's summary
    Column("kind", Text, nullable=False),  # firing, resolved, summary
    Column("title", Text, nullable=False),
    Column("body", Text, nullable=False),
    Column("created", Instant, nullable=False),
    Column("attempts", Integer, nullable=False),
    Column("due", Instant, index=True),  # when it may next be tried; NULL once it is sent
    Column("sent", Instant),
    Column("error", Text),  # why the last attempt failed; NULL once it is sent
    UniqueConstraint("event", "channel"),
)
