"""Reads the failures and outages of a product's devices as arrays, for the service figures."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta, tzinfo
from functools import partial
from itertools import count, repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, ColumnElement, Connection, FromClause, Table, case, cast, func, literal, select, true

from storage.db import bulk
from storage.db.arrays import joined_numbers, joined_texts, ordinal, parse_numbers, parse_texts
from storage.domain.periods import Period, spread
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
from storage.schema.expressions import counted_failures
from storage.schema.tables.attributes import attribute_values
from storage.schema.tables.reports import failures, imported_counts, link_outages, releases
from storage.schema.tables.rollups import device_months, device_releases, devices, failure_days, release_days
from storage.write.rows import DeviceMonthRow
from storage.write.totals import unlisted_by_release

Column = ColumnElement[Any]
IdRange = Sequence[int]  # the first and the last


def read_service_records(
    connection: Connection, product: str, first_day: date, last_day: date, zone: tzinfo, ids: IdRange | None = None
) -> ServiceRecords:
    """Return the records of the days from `first_day` to `last_day`, and of the outages that reach into them.

    With `ids`, they are only of the devices from the first id to the second.
    """
    reader = ServiceReader(connection, searchable(product), ids)
    names, lives = reader.devices()
    start, end = (datetime.combine(day, time(), zone) for day in (first_day, last_day + timedelta(1)))
    counted, outages = reader.failures(first_day, last_day), reader.outages(start, end)
    heard = select(func.min(release_days.c.day)).where(release_days.c.device_days > 0)
    first_heartbeat = connection.scalar(heard.where(release_days.c.release_id.in_(reader.release_ids.tolist())))
    return ServiceRecords(
        reader.device_ids,
        reader.release_ids,
        names,
        reader.versions,
        [Cause(*cause) for cause in reader.causes],
        first_heartbeat,
        lives,
        counted,
        outages,
    )


def read_booked_downtime(connection: Connection, product: str, device_ids: Numbers) -> BookedDowntime:
    """Return the stored totals of the devices' outages. `device_ids` are all of the product's in some range."""
    reader, row = ServiceReader(connection, searchable(product), device_ids[[0, -1]].tolist()), device_releases.c
    times = (cast(func.round(seconds * 1000), BigInteger) for seconds in (row.downtime, row.downtime + row.offline))
    device, release, *totals = reader.columns(
        [row.device_id, row.release_id, row.failures, row.repairs, *times],
        reader.owns(row.release_id, row.device_id),
        (row.failures > 0) | (row.offline > 0),
    )
    return BookedDowntime(np.searchsorted(device_ids, device), reader.version_of(release), *totals)


def read_roster(connection: Connection, product: str) -> tuple[Numbers, datetime | None]:
    """Return the ids of the product's devices, ascending, and when the first of them was first heard of."""
    query = select(joined_numbers(connection, devices.c.id), func.min(devices.c.first_seen))
    ids, first_seen = connection.execute(query.where(devices.c.product == searchable(product))).one()
    return np.sort(parse_numbers(ids)), first_seen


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


