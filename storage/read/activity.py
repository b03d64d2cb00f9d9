"""What has been going on lately: arrivals, and kinds of failure."""

from collections import Counter
from datetime import datetime

from sqlalchemy import Connection, func, select

from storage.schema.expressions import counted_failures
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import arrivals, release_kinds

ARRIVAL_HOURS = 1_000  # six weeks of a fleet that reports around the clock


def last_arrivals(connection: Connection) -> dict[str, datetime]:
    """Return when each product was last heard from over MQTT."""
    products = select(releases.c.product).distinct().subquery()
    latest = select(arrivals.c.last).where(arrivals.c.product == products.c.product).order_by(arrivals.c.hour.desc())
    rows = connection.execute(select(products.c.product, latest.limit(1).scalar_subquery()))
    return {product: last for product, last in rows if last}


def arrival_times(connection: Connection, product: str) -> list[datetime]:
    """Return the last arrival in each of the latest hours that had one, oldest first."""
    latest = select(arrivals.c.last).where(arrivals.c.product == product).order_by(arrivals.c.hour.desc())
    return sorted(connection.scalars(latest.limit(ARRIVAL_HOURS)))


def count_kinds(connection: Connection, product: str, version: str | None) -> list[tuple[str, int]]:
    """Return a series' failures by kind, the most frequent first. The kind is empty where reports name none."""
    kind = release_kinds.c
    counted = func.sum(counted_failures(kind.failures, kind.imported))
    query = select(kind.kind, counted).where(kind.release_id == releases.c.id, releases.c.product == product)
    if version is not None:
        query = query.where(releases.c.version == version)
    return Counter({name: int(n) for name, n in sorted(connection.execute(query.group_by(kind.kind)))}).most_common()
