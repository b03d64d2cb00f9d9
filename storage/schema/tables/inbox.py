"""Messages that a worker has acknowledged, and is about to count."""

from sqlalchemy import BigInteger, Column, LargeBinary, Table, Text

from storage.schema.tables.base import metadata

inbox = Table(
    "inbox",
    metadata,
    Column("client_id", Text, primary_key=True),
    Column("position", BigInteger, primary_key=True),
    Column("batch", LargeBinary, nullable=False),  # when it came, and its messages, in MessagePack
)
