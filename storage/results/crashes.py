"""Each product's crashes and their verdicts, as of the last check."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import asdict
from sqlalchemy import Connection, delete, func, insert, select

from storage.domain.crashes import Crash, CrashOnRelease
from storage.read.attributes import searchable
from storage.read.crashes import read_examples
from storage.schema.tables.crashes import crash_releases, crashes

CRASH_FIELDS = [name for name in Crash.__struct_fields__ if name in crashes.c]


def save_crashes(connection: Connection, product: str, found: Sequence[Crash]) -> None:
    """Replace the product's crashes. Their examples stay where ingest keeps them."""
    rows = [
        {"product": product, "place": place} | {name: getattr(crash, name) for name in CRASH_FIELDS}
        for place, crash in enumerate(found, 1)
    ]
    on_releases = [
        {"product": product, "place": place, "position": position} | asdict(release)
        for place, crash in enumerate(found, 1)
        for position, release in enumerate(crash.releases, 1)
    ]
    for table, new in ((crashes, rows), (crash_releases, on_releases)):
        connection.execute(delete(table).where(table.c.product == product))
        if new:
            connection.execute(insert(table), new)


def count_crashes(connection: Connection) -> dict[str, int]:
    """Return how many crashes each product has, in the order of the products' names."""
    query = select(crashes.c.product, func.count()).group_by(crashes.c.product)
    return dict(sorted(dict(connection.execute(query).all()).items()))


def read_crashes(connection: Connection, product: str, offset: int, limit: int) -> list[Crash]:
    """Return a stretch of the product's crashes, in their order by devices affected."""
    rows, on_releases = (
        connection.execute(
            select(table)
            .where(table.c.product == searchable(product), table.c.place.between(offset + 1, offset + limit))
            .order_by(*table.primary_key)
        )
        .mappings()
        .all()
        for table in (crashes, crash_releases)
    )
    releases = defaultdict[int, list[CrashOnRelease]](list)
    for row in on_releases:
        releases[row["place"]].append(CrashOnRelease(**{name: row[name] for name in CrashOnRelease.__struct_fields__}))
    examples = read_examples(connection, product, [row["signature"] for row in rows])
    return [
        Crash(
            **{name: row[name] for name in CRASH_FIELDS},
            releases=releases[row["place"]],
            example=examples.get(row["signature"]),
        )
        for row in rows
    ]
