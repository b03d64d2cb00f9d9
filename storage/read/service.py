"""Reads the failures and outages of a product's devices as arrays, for the service figures."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta, tzinfo
from typing import Any

import msgspec
import numpy as np
from sqlalchemy import BigInteger, ColumnElement, Connection, FromClause, Table, Text, case, cast, func, literal, select

from storage.db import bulk
from storage.db.arrays import ordinal, parse_numbers
from storage.domain.periods import Period
from storage.domain.service import (
    NO_END,
    BookedDowntime,
    Cause,
    CountedFailures,
    DeviceLives,
    Numbers,
    OutageRecords,
    ServiceRecords,
)
from storage.read.attributes import searchable
from storage.read.release_days import spread
from storage.schema.expressions import counted_failures
from storage.schema.tables.attributes import attribute_values
from storage.schema.tables.reports import failures, imported_counts, link_outages, releases
from storage.schema.tables.rollups import device_months, device_releases, devices, failure_days, release_days
from storage.write.rows import DeviceMonthRow
from storage.write.totals import unlisted_by_release

Column = ColumnElement[Any]


def read_service_records(
    connection: Connection, product: str, first_day: date, last_day: date, zone: tzinfo
) -> ServiceRecords:
    """Return the records of the days from `first_day` to `last_day`, and of the outages that reach into them."""
    reader = _Reader(connection, searchable(product))
    names, lives = reader.devices()
    start, end = (datetime.combine(day, time(), zone) for day in (first_day, last_day + timedelta(1)))
    counted, outages = reader.failures(first_day, last_day), reader.outages(start, end)
    heard = select(func.min(release_days.c.day)).where(release_days.c.device_days > 0)
    first_heartbeat = connection.scalar(heard.where(release_days.c.release_id.in_(reader.release_ids.tolist())))
    return ServiceRecords(
        reader.device_ids, names, reader.versions, list(reader.causes), first_heartbeat, lives, counted, outages
    )


def read_booked_downtime(connection: Connection, product: str, device_ids: Numbers) -> BookedDowntime:
    """Return the stored totals of the devices' outages. `device_ids` are all of the product's, ascending."""
    reader, row = _Reader(connection, searchable(product)), device_releases.c
    times = (cast(func.round(seconds * 1000), BigInteger) for seconds in (row.downtime, row.downtime + row.offline))
    device, release, *totals = reader.columns(
        [row.device_id, row.release_id, row.repairs, *times],
        row.release_id.in_(reader.release_ids.tolist()),
        (row.repairs > 0) | (row.offline > 0),
    )
    return BookedDowntime(np.searchsorted(device_ids, device), reader.version_of(release), *totals)


def first_sign_of_life(connection: Connection, product: str) -> datetime | None:
    """Return when the first of the product's devices was first heard of, or None if it has none."""
    first: datetime | None = connection.scalar(
        select(func.min(devices.c.first_seen)).where(devices.c.product == searchable(product))
    )
    return first


def list_products(
    connection: Connection, product: str | None, version: str | None, attributes: Iterable[tuple[str, str]]
) -> list[str]:
    """Return the products of this name, that have this version and have had these attributes. None matches any."""
    query, values = select(releases.c.product).distinct(), attribute_values.c
    for column, name in ((releases.c.product, product), (releases.c.version, version)):
        query = query if name is None else query.where(column == searchable(name))
    for name, value in attributes:
        having = select(values.product).where(values.name == searchable(name), values.value == searchable(value))
        query = query.where(releases.c.product.in_(having))
    return sorted(connection.scalars(query))


def read_tabled_device_days(connection: Connection, product: str, version: str | None) -> dict[date, float]:
    """Return, by month, the device-days that imported tables give for a release, or for the whole product."""
    row = imported_counts.c
    query = select(row.start, row.period, row.is_total, row.device_days).where(row.device_days.is_not(None))
    query = query.where(row.release_id == releases.c.id, releases.c.product == searchable(product))
    sums: dict[bool, defaultdict[date, float]] = {False: defaultdict(float), True: defaultdict(float)}
    for start, period, is_total, days in connection.execute(
        query if version is None else query.where(releases.c.version == searchable(version))
    ):
        for month, before, after in spread(start, Period(period), Period.MONTH, date.max):
            sums[is_total][month] += days * (after - before)
    return {month: max(sums[False][month], sums[True][month]) for month in {*sums[False], *sums[True]}}


