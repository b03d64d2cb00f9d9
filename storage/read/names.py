"""The names that the database knows, to check those that a user gives."""

from collections.abc import Iterable
from difflib import get_close_matches

from sqlalchemy import Connection, Select, select

from storage.read.attributes import searchable
from storage.read.twins import unknown_device
from storage.schema.tables.attributes import attribute_values
from storage.schema.tables.reports import exclusions, releases
from storage.schema.tables.rollups import devices, release_kinds

MOST_NAMED = 6


def unknown_name(
    connection: Connection,
    product: str | None,
    *,
    version: str | None = None,
    device: str | None = None,
    kind: str | None = None,
    attributes: Iterable[tuple[str, str]] = (),
) -> str | None:
    """A complaint about the first part of a filter that matches nothing, lest a misspelling read as good news."""

    def known(query: Select[str]) -> set[str]:
        return set(connection.scalars(query.distinct()))

    kinds = select(release_kinds.c.kind).where(release_kinds.c.release_id == releases.c.id)
    excluded_kinds = select(exclusions.c.kind).where(exclusions.c.kind.is_not(None), exclusions.c.undone.is_(None))
    names = select(attribute_values.c.name)
    if product is not None:
        if why := unknown_release(connection, product, version) or (
            device and unknown_device(connection, product, device)
        ):
            return why
        kinds, names = kinds.where(releases.c.product == product), names.where(attribute_values.c.product == product)
        excluded_kinds = excluded_kinds.where(exclusions.c.product == product)
    if kind and kind not in (found := known(kinds) | known(excluded_kinds)):
        return f"no failure of the kind {kind!r} is counted{_nearest(kind, found)}"
    for name, value in attributes:
        if name not in (found := known(names)):
            return f"no device has the attribute {name!r}{_nearest(name, found)}"
        values = names.with_only_columns(attribute_values.c.value).where(attribute_values.c.name == name)
        if value not in (found := known(values)):
            return f"no device has had the {name} {value!r}{_nearest(value, found)}"
    return None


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
