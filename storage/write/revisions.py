"""Telling readers that a product has changed."""

from collections.abc import Iterable
from datetime import datetime
from secrets import randbits

from msgspec import Struct
from sqlalchemy import Connection

from storage.db import bulk
from storage.schema.tables.reports import MetaRow, meta
from storage.schema.tables.rollups import revisions

REVISION_MERGE = bulk.merging(new="revision")


class RevisionRow(Struct):
    product: str
    revision: int


def touch_products(connection: Connection, products: Iterable[str]) -> None:
    bulk.save_all(connection, new_revisions(products))


def note_correction(connection: Connection, product: str, now: datetime) -> None:
    """An operator has changed the past, and waits to see the forecasts follow."""
    bulk.save_all(connection, new_revisions([product]))
    bulk.save(connection, meta, [MetaRow("corrected", now.isoformat())], bulk.merging(new="value"))


def new_revisions(products: Iterable[str]) -> bulk.Write:
    """The number is random, so that it does not come again after a product was forgotten or a backup restored."""
    return bulk.Write(revisions, [RevisionRow(product, randbits(53)) for product in products], REVISION_MERGE)
