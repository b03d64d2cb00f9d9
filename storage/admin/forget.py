"""Deleting a product, a release or a device for good."""

from collections.abc import Collection
from datetime import datetime

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, Select, Table, delete, exists, false, func, select

from storage.admin.deleting import delete_some
from storage.admin.erase import ERASED_BY_DEVICE, erase_reports
from storage.admin.sweeps import DeviceRange, Progress, Sweep, finish_sweep, id_range, leading_corrections, take_step
from storage.db.database import Database, take_lock
from storage.db.ids import retire_ids
from storage.db.locks import lock_products
from storage.db.timezone import stored_zone
from storage.domain.alerts import Alert
from storage.domain.keys import ReleaseKey
from storage.domain.periods import named_zone
from storage.errors import StorageInputError
from storage.read.device_history import find_device
from storage.read.names import unknown_name
from storage.results.alerts import find_alerts
from storage.schema.declared import metadata
from storage.schema.tables.alerts import alert_devices, alerts, notifications
from storage.schema.tables.crashes import crash_releases, crashes
from storage.schema.tables.diagnosis import findings, mutes
from storage.schema.tables.reports import device_states, exclusions, imported_counts, releases
from storage.schema.tables.rollouts import rollouts
from storage.schema.tables.rollups import device_releases, devices, report_delays, revisions
from storage.schema.tables.runs import checks, series
from storage.schema.tables.service import release_figures
from storage.write.attributes import forget_attributes
from storage.write.releases import list_releases


class Target(Struct, frozen=True):
    """What to forget. With both a version and a device, it is what that device reported while it ran that version."""

    product: str
    version: str | None = None
    device: str | None = None

    def covers(self, version: str, device: str) -> bool:
        return self.version in (None, version) and self.device in (None, device)


class Loss(Struct, kw_only=True):
    """What forgetting a target deletes."""

    failures: int  # reported by devices or imported from logs
    imported_periods: int
    devices: int  # that are deleted altogether
    series: list[ReleaseKey]  # that are deleted altogether
    alerts: list[Alert]  # theirs, past and firing
    exclusions: int


def survey(connection: Connection, target: Target) -> Loss:
    """Return what forgetting the target would delete. A name that the database does not know is refused."""
    if why := unknown_name(connection, target.product, version=target.version, device=target.device):
        raise StorageInputError(why)

    def count(table: Table, *where: ColumnElement[bool]) -> int:
        return connection.scalar(select(func.count()).select_from(table).where(*where)) or 0

    emptied = _emptied_releases(connection, target)
    keys = [
        *emptied.values(),
        *[(target.product, None)] * (len(emptied) == len(list_releases(connection, [target.product]))),
    ]
    keys = [key for key in keys if key[1] != ""]
    gone = _emptied_devices(target)
    return Loss(
        failures=int(
            connection.scalar(select(func.sum(device_releases.c.failures)).where(*_times_on_releases(target))) or 0
        ),
        imported_periods=count(imported_counts, imported_counts.c.release_id.in_(emptied)),
        devices=count(devices, devices.c.id.in_(gone)),
        series=keys,
        alerts=find_alerts(connection, _of_series(alerts, target.product, keys)),
        exclusions=count(exclusions, _exclusions_of(target), exclusions.c.undone.is_(None)),
    )


def forget(db: Database, target: Target, now: datetime, progress: Progress = lambda done, total: None) -> Loss:
    """Delete the target, a few devices at a time. A report that arrives meanwhile may stay, as a later one would."""
    with leading_corrections(db) as leader:
        with db.read() as connection:
            loss, emptied = survey(connection, target), list(_emptied_releases(connection, target))
        with db.write() as connection:
            lock_products(connection, [target.product])
            # Never reuse a device's id: its failures' tombstones cannot be found and deleted, and must match no other
            # device.
            retire_ids(connection, devices)
            connection.execute(delete(exclusions).where(_exclusions_of(target)))
            ids = id_range(connection, target.product, target.device)
            sweep = Sweep(**asdict(target), **ids, release_ids=emptied, series=loss.series)
            take_step(connection, sweep, forget_step, now)
        finish_sweep(leader, sweep, forget_step, now, progress)
    return loss


def forget_step(connection: Connection, sweep: Sweep, step: DeviceRange) -> bool:
    """Erase what these devices told. The last step also deletes what belongs to no device."""
    own = list_releases(connection, [sweep.product])
    release_ids = {id_ for id_, (_, version) in own.items() if sweep.version in (None, version)}
    if not erase_reports(connection, sweep.product, release_ids, step, named_zone(stored_zone(connection))):
        return False
    return step.last < sweep.last_id or _delete_the_rest(connection, sweep)


