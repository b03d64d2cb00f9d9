"""The products and versions that the database knows."""

from collections import Counter
from collections.abc import Collection

from msgspec import Struct
from sqlalchemy import Connection, select

from storage.db import bulk
from storage.db.ids import new_ids
from storage.domain.keys import ReleaseKey
from storage.schema.tables.reports import releases


class ReleaseLimits(Struct, frozen=True):
    """Faulty firmware can make up a new name for every message, and each would become a series."""

    products: int = 1_000
    versions: int = 2_000  # of one product


class ReleaseRow(Struct):
    id: int
    product: str
    version: str


def register_releases(
    connection: Connection, keys: Collection[ReleaseKey], limits: ReleaseLimits | None = None
) -> tuple[dict[ReleaseKey, int], dict[ReleaseKey, str]]:
    """The ids of these releases, adding new ones in order; and the reason for each that a limit keeps out."""
    known = bulk.fetch(connection, releases, ReleaseRow, ("product", "version"), keys)
    ids: dict[ReleaseKey, int] = {(row.product, row.version): row.id for row in known}
    refused: dict[ReleaseKey, str] = {}
    if len(ids) == len(keys):
        return ids, refused
    stored = list_releases(connection)
    versions, admitted = Counter(product for product, _ in stored.values()), []
    for product, version in [key for key in keys if key not in ids]:
        if limits and product not in versions and len(versions) >= limits.products:
            refused[product, version] = "too-many-products"
        elif limits and versions[product] >= limits.versions:
            refused[product, version] = "too-many-versions"
        else:
            versions[product] += 1
            admitted.append((product, version))
    ids |= zip(admitted, new_ids(connection, releases, len(admitted)), strict=True)
    bulk.save(connection, releases, [ReleaseRow(ids[key], key[0], key[1] or "") for key in admitted])
    return ids, refused


def list_releases(connection: Connection, products: Collection[str] | None = None) -> dict[int, ReleaseKey]:
    """By id, in the order in which they were first stored."""
    query = select(releases).order_by(releases.c.id)
    if products is not None:
        query = query.where(releases.c.product.in_(list(products)))
    return {id_: (product, version) for id_, product, version in connection.execute(query)}
