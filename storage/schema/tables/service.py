"""The twins' figures, as the estimator last measured them. `storage.domain.service` explains the columns."""

from typing import Any

from sqlalchemy import BigInteger, Column, Double, Table

from storage.schema.tables.base import Instant, metadata


def _figures() -> list[Column[Any]]:
    return [
        Column("failures", BigInteger, nullable=False),
        Column("service_hours", Double, nullable=False),
        Column("downtime_hours", Double, nullable=False),
        Column("mtbf_hours", Double),
        Column("mttr_hours", Double),
        Column("availability", Double),
        Column("unknown_hours", Double, nullable=False),
        Column("excluded_failures", BigInteger, nullable=False),
    ]


device_figures = Table(
    "device_figures", metadata, Column("device_id", BigInteger, primary_key=True, autoincrement=False), *_figures()
)

release_figures = Table(
    "release_figures",
    metadata,
    Column("release_id", BigInteger, primary_key=True, autoincrement=False),
    *_figures(),
    Column("devices", BigInteger, nullable=False),  # that ever ran it
    Column("measured", Instant, nullable=False),
)
