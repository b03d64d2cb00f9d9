"""Each device's twin, and the same figures for each release."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any, Literal

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Row, Select, case, delete, extract, func, select

from storage.db import bulk
from storage.db.text_search import contains_text
from storage.read.attributes import has_attribute, searchable
from storage.schema.expressions import counted_failures
from storage.schema.tables.reports import exclusions, releases
from storage.schema.tables.rollups import HAS_EXCLUDED, device_releases, devices, failure_days, suspects

SILENT_AFTER = timedelta(hours=48)

State = Literal["up", "down", "silent"]


class Figures(Struct, kw_only=True):
    """Time in service runs from the first sign of life to the last."""

    failures: int
    service_hours: float
    downtime_hours: float
    mtbf_hours: float | None
    mttr_hours: float | None
    availability: float | None


class Twin(Figures, kw_only=True):
    product: str
    device: str
    version: str | None
    state: State
    last_seen: datetime


class ReleaseTwin(Figures, kw_only=True):
    product: str
    version: str | None  # None for the reports that name none
    devices: int  # that ever ran it


class Suspect(Struct):
    """A device that fails far more than its release explains."""

    device_id: int
    version: str
    failures: int
    expected: float


class DeviceRelease(Struct):
    device_id: int
    product: str
    version: str
    failures: int
    service_hours: float


class Selection(Struct, frozen=True):
    product: str | None = None
    version: str | None = None  # the one that a device runs now
    name: str | None = None  # a part of the device's name
    state: State | None = None
    attributes: tuple[tuple[str, str], ...] = ()  # names, each with the value that a device has now


def list_twins(
    connection: Connection, now: datetime, selection: Selection, offset: int = 0, limit: int | None = None
) -> dict[int, Twin]:
    """By the device's id, those with the most failures first."""
    query = select(devices).where(*_conditions(selection, now)).order_by(devices.c.failures.desc(), devices.c.id)
    return {row.id: _twin(row, now) for row in connection.execute(query.offset(offset).limit(limit))}


def find_twins(connection: Connection, now: datetime, ids: Iterable[int]) -> dict[int, Twin]:
    return {row.id: _twin(row, now) for row in connection.execute(select(devices).where(devices.c.id.in_(list(ids))))}


def count_twins(connection: Connection, now: datetime, selection: Selection) -> dict[str, int]:
    """How many are up, down and silent."""
    is_down, is_silent = _is_in("down", now), _is_in("silent", now)
    counting = select(func.count(), func.count(case((is_down, 1))), func.count(case((is_silent, 1))))
    every, down, silent = connection.execute(counting.select_from(devices).where(*_conditions(selection, now))).one()
    return {"up": every - down - silent, "down": down, "silent": silent}


def list_release_twins(connection: Connection, product: str | None = None) -> list[ReleaseTwin]:
    """Excluded failures do not count, and nor does a device that is excluded altogether."""
    source, counted = _counted_stints()
    stint, names = device_releases.c, (releases.c.product, releases.c.version)
    summed = counted, stint.failures, stint.repairs, stint.downtime, stint.offline, _service_seconds(connection)
    query = source.with_only_columns(*names, func.count(), *map(func.sum, summed)).group_by(releases.c.id, *names)
    if product is not None:
        query = query.where(releases.c.product == searchable(product))
    twins = [
        ReleaseTwin(product=name, version=version or None, devices=count, **_figures(*totals))
        for name, version, count, *totals in connection.execute(query.order_by(releases.c.id))
    ]
    return sorted(twins, key=lambda twin: twin.product)


def list_failing_device_releases(connection: Connection, least_failures: int) -> list[DeviceRelease]:
    source, counted = _counted_stints()
    columns = device_releases.c.device_id, releases.c.product, releases.c.version, counted
    query = source.with_only_columns(*columns, _service_seconds(connection)).where(counted >= least_failures)
    return [
        DeviceRelease(id_, product, version, int(failures), float(seconds) / 3600)
        for id_, product, version, failures, seconds in connection.execute(query)
    ]


