"""Reads what a product's segments are counted from."""

from datetime import date

import numpy as np
from sqlalchemy import Connection, func, select

from storage.db.arrays import ordinal
from storage.domain.segment_records import SegmentFailures, SegmentRecords
from storage.domain.service import Cause
from storage.read.device_days import read_service_masks
from storage.read.failure_days import counted_days
from storage.read.service import ServiceReader


def read_segment_records(connection: Connection, product: str, first_day: date, last_day: date) -> SegmentRecords:
    """Return the days in service and the failures of these days, counted as in the service figures."""
    reader = ServiceReader(connection, product, None)
    reader.devices()
    own = reader.failures(first_day, last_day)
    severity = np.array([Cause(*cause).severity for cause in reader.causes], str)[own.cause]
    failures = SegmentFailures(own.day, own.device, own.version, own.failures, own.is_dated, severity)
    if deviceless := _failures_without_device(connection, reader, first_day, last_day):
        failures = SegmentFailures._make(np.concatenate(both) for both in zip(failures, deviceless, strict=True))
    service, _, _ = read_service_masks(connection, first_day, last_day, reader.device_ids, reader.release_ids)
    return SegmentRecords(product, first_day, last_day, reader.device_ids, reader.versions, service, failures)


def _failures_without_device(
    connection: Connection, reader: ServiceReader, first_day: date, last_day: date
) -> SegmentFailures | None:
    """Return the rows of imported logs that name no device, if there are any."""
    row = counted_days(connection, reader.release_ids.tolist(), first_day, last_day).c
    key = ordinal(connection, row.day), row.release_id, row.severity
    found = connection.execute(select(*key, func.sum(row.failures)).where(row.device_id == 0).group_by(*key)).all()
    if not found:
        return None
    day, release_id, severity, failures = map(np.array, zip(*found, strict=True))
    version, is_dated = reader.version_of(release_id), np.ones(len(day), bool)
    return SegmentFailures(day, np.full(len(day), -1), version, failures.astype(np.int64), is_dated, severity)
