"""Erases all that some devices reported on some releases from the reports, the rollups and the twins."""

from collections import defaultdict
from collections.abc import Collection
from datetime import UTC, datetime, tzinfo

from sqlalchemy import Connection, Table, delete, select

from storage.admin.deleting import delete_some
from storage.admin.sweeps import DeviceRange
from storage.db import bulk
from storage.read.device_range import read_failure_days
from storage.schema.declared import metadata
from storage.schema.tables.reports import failures, link_outages
from storage.schema.tables.rollups import (
    device_months,
    device_releases,
    devices,
    failure_days,
    service_months,
    suspects,
)
from storage.schema.tables.service import device_figures
from storage.write.releases import list_releases
from storage.write.rollups import Rollups
from storage.write.rows import DeviceMonthRow, DeviceReleaseRow, DeviceRow, FailureDayRow, FailureRow, month_keys
from storage.write.signatures import replace_examples
from storage.write.totals import seconds_into

ERASED_BY_DEVICE = (failures, link_outages, device_releases, service_months, failure_days)


def erase_reports(
    connection: Connection, product: str, release_ids: Collection[int], step: DeviceRange, zone: tzinfo
) -> bool:
    """Erase what these devices told on these releases. A device of which nothing is left goes too.

    Return False if there were too many single reports for one transaction. Only some of those are deleted then.
    """
    for table in (failures, link_outages):
        if delete_some(connection, table, table.c.device_id.in_(step.ids), table.c.release_id.in_(release_ids)):
            return False
    replace_examples(connection, release_ids, step.ids)
    rollups = Rollups(connection, zone, [product])
    rollups.twins.load(step.ids)
    _erase_failures(rollups, release_ids, step)
    _erase_service(rollups, release_ids)
    rollups.save()
    _delete_empty_months(rollups)
    ran = _times_on_releases(connection, product, step)
    bulk.delete(connection, device_releases, [(r.release_id, r.device_id) for r in ran if r.release_id in release_ids])
    for results in (suspects, device_figures):
        bulk.delete(connection, results, [(id_,) for id_ in step.ids])
    left = [row for row in ran if row.release_id not in release_ids]
    _rebuild_twins(Rollups(connection, zone, [product]), rollups.twins.devices, left)
    return True


def _times_on_releases(connection: Connection, product: str, step: DeviceRange) -> list[DeviceReleaseRow]:
    keys, ids = [(id_, step.first, step.last) for id_ in list_releases(connection, [product])], set(step.ids)
    rows = bulk.fetch(connection, device_releases, DeviceReleaseRow, ("release_id", "device_id>=", "device_id<="), keys)
    return [row for row in rows if row.device_id in ids]


def _erase_failures(rollups: Rollups, release_ids: Collection[int], step: DeviceRange) -> None:
    stored = rollups.twins.devices
    failed: defaultdict[tuple[object, int], list[FailureDayRow]] = defaultdict(list)
    for row in read_failure_days(rollups.connection, release_ids, (step.first, step.last)):
        failed[row.day.replace(day=1), row.device_id].append(row)
        for is_imported, counted, excluded in (
            (False, row.failures, row.excluded),
            (True, row.imported, row.excluded_imported),
        ):
            rollups.daily.add_failures(row.key, -counted, is_imported, is_excluded=False)
            rollups.daily.add_failures(row.key, -excluded, is_imported, is_excluded=True)
    for month in rollups.failures.months_of(stored.values()):
        device, key = stored[month.device_id], (month.month, month.device_id)
        rollups.failures.changed[key] = month
        rollups.failures.add_unlisted(month, device, -1)
        device.failures -= month.counted
        _erase_from_month(month, release_ids, failed[key], rollups.zone)
        rollups.failures.add_unlisted(month, device, 1)
        device.failures += month.counted


def _erase_service(rollups: Rollups, release_ids: Collection[int]) -> None:
    """Erase the days in service on these releases. Each goes to the next release that the device ran on it, if any."""
    for rows in rollups.service.months_of(rollups.twins.devices.values()):
        if erased := [row for row in rows if row.release_id in release_ids]:
            for row in erased:
                rollups.service.set_days(row, 0, 0, row.excluded)
            rollups.service.share_days(rows)


def _delete_empty_months(rollups: Rollups) -> None:
    months = [key for key, month in rollups.failures.changed.items() if not (month.readings or month.counted)]
    served = [key for key, row in rollups.service.changed.items() if not (row.days or row.passed)]
    bulk.delete(rollups.connection, device_months, months)
    bulk.delete(rollups.connection, service_months, served)


def _erase_from_month(
    month: DeviceMonthRow, release_ids: Collection[int], failed: list[FailureDayRow], zone: tzinfo
) -> None:
    month.failures -= sum(row.failures + row.excluded for row in failed)
    month.imported -= sum(row.imported + row.excluded_imported for row in failed)
    month.listed = {id_: count for id_, count in month.listed.items() if id_ not in release_ids}
    month.readings = [one for one in month.readings if one.release_id not in release_ids]
    if month.total_release_id in release_ids:
        month.total, month.total_time, month.total_release_id = 0, None, None
        seconds, month.total_seconds = month.total_seconds, 0
        for last in month.readings[-1:]:
            month.total, month.total_release_id = last.failures, last.release_id
            month.total_time = None if last.time is None else datetime.fromtimestamp(last.time, UTC)
            month.total_seconds = seconds_into(month, month.total_time, zone) if month.total_time else seconds


def _rebuild_twins(rollups: Rollups, stored: dict[int, DeviceRow], remaining: list[DeviceReleaseRow]) -> None:
    """Rebuild the twins from the devices' remaining time on releases, and delete the devices that have none."""
    connection, left = rollups.connection, defaultdict(list)
    versions = {id_: version for id_, (_, version) in list_releases(connection, rollups.products).items()}
    for row in remaining:
        left[row.device_id].append(row)
    gone = [device for device in stored.values() if device.id not in left]
    bulk.delete(connection, device_months, [key for device in gone for key in month_keys(device)])
    for table in metadata.sorted_tables:  # so that a new table is not missed
        if table is devices or table.primary_key.columns.keys() == ["device_id"]:
            bulk.delete(connection, table, [(device.id,) for device in gone])
    for table in _other_tables_of_devices():
        connection.execute(delete(table).where(table.c.device_id.in_([device.id for device in gone])))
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
        device.heartbeat_day = None  # that day may be erased, and must count if it is heard again
        rollups.twins.devices[device.id] = rollups.service.switched[device.id] = device
    rollups.save()


def _other_tables_of_devices() -> list[Table]:
    """Return the small tables that merely mention a device, outside their keys."""
    mentioning = [table for table in metadata.sorted_tables if "device_id" in table.c and table is not failures]
    return [table for table in mentioning if not table.c.device_id.primary_key]
