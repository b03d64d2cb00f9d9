"""The names that the database knows, to check those that a user gives."""

import unicodedata
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from msgspec.structs import replace
from sqlalchemy import ColumnElement, Connection, Select, select, true, union

from storage.read.attributes import searchable
from storage.read.failures import FailureSelection
from storage.schema.tables.attributes import attribute_values
from storage.schema.tables.crashes import crash_examples
from storage.schema.tables.reports import exclusions, releases
from storage.schema.tables.rollups import devices, release_kinds
from storage.signatures.signature import stored_signature

MOST_NAMED = 6
MOST_COMPARED = 20_000  # names, in the search for one that is spelt alike
LONGEST_COMPARED = 200  # characters


class _Names(NamedTuple):
    """The stored names of one sort, such as a product's versions."""

    query: Select[str]
    complaint: str  # the words that go before a name that is not among them

    def has(self, connection: Connection, name: str) -> bool:
        stored = self.query.subquery().c[0]
        return connection.scalar(select(stored).where(stored == searchable(name)).limit(1)) is not None

    def all(self, connection: Connection) -> list[str]:
        return sorted(filter(None, connection.scalars(self.query.distinct())))

    def spelling(self, connection: Connection, name: str) -> str:
        """Return the one stored name that differs only in case or in surrounding spaces, or else `name` itself."""
        if self.has(connection, name):
            return name
        wanted = _folded(name)
        alike = [stored for stored in self.all(connection) if _folded(stored) == wanted]
        return alike[0] if len(alike) == 1 else name


def as_stored(connection: Connection, selection: FailureSelection) -> FailureSelection:
    """Return the selection with each name spelt as it is stored, so that `gw-0042 ` finds GW-0042."""

    def spelt(names: _Names, given: str | None) -> str | None:
        return given and names.spelling(connection, given)

    product = spelt(_products(), selection.product)
    named = [(_attributes(product).spelling(connection, name), value) for name, value in selection.attributes]
    return replace(
        selection,
        product=product,
        version=spelt(_versions(product), selection.version),
        device=spelt(_devices(product), selection.device),
        kind=spelt(_kinds(product), selection.kind),
        signature=spelt(_kinds(product), selection.signature),
        attributes=tuple((name, _values(product, name).spelling(connection, value)) for name, value in named),
    )


def unknown_name(
    connection: Connection,
    product: str | None,
    *,
    version: str | None = None,
    device: str | None = None,
    kind: str | None = None,
    signature: str | None = None,
    attributes: Iterable[tuple[str, str]] = (),
) -> str | None:
    """Return a complaint about the first part of a filter that matches nothing, with the nearest names.

    Without it, a misspelling would read as good news. Return None if every name is known.
    """

    def parts() -> Iterator[tuple[_Names, str | None]]:
        yield from ((_products(), product), (_versions(product), version))
        yield from ((_devices(product), device), (_kinds(product), kind))
        yield _kinds(product, "signature"), stored_signature(signature)
        for name, value in attributes:
            yield from ((_attributes(product), name), (_values(product, name), value))

    for names, given in parts():
        if given is not None and not names.has(connection, given):
            nearest = ", ".join(map(repr, _nearest(given, names.all(connection))))
            return f"{names.complaint} {given!r}" + (f"; the nearest: {nearest}" if nearest else "")
    return None


def unknown_release(connection: Connection, product: str, version: str | None) -> str | None:
    """Return a complaint with the nearest names, if there is no such product or release."""
    return unknown_name(connection, product, version=version)


def device_names(connection: Connection, product: str) -> set[str]:
    return set(_devices(product).all(connection))


def _products() -> _Names:
    return _Names(select(releases.c.product), "there is no product")


def _versions(product: str | None) -> _Names:
    return _Names(
        select(releases.c.version).where(_of(releases.c.product, product)), _not_found_text(product, "version")
    )


def _devices(product: str | None) -> _Names:
    return _Names(select(devices.c.name).where(_of(devices.c.product, product)), _not_found_text(product, "device"))


def _kinds(product: str | None, noun: str = "kind") -> _Names:
    """Return the kinds and the signatures, each of which may stand for the other."""
    counted = select(release_kinds.c.kind).where(release_kinds.c.release_id == releases.c.id)
    excluded = select(exclusions.c.kind).where(exclusions.c.undone.is_(None), _of(exclusions.c.product, product))
    signed = select(crash_examples.c.signature).where(crash_examples.c.release_id == releases.c.id)
    own = _of(releases.c.product, product)
    return _Names(
        select(union(counted.where(own), excluded, signed.where(own)).subquery().c.kind),
        f"no failure is counted of the {noun}",
    )


def _attributes(product: str | None) -> _Names:
    query = select(attribute_values.c.name).where(_of(attribute_values.c.product, product))
    return _Names(query, "no device has the attribute")


def _values(product: str | None, name: str) -> _Names:
    row = attribute_values.c
    query = select(row.value).where(_of(row.product, product), row.name == searchable(name))
    return _Names(query, f"no device has had the {name}")


def _of(column: ColumnElement[str], product: str | None) -> ColumnElement[bool]:
    return true() if product is None else column == searchable(product)


def _not_found_text(product: str | None, noun: str) -> str:
    return f"there is no {noun}" if product is None else f"{product!r} has no {noun}"


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).strip().casefold()


def _nearest(given: str, names: list[str]) -> list[str]:
    """Return the names that contain `given`, or failing those the ones that are spelt most like it."""
    wanted = _folded(given)[:LONGEST_COMPARED]
    if containing := [name for name in names if wanted in _folded(name)]:
        return sorted(containing, key=len)[:MOST_NAMED]
    stored = {_folded(name)[:LONGEST_COMPARED]: name for name in names[:MOST_COMPARED]}
    return [stored[name] for name in get_close_matches(wanted, stored, MOST_NAMED, cutoff=0)]
