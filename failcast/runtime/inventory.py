"""Storing an inventory, while ingest goes on."""

from collections import Counter
from dataclasses import dataclass, field

from ingest.files.options import Progress
from ingest.inventory import Inventory
from storage.db.database import Database
from storage.db.locks import lock_reports
from storage.domain.attributes import Drop
from storage.read.names import device_names
from storage.write.attributes import delete_attributes, save_attributes

CHUNK = 2_000  # rows in a transaction, so that ingest never waits long


@dataclass
class StoredInventory:
    devices: int
    unheard: list[str]  # those that have never reported, which may be misspelt
    dropped: Counter[tuple[Drop, str]] = field(default_factory=Counter)  # values, by reason and an attribute of theirs


def store_inventory(db: Database, inventory: Inventory, replace: bool, advance: Progress) -> StoredInventory:
    listed = dict.fromkeys((row.product, row.device) for row in inventory.rows)
    products = {product for product, _ in listed}
    with db.read() as connection:
        heard = {product: device_names(connection, product) for product in products}
    stored = StoredInventory(len(listed), [device for product, device in listed if device not in heard[product]])
    for start in range(0, len(inventory.rows), CHUNK):
        with db.write() as connection:
            lock_reports(connection)
            for product in products if replace and not start else ():
                delete_attributes(connection, product, inventory.names)
            for drop in save_attributes(connection, inventory.rows[start : start + CHUNK], db.timezone):
                stored.dropped[Drop.coded(drop.reason), drop.attribute] += drop.times
        advance(start, len(inventory.rows))
    return stored
