"""Reads a product's records, and makes the ledger of its hours."""

from datetime import date, datetime, timedelta

from sqlalchemy import Connection

from estimator.fleet.hours import Calendar, build_ledger, over_whole_lives, service_stretches
from estimator.fleet.intervals import Intervals
from estimator.fleet.ledger import Ledger
from estimator.fleet.reports import from_stored
from estimator.fleet.service import LONGEST_INTERVAL, infer_service
from storage.db.timezone import stored_zone
from storage.domain.periods import named_zone
from storage.domain.service import ServiceRecords
from storage.read.device_days import read_device_days
from storage.read.exclusions import list_exclusions
from storage.read.service import first_sign_of_life, read_booked_downtime, read_service_records

DEVICE_DAYS_AT_ONCE = 150_000_000  # chosen: the fleet model takes about six bytes for each
FEWEST_DAYS_AT_ONCE = 92


def read_ledger(connection: Connection, product: str, first_day: date, last_day: date, now: datetime) -> Ledger:
    """Return the ledger of the product's devices from `first_day` to `last_day`. Time after `now` is not in it."""
    zone = named_zone(stored_zone(connection))
    # The day before tells whether the first day's failures fell in known service.
    calendar = Calendar(max(first_day, date.min + timedelta(2)) - timedelta(1), last_day, now, zone)
    records = read_service_records(connection, product, first_day, last_day, zone)
    service = _read_service(connection, product, records, calendar, last_day)
    return build_ledger(records, service, list_exclusions(connection, product), calendar).during(first_day, last_day)


def read_lifetime_ledger(connection: Connection, product: str, now: datetime) -> Ledger:
    """Return the ledger of the product's whole history, which is what the twins show."""
    zone = named_zone(stored_zone(connection))
    first_day = min(first_sign_of_life(connection, product) or now, now).astimezone(zone).date()
    tomorrow = now.astimezone(zone).date() + timedelta(1)  # a device's clock may run a day ahead
    ledger = read_ledger(connection, product, first_day, tomorrow, now)
    booked = read_booked_downtime(connection, product, ledger.records.device_ids)
    return over_whole_lives(ledger, booked, list_exclusions(connection, product))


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
        service = infer_service(from_stored(read_device_days(connection, product, since, last)))
        parts.append(service_stretches(service.release[(first - since).days :], first, calendar))
        first = last + timedelta(1)
    return Intervals.joined(*parts)
