"""Reads a product's records, and makes the ledger of its hours."""

from collections.abc import Collection, Iterator
from datetime import date, datetime, timedelta
from math import ceil

import numpy as np
from sqlalchemy import Connection

from estimator.fleet.hours import Calendar, build_ledger, over_whole_lives, service_stretches
from estimator.fleet.intervals import Intervals
from estimator.fleet.ledger import Ledger
from estimator.fleet.reports import from_stored
from estimator.fleet.service import LONGEST_INTERVAL, infer_service
from storage.db.timezone import stored_zone
from storage.domain.device_days import DailyFailures, DeviceDays
from storage.domain.periods import named_zone
from storage.domain.service import ServiceRecords
from storage.read.device_days import read_service_masks
from storage.read.exclusions import by_device, list_exclusions
from storage.read.service import IdRange, read_booked_downtime, read_roster, read_service_records

DEVICE_DAYS_AT_ONCE = 150_000_000  # chosen: the fleet model takes about six bytes for each
FEWEST_DAYS_AT_ONCE = 92
LIFETIME_DAYS_AT_ONCE = 15_000_000  # device-days; chosen to keep the measuring of any fleet within about 400 MB
FEWEST_DEVICES_AT_ONCE = 5_000  # chosen: plenty to measure the heartbeats' interval on


def read_ledger(
    connection: Connection, product: str, first_day: date, last_day: date, now: datetime, ids: IdRange | None = None
) -> Ledger:
    """Return the ledger of the product's devices from `first_day` to `last_day`. Time after `now` is not in it."""
    zone = named_zone(stored_zone(connection))
    # The day before tells whether the first day's failures fell in known service.
    calendar = Calendar(max(first_day, date.min + timedelta(2)) - timedelta(1), last_day, now, zone)
    records = read_service_records(connection, product, first_day, last_day, zone, ids)
    service = _read_service(connection, product, records, calendar, last_day)
    exclusions = by_device(connection, list_exclusions(connection, product))
    return build_ledger(records, service, exclusions, calendar).during(first_day, last_day)


def read_lifetime_ledgers(
    connection: Connection, product: str, now: datetime, wanted: Collection[int] | None = None
) -> Iterator[Ledger]:
    """Yield the ledger of the product's whole history, which is what the twins show, for some devices at a time.

    The parts that hold none of the `wanted` ids are left out.
    """
    zone, (ids, first_seen) = named_zone(stored_zone(connection)), read_roster(connection, product)
    first_day, today = (moment.astimezone(zone).date() for moment in (min(first_seen or now, now), now))
    size = max(LIFETIME_DAYS_AT_ONCE // ((today - first_day).days + 1), FEWEST_DEVICES_AT_ONCE)
    is_wanted = np.ones(len(ids), bool) if wanted is None else np.isin(ids, list(wanted))
    parts = ceil(len(ids) / size)
    for own, are_wanted in zip(np.array_split(ids, parts or 1), np.array_split(is_wanted, parts or 1), strict=True):
        if are_wanted.any():
            tomorrow = today + timedelta(1)  # a device's clock may run a day ahead
            ledger = read_ledger(connection, product, first_day, tomorrow, now, own[[0, -1]].tolist())
            booked = read_booked_downtime(connection, product, own)
            yield over_whole_lives(ledger, booked, by_device(connection, list_exclusions(connection, product)))


def _read_service(
    connection: Connection, product: str, records: ServiceRecords, calendar: Calendar, last_day: date
) -> Intervals:
    """Return the fleet model's stretches of service. A long history of a large fleet is read in parts."""
    parts = [Intervals.of([], 0, 0)]
    days = timedelta(max(DEVICE_DAYS_AT_ONCE // max(len(records.devices), 1), FEWEST_DAYS_AT_ONCE))
    first = max(records.first_heartbeat or date.max, calendar.first_day)
    while first <= last_day:
        last = first + min(days, last_day - first)
        since = max(first - timedelta(LONGEST_INTERVAL), records.first_heartbeat or first)
        service = infer_service(from_stored(_device_days(connection, product, records, since, last)))
        parts.append(service_stretches(service.release[(first - since).days :], first, calendar))
        first = last + timedelta(1)
    return Intervals.joined(*parts)


def _device_days(connection: Connection, product: str, records: ServiceRecords, first: date, last: date) -> DeviceDays:
    """Return what `read_device_days` would, but without reading the devices and their failures a second time."""
    rows, days = records.failures, (last - first).days + 1
    day = rows.day - first.toordinal()
    kept = np.flatnonzero(rows.is_dated & (rows.failures > 0) & (day >= 0) & (day < days))
    columns = day, rows.device, rows.version, rows.cause, rows.failures
    failures = DailyFailures(*(column[kept].astype(np.int32) for column in columns))
    service, excluded, _ = read_service_masks(connection, first, last, records.device_ids, records.release_ids)
    names = records.devices, records.device_ids, records.versions, [cause.signature for cause in records.causes]
    return DeviceDays(product, first, days, *names, service, failures, excluded)
