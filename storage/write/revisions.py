"""Telling readers that a product has changed."""

from collections.abc import Iterable
from secrets import randbits

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.rollups import revisions

REVISION_MERGE = bulk.merging(new="revision")


class RevisionRow(Struct):
    product: str
    revision: int


def touch_products(connection: Connection, products: Iterable[str]) -> None:
    bulk.save_all(connection, new_revisions(products))


def new_revisions(products: Iterable[str]) -> bulk.Write:
    """The number is random, so that it does not come again after a product was forgotten or a backup restored."""
    return bulk.Write(revisions, [RevisionRow(product, randbits(53)) for product in products], REVISION_MERGE)
