"""What has been going on lately: arrivals, kinds of failure, and the device that fails most."""

from collections import Counter
from datetime import datetime

from sqlalchemy import Connection, case, func, select

from storage.schema.tables.reports import failures, releases
from storage.schema.tables.rollups import arrivals, devices, release_kinds

ARRIVAL_HOURS = 1_000  # six weeks of a fleet that reports around the clock


def last_arrivals(connection: Connection) -> dict[str, datetime]:
    """When each product was last heard from over MQTT."""
    products = select(releases.c.product).distinct().subquery()
    latest = select(arrivals.c.last).where(arrivals.c.product == products.c.product).order_by(arrivals.c.hour.desc())
    rows = connection.execute(select(products.c.product, latest.limit(1).scalar_subquery()))
    return {product: last for product, last in rows if last}


def arrival_times(connection: Connection, product: str) -> list[datetime]:
    """The last arrival in each of the latest hours that had one, oldest first."""
    latest = select(arrivals.c.last).where(arrivals.c.product == product).order_by(arrivals.c.hour.desc())
    return sorted(connection.scalars(latest.limit(ARRIVAL_HOURS)))


def count_kinds(connection: Connection, product: str, version: str | None) -> list[tuple[str, int]]:
    """A series' failures by kind, the most frequent first. The kind is empty where reports name none."""
    kind = release_kinds.c
    counted = func.sum(case((kind.failures > kind.imported, kind.failures), else_=kind.imported))
    query = select(kind.kind, counted).where(kind.release_id == releases.c.id, releases.c.product == product)
    if version is not None:
        query = query.where(releases.c.version == version)
    return Counter({name: int(n) for name, n in sorted(connection.execute(query.group_by(kind.kind)))}).most_common()


def worst_device(
    connection: Connection, product: str, version: str | None, start: datetime, end: datetime, received_since: datetime
) -> tuple[str, int] | None:
    """The device with the most failures in a short stretch. It reads only the reports that came in since."""
    ours = select(releases.c.id).where(releases.c.product == product)
    if version is not None:
        ours = ours.where(releases.c.version == version)
    top = connection.execute(
        select(failures.c.device_id, func.count())
        .where(
            failures.c.received >= received_since, failures.c.time.between(start, end), failures.c.release_id.in_(ours)
        )
        .group_by(failures.c.device_id + 0, failures.c.device_id)  # the sum keeps SQLite off the index by device
        .order_by(func.count().desc(), failures.c.device_id)
    ).first()
    if top is None:
        return None
    return str(connection.scalar(select(devices.c.name).where(devices.c.id == top[0]))), top[1]
