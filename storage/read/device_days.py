"""A product's devices day by day, from the rollups."""

from collections import defaultdict
from datetime import date, datetime, time
from itertools import count

import numpy as np
from sqlalchemy import Connection, case, func, select

from storage.db.arrays import Numbers, joined_numbers, joined_texts, ordinal, parse_numbers, parse_texts, read_columns
from storage.db.timezone import stored_zone
from storage.domain.device_days import DailyFailures, DeviceDays, Integers, ServiceMasks
from storage.domain.periods import Period, named_zone
from storage.read.attributes import searchable
from storage.read.failure_days import counted_days
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import devices, service_months


def read_device_days(
    connection: Connection, product: str, first_day: date, last_day: date, severity: str | None = None
) -> DeviceDays:
    """Return a product's devices on these days, both included. With `severity`, only such failures are there.

    Versions are in the order in which they were first stored. Failures are named by their signatures.
    """
    own = select(releases.c.id, releases.c.version).where(releases.c.product == searchable(product))
    versions = dict(connection.execute(own.order_by(releases.c.id)).all())
    release_ids = np.array(list(versions), np.int64)
    device_ids, names, last_releases = _devices(connection, product, last_day)
    last_version = np.where(last_releases > 0, np.searchsorted(release_ids, last_releases), -1).astype(np.int32)
    service, excluded, passed = read_service_masks(connection, first_day, last_day, device_ids, release_ids)
    kinds, failures = _failures(connection, first_day, last_day, device_ids, release_ids, severity)
    days = max((last_day - first_day).days + 1, 0)
    return DeviceDays(
        product,
        first_day,
        days,
        names,
        device_ids,
        list(versions.values()),
        kinds,
        service,
        failures,
        excluded,
        passed,
        last_version,
    )


def _devices(connection: Connection, product: str, last_day: date) -> tuple[Numbers, list[str], Numbers]:
    """Return the devices' ids, ascending, with their names and last releases: 0 for one heard after `last_day`."""
    end = datetime.combine(last_day, time.max, named_zone(stored_zone(connection)))
    last_release = case((devices.c.last_seen <= end, func.coalesce(releases.c.id, 0)), else_=0)
    runs = (releases.c.product == devices.c.product) & (releases.c.version == devices.c.version)
    query = select(
        joined_numbers(connection, devices.c.id),
        joined_texts(connection, devices.c.name),
        joined_numbers(connection, last_release),
    )
    query = query.outerjoin_from(devices, releases, runs).where(devices.c.product == searchable(product))
    joined_ids, joined_names, joined_releases = connection.execute(query).one()
    ids, names = parse_numbers(joined_ids), parse_texts(joined_names)
    order = np.argsort(ids)
    return ids[order], [names[place] for place in order.tolist()], parse_numbers(joined_releases)[order]


def read_service_masks(
    connection: Connection, first_day: date, last_day: date, device_ids: Numbers, release_ids: Numbers
) -> tuple[ServiceMasks, ServiceMasks, ServiceMasks]:
    """Return the days in service, those that exclusions leave out, and those that went to another release."""
    row, month = service_months.c, Period.MONTH.start(first_day)
    parts: tuple[list[Integers], ...] = [], [], []
    while month <= last_day and len(device_ids):
        ours = row.release_id.in_(release_ids.tolist()), row.device_id.between(*device_ids[[0, -1]].tolist())
        columns = [row.device_id, row.release_id, row.days, row.passed, row.excluded]
        device_id, release_id, days, passed, excluded = read_columns(connection, columns, row.month == month, *ours)
        device, version = np.searchsorted(device_ids, device_id), np.searchsorted(release_ids, release_id)
        start = (month - first_day).days
        window = (1 << min((last_day - month).days + 1, 31)) - (1 << max(-start, 0))
        for part, mask in zip(parts, (days & ~excluded, days & excluded, passed & ~excluded), strict=True):
            kept = np.flatnonzero(mask & window)
            part.append(
                np.array([device[kept], version[kept], np.full(len(kept), start), mask[kept] & window], np.int32)
            )
        month = Period.MONTH.start(month, 1)
    return _masks(parts[0]), _masks(parts[1]), _masks(parts[2])


def _masks(parts: list[Integers]) -> ServiceMasks:
    if not parts:
        return ServiceMasks.empty()
    device, version, start, mask = np.concatenate(parts, axis=1)
    return ServiceMasks(device, version, start, mask.view(np.uint32))


def _failures(
    connection: Connection,
    first_day: date,
    last_day: date,
    device_ids: Numbers,
    release_ids: Numbers,
    severity: str | None,
) -> tuple[list[str], DailyFailures]:
    row = counted_days(connection, release_ids.tolist(), first_day, last_day).c
    lists = (
        joined_numbers(connection, row.release_id),
        joined_numbers(connection, row.device_id),
        joined_numbers(connection, row.failures),
        joined_texts(connection, row.signature),
    )
    query = (
        select(ordinal(connection, row.day), *lists)
        .where(row.device_id != 0, row.failures > 0, *[row.severity == severity] * (severity is not None))
        .group_by(row.day)
    )
    places: defaultdict[str, int] = defaultdict(count().__next__)
    parts = [np.empty((5, 0), np.int32)]
    for day, releases_of, ids, counts, kinds in connection.execute(query):
        device = np.searchsorted(device_ids, parse_numbers(ids))
        version = np.searchsorted(release_ids, parse_numbers(releases_of))
        kind = np.fromiter(map(places.__getitem__, parse_texts(kinds)), np.int32)
        columns = day - first_day.toordinal(), device, version, kind, parse_numbers(counts)
        parts.append(np.array(np.broadcast_arrays(*columns), np.int32))
    names, found = sorted(places), DailyFailures(*np.concatenate(parts, axis=1))
    found.kind[:] = np.argsort([places[name] for name in names])[found.kind]
    return names, found
