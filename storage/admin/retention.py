"""Deleting old details. Counts live in the rollups, and a deleted failure leaves its key behind."""

from datetime import datetime, timedelta

from sqlalchemy import Connection, delete, select, update

from storage.db.database import Database
from storage.db.locks import lock_reports
from storage.schema.tables.reports import failures, rejections
from storage.schema.tables.rollups import arrivals, devices
from storage.settings import RetentionSettings
from storage.write.tombstones import save_tombstones

CHUNK = 5_000  # rows in a transaction, so that ingest never waits long
ARRIVALS_KEPT = timedelta(days=400)


def prune(db: Database, settings: RetentionSettings, now: datetime) -> None:
    for days, prune_chunk in ((settings.reports_days, _prune_failures), (settings.rejections_days, _prune_rejections)):
        deleted = CHUNK if days else 0
        while deleted == CHUNK:
            with db.write() as connection:
                deleted = prune_chunk(connection, now - timedelta(days=days))
    with db.write() as connection:
        connection.execute(delete(arrivals).where(arrivals.c.hour < now - ARRIVALS_KEPT))


def _prune_failures(connection: Connection, before: datetime) -> int:
    """Imported rows stay, so that a corrected file can still replace them."""
    lock_reports(connection)
    old = select(failures.c.id).where(failures.c.received < before, failures.c.source.is_(None)).limit(CHUNK)
    deleting = delete(failures).where(failures.c.id.in_(old)).returning(failures.c.device_id, failures.c.key)
    deleted = connection.execute(deleting).all()
    save_tombstones(connection, [(device_id, key) for device_id, key in deleted if key is not None])
    connection.execute(update(devices).where(devices.c.id.in_({row.device_id for row in deleted})).values(pruned=True))
    return len(deleted)


def _prune_rejections(connection: Connection, before: datetime) -> int:
    lock_reports(connection)
    old = select(rejections.c.id).where(rejections.c.received < before).limit(CHUNK)
    return connection.execute(delete(rejections).where(rejections.c.id.in_(old))).rowcount
