"""Storing what came over MQTT."""

from collections import Counter, defaultdict
from collections.abc import Collection
from datetime import UTC, datetime, tzinfo
from operator import attrgetter
from zoneinfo import ZoneInfo

from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import Connection, func, select

from storage.db import bulk
from storage.db.bulk import Lookup
from storage.db.locks import lock_products
from storage.db.timezone import settle_zone
from storage.domain.keys import ReleaseKey
from storage.domain.records import Batch, Failure, Heartbeat, LinkChange, MonthlyTotal
from storage.schema.tables.reports import MetaRow, failures, meta, releases
from storage.schema.tables.rollups import arrivals
from storage.write.attributes import save_attributes
from storage.write.batch_writer import BatchWriter
from storage.write.rejections import save_rejections
from storage.write.releases import ReleaseLimits, ReleaseRow, bar_releases, register_releases

Report = Failure | MonthlyTotal | Heartbeat | LinkChange

ARRIVAL_MERGE = bulk.merging(sum="reports", most="last")


class ArrivalRow(Struct):
    product: str
    hour: datetime
    reports: int
    last: datetime


def store(
    connection: Connection, batch: Batch, timezone: tzinfo, limits: ReleaseLimits | None = None
) -> list[tuple[Report, str]]:
    """Store a batch in the caller's write transaction. Returns the reports that `limits` kept out, with the reason."""
    reports: list[Report] = [*batch.failures, *batch.heartbeats, *batch.totals, *batch.links]
    named = dict.fromkeys(map(attrgetter("product", "version"), reports))
    lock_products(connection, {product for product, _ in named})
    save_rejections(connection, batch.rejections, batch.received)
    if not reports:
        return []
    zone, known = bulk.fetch_all(
        connection,
        Lookup(meta, MetaRow, ("key",), [("timezone",)]),
        Lookup(releases, ReleaseRow, ("product", "version"), named),
    )
    release_ids: dict[ReleaseKey, int] = {(row.product, row.version): row.id for row in known}
    refused = []
    if len(release_ids) < len(named):
        namers = defaultdict[ReleaseKey, set[str]](set)
        for report in reports:
            if (key := (report.product, report.version)) not in release_ids:
                namers[key].add(report.device)
        barred = bar_releases(connection, namers, limits) if limits else {}
        release_ids |= register_releases(connection, [key for key in namers if key not in barred])
        refused = [(report, why) for report in reports if (why := barred.get((report.product, report.version)))]
        batch = _without(batch, barred)
    products = {product for product, version in named if (product, version) in release_ids}
    stored_zone = ZoneInfo(zone[0].value) if zone else settle_zone(connection, timezone)
    writer = BatchWriter(connection, stored_zone, products, is_cached=True)
    writer.enter(batch, release_ids)
    dated: list[Failure | Heartbeat] = [*batch.failures, *batch.heartbeats]
    heard: list[Report] = [*dated, *batch.totals, *(link for link in batch.links if link.is_up)]
    writer.save(count_arrivals(Counter(map(attrgetter("product"), heard)), batch.received))
    save_attributes(connection, dated, writer.zone)
    return refused


def count_conflicts(connection: Connection) -> int:
    """Return how many failures had their id used again with another time."""
    return connection.scalar(select(func.count()).where(failures.c.conflict.is_not(None))) or 0


def _without(batch: Batch, barred: Collection[ReleaseKey]) -> Batch:
    kinds = {name: getattr(batch, name) for name in ("failures", "heartbeats", "totals", "links")}
    return replace(
        batch,
        **{name: [one for one in all_ if (one.product, one.version) not in barred] for name, all_ in kinds.items()},
    )


def count_arrivals(by_product: Counter[str], received: datetime) -> bulk.Write:
    """Return the write that adds these numbers of reports to the hour in which they arrived."""
    hour = received.astimezone(UTC).replace(minute=0, second=0, microsecond=0)
    rows = [ArrivalRow(product, hour, count, received) for product, count in by_product.items()]
    return bulk.Write(arrivals, rows, ARRIVAL_MERGE)