class ServiceReader:
    """Reads one product's rows as arrays of whole numbers. `devices` is read first, since it numbers the devices."""

    def __init__(self, connection: Connection, product: str, ids: IdRange | None) -> None:
        self.connection, self.ids = connection, ids
        self.is_own_device = (devices.c.product == product) & self._is_in_range(devices.c.id)
        own = select(releases.c.id, releases.c.version).where(releases.c.product == product).order_by(releases.c.id)
        versions = dict(connection.execute(own).all())
        self.release_ids = np.array(list(versions), np.int64)
        self.versions = list(dict.fromkeys([*versions.values(), ""]))
        self.device_ids = np.empty(0, np.int64)
        self.causes: defaultdict[tuple[str, ...], int] = defaultdict(count().__next__)  # each one's place
        self._numbers, self._texts = partial(joined_numbers, connection), partial(joined_texts, connection)

    def devices(self) -> tuple[list[str], DeviceLives]:
        row, own = devices.c, self.is_own_device
        flags = _flag(row.heartbeat_day.is_not(None)), _flag(row.pruned)
        numbers = [row.id, self._instant(row.first_seen), self._instant(row.last_seen), *flags]
        query = select(self._texts(row.name), self._texts(row.version), *map(self._numbers, numbers)).where(own)
        names, versions, *joined = self.connection.execute(query).one()
        ids, first_seen, last_seen, has_heartbeats, is_pruned = map(parse_numbers, joined)
        order, names = np.argsort(ids), parse_texts(names)
        self.device_ids = ids[order]
        places = {name: place for place, name in enumerate(self.versions) if name}
        version = np.fromiter(map(places.get, parse_texts(versions), repeat(-1)), np.int64)
        lives = first_seen, last_seen, version, has_heartbeats > 0, is_pruned > 0
        return [names[place] for place in order.tolist()], DeviceLives(*_in_order(lives, order))

    def failures(self, first_day: date, last_day: date) -> CountedFailures:
        """Return the failures by day. In each of a device's months the largest of its sources counts."""
        row = failure_days.c
        counts = row.failures, row.excluded, row.imported, row.excluded_imported
        cause, day, device, release, reported, excluded, imported, excluded_imported = self._with_causes(
            failure_days,
            [ordinal(self.connection, row.day), row.device_id, row.release_id, *counts],
            self.owns(row.release_id, row.device_id),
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
        columns = day, self._device_of(device), self.version_of(release), *rest, is_dated > 0
        order = np.argsort(device, kind="stable")  # searches by device are several times quicker in this order
        return CountedFailures(*_in_order(columns, order))

    def _undated(self, first_day: date, last_day: date) -> Numbers:
        """Return what monthly totals add to the failures that have a day. A total is excluded only with its month."""
        row, cause, found = device_months.c, self.causes[Cause()], []
        query = select(row.month, row.device_id).where(
            row.month.between(first_day, last_day),
            self.owns(row.total_release_id, row.device_id),
            row.total > counted_failures(row.failures, row.imported),
        )
        keys = [tuple(key) for key in self.connection.execute(query)]
        for month in bulk.fetch(self.connection, device_months, DeviceMonthRow, ("month", "device_id"), keys):
            left = month.total - max(month.failures, month.imported)
            is_excluded = month.excluded.bit_count() == Period.MONTH.days(month.month)
            for release_id, unlisted in unlisted_by_release(month).items():
                left -= (added := min(unlisted, left))
                counts = added * (not is_excluded), added * is_excluded, 0
                found.append((month.month.toordinal(), month.device_id, release_id, cause, *counts, False))
        return np.array(found, np.int64).reshape(-1, 8).T

    def outages(self, start: datetime, end: datetime) -> OutageRecords:
        parts = np.hstack([self._failed(start, end), self._lost_links(start, end), self._still_down(end)])
        cause, device, release, when, began, ended, is_bound, is_reported = parts
        columns = self._device_of(device), self.version_of(release), cause, when, began, ended, is_bound > 0
        order = np.lexsort((ended, began, device))
        return OutageRecords(*_in_order((*columns, is_reported > 0), order))

    def _failed(self, start: datetime, end: datetime) -> Numbers:
        row = failures.c
        began = func.coalesce(row.down_since, row.time)
        times = (
            self._instant(row.time),
            *(func.coalesce(self._instant(time), -1) for time in (row.down_since, row.ended)),
        )
        found = self._with_causes(
            failures,
            [row.device_id, row.release_id, *times, _flag(row.restored.is_(None)), _flag(row.source.is_(None))],
            self.owns(row.release_id, row.device_id),
            began < end,
            (row.time >= start) | (row.ended > start),
        )
        dated, down_since = found[3:5]
        np.copyto(
            down_since, dated, where=down_since == -1
        )  # quicker than having every time turned into a number twice
        return found

    def _lost_links(self, start: datetime, end: datetime) -> Numbers:
        row = link_outages.c
        times = map(self._instant, (row.time, row.time, row.ended))
        return self.columns(
            [literal(-1), row.device_id, row.release_id, *times, literal(0), literal(0)],
            self.owns(row.release_id, row.device_id),
            row.time < end,
            row.ended > start,
        )

    def _still_down(self, end: datetime) -> Numbers:
        """Return the outages that have not ended.

        A failure with no end is one only if its device is known to tell when it is back, by a heartbeat or a repair.
        Otherwise every device of a log without ends would be down since its last failure.
        """
        row, own = devices.c, (self.is_own_device, devices.c.last_seen < end)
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

    def owns(self, release_id: Column, device_id: Column) -> Column:
        """Return whether a row is of the product, and of the devices that are being read."""
        return release_id.in_(self.release_ids.tolist()) & self._is_in_range(device_id)

    def _is_in_range(self, device_id: Column) -> Column:
        return device_id.between(self.ids[0], self.ids[1]) if self.ids else true()

    def version_of(self, release_ids: Numbers) -> Numbers:
        return np.searchsorted(self.release_ids, release_ids)

    def _device_of(self, device_ids: Numbers) -> Numbers:
        return np.searchsorted(self.device_ids, device_ids)

    def columns(self, columns: list[Column], *where: Column, source: FromClause | None = None) -> Numbers:
        """Return a row of the array for each column."""
        query = select(*map(self._numbers, columns)).where(*where)
        joined = self.connection.execute(query if source is None else query.select_from(source)).one()
        return np.array([parse_numbers(text) for text in joined])

    def _with_causes(
        self, table: Table, columns: list[Column], *where: Column, source: FromClause | None = None
    ) -> Numbers:
        """Return the columns' rows, after one that holds the place of each cause in `causes`, which grows as needed."""
        named = (
            func.coalesce(*parts, "")
            for parts in ([table.c.kind], [table.c.signature, table.c.kind], [table.c.severity])
        )
        query = select(*map(self._texts, named), *map(self._numbers, columns)).where(*where)
        joined = self.connection.execute(query if source is None else query.select_from(source)).one()
        causes = zip(*map(parse_texts, joined[:3]), strict=True)
        return np.array([np.fromiter(map(self.causes.__getitem__, causes), np.int64), *map(parse_numbers, joined[3:])])

    def _instant(self, column: Column) -> Column:
        if self.connection.dialect.name == "postgresql":
            return cast(func.date_part("epoch", column) * 1000, BigInteger)
        return cast(func.round((func.julianday(column) - 2440587.5) * 86_400_000), BigInteger)


def _in_order(columns: Iterable[NDArray[Any]], order: NDArray[np.intp]) -> list[NDArray[Any]]:
    return [column[order] for column in columns]


def _flag(condition: Column) -> Column:
    return case((condition, 1), else_=0)


def _end_of_month(day: date) -> date:
    return Period.MONTH.start(day, 1) - timedelta(1)
