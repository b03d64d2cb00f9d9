"""What operators have left out."""

from sqlalchemy import Connection, select

from storage.domain.exclusions import Exclusion
from storage.read.attributes import searchable
from storage.schema.tables.reports import exclusions

IN_FORCE = select(exclusions).where(exclusions.c.undone.is_(None)).order_by(exclusions.c.id)


def list_exclusions(connection: Connection, product: str | None = None, undone: bool = False) -> list[Exclusion]:
    """Return the exclusions in force, oldest first. With `undone`, return the others too."""
    query = select(exclusions).order_by(exclusions.c.id) if undone else IN_FORCE
    if product is not None:
        query = query.where(exclusions.c.product == searchable(product))
    return [Exclusion(*row) for row in connection.execute(query)]
