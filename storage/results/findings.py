"""The findings of each series that has a firing alert."""

from collections.abc import Collection, Sequence

from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, delete, insert, select

from storage.domain.findings import Factor, Finding
from storage.domain.keys import ReleaseKey
from storage.schema.tables.diagnosis import findings

PLAIN_FIELDS = [name for name in Finding.__struct_fields__ if name != "also"]


def save_findings(connection: Connection, product: str, version: str | None, found: Sequence[Finding]) -> None:
    connection.execute(delete(findings).where(_of(product, version)))
    for place, finding in enumerate(found, 1):
        fields = asdict(finding)
        if also := fields.pop("also"):
            fields |= {"also_attribute": also.attribute, "also_value": also.value}
        connection.execute(insert(findings).values(product=product, version=version or "", place=place, **fields))


def read_findings(connection: Connection, product: str, version: str | None) -> list[Finding]:
    """Return a series' findings, the strongest first."""
    return [
        Finding(
            **{name: row[name] for name in PLAIN_FIELDS},
            also=Factor(row["also_attribute"], row["also_value"]) if row["also_attribute"] else None,
        )
        for row in connection.execute(select(findings).where(_of(product, version)).order_by("place")).mappings()
    ]


def keep_findings(connection: Connection, keys: Collection[ReleaseKey]) -> None:
    """Delete the findings of every series but these."""
    for product, version in connection.execute(select(findings.c.product, findings.c.version).distinct()).all():
        if (product, version or None) not in keys:
            save_findings(connection, product, version, [])


def _of(product: str, version: str | None) -> ColumnElement[bool]:
    return (findings.c.product == product) & (findings.c.version == (version or ""))
