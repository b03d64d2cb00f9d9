"""Stores the twins' figures."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from msgspec import Struct
from sqlalchemy import Connection, delete, insert, select

from storage.db import bulk
from storage.domain.service import Figures
from storage.read.twins import ReleaseTwin
from storage.schema.tables.reports import releases
from storage.schema.tables.service import device_figures, release_figures


class DeviceFiguresRow(Struct, gc=False):
    device_id: int
    failures: int
    service_hours: float
    downtime_hours: float
    mtbf_hours: float | None
    mttr_hours: float | None
    availability: float | None
    unknown_hours: float
    excluded_failures: int


def save_device_figures(connection: Connection, columns: Mapping[str, Sequence[Any]]) -> None:
    """Store some devices' figures, given as a column for each field of `DeviceFiguresRow`."""
    rows = list(map(DeviceFiguresRow, *(columns[name] for name in DeviceFiguresRow.__struct_fields__)))
    bulk.save(connection, device_figures, rows, bulk.merging(new=" ".join(Figures.__struct_fields__)))


def save_release_figures(connection: Connection, product: str, twins: Sequence[ReleaseTwin], now: datetime) -> None:
    """Replace the figures of the product's releases."""
    ids = dict(connection.execute(select(releases.c.version, releases.c.id).where(releases.c.product == product)).all())
    connection.execute(delete(release_figures).where(release_figures.c.release_id.in_(list(ids.values()))))
    for twin in twins:
        if (release_id := ids.get(twin.version or "")) is not None:
            figures = {name: getattr(twin, name) for name in (*Figures.__struct_fields__, "devices")}
            connection.execute(insert(release_figures).values(release_id=release_id, measured=now, **figures))