def _counted_stints() -> tuple[Select[Any], ColumnElement[Any]]:
    """The devices' times on releases, and the failures of each that exclusions leave in."""
    stint, day, rule = device_releases.c, failure_days.c, exclusions.c
    larger = counted_failures(day.excluded, day.excluded_imported)
    gone = select(day.release_id, day.device_id, func.sum(larger).label("failures")).where(HAS_EXCLUDED)
    excluded = gone.group_by(day.release_id, day.device_id).subquery()
    benches = select(devices.c.id).where(devices.c.product == rule.product, devices.c.name == rule.device)
    benches = benches.where(*(column.is_(None) for column in (rule.undone, rule.kind, rule.since, rule.until)))
    joined = device_releases.join(releases, stint.release_id == releases.c.id).outerjoin(
        excluded, (excluded.c.release_id == stint.release_id) & (excluded.c.device_id == stint.device_id)
    )
    counted = case(
        (stint.failures < excluded.c.failures, 0), else_=stint.failures - func.coalesce(excluded.c.failures, 0)
    )
    return select(stint.device_id).select_from(joined).where(stint.device_id.not_in(benches)), counted


def save_suspects(connection: Connection, found: Iterable[Suspect]) -> None:
    connection.execute(delete(suspects))
    bulk.save(connection, suspects, list(found))


def read_suspects(connection: Connection) -> dict[int, Suspect]:
    """As of the last refit, by the device's id, the worst first."""
    rows = connection.execute(select(suspects).order_by(suspects.c.failures.desc(), suspects.c.device_id))
    return {row.device_id: Suspect(*row) for row in rows}


def _is_in(state: State, now: datetime) -> ColumnElement[bool]:
    is_offline = devices.c.link_lost.is_not(None) & (devices.c.link_lost >= devices.c.last_seen)
    is_down, is_recent = devices.c.open_failure.is_not(None) | is_offline, devices.c.last_seen >= now - SILENT_AFTER
    return is_down if state == "down" else ~is_down & (is_recent if state == "up" else ~is_recent)


def _conditions(selection: Selection, now: datetime) -> list[ColumnElement[bool]]:
    exact = ((devices.c.product, selection.product), (devices.c.version, selection.version))
    conditions = [column == searchable(value) for column, value in exact if value is not None]
    conditions += [has_attribute(name, value) for name, value in selection.attributes]
    if selection.name:
        conditions.append(contains_text(devices.c.name, searchable(selection.name)))
    if selection.state:
        conditions.append(_is_in(selection.state, now))
    return conditions


def _service_seconds(connection: Connection) -> ColumnElement[Any]:
    stint = device_releases.c
    span: ColumnElement[Any] = extract("epoch", stint.last_seen - stint.first_seen)
    if connection.dialect.name != "postgresql":
        span = func.round((func.julianday(stint.last_seen) - func.julianday(stint.first_seen)) * 86400, 3)
    return span - stint.days_away * 86400


def _twin(row: Row[Any], now: datetime) -> Twin:
    is_down = row.open_failure or (row.link_lost and row.link_lost >= row.last_seen)
    service = (row.last_seen - row.first_seen).total_seconds()
    return Twin(
        product=row.product,
        device=row.name,
        version=row.version or None,
        state="down" if is_down else "silent" if row.last_seen < now - SILENT_AFTER else "up",
        last_seen=row.last_seen,
        **_figures(row.failures, row.failures, row.repairs, row.downtime, row.offline, service),
    )


def _figures(
    counted: int, failures: int, repairs: int, downtime: float, offline: float, service: float
) -> dict[str, Any]:
    """`counted` is `failures` less those that are excluded."""
    repairing, down = (max(round(float(seconds), 3), 0) / 3600 for seconds in (downtime, downtime + offline))
    in_service = float(service) / 3600
    up = max(in_service - down, 0)
    repaired = min(repairs, failures)  # an imported log may repeat what the device reported
    return {
        "failures": int(counted),
        "service_hours": in_service,
        "downtime_hours": down,
        "mtbf_hours": up / int(counted) if counted and up else None,
        "mttr_hours": repairing / int(repaired) if repaired else None,
        "availability": up / in_service if in_service and (repairs or not failures or down > repairing) else None,
    }
