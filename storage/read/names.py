"""The names that the database knows, to check those that a user gives."""

from difflib import get_close_matches

from sqlalchemy import Connection, select

from storage.read.attributes import searchable
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import devices

MOST_NAMED = 6


def unknown_release(connection: Connection, product: str, version: str | None) -> str | None:
    """A complaint with the nearest names, if there is no such product or release."""
    known = connection.execute(select(releases.c.product, releases.c.version)).all()
    if not (versions := {row.version for row in known if row.product == product}):
        return f"there is no product {product!r}{_nearest(product, {row.product for row in known})}"
    if version is not None and version not in versions:
        return f"{product!r} has no version {version!r}{_nearest(version, versions)}"
    return None


def device_names(connection: Connection, product: str) -> set[str]:
    return set(connection.scalars(select(devices.c.name).where(devices.c.product == searchable(product))))


def _nearest(given: str, names: set[str]) -> str:
    nearest = get_close_matches(given[:200], sorted(names - {""}), MOST_NAMED, cutoff=0)
    return f"; the nearest: {', '.join(map(repr, nearest))}" if nearest else ""
