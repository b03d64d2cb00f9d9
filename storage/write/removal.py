"""Taking stored failures back."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import tzinfo
from itertools import islice
from typing import TypeVar

from sqlalchemy import Connection, delete, exists, select

from storage.db import bulk
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import device_months, device_releases, devices, suspects
from storage.write.batch_writer import BatchWriter
from storage.write.rows import FailureRow

CHUNK = 10_000
T = TypeVar("T")


def remove_failures(connection: Connection, ids: Sequence[int], zone: tzinfo) -> None:
    """With them go the days, the devices and the device_releases that nothing else tells of."""
    for chunk in chunks(ids):
        rows = bulk.fetch(connection, failures, FailureRow, ("id",), [(id_,) for id_ in chunk])
        writer = BatchWriter(connection, zone)
        writer.remove(rows)
        writer.save()
        _drop_unheard(connection, list(writer.devices))


def _drop_unheard(connection: Connection, device_ids: list[int]) -> None:
    """A misspelt device or version that was corrected would otherwise stay, with no failure and full availability."""
    month = device_months.c
    reported = (month.heartbeats != 0) | (month.failures != 0) | month.total_release_id.is_not(None)
    reporting = connection.scalars(select(month.device_id).where(month.device_id.in_(device_ids), reported))
    logged_only = list(set(device_ids) - set(reporting))
    has_failed_on_release = exists().where(
        failures.c.device_id == device_releases.c.device_id, failures.c.release_id == device_releases.c.release_id
    )
    connection.execute(
        delete(device_releases).where(device_releases.c.device_id.in_(logged_only), ~has_failed_on_release)
    )
    for column in (month.device_id, suspects.c.device_id, devices.c.id):
        has_failed = exists().where(failures.c.device_id == column)
        connection.execute(delete(column.table).where(column.in_(logged_only), ~has_failed))


def chunks(items: Iterable[T]) -> Iterator[list[T]]:
    pending = iter(items)
    while chunk := list(islice(pending, CHUNK)):
        yield chunk
