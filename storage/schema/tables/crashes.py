"""Crashes: the signatures that each release has had, its functions by address, and the verdicts."""

from sqlalchemy import BigInteger, Column, Date, Double, Integer, Table, Text

from storage.schema.tables.base import Instant, metadata

# The first failure of each signature on each release, kept beyond retention. Failures with no details have none.
crash_examples = Table(
    "crash_examples",
    metadata,
    Column("release_id", BigInteger, primary_key=True),
    Column("signature", Text, primary_key=True),
    Column("device_id", BigInteger, nullable=False),
    Column("time", Instant, nullable=False),
    Column("kind", Text, nullable=False),
    Column("message", Text, nullable=False),
    Column("backtrace", Text, nullable=False),
)

# By name, since a build's symbols may come before its first report.
symbol_tables = Table(
    "symbol_tables",
    metadata,
    Column("product", Text, primary_key=True),
    Column("version", Text, primary_key=True),
    Column("digest", Text, nullable=False),  # of `functions`, so that a worker need not read those for every batch
    Column("functions", Text, nullable=False),  # JSON: see storage.signatures.symbols.Function
)

# The verdicts, as of the last check. `storage.domain.crashes` explains the columns of these two.
crashes = Table(
    "crashes",
    metadata,
    Column("product", Text, primary_key=True),
    Column("place", Integer, primary_key=True, autoincrement=False),  # 1 is on the most devices
    Column("signature", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("reason", Text, nullable=False),
    Column("severity", Text),
    Column("failures", BigInteger, nullable=False),
    Column("devices", BigInteger, nullable=False),
    Column("first_day", Date, nullable=False),
    Column("last_day", Date, nullable=False),
    Column("since_version", Text),
    Column("device_days_needed", BigInteger),
    Column("days_needed", BigInteger),
)

crash_releases = Table(
    "crash_releases",
    metadata,
    Column("product", Text, primary_key=True),
    Column("place", Integer, primary_key=True, autoincrement=False),  # its crash's
    Column("position", Integer, primary_key=True, autoincrement=False),  # 1 is the oldest release
    Column("version", Text, nullable=False),
    Column("failures", BigInteger, nullable=False),
    Column("devices", BigInteger, nullable=False),
    Column("device_days", BigInteger, nullable=False),
    Column("per_1000_device_days", Double),
)
