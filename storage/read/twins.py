"""Each device's twin, and the same figures for each release.

A device's state, version and count of failures are those of this moment. The other figures are as the estimator last
measured them. Until it has, downtime and MTTR are those of the outages that have ended, and the rest is unknown.
So it is for a device that is excluded altogether: it shows its own record, which is in no release's figures.
"""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Any, Literal

from msgspec import Struct
from sqlalchemy import ColumnElement, Connection, Row, Select, case, column, delete, func, select, table

from storage.db import bulk
from storage.db.text_search import contains_text
from storage.domain.service import Figures
from storage.read.attributes import has_attribute, searchable
from storage.read.device_releases import EXCLUDED_ALTOGETHER
from storage.read.exclusions import by_device, list_exclusions
from storage.schema.tables.reports import releases
from storage.schema.tables.rollups import devices, suspects
from storage.schema.tables.service import device_figures, release_figures

SILENT_AFTER = timedelta(hours=48)
IDS_AT_ONCE = 10_000  # both databases limit the parameters of a query
FIGURES = Figures.__struct_fields__

State = Literal["up", "down", "silent"]


class Twin(Figures, kw_only=True):
    product: str
    device: str
    version: str | None
    state: State
    last_seen: datetime
    excluded: bool  # whether an exclusion that names the device leaves out all that it does at present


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


class Selection(Struct, frozen=True):
    product: str | None = None
    version: str | None = None  # the one that a device runs now
    name: str | None = None  # a part of the device's name
    state: State | None = None
    attributes: tuple[tuple[str, str], ...] = ()  # names, each with the value that a device has now


def list_twins(
    connection: Connection, now: datetime, selection: Selection, offset: int = 0, limit: int | None = None
) -> dict[int, Twin]:
    """Return the twins by device id, those with the most failures first."""
    query = _twins().order_by(column("counted").desc(), devices.c.id)
    if limit is None:
        return _read(connection, now, query.where(*_conditions(selection, now)).offset(offset))
    # Choosing the page first spares joining the whole fleet to its figures.
    page = select(devices.c.id).order_by(devices.c.failures.desc(), devices.c.id)
    if list_exclusions(connection, selection.product):
        excluded = select(device_figures).where(device_figures.c.excluded_failures > 0).subquery()
        page = select(devices.c.id).outerjoin(excluded, excluded.c.device_id == devices.c.id)
        page = page.order_by(_counted(excluded.c.excluded_failures).desc(), devices.c.id)
    page = page.where(*_conditions(selection, now)).offset(offset).limit(limit).correlate(None)
    return _read(connection, now, query.where(devices.c.id.in_(page)))


def find_twins(connection: Connection, now: datetime, ids: Iterable[int]) -> dict[int, Twin]:
    twins, ids = dict[int, Twin](), list(ids)
    for start in range(0, len(ids), IDS_AT_ONCE):
        twins |= _read(connection, now, _twins().where(devices.c.id.in_(ids[start : start + IDS_AT_ONCE])))
    return twins


def count_twins(connection: Connection, now: datetime, selection: Selection) -> dict[str, int]:
    """Return how many are up, down and silent."""
    is_down, is_silent = _is_in("down", now), _is_in("silent", now)
    counting = select(func.count(), func.count(case((is_down, 1))), func.count(case((is_silent, 1))))
    every, down, silent = connection.execute(counting.select_from(devices).where(*_conditions(selection, now))).one()
    return {"up": every - down - silent, "down": down, "silent": silent}


def select_devices(connection: Connection, now: datetime, selection: Selection) -> dict[str, list[int]]:
    """Return the ids of the selected devices, by product."""
    found: dict[str, list[int]] = {}
    for product, id_ in connection.execute(select(devices.c.product, devices.c.id).where(*_conditions(selection, now))):
        found.setdefault(product, []).append(id_)
    return found


def list_release_twins(connection: Connection, product: str | None = None) -> list[ReleaseTwin]:
    """Return the releases that any device has run, by product and then in order of first appearance."""
    view = table("release_twins", *map(column, ("release_id", *ReleaseTwin.__struct_fields__)))
    query = select(*(view.c[name] for name in ReleaseTwin.__struct_fields__)).order_by(view.c.release_id)
    if product is not None:
        query = query.where(view.c.product == searchable(product))
    return sorted((ReleaseTwin(**row._asdict()) for row in connection.execute(query)), key=lambda twin: twin.product)


def last_measured(connection: Connection, product: str | None = None) -> datetime | None:
    """Return when the product's figures were measured, or the oldest of all products'. None if they never were."""
    query = select(func.min(release_figures.c.measured)).where(release_figures.c.release_id == releases.c.id)
    measured: datetime | None = connection.scalar(
        query if product is None else query.where(releases.c.product == searchable(product))
    )
    return measured


def save_suspects(connection: Connection, found: Iterable[Suspect]) -> None:
    connection.execute(delete(suspects))
    bulk.save(connection, suspects, list(found))


def read_suspects(connection: Connection) -> dict[int, Suspect]:
    """Return the suspects of the last refit by device id, the worst first."""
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


def _counted(excluded: ColumnElement[int]) -> ColumnElement[int]:
    return case((excluded > devices.c.failures, 0), else_=devices.c.failures - func.coalesce(excluded, 0))


def _twins() -> Select[Any]:
    own, measured = devices.c, device_figures.c
    columns = own.id, own.product, own.name, own.version, own.last_seen, own.open_failure, own.link_lost
    totals = own.repairs, own.downtime, own.offline, _counted(measured.excluded_failures).label("counted")
    figures = (measured[name] for name in FIGURES)
    is_own = (measured.device_id == own.id) & own.id.not_in(EXCLUDED_ALTOGETHER)
    return select(*columns, *totals, *figures).outerjoin_from(devices, device_figures, is_own)


def _read(connection: Connection, now: datetime, query: Select[Any]) -> dict[int, Twin]:
    exclusions = by_device(connection, list_exclusions(connection))
    excluded = {(one.product, one.device) for one in exclusions if not one.kind and one.covers(now)}
    return {row.id: _twin(row, now, (row.product, row.name) in excluded) for row in connection.execute(query)}


def _twin(row: Row[Any], now: datetime, is_excluded: bool) -> Twin:
    is_down = row.open_failure or (row.link_lost and row.link_lost >= row.last_seen)
    figures = dict(zip(FIGURES, row[-len(FIGURES) :], strict=True)) | {"failures": row.counted}
    if row.service_hours is None:
        repairs = min(row.repairs, row.counted)  # an imported log may repeat what the device reported
        figures |= {"service_hours": 0.0, "unknown_hours": 0.0, "excluded_failures": 0}
        figures["downtime_hours"] = max(round(row.downtime + row.offline, 3), 0) / 3600
        figures["mttr_hours"] = max(round(row.downtime, 3), 0) / 3600 / repairs if repairs else None
    return Twin(
        product=row.product,
        device=row.name,
        version=row.version or None,
        state="down" if is_down else "silent" if row.last_seen < now - SILENT_AFTER else "up",
        last_seen=row.last_seen,
        excluded=is_excluded,
        **figures,
    )
