"""Which products have changed."""

from datetime import datetime

from sqlalchemy import Connection, select

from storage.schema.tables.reports import meta
from storage.schema.tables.rollups import revisions


def product_revisions(connection: Connection) -> dict[str, int]:
    """Return each product's number, which changes whenever its counts may have. The numbers have no order."""
    return dict(connection.execute(select(revisions.c.product, revisions.c.revision)).all())


def last_correction(connection: Connection) -> datetime | None:
    """Return when something was last excluded, taken back in or forgotten."""
    text = connection.scalar(select(meta.c.value).where(meta.c.key == "corrected"))
    return datetime.fromisoformat(text) if text else None
