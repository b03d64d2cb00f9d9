"""Each device's twin, and the same figures for each release."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any, Literal

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Row, case, delete, extract, func, select

from storage.db import bulk
from storage.read.attributes import has_attribute, searchable
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import device_releases, devices, suspects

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
    sums = (
        func.sum(column)
        for column in (device_releases.c.failures, device_releases.c.repairs, device_releases.c.downtime)
    )
    query = (
        select(releases.c.product, releases.c.version, func.count(), *sums, func.sum(_service_seconds(connection)))
        .where(
            device_releases.c.release_id == releases.c.id,
            *([] if product is None else [releases.c.product == searchable(product)]),
        )
        .group_by(releases.c.id, releases.c.product, releases.c.version)
        .order_by(releases.c.id)
    )
    twins = [
        ReleaseTwin(product=name, version=version or None, devices=count, **_figures(*totals))
        for name, version, count, *totals in connection.execute(query)
    ]
    return sorted(twins, key=lambda twin: twin.product)


def list_failing_device_releases(connection: Connection, least_failures: int) -> list[DeviceRelease]:
    columns = device_releases.c.device_id, releases.c.product, releases.c.version, device_releases.c.failures
    query = select(*columns, _service_seconds(connection))
    rows = connection.execute(
        query.where(device_releases.c.release_id == releases.c.id, device_releases.c.failures >= least_failures)
    )
    return [
        DeviceRelease(id_, product, version, failures, float(seconds) / 3600)
        for id_, product, version, failures, seconds in rows
    ]


def save_suspects(connection: Connection, found: Iterable[Suspect]) -> None:
    connection.execute(delete(suspects))
    bulk.save(connection, suspects, list(found))


def read_suspects(connection: Connection) -> dict[int, Suspect]:
    """As of the last refit, by the device's id, the worst first."""
    rows = connection.execute(select(suspects).order_by(suspects.c.failures.desc(), suspects.c.device_id))
    return {row.device_id: Suspect(*row) for row in rows}


def _is_in(state: State, now: datetime) -> ColumnElement[bool]:
    is_down, is_recent = devices.c.open_failure.is_not(None), devices.c.last_seen >= now - SILENT_AFTER
    return is_down if state == "down" else ~is_down & (is_recent if state == "up" else ~is_recent)


def _conditions(selection: Selection, now: datetime) -> list[ColumnElement[bool]]:
    exact = ((devices.c.product, selection.product), (devices.c.version, selection.version))
    conditions = [column == searchable(value) for column, value in exact if value is not None]
    conditions += [has_attribute(name, value) for name, value in selection.attributes]
    if selection.name:
        conditions.append(devices.c.name.icontains(searchable(selection.name), autoescape=True))
    if selection.state:
        conditions.append(_is_in(selection.state, now))
    return conditions


def _service_seconds(connection: Connection) -> ColumnElement[Any]:
    if connection.dialect.name == "postgresql":
        return extract("epoch", device_releases.c.last_seen - device_releases.c.first_seen)
    return func.round(
        (func.julianday(device_releases.c.last_seen) - func.julianday(device_releases.c.first_seen)) * 86400, 3
    )


def _twin(row: Row[Any], now: datetime) -> Twin:
    return Twin(
        product=row.product,
        device=row.name,
        version=row.version or None,
        state="down" if row.open_failure else "silent" if row.last_seen < now - SILENT_AFTER else "up",
        last_seen=row.last_seen,
        **_figures(row.failures, row.repairs, row.downtime, (row.last_seen - row.first_seen).total_seconds()),
    )


def _figures(failures: int, repairs: int, downtime: float, service: float) -> dict[str, Any]:
    down, in_service = max(round(float(downtime), 3), 0) / 3600, float(service) / 3600
    up = max(in_service - down, 0)
    repaired = min(repairs, failures)  # an imported log may repeat what the device reported
    return {
        "failures": int(failures),
        "service_hours": in_service,
        "downtime_hours": down,
        "mtbf_hours": up / int(failures) if failures and up else None,
        "mttr_hours": down / int(repaired) if repaired else None,
        "availability": up / in_service if in_service and (repairs or not failures) else None,
    }
