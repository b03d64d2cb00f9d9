"""What twin platforms have been told."""

from sqlalchemy import Column, Table, Text

from storage.schema.tables.base import Instant, metadata

# The last message about each device that a destination's broker has confirmed. A forgotten device's row must stay
# until its twin has been cleared, so no column has a name by which `forget` deletes rows.
twin_sends = Table(
    "twin_sends",
    metadata,
    Column("destination", Text, primary_key=True),  # a platform, its broker and its way of naming devices
    Column("product_name", Text, primary_key=True),
    Column("device_name", Text, primary_key=True),
    Column("fingerprint", Text, nullable=False),  # of the device's state, version and failures
    Column("sent", Instant, nullable=False),
)
