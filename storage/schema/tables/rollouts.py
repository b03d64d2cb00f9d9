"""The verdict on each release that has a baseline."""

from sqlalchemy import BigInteger, Boolean, Column, Date, Double, Integer, Table, Text

from storage.schema.tables.base import metadata

# The figures are copies from `document`, for SQL to sort and show. `estimator.results.rollout.Gate` explains them.
rollouts = Table(
    "rollouts",
    metadata,
    Column("product", Text, primary_key=True),
    Column("version", Text, primary_key=True),
    Column("fingerprint", Text, nullable=False),  # of all that went into the verdict
    Column("document", Text, nullable=False),  # the gate object, as JSON
    Column("baseline", Text, nullable=False),
    Column("verdict", Text, nullable=False),
    Column("reason", Text, nullable=False),
    Column("cause", Text),
    Column("lacks", Text),
    Column("since", Date),
    Column("through", Date),
    Column("settled", Boolean, nullable=False),
    *(Column(name, BigInteger, nullable=False) for name in ("devices", "device_days", "failures", "silent")),
    *(Column(name + end, Double) for name in ("ratio", "rate", "baseline_rate") for end in ("", "_low", "_high")),
    Column("days_needed", Integer),
    Column("devices_needed", BigInteger),
)
