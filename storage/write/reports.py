"""Storing what came over MQTT."""

from collections import Counter
from datetime import UTC, datetime, tzinfo

from msgspec import Struct
from sqlalchemy import Connection, func, select

from storage.db import bulk
from storage.db.locks import lock_products
from storage.db.timezone import settle_zone
from storage.domain.records import Batch, Failure, Heartbeat, MonthlyTotal
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import arrivals
from storage.write.attributes import save_attributes
from storage.write.batch_writer import BatchWriter
from storage.write.rejections import save_rejections
from storage.write.releases import ReleaseLimits, register_releases

Report = Failure | MonthlyTotal | Heartbeat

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
    reports: list[Report] = [*batch.failures, *batch.heartbeats, *batch.totals]
    lock_products(connection, {report.product for report in reports})
    save_rejections(connection, batch.rejections, batch.received)
    if not reports:
        return []
    named = dict.fromkeys((report.product, report.version) for report in reports)
    release_ids, barred = register_releases(connection, named, limits)
    refused = [(report, why) for report in reports if barred and (why := barred.get((report.product, report.version)))]
    if refused:
        reports = [report for report in reports if (report.product, report.version) in release_ids]
    writer = BatchWriter(connection, settle_zone(connection, timezone))
    totals = [report for report in reports if isinstance(report, MonthlyTotal)]
    writer.enter(
        [report for report in reports if not isinstance(report, MonthlyTotal)], totals, release_ids, batch.received
    )
    writer.save()
    save_attributes(connection, [report for report in reports if not isinstance(report, MonthlyTotal)], writer.zone)
    _note_arrivals(connection, Counter(report.product for report in reports), batch.received)
    return refused


def count_conflicts(connection: Connection) -> int:
    """How many failures had their id used again with another time."""
    return connection.scalar(select(func.count()).where(failures.c.conflict.is_not(None))) or 0


def _note_arrivals(connection: Connection, by_product: Counter[str], received: datetime) -> None:
    hour = received.astimezone(UTC).replace(minute=0, second=0, microsecond=0)
    rows = [ArrivalRow(product, hour, count, received) for product, count in by_product.items()]
    bulk.save(connection, arrivals, rows, ARRIVAL_MERGE)
