"""Telling readers and other writers that a product has changed. Whatever changes its rollups must do so."""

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
    bulk.save_all(connection, write_revisions({product: new_revision() for product in products}))


def note_correction(connection: Connection, product: str, now: datetime) -> None:
    """Record that an operator has changed the past, so that the estimator refits at once."""
    touch_products(connection, [product])
    bulk.save(connection, meta, [MetaRow("corrected", now.isoformat())], bulk.merging(new="value"))


def new_revision() -> int:
    """Return a random number, which unlike a counter does not come again after a rollback or in a restored backup."""
    return randbits(53)


def write_revisions(by_product: dict[str, int]) -> bulk.Write:
    return bulk.Write(revisions, [RevisionRow(*pair) for pair in by_product.items()], REVISION_MERGE)
