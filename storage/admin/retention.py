"""Deleting old details. Counts live in the rollups, and a deleted failure leaves its key behind."""

from collections.abc import Collection
from datetime import datetime, timedelta
from hashlib import blake2b

from msgspec import Struct
from sqlalchemy import Connection, delete, select, update

from storage.db import bulk
from storage.db.database import Database
from storage.db.locks import lock_reports
from storage.schema.tables.reports import failures, rejections, tombstones
from storage.schema.tables.rollups import arrivals, devices
from storage.settings import RetentionSettings

CHUNK = 5_000  # rows in a transaction, so that ingest never waits long
ARRIVALS_KEPT = timedelta(days=400)


class Tombstone(Struct):
    digest: int


def prune(db: Database, settings: RetentionSettings, now: datetime) -> None:
    for days, prune_chunk in ((settings.reports_days, _prune_failures), (settings.rejections_days, _prune_rejections)):
        deleted = CHUNK if days else 0
        while deleted == CHUNK:
            with db.write() as connection:
                deleted = prune_chunk(connection, now - timedelta(days=days))
    with db.write() as connection:
        connection.execute(delete(arrivals).where(arrivals.c.hour < now - ARRIVALS_KEPT))


def find_tombstones(connection: Connection, keys: Collection[tuple[int, str]]) -> set[tuple[int, str]]:
    """Those of these devices' keys whose failures were deleted."""
    by_digest = {(_digest(*key),): key for key in keys}
    return {by_digest[(row.digest,)] for row in bulk.fetch(connection, tombstones, Tombstone, ("digest",), by_digest)}


def _prune_failures(connection: Connection, before: datetime) -> int:
    """Imported rows stay, so that a corrected file can still replace them."""
    lock_reports(connection)
    old = select(failures.c.id).where(failures.c.received < before, failures.c.source.is_(None)).limit(CHUNK)
    deleting = delete(failures).where(failures.c.id.in_(old)).returning(failures.c.device_id, failures.c.key)
    deleted = connection.execute(deleting).all()
    digests = {_digest(device_id, key) for device_id, key in deleted if key is not None}
    bulk.save(connection, tombstones, [Tombstone(digest) for digest in digests], bulk.merging(new="digest"))
    connection.execute(update(devices).where(devices.c.id.in_({row.device_id for row in deleted})).values(pruned=True))
    return len(deleted)


def _prune_rejections(connection: Connection, before: datetime) -> int:
    lock_reports(connection)
    old = select(rejections.c.id).where(rejections.c.received < before).limit(CHUNK)
    return connection.execute(delete(rejections).where(rejections.c.id.in_(old))).rowcount


def _digest(device_id: int, key: str) -> int:
    """64 bits: beside a billion spent keys, one new failure in 18 billion would be taken for a repeat."""
    return int.from_bytes(blake2b(f"{device_id} {key}".encode(), digest_size=8).digest(), signed=True)
