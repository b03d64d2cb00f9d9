"""Each device's failures and hours on each release, from which the suspect devices are found."""

from typing import Any

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Select, case, extract, func, select

from storage.schema.expressions import counted_failures
from storage.schema.tables.reports import exclusions, releases
from storage.schema.tables.rollups import HAS_EXCLUDED, device_releases, devices, failure_days

# The ids of the devices, such as test benches, that an exclusion leaves out at all times.
EXCLUDED_ALTOGETHER = (
    select(devices.c.id)
    .where(devices.c.product == exclusions.c.product, devices.c.name == exclusions.c.device)
    .where(*(exclusions.c[name].is_(None) for name in ("undone", "kind", "since", "until")))
    .correlate(None)
)


class DeviceRelease(Struct):
    device_id: int
    product: str
    version: str
    failures: int
    hours: float  # from its first sign of life on the release to its last, so that it needs no heartbeats


class ReleaseTotal(Struct):
    """The sums of a release's `DeviceRelease` rows."""

    devices: int
    failures: int
    hours: float


def list_failing_device_releases(connection: Connection, least_failures: int) -> list[DeviceRelease]:
    source, counted = _counted()
    columns = device_releases.c.device_id, releases.c.product, releases.c.version, counted
    query = source.with_only_columns(*columns, _seconds(connection)).where(counted >= least_failures)
    return [
        DeviceRelease(id_, product, version, int(failures), float(seconds) / 3600)
        for id_, product, version, failures, seconds in connection.execute(query)
    ]


def read_release_totals(connection: Connection) -> dict[tuple[str, str], ReleaseTotal]:
    """Return the totals by product and version."""
    source, counted = _counted()
    names, sums = (releases.c.product, releases.c.version), map(func.sum, (counted, _seconds(connection)))
    query = source.with_only_columns(*names, func.count(), *sums).group_by(*names)
    return {
        (product, version): ReleaseTotal(count, int(failures), float(seconds) / 3600)
        for product, version, count, failures, seconds in connection.execute(query)
    }


def _counted() -> tuple[Select[Any], ColumnElement[Any]]:
    """Return the rows of devices that are not excluded altogether, and each row's failures that are not excluded."""
    row, day = device_releases.c, failure_days.c
    larger = counted_failures(day.excluded, day.excluded_imported)
    gone = select(day.release_id, day.device_id, func.sum(larger).label("failures")).where(HAS_EXCLUDED)
    excluded = gone.group_by(day.release_id, day.device_id).subquery()
    joined = device_releases.join(releases, row.release_id == releases.c.id).outerjoin(
        excluded, (excluded.c.release_id == row.release_id) & (excluded.c.device_id == row.device_id)
    )
    counted = case((row.failures < excluded.c.failures, 0), else_=row.failures - func.coalesce(excluded.c.failures, 0))
    return select(row.device_id).select_from(joined).where(row.device_id.not_in(EXCLUDED_ALTOGETHER)), counted


def _seconds(connection: Connection) -> ColumnElement[Any]:
    row = device_releases.c
    span: ColumnElement[Any] = extract("epoch", row.last_seen - row.first_seen)
    if connection.dialect.name != "postgresql":
        span = func.round((func.julianday(row.last_seen) - func.julianday(row.first_seen)) * 86400, 3)
    return span - row.days_away * 86400
