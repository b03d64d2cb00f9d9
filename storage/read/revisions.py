"""Which products have changed."""

from sqlalchemy import Connection, select

from storage.schema.tables.rollups import revisions


def product_revisions(connection: Connection) -> dict[str, int]:
    """A product's number changes whenever its counts may have. Compare numbers only for being equal."""
    return dict(connection.execute(select(revisions.c.product, revisions.c.revision)).all())
