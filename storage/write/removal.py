"""Taking stored failures back."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import tzinfo
from itertools import islice
from typing import TypeVar

from sqlalchemy import Connection, delete, exists

from storage.db import bulk
from storage.db.bulk import Lookup
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import device_months, device_releases, devices, service_months, suspects
from storage.schema.tables.service import device_figures
from storage.write.batch_writer import BatchWriter
from storage.write.rows import DeviceMonthRow, DeviceRow, FailureRow, ServiceMonthRow, month_keys

CHUNK = 10_000
T = TypeVar("T")


def remove_failures(connection: Connection, products: Collection[str], ids: Sequence[int], zone: tzinfo) -> None:
    """Delete these failures of these products, and the devices and times on releases that nothing else tells of."""
    for chunk in chunks(ids):
        rows = bulk.fetch(connection, failures, FailureRow, ("id",), [(id_,) for id_ in chunk])
        writer = BatchWriter(connection, zone, products)
        writer.remove(rows)
        writer.save()
        _drop_unheard(connection, writer.twins.devices.values())


def _drop_unheard(connection: Connection, touched: Collection[DeviceRow]) -> None:
    """Delete the devices, and their times on releases, that only the removed rows of a log told of.

    A misspelt name that was corrected would otherwise stay, with no failure and full availability.
    """
    keys = [key for device in touched for key in month_keys(device)]
    months, served = bulk.fetch_all(
        connection,
        Lookup(device_months, DeviceMonthRow, ("month", "device_id"), keys),
        Lookup(service_months, ServiceMonthRow, ("month", "device_id"), keys),
    )
    reporting = {row.device_id for row in [*served, *(month for month in months if month.failures or month.readings)]}
    logged_only = [device.id for device in touched if device.id not in reporting]
    has_failed_on_release = exists().where(
        failures.c.device_id == device_releases.c.device_id, failures.c.release_id == device_releases.c.release_id
    )
    connection.execute(
        delete(device_releases).where(device_releases.c.device_id.in_(logged_only), ~has_failed_on_release)
    )
    for column in (device_months.c.device_id, suspects.c.device_id, device_figures.c.device_id, devices.c.id):
        has_failed = exists().where(failures.c.device_id == column)
        connection.execute(delete(column.table).where(column.in_(logged_only), ~has_failed))


def chunks(items: Iterable[T]) -> Iterator[list[T]]:
    pending = iter(items)
    while chunk := list(islice(pending, CHUNK)):
        yield chunk
