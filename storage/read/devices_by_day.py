"""How many devices were in service on each version, day by day."""

from collections import defaultdict
from datetime import date

from sqlalchemy import Connection, select

from storage.read.attributes import searchable
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import release_days


def count_devices_by_day(connection: Connection, product: str, first_day: date, last_day: date) -> dict[str, list[int]]:
    """Return each version's devices on each day, both ends included. The empty version is for those that name none."""
    row, days = release_days.c, (last_day - first_day).days + 1
    query = select(releases.c.version, row.day, row.device_days).where(
        releases.c.product == searchable(product),
        row.release_id == releases.c.id,
        row.day.between(first_day, last_day),
        row.device_days > 0,
    )
    devices: dict[str, list[int]] = defaultdict(lambda: [0] * days)
    for version, day, count in connection.execute(query):
        devices[version][(day - first_day).days] = count
    return dict(devices)
