"""Taking all that some devices told on some releases out of the reports, the rollups and the twins."""

from collections import defaultdict
from collections.abc import Collection
from datetime import UTC, datetime, tzinfo
from functools import reduce
from itertools import product
from operator import or_

from sqlalchemy import Connection, Select, delete, select, tuple_

from storage.db import bulk
from storage.db.bulk import Write
from storage.schema.tables.reports import failures, link_outages
from storage.schema.tables.rollups import device_months, device_releases, devices, failure_days, suspects
from storage.write.batch_writer import DEVICE_MERGE
from storage.write.daily_counts import ALL_DAYS
from storage.write.releases import list_releases
from storage.write.removal import chunks
from storage.write.returns import count_days_away
from storage.write.rollups import Rollups
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureDayRow, FailureRow
from storage.write.totals import seconds_into


def erase_reports(connection: Connection, stints: Select[int, int], zone: tzinfo) -> None:
    """`stints` gives ids of a device and a release: every pair of some devices and some releases that is stored.

    A device of which nothing is left goes too.
    """
    pairs = connection.execute(stints).all()
    release_ids = {release_id for _, release_id in pairs}
    for ids in chunks(sorted({device_id for device_id, _ in pairs})):
        stored = {row.id: row for row in bulk.fetch(connection, devices, DeviceRow, ("id",), [(id_,) for id_ in ids])}
        _erase_counts(Rollups(connection, zone), stored, release_ids)
        for table in (failures, link_outages, device_releases):
            connection.execute(delete(table).where(table.c.device_id.in_(ids), table.c.release_id.in_(release_ids)))
        connection.execute(delete(suspects).where(suspects.c.device_id.in_(ids)))
        _rebuild_twins(Rollups(connection, zone), stored)


def _erase_counts(rollups: Rollups, stored: dict[int, DeviceRow], release_ids: Collection[int]) -> None:
    day, connection = failure_days.c, rollups.connection
    failed: defaultdict[tuple[object, int], list[FailureDayRow]] = defaultdict(list)
    for found in connection.execute(
        select(failure_days).where(day.release_id.in_(release_ids), day.device_id.in_(stored))
    ):
        row = FailureDayRow(*found)
        failed[row.day.replace(day=1), row.device_id].append(row)
        for count, (is_excluded, is_imported) in zip(found[4:], product((False, True), repeat=2), strict=True):
            rollups.daily.add_failures(found[:4], -count, is_imported, is_excluded)
    for month in rollups.stored_months(stored.values()):
        device, key = stored[month.device_id], (month.month, month.device_id)
        rollups.months[key] = month
        for sign in (-1, 1):
            rollups.daily.add_service(month, ALL_DAYS, sign)
            rollups.count_unlisted(month, device, sign)
            device.failures += sign * month.counted
            if sign < 0:
                _erase_from_month(month, release_ids, failed[key], rollups.zone)
    rollups.save()
    if empty := [
        key for key, month in rollups.months.items() if not (month.releases or month.readings or month.counted)
    ]:
        for keys in chunks(empty):
            connection.execute(
                delete(device_months).where(tuple_(device_months.c.month, device_months.c.device_id).in_(keys))
            )


def _erase_from_month(
    month: DeviceMonthRow, release_ids: Collection[int], failed: list[FailureDayRow], zone: tzinfo
) -> None:
    month.failures -= sum(row.failures + row.excluded for row in failed)
    month.imported -= sum(row.imported + row.excluded_imported for row in failed)
    month.releases = [one for one in month.releases if one.release_id not in release_ids]
    month.heartbeats = reduce(or_, (one.heartbeats for one in month.releases), 0)
    month.readings = [one for one in month.readings if one.release_id not in release_ids]
    if month.total_release_id in release_ids:
        month.total, month.total_time, month.total_release_id = 0, None, None
        seconds, month.total_seconds = month.total_seconds, 0
        for last in month.readings[-1:]:
            month.total, month.total_release_id = last.failures, last.release_id
            month.total_time = None if last.time is None else datetime.fromtimestamp(last.time, UTC)
            month.total_seconds = seconds_into(month, month.total_time, zone) if month.total_time else seconds


def _rebuild_twins(rollups: Rollups, stored: dict[int, DeviceRow]) -> None:
    """From the times on releases that are left."""
    connection, stint = rollups.connection, device_releases.c
    products = {device.product for device in stored.values()}
    versions = {id_: version for id_, (_, version) in list_releases(connection, products).items()}
    left = defaultdict(list)
    for row in connection.execute(
        select(device_releases).where(stint.release_id.in_(versions), stint.device_id.in_(stored))
    ):
        left[row.device_id].append(DeviceReleaseRow(*row))
    for column in (device_months.c.device_id, devices.c.id):
        connection.execute(delete(column.table).where(column.in_(stored.keys() - left.keys())))
    kept = [stored[id_] for id_ in left]
    named = [(id_, device.id) for device in kept if (id_ := device.open_failure)]
    surviving = {row.id for row in bulk.fetch(connection, failures, FailureRow, ("id", "device_id"), named)}
    lost = {
        row.device_id: row.time
        for row in connection.execute(
            select(link_outages).where(link_outages.c.device_id.in_(left)).order_by(link_outages.c.time)
        )
    }
    for device in kept:
        own = sorted(left[device.id], key=lambda row: row.last_seen)
        device.first_seen, device.last_seen = min(row.first_seen for row in own), own[-1].last_seen
        device.version = next((version for row in reversed(own) if (version := versions[row.release_id])), "")
        for name in ("repairs", "downtime", "offline"):
            setattr(device, name, sum(getattr(row, name) for row in own))
        device.open_failure = device.open_failure if device.open_failure in surviving else None
        device.link_lost = min(device.link_lost, lost[device.id]) if device.link_lost and device.id in lost else None
    count_days_away(connection, rollups, kept)
    rollups.save(Write(devices, kept, DEVICE_MERGE))
