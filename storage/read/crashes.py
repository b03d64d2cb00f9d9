"""What the rollups say of each signature, and its examples."""

from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from sqlalchemy import Connection, exists, func, select

from storage.domain.crashes import Example
from storage.domain.severity import SEVERITIES
from storage.read.attributes import searchable
from storage.read.failure_days import counted_days
from storage.schema.tables.crashes import crash_examples
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import devices, release_days

MOST_NAMED = 10_000  # both databases limit the parameters of a query


class SignatureFacts(NamedTuple):
    kind: str  # of several, the first in the alphabet
    severity: str | None  # the gravest


class CriticalCrash(NamedTuple):
    signature: str
    failures: int
    devices: int


def products_with_details(connection: Connection) -> set[str]:
    """Return the products that have had a failure with a severity, a message or a backtrace."""
    return set(
        connection.scalars(
            select(releases.c.product).where(exists().where(crash_examples.c.release_id == releases.c.id))
        )
    )


def product_extent(connection: Connection, product: str) -> tuple[date | None, int]:
    """Return the first day with a sign of life, and the number of devices."""
    first = select(func.min(release_days.c.day)).where(release_days.c.release_id.in_(_release_ids(connection, product)))
    fleet = select(func.count()).where(devices.c.product == searchable(product))
    return connection.scalar(first), connection.scalar(fleet) or 0


def signature_facts(connection: Connection, product: str, first_day: date, last_day: date) -> dict[str, SignatureFacts]:
    """Return the kind and the severity of each signature that has counted on these days."""
    row = counted_days(connection, _release_ids(connection, product), first_day, last_day).c
    kinds, severities = dict[str, str](), set[tuple[str, str]]()
    for signature, kind, severity in connection.execute(
        select(row.signature, row.kind, row.severity).where(row.failures > 0).distinct()
    ):
        kinds[signature] = min(kind, kinds.get(signature, kind))
        severities.add((signature, severity))
    return {
        signature: SignatureFacts(kind, next((one for one in SEVERITIES if (signature, one) in severities), None))
        for signature, kind in kinds.items()
    }


def critical_crashes(
    connection: Connection, product: str, version: str, last_day: date, least_devices: int
) -> list[CriticalCrash]:
    """Return the crashes that were critical on so many devices of a release, the one on most devices first."""
    row = counted_days(connection, _release_ids(connection, product, version), last_day=last_day).c
    affected = func.count(row.device_id.distinct())
    query = select(row.signature, func.sum(row.failures), affected).where(row.severity == "critical", row.failures > 0)
    found = connection.execute(query.group_by(row.signature).having(affected >= least_devices))
    crashes = (CriticalCrash(signature, int(failures), count) for signature, failures, count in found)
    return sorted(crashes, key=lambda crash: (-crash.devices, crash.signature))


def read_examples(
    connection: Connection, product: str, signatures: Collection[str], version: str | None = None
) -> dict[str, Example]:
    """Return an example of each of these signatures that has one: that of the release which it reached last."""
    row = crash_examples.c
    query = (
        select(crash_examples, releases.c.version, devices.c.name)
        .join_from(crash_examples, releases, releases.c.id == row.release_id)
        .join(devices, devices.c.id == row.device_id)
        .where(row.release_id.in_(_release_ids(connection, product, version)))
        .where(*[row.signature.in_(signatures)] * (len(signatures) <= MOST_NAMED))
    )
    return {
        one.signature: Example(
            time=one.time,
            version=one.version or None,
            device=one.name,
            kind=one.kind or None,
            message=one.message or None,
            backtrace=one.backtrace or None,
        )
        for one in connection.execute(query.order_by(row.time, row.release_id))
    }


def _release_ids(connection: Connection, product: str, version: str | None = None) -> list[int]:
    query = select(releases.c.id).where(releases.c.product == searchable(product))
    return list(
        connection.scalars(query if version is None else query.where(releases.c.version == searchable(version)))
    )
