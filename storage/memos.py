"""What ingest remembers of a device between messages."""

from collections.abc import Collection

from msgspec import Struct
from sqlalchemy import Connection

from storage import bulk
from storage.tables.reports import memos
from storage.turns import take_turn

DeviceKey = tuple[str, str]  # product and device


class MemoRow(Struct):
    product: str
    device: str
    memo: str


def load_memos(connection: Connection, keys: Collection[DeviceKey]) -> dict[DeviceKey, str]:
    """No other worker can change them until this write transaction ends."""
    if keys:
        take_turn(connection)
    rows = bulk.fetch(connection, memos, MemoRow, ("product", "device"), keys)
    return {(row.product, row.device): row.memo for row in rows}


def save_memos(connection: Connection, by_device: dict[DeviceKey, str]) -> None:
    bulk.save(connection, memos, [MemoRow(*key, memo) for key, memo in by_device.items()], bulk.merging(new="memo"))
