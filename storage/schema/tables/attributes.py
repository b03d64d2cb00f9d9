"""What describes each device. Devices go by name here, since an inventory may list one before it has reported."""

from sqlalchemy import BigInteger, Column, Date, Index, Table, Text

from storage.schema.tables.base import Instant, metadata

# A row for each stretch of days on which a device had one value. The first also stands for the days before it.
attribute_spans = Table(
    "attribute_spans",
    metadata,
    Column("product", Text, primary_key=True),
    Column("device", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("since", Date, primary_key=True),
    Column("until", Date),  # the next stretch's first day; NULL for the present one
    Column("value", Text, nullable=False),
    Index("ix_attribute_spans_values", "product", "name", "value", "since"),
    sqlite_with_rowid=False,
)

# The days on which each value was reported. The spans follow from these, in whatever order the reports came.
attribute_sightings = Table(
    "attribute_sightings",
    metadata,
    Column("product", Text, primary_key=True),
    Column("device", Text, primary_key=True),
    Column("sightings", Text, nullable=False),  # JSON: see storage.domain.attributes
)

# Every value that has been admitted, which is what the limits count.
attribute_values = Table(
    "attribute_values",
    metadata,
    Column("product", Text, primary_key=True),
    Column("name", Text, primary_key=True),
    Column("value", Text, primary_key=True),
)

attribute_drops = Table(
    "attribute_drops",
    metadata,
    Column("product", Text, primary_key=True),
    Column("reason", Text, primary_key=True),
    Column("times", BigInteger, nullable=False),
    Column("attribute", Text, nullable=False),  # this and the rest are the latest case's
    Column("device", Text, nullable=False),
    Column("last", Instant, nullable=False),
)
