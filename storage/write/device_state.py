"""What ingest remembers of a device between messages."""

from collections.abc import Collection

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.db.locks import lock_products
from storage.domain.keys import DeviceKey
from storage.schema.tables.reports import device_states


class DeviceStateRow(Struct):
    product: str
    device: str
    memo: str


def load_device_states(connection: Connection, keys: Collection[DeviceKey]) -> dict[DeviceKey, str]:
    """Return what is remembered of these devices, and lock their products until the write transaction ends.

    Keys with an empty product hold a worker's own state, which needs no lock.
    """
    lock_products(connection, {product for product, _ in keys if product})
    rows = bulk.fetch(connection, device_states, DeviceStateRow, ("product", "device"), keys)
    return {(row.product, row.device): row.memo for row in rows}


def save_device_states(connection: Connection, by_device: dict[DeviceKey, str]) -> None:
    bulk.save(
        connection,
        device_states,
        [DeviceStateRow(*key, memo) for key, memo in by_device.items()],
        bulk.merging(new="memo"),
    )
