"""The products and versions that the database knows, and the limits on how many devices may add."""

from collections import Counter
from collections.abc import Collection, Mapping

from msgspec import Struct
from sqlalchemy import Connection, func, select

from storage.db import bulk
from storage.db.ids import new_ids
from storage.domain.keys import ReleaseKey
from storage.domain.limits import TOO_MANY_PRODUCTS, TOO_MANY_VERSIONS
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import device_releases, devices
from storage.write.allowance import Allowance

Namers = Mapping[ReleaseKey, Collection[str]]  # the devices that have just named each release


class ReleaseLimits(Struct, frozen=True):
    """How many names devices may add. Faulty firmware can make one up for every message, and each would be a series."""

    products: int = 1_000
    versions: int = 2_000  # of one product


class ReleaseRow(Struct):
    id: int
    product: str
    version: str


def register_releases(connection: Connection, keys: Collection[ReleaseKey]) -> dict[ReleaseKey, int]:
    """Return the ids of these releases, adding the new ones in order."""
    known = bulk.fetch(connection, releases, ReleaseRow, ("product", "version"), keys)
    ids: dict[ReleaseKey, int] = {(row.product, row.version): row.id for row in known}
    if new := [key for key in keys if key not in ids]:
        ids |= zip(new, new_ids(connection, releases, len(new)), strict=True)
        bulk.save(connection, releases, [ReleaseRow(ids[key], key[0], key[1] or "") for key in new])
    return ids


def bar_releases(connection: Connection, new: Namers, limits: ReleaseLimits) -> dict[ReleaseKey, str]:
    """Return the new releases that the limits keep out, each with its reason for rejection."""
    counted = select(releases.c.product, func.count()).group_by(releases.c.product)
    sizes = dict(connection.execute(counted).all())
    has_new_product = any(product not in sizes for product, _ in new)
    products = Allowance(limits.products, len(sizes), _sole_products(connection) if has_new_product else Counter())
    versions: dict[str, Allowance[str]] = {}
    barred = {}
    for (product, version), namers in new.items():
        if product not in versions:
            if product in sizes:
                versions[product] = Allowance(limits.versions, sizes[product], _sole_versions(connection, product))
            elif products.admit(namers):
                versions[product] = Allowance(limits.versions, 0, Counter())
            else:
                barred[product, version] = TOO_MANY_PRODUCTS
                continue
        if not versions[product].admit(namers):
            barred[product, version] = TOO_MANY_VERSIONS
    return barred


def list_releases(connection: Connection, products: Collection[str] | None = None) -> dict[int, ReleaseKey]:
    """Return the releases by id, in the order in which they were first stored."""
    query = select(releases).order_by(releases.c.id)
    if products is not None:
        query = query.where(releases.c.product.in_(list(products)))
    return {id_: (product, version) for id_, product, version in connection.execute(query)}


def _sole_products(connection: Connection) -> Counter[str]:
    """Count, by a device's name, the products that have no other device. Each costs two look-ups in an index."""
    products = select(releases.c.product).distinct().subquery()
    first, last = (
        select(end(devices.c.name)).where(devices.c.product == products.c.product).scalar_subquery()
        for end in (func.min, func.max)
    )
    return Counter(connection.scalars(select(first).select_from(products).where(first == last)))


def _sole_versions(connection: Connection, product: str) -> Counter[str]:
    """Count, by a device's name, the product's releases that no other device has run."""
    first, last = (
        select(end(device_releases.c.device_id))
        .where(device_releases.c.release_id == releases.c.id)
        .correlate(releases)
        .scalar_subquery()
        for end in (func.min, func.max)
    )
    sole = select(devices.c.name).join_from(releases, devices, devices.c.id == first)
    return Counter(connection.scalars(sole.where(releases.c.product == product, first == last)))
