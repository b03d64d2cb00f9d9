"""Telling readers that a product has changed."""

from collections.abc import Iterable
from secrets import randbits

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.rollups import revisions


class RevisionRow(Struct):
    product: str
    revision: int


def touch_products(connection: Connection, products: Iterable[str]) -> None:
    """The number is random, so that it does not come again after a product was forgotten or a backup restored."""
    rows = [RevisionRow(product, randbits(53)) for product in sorted(products)]
    bulk.save(connection, revisions, rows, bulk.merging(new="revision"))
