"""The stored verdicts on roll-outs."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from msgspec import Struct
from sqlalchemy import Connection, delete, insert, select

from storage.read.attributes import searchable
from storage.schema.tables.rollouts import rollouts


class StoredRollout(Struct):
    product: str
    version: str
    baseline: str
    verdict: str
    lacks: str | None
    settled: bool
    fingerprint: str
    document: str  # the gate object, as JSON


def list_rollouts(connection: Connection, product: str | None = None) -> list[StoredRollout]:
    query = select(*(rollouts.c[name] for name in StoredRollout.__struct_fields__))
    if product is not None:
        query = query.where(rollouts.c.product == searchable(product))
    return [StoredRollout(*row) for row in connection.execute(query.order_by("product", "version"))]


def replace_rollouts(
    connection: Connection, product: str, versions: Collection[str], rows: Sequence[Mapping[str, Any]]
) -> None:
    """Delete these versions' verdicts, and store the new ones."""
    if versions:
        connection.execute(delete(rollouts).where(rollouts.c.product == product, rollouts.c.version.in_(versions)))
    if rows:
        connection.execute(insert(rollouts), [{"product": product, **row} for row in rows])
