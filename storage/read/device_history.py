"""One device's life, from the rollups, so that it outlasts retention."""

from collections import Counter
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from itertools import islice

from msgspec import Struct
from sqlalchemy import Connection, select

from storage.db import bulk
from storage.domain.counts import counted_failures
from storage.domain.periods import Period
from storage.read.attributes import searchable
from storage.schema.tables.reports import link_outages, releases
from storage.schema.tables.rollups import device_months, device_releases, devices, failure_days, service_months
from storage.write.rows import DeviceMonthRow, ServiceMonthRow

DAYS_AT_ONCE = 10_000  # both databases limit the parameters of a query


class DeviceHistory(Struct):
    """A device's whole record, with what is excluded. The empty version holds the reports that name none."""

    in_service: dict[date, str]  # its version on each day with a heartbeat
    failures: Counter[tuple[date, str]]  # by day and version
    undated: Counter[tuple[date, str]]  # by month and version: those of which only the month is known


class LinkOutage(Struct):
    """The device was out of reach, which is no failure."""

    time: datetime
    ended: datetime | None


def find_device(connection: Connection, product: str, name: str) -> int | None:
    named = devices.c.product == searchable(product), devices.c.name == searchable(name)
    device_id: int | None = connection.scalar(select(devices.c.id).where(*named))
    return device_id


def read_device_history(connection: Connection, device_id: int) -> DeviceHistory:
    # Neither table has an index by device. Naming the leading parts of their keys finds its rows without a scan.
    product = select(devices.c.product).where(devices.c.id == device_id).scalar_subquery()
    own = select(releases.c.id, releases.c.version).where(releases.c.product == product)
    versions: dict[int, str] = dict(connection.execute(own).all())
    spans = connection.execute(
        select(device_releases.c.release_id, device_releases.c.first_seen, device_releases.c.last_seen).where(
            device_releases.c.release_id.in_(list(versions)), device_releases.c.device_id == device_id
        )
    ).all()
    history = DeviceHistory({}, Counter(), Counter())
    if not spans:
        return history
    first, last = min(span.first_seen for span in spans).date(), max(span.last_seen for span in spans).date()
    # A month to spare at each end, for the time zone.
    starts = [
        Period.MONTH.start(first, n) for n in range(-1, Period.MONTH.number(last) - Period.MONTH.number(first) + 2)
    ]
    keys, by = [(start, device_id) for start in starts], ("month", "device_id")
    months = bulk.fetch(connection, device_months, DeviceMonthRow, by, keys)
    for served in bulk.fetch(connection, service_months, ServiceMonthRow, by, keys):
        history.in_service |= dict.fromkeys(_days_of(served.month, served.days), versions[served.release_id])

    days = (day for month in months if month.failures or month.imported for day in _days_of(month.month))
    daily = failure_days.c
    while some := list(islice(days, DAYS_AT_ONCE)):
        query = select(
            daily.day, daily.release_id, daily.failures + daily.excluded, daily.imported + daily.excluded_imported
        ).where(
            daily.release_id.in_([span.release_id for span in spans]), daily.day.in_(some), daily.device_id == device_id
        )
        for day, release_id, reported, imported in connection.execute(query):
            history.failures[day, versions[release_id]] += counted_failures(reported, imported)

    dated = Counter[date]()
    for (day, _), failures in history.failures.items():
        dated[Period.MONTH.start(day)] += failures
    for month in months:
        if (rest := month.counted - dated[month.month]) > 0:
            history.undated[month.month, versions.get(month.total_release_id or 0, "")] = rest
    history.failures = +history.failures
    return history


def list_link_outages(connection: Connection, device_id: int, limit: int) -> list[LinkOutage]:
    """Return the outages of a device's link, the latest first."""
    row = link_outages.c
    query = select(row.time, row.ended).where(row.device_id == device_id).order_by(row.time.desc()).limit(limit)
    return [LinkOutage(*outage) for outage in connection.execute(query)]


def _days_of(month: date, mask: int = -1) -> Iterator[date]:
    return (month + timedelta(days=n) for n in range(Period.MONTH.days(month)) if mask >> n & 1)
