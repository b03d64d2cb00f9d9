"""Deleting a product, a release or a device for good."""

from collections.abc import Collection
from datetime import datetime

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Select, Table, delete, exists, false, func, select

from storage.admin.erase import erase_reports
from storage.db.database import Database, take_lock
from storage.db.ids import retire_ids
from storage.db.locks import lock_products
from storage.domain.alerts import Alert
from storage.domain.keys import ReleaseKey
from storage.errors import StorageInputError
from storage.read.attributes import searchable
from storage.read.names import unknown_name
from storage.results.alerts import find_alerts
from storage.schema.declared import metadata
from storage.schema.tables.alerts import alerts, notifications
from storage.schema.tables.diagnosis import findings
from storage.schema.tables.reports import device_states, exclusions, imported_counts, releases
from storage.schema.tables.rollouts import rollouts
from storage.schema.tables.rollups import device_releases, devices, revisions
from storage.schema.tables.runs import checks, series
from storage.write.attributes import forget_attributes
from storage.write.releases import list_releases
from storage.write.revisions import note_correction

stints = device_releases.c


class Target(Struct, frozen=True):
    """With both a version and a device, it is what that device told while it ran that version."""

    product: str
    version: str | None = None
    device: str | None = None

    def covers(self, version: str, device: str) -> bool:
        return self.version in (None, version) and self.device in (None, device)


class Loss(Struct, kw_only=True):
    """What forgetting a target deletes."""

    failures: int  # that devices and logs told of
    imported_periods: int
    devices: int  # that go altogether
    series: list[ReleaseKey]  # likewise
    alerts: list[Alert]  # theirs, past and firing
    exclusions: int


def survey(connection: Connection, target: Target) -> Loss:
    """A name that the database does not know is refused."""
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
        failures=int(connection.scalar(select(func.sum(stints.failures)).where(*_stints_of(target))) or 0),
        imported_periods=count(imported_counts, imported_counts.c.release_id.in_(emptied)),
        devices=count(devices, devices.c.id.in_(gone)),
        series=keys,
        alerts=find_alerts(connection, _of_series(alerts, target.product, keys)),
        exclusions=count(exclusions, _exclusions_of(target), exclusions.c.undone.is_(None)),
    )


def forget(db: Database, target: Target, now: datetime) -> Loss:
    """In one transaction, which neither a worker nor an estimator can write into."""
    with db.write() as connection:
        lock_products(connection, [searchable(target.product)])
        for name in ("estimator", "outbox"):
            take_lock(connection, name)
        loss, emptied = survey(connection, target), _emptied_releases(connection, target)
        retire_ids(connection, devices)  # the tombstones of their failures cannot be found, and must match no other
        note_correction(connection, target.product, now)
        _delete_results(connection, target.product, loss.series)
        connection.execute(delete(exclusions).where(_exclusions_of(target)))
        if target.version is None and target.device is None:
            _delete_rows(connection, "device_id", _emptied_devices(target))
            _delete_rows(connection, "release_id", list(emptied))
            _delete_rows(connection, "product", [target.product])
            return loss
        names = connection.scalars(select(devices.c.name).where(devices.c.id.in_(_emptied_devices(target)))).all()
        erase_reports(
            connection,
            target.product,
            select(stints.device_id, stints.release_id).where(*_stints_of(target)),
            db.timezone,
        )
        _delete_rows(connection, "release_id", list(emptied))
        connection.execute(delete(releases).where(releases.c.id.in_(emptied)))
        if target.device in names:
            named = device_states.c.product == target.product, device_states.c.device == target.device
            connection.execute(delete(device_states).where(*named))
            forget_attributes(connection, target.product, target.device)
        if (target.product, None) in loss.series:
            connection.execute(delete(revisions).where(revisions.c.product == target.product))
        return loss


def _stints_of(target: Target) -> list[ColumnElement[bool]]:
    own = select(releases.c.id).where(releases.c.product == target.product)
    where: list[ColumnElement[bool]] = [
        stints.release_id.in_(own if target.version is None else own.where(releases.c.version == target.version))
    ]
    if target.device is not None:
        named = devices.c.product == target.product, devices.c.name == target.device
        where.append(stints.device_id.in_(select(devices.c.id).where(*named).correlate(None)))
    return where


def _emptied_devices(target: Target) -> Select[int]:
    """Those of which nothing would be left."""
    gone = select(devices.c.id).where(devices.c.product == target.product).correlate(None)
    if target.device is not None:
        gone = gone.where(devices.c.name == target.device)
    if target.version is not None:
        others = select(releases.c.id).where(releases.c.product == target.product, releases.c.version != target.version)
        gone = gone.where(~exists().where(stints.release_id.in_(others), stints.device_id == devices.c.id))
    return gone


def _emptied_releases(connection: Connection, target: Target) -> dict[int, ReleaseKey]:
    own = list_releases(connection, [target.product])
    if target.device is None:
        return {id_: key for id_, key in own.items() if target.version in (None, key[1])}
    emptied = {}
    for id_, device_id in connection.execute(
        select(stints.release_id, stints.device_id).where(*_stints_of(target))
    ).all():
        shared = exists().where(stints.release_id == id_, stints.device_id != device_id)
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
    """Findings and verdicts may rest on what goes, so the product's are all made anew at the next check."""
    theirs = select(alerts.c.id).where(_of_series(alerts, product, keys))
    connection.execute(delete(notifications).where(notifications.c.alert_id.in_(theirs)))
    _delete_rows(connection, "series_id", select(series.c.id).where(_of_series(series, product, keys)))
    connection.execute(
        delete(checks).where(checks.c.series_id.in_(select(series.c.id).where(series.c.product == product)))
    )
    for table in reversed(metadata.sorted_tables):
        if table in (findings, rollouts):
            connection.execute(delete(table).where(table.c.product == product))
        elif {"product", "version"} <= set(table.c.keys()) and table not in (devices, releases):
            connection.execute(delete(table).where(_of_series(table, product, keys)))


def _delete_rows(connection: Connection, column: str, values: list[int] | list[str] | Select[int]) -> None:
    """From every table that has the column, so that a new table is not missed."""
    for table in reversed(metadata.sorted_tables):
        if column in table.c:
            connection.execute(delete(table).where(table.c[column].in_(values)))
