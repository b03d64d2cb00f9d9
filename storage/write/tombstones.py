"""What a deleted failure leaves behind, so that a repeat of it is still known."""

from collections.abc import Collection, Iterable
from hashlib import blake2b

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.reports import tombstones


class Tombstone(Struct):
    digest: int


def save_tombstones(connection: Connection, keys: Iterable[tuple[int, str]]) -> None:
    """Remember these deleted failures. Each key is a device's id and a failure's key."""
    rows = [Tombstone(digest) for digest in {_digest(*key) for key in keys}]
    bulk.save(connection, tombstones, rows, bulk.merging(new="digest"))


def find_tombstones(connection: Connection, keys: Collection[tuple[int, str]]) -> set[tuple[int, str]]:
    """Return those of these keys whose failures were deleted."""
    by_digest = {(_digest(*key),): key for key in keys}
    return {by_digest[(row.digest,)] for row in bulk.fetch(connection, tombstones, Tombstone, ("digest",), by_digest)}


def _digest(device_id: int, key: str) -> int:
    """Return 64 bits of a hash. Beside a billion tombstones, one new failure in 18 billion is taken for a repeat."""
    return int.from_bytes(blake2b(f"{device_id} {key}".encode(), digest_size=8).digest(), signed=True)