class _Reader:
    """The database joins each column into one text, which is several times quicker than handing over rows."""

    def __init__(self, connection: Connection, product: str) -> None:
        self.connection, self.product = connection, product
        own = select(releases.c.id, releases.c.version).where(releases.c.product == product).order_by(releases.c.id)
        versions = dict(connection.execute(own).all())
        self.release_ids = np.array(list(versions), np.int64)
        self.versions = list(dict.fromkeys([*versions.values(), ""]))
        self.device_ids = np.empty(0, np.int64)
        self.causes: dict[Cause, int] = {}

    def devices(self) -> tuple[list[str], DeviceLives]:
        row, own = devices.c, devices.c.product == self.product
        flags = _flag(row.heartbeat_day.is_not(None)), _flag(row.pruned)
        numbers = [row.id, self._instant(row.first_seen), self._instant(row.last_seen), *flags]
        query = select(self._texts(row.name), self._texts(row.version), *map(_joined, numbers)).where(own)
        names, versions, *joined = self.connection.execute(query).one()
        ids, first_seen, last_seen, has_heartbeats, is_pruned = map(parse_numbers, joined)
        order, names = np.argsort(ids), _decoded(names)
        self.device_ids = ids[order]
        version = _places(_decoded(versions), {name: place for place, name in enumerate(self.versions) if name})
        lives = first_seen, last_seen, version, has_heartbeats > 0, is_pruned > 0
        return [names[place] for place in order.tolist()], DeviceLives(*(column[order] for column in lives))

    def failures(self, first_day: date, last_day: date) -> CountedFailures:
        """Return the failures by day. In each of a device's months the largest of its sources counts."""
        row = failure_days.c
        counts = row.failures, row.excluded, row.imported, row.excluded_imported
        cause, day, device, release, reported, excluded, imported, excluded_imported = self._with_causes(
            failure_days,
            [ordinal(self.connection, row.day), row.device_id, row.release_id, *counts],
            row.release_id.in_(self.release_ids.tolist()),
            row.day.between(Period.MONTH.start(first_day), _end_of_month(last_day)),
            row.device_id != 0,
        )
        is_logged = np.zeros(len(day), bool)
        if (logged := imported + excluded_imported).any():
            month = (day - 1 + np.datetime64(date.min)).astype("datetime64[M]").astype(np.int64)
            _, group = np.unique(device << 20 | month - month.min(), return_inverse=True)
            is_logged = (np.bincount(group, logged - reported - excluded) > 0)[group]
        counted, excluded = np.where(is_logged, [imported, excluded_imported], [reported, excluded])
        dated = np.array([day, device, release, cause, counted, excluded, reported, np.ones_like(day)])
        dated = dated[:, (day >= first_day.toordinal()) & (day <= last_day.toordinal())]
        day, device, release, *rest, is_dated = np.hstack([dated, self._undated(first_day, last_day)])
        return CountedFailures(day, self._device_of(device), self.version_of(release), *rest, is_dated > 0)

    def _undated(self, first_day: date, last_day: date) -> Numbers:
        """Return what monthly totals add to the failures that have a day. A total is excluded only with its month."""
        row, cause, found = device_months.c, self._place_of(Cause()), []
        query = select(row.month, row.device_id).where(
            row.month.between(first_day, last_day),
            row.total_release_id.in_(self.release_ids.tolist()),
            row.total > counted_failures(row.failures, row.imported),
        )
        keys = [tuple(key) for key in self.connection.execute(query)]
        for month in bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), keys):
            left = month.total - max(month.failures, month.imported)
            is_excluded = month.excluded.bit_count() == Period.MONTH.days(month.month)
            for release_id, unlisted in unlisted_by_release(month).items():
                left -= (count := min(unlisted, left))
                counts = count * (not is_excluded), count * is_excluded, 0
                found.append((month.month.toordinal(), month.device_id, release_id, cause, *counts, False))
        return np.array(found, np.int64).reshape(-1, 8).T

    def outages(self, start: datetime, end: datetime) -> OutageRecords:
        parts = np.hstack([self._failed(start, end), self._lost_links(start, end), self._still_down(end)])
        cause, device, release, when, began, ended, is_bound, is_reported = parts
        columns = self._device_of(device), self.version_of(release), cause, when, began, ended, is_bound > 0
        order = np.lexsort((ended, began, device))
        return OutageRecords(*(column[order] for column in (*columns, is_reported > 0)))

    def _failed(self, start: datetime, end: datetime) -> Numbers:
        row = failures.c
        began = func.coalesce(row.down_since, row.time)
        times = self._instant(row.time), self._instant(began), func.coalesce(self._instant(row.ended), -1)
        return self._with_causes(
            failures,
            [row.device_id, row.release_id, *times, _flag(row.restored.is_(None)), _flag(row.source.is_(None))],
            row.release_id.in_(self.release_ids.tolist()),
            began < end,
            (row.time >= start) | (row.ended > start),
        )

    def _lost_links(self, start: datetime, end: datetime) -> Numbers:
        row = link_outages.c
        times = map(self._instant, (row.time, row.time, row.ended))
        return self.columns(
            [literal(-1), row.device_id, row.release_id, *times, literal(0), literal(0)],
            row.release_id.in_(self.release_ids.tolist()),
            row.time < end,
            row.ended > start,
        )

    def _still_down(self, end: datetime) -> Numbers:
        """Return the outages that have not ended.

        A failure with no end is one only if its device is known to tell when it is back, by a heartbeat or a repair.
        Otherwise every device of a log without ends would be down since its last failure.
        """
        row, own = devices.c, (devices.c.product == self.product, devices.c.last_seen < end)
        runs = (releases.c.product == row.product) & (releases.c.version == row.version)
        source = devices.outerjoin(releases, runs)
        release = func.coalesce(releases.c.id, int(self.release_ids[0]) if len(self.release_ids) else 0)
        columns = [row.id, release, self._instant(row.last_seen), self._instant(row.last_seen), literal(NO_END)]
        columns += [literal(0), literal(0)]
        is_same = (failures.c.id == row.open_failure) & (failures.c.device_id == row.id)
        failed = self._with_causes(
            failures,
            columns,
            *own,
            row.open_failure.is_not(None),
            row.heartbeat_day.is_not(None) | (row.repairs > 0),
            source=source.outerjoin(failures, is_same),
        )
        offline = self.columns([literal(-1), *columns], *own, row.link_lost >= row.last_seen, source=source)
        return np.hstack([failed, offline])

    def version_of(self, release_ids: Numbers) -> Numbers:
        return np.searchsorted(self.release_ids, release_ids)

    def _device_of(self, device_ids: Numbers) -> Numbers:
        return np.searchsorted(self.device_ids, device_ids)

    def columns(self, columns: list[Column], *where: Column, source: FromClause | None = None) -> Numbers:
        """Return a row of the array for each column."""
        query = select(*map(_joined, columns)).where(*where)
        joined = self.connection.execute(query if source is None else query.select_from(source)).one()
        return np.array([parse_numbers(text) for text in joined])

    def _with_causes(
        self, table: Table, columns: list[Column], *where: Column, source: FromClause | None = None
    ) -> Numbers:
        """Return the columns' rows, after one that holds the place of each cause in `causes`, which grows as needed."""
        named = table.c.kind, table.c.signature, table.c.severity
        query = select(*named, *map(_joined, columns)).where(*where).group_by(*named)
        parts = [np.empty((len(columns) + 1, 0), np.int64)]
        for kind, signature, severity, *joined in self.connection.execute(
            query if source is None else query.select_from(source)
        ):
            place = self._place_of(Cause(kind or "", (kind if signature is None else signature) or "", severity or ""))
            numbers = list(map(parse_numbers, joined))
            parts.append(np.array([np.full_like(numbers[0], place), *numbers]))
        return np.hstack(parts)

    def _place_of(self, cause: Cause) -> int:
        return self.causes.setdefault(cause, len(self.causes))

    def _instant(self, column: Column) -> Column:
        if self.connection.dialect.name == "postgresql":
            return cast(func.date_part("epoch", column) * 1000, BigInteger)
        return cast(func.round((func.julianday(column) - 2440587.5) * 86_400_000), BigInteger)

    def _texts(self, column: Column) -> Column:
        is_postgresql = self.connection.dialect.name == "postgresql"
        return cast((func.json_agg if is_postgresql else func.json_group_array)(column), Text)


def _joined(column: Column) -> Column:
    return func.aggregate_strings(cast(column, Text), ",")


def _flag(condition: Column) -> Column:
    return case((condition, 1), else_=0)


def _decoded(texts: str | None) -> list[str]:
    return msgspec.json.decode(texts or "[]", type=list[str])


def _places(names: list[str], places: Mapping[str, int]) -> Numbers:
    """Return each name's place, or -1."""
    return np.fromiter((places.get(name, -1) for name in names), np.int64, len(names))


def _end_of_month(day: date) -> date:
    return Period.MONTH.start(day, 1) - timedelta(1)