def _delete_the_rest(connection: Connection, sweep: Sweep) -> bool:
    """Delete what belongs to no device. Return False if there was too much for one transaction."""
    product = sweep.product
    for name in ("estimator", "outbox"):
        take_lock(connection, name)
    _delete_results(connection, product, sweep.series)
    if sweep.version is None and sweep.device is None:
        for table in _tables_with("product", but=(devices, releases, revisions)):
            if delete_some(connection, table, table.c.product == product):
                return False
    if sweep.device is not None and find_device(connection, product, sweep.device) is None:
        named = device_states.c.product == product, device_states.c.device == sweep.device
        connection.execute(delete(device_states).where(*named))
        forget_attributes(connection, product, sweep.device)
        connection.execute(delete(mutes).where(mutes.c.product == product, mutes.c.device == sweep.device))
        is_theirs = alert_devices.c.alert_id.in_(select(alerts.c.id).where(alerts.c.product == product))
        connection.execute(delete(alert_devices).where(is_theirs, alert_devices.c.device == sweep.device))
    # A release that has been reported again meanwhile keeps those reports, and nothing from before.
    is_reported = exists().where(device_releases.c.release_id == releases.c.id)
    gone = connection.scalars(select(releases.c.id).where(releases.c.id.in_(sweep.release_ids), ~is_reported)).all()
    for table in _tables_with("release_id", but=ERASED_BY_DEVICE):
        ids = sweep.release_ids if table in (imported_counts, report_delays) else gone
        connection.execute(delete(table).where(table.c.release_id.in_(ids)))
    connection.execute(delete(releases).where(releases.c.id.in_(gone)))
    if not list_releases(connection, [product]):
        connection.execute(delete(revisions).where(revisions.c.product == product))
    return True


def _times_on_releases(target: Target) -> list[ColumnElement[bool]]:
    own = select(releases.c.id).where(releases.c.product == target.product)
    where: list[ColumnElement[bool]] = [
        device_releases.c.release_id.in_(
            own if target.version is None else own.where(releases.c.version == target.version)
        )
    ]
    if target.device is not None:
        named = devices.c.product == target.product, devices.c.name == target.device
        where.append(device_releases.c.device_id.in_(select(devices.c.id).where(*named).correlate(None)))
    return where


def _emptied_devices(target: Target) -> Select[int]:
    """Return a query for the ids of the devices of which nothing would be left."""
    gone = select(devices.c.id).where(devices.c.product == target.product).correlate(None)
    if target.device is not None:
        gone = gone.where(devices.c.name == target.device)
    if target.version is not None:
        others = select(releases.c.id).where(releases.c.product == target.product, releases.c.version != target.version)
        gone = gone.where(
            ~exists().where(device_releases.c.release_id.in_(others), device_releases.c.device_id == devices.c.id)
        )
    return gone


def _emptied_releases(connection: Connection, target: Target) -> dict[int, ReleaseKey]:
    own = list_releases(connection, [target.product])
    if target.device is None:
        return {id_: key for id_, key in own.items() if target.version in (None, key[1])}
    emptied = {}
    for id_, device_id in connection.execute(
        select(device_releases.c.release_id, device_releases.c.device_id).where(*_times_on_releases(target))
    ).all():
        shared = exists().where(device_releases.c.release_id == id_, device_releases.c.device_id != device_id)
        if not connection.scalar(select(shared | exists().where(imported_counts.c.release_id == id_))):
            emptied[id_] = own[id_]
    return emptied


def _exclusions_of(target: Target) -> ColumnElement[bool]:
    named = exclusions.c.product == target.product
    if target.version is not None:
        return false()
    return named if target.device is None else named & (exclusions.c.device == target.device)


def _of_series(table: Table, product: str, keys: Collection[ReleaseKey]) -> ColumnElement[bool]:
    return (table.c.product == product) & table.c.version.in_([version or "" for _, version in keys])


def _delete_results(connection: Connection, product: str, keys: Collection[ReleaseKey]) -> None:
    """Delete these series, with their alerts and forecasts.

    The product's other findings, verdicts and figures may rest on what is forgotten, so they go until the next run.
    """
    theirs = select(alerts.c.id).where(_of_series(alerts, product, keys))
    connection.execute(delete(notifications).where(notifications.c.alert_id.in_(theirs)))
    deleted = select(series.c.id).where(_of_series(series, product, keys))
    for table in _tables_with("series_id"):
        connection.execute(delete(table).where(table.c.series_id.in_(deleted)))
    connection.execute(
        delete(checks).where(checks.c.series_id.in_(select(series.c.id).where(series.c.product == product)))
    )
    own = select(releases.c.id).where(releases.c.product == product)
    connection.execute(delete(release_figures).where(release_figures.c.release_id.in_(own)))
    for table in reversed(metadata.sorted_tables):
        if table in (findings, rollouts, crashes, crash_releases):
            connection.execute(delete(table).where(table.c.product == product))
        elif {"product", "version"} <= set(table.c.keys()) and table not in (devices, releases):
            connection.execute(delete(table).where(_of_series(table, product, keys)))


def _tables_with(column: str, but: Collection[Table] = ()) -> list[Table]:
    """Return every table that has the column, so that a new one is not missed. They are in the order for deleting."""
    return [table for table in reversed(metadata.sorted_tables) if column in table.c and table not in but]
