"""Storing a log's new rows by column, several times quicker than `BatchWriter` and with the same result.

It takes the devices whose rows only add to what is stored. The others need the rules that `BatchWriter` has.
"""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, tzinfo
from itertools import compress
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import Connection, Table, select

from storage.db import bulk
from storage.db.columns import ROWS_AT_ONCE, save_columns
from storage.db.ids import new_ids
from storage.domain.keys import ReleaseKey
from storage.imports.logged import NO_END, SECOND, UNNAMED_DEVICE, Integers, Logged, instant, microseconds, midnights
from storage.read.exclusions import list_exclusions
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import (
    device_months,
    device_releases,
    devices,
    failure_days,
    release_days,
    release_kinds,
)
from storage.write.batch_writer import DEVICE_MERGE, update_last_seen
from storage.write.rollups import DEVICE_RELEASE_MERGE
from storage.write.rows import DeviceRow

Places = NDArray[np.intp]
NEVER = np.iinfo(np.int64).max


class ColumnWriter:
    """`rows` are one product's, none of them stored, in order of device and time. `texts` are their names."""

    def __init__(
        self, connection: Connection, zone: tzinfo, product: str, rows: Logged, texts: NDArray[np.object_]
    ) -> None:
        self.connection, self.zone, self.product, self.texts = connection, zone, product, texts
        starts = _starts(rows.device)
        names = [name or UNNAMED_DEVICE for name in texts[rows.device[starts]].tolist()]
        found = bulk.fetch(connection, devices, DeviceRow, ("product", "name"), [(product, name) for name in names])
        stored = {device.name: device for device in found}
        first_outages = np.minimum.reduceat(np.where(rows.restored == NO_END, NEVER, rows.time), starts).tolist()
        reporting = self._reporting(rows) if stored else set()
        is_taken = np.array(
            [
                name not in stored or (stored[name].id not in reporting and _only_adds(stored[name], first_outage))
                for name, first_outage in zip(names, first_outages, strict=True)
            ]
        ) & all(exclusion.product != product for exclusion in list_exclusions(connection))
        of_rows = np.repeat(is_taken, np.diff(starts, append=len(rows)))
        self.rows, self.left = rows if is_taken.all() else rows[of_rows], rows[~of_rows]
        firsts = compress(zip(names, map(instant, rows.time[starts].tolist()), strict=True), is_taken)
        self.devices = [stored.get(name) or DeviceRow(0, product, name, first, first) for name, first in firsts]
        self.known_ids = [device.id for device in self.devices if device.id]

    def save(self, release_ids: dict[ReleaseKey, int], received: datetime, progress: Callable[[int], None]) -> None:
        """All but the rows that are `left`."""
        if not len(rows := self.rows):
            return
        unknown = [device for device in self.devices if not device.id]
        for device, id_ in zip(unknown, new_ids(self.connection, devices, len(unknown)), strict=True):
            device.id = id_
        starts = _starts(rows.device)
        place = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(rows)))  # of each row's device
        device_id = np.array([device.id for device in self.devices])[place]
        release_id = np.array([release_ids.get((self.product, text), 0) for text in self.texts])[rows.version]
        ended = np.where(rows.restored == NO_END, NO_END, np.maximum(rows.restored, rows.time))
        by_key = np.argsort(rows.digest)
        by_key = by_key[_groups(device_id[by_key])[0]]  # so that both indexes of the failures grow at their ends
        self.rows = rows = replace(rows, id=np.empty(len(rows), np.int64))
        rows.id[by_key] = new_ids(self.connection, failures, len(rows))
        for start in range(0, len(rows), ROWS_AT_ONCE):
            part = by_key[start : start + ROWS_AT_ONCE]
            self._save_failures(rows[part], device_id[part], release_id[part], ended[part], received)
            progress(len(ended[part]) // 2)
        downtime = self._downtime(place, ended)
        self._save_devices(starts, ended, downtime)
        self._save_device_releases(device_id, release_id, ended, downtime)
        self._save_counts(device_id, release_id)
        progress(len(rows) - len(rows) // 2)

    def _reporting(self, rows: Logged) -> set[int]:
        """Devices that told of failures themselves in these months: the larger figure counts, and not the sum."""
        days, month = midnights(rows.time, self.zone)[0], device_months.c
        within = month.month.between(days[0].item().replace(day=1), days[-1].item())
        told = select(month.device_id).where(within, (month.failures > 0) | month.total_release_id.is_not(None))
        return set(self.connection.scalars(told.distinct()))

    def _save_failures(
        self, rows: Logged, device_id: Integers, release_id: Integers, ended: Integers, received: datetime
    ) -> None:
        ends = {"restored": _instants(rows.restored), "ended": _instants(ended)} if (ended != NO_END).any() else {}
        columns: dict[str, Any] = {
            "id": rows.id,
            "device_id": device_id,
            "key": np.array(rows.keys(self.texts), object),
            "release_id": release_id,
            "time": _instants(rows.time),
            "timed": True,
            "kind": self.texts[rows.kind],
            "received": np.datetime64(microseconds(received), "us"),
            "source": self.texts[rows.source[0]],
        }
        save_columns(self.connection, failures, columns | ends)

    def _downtime(self, place: Places, ended: Integers) -> Integers:
        """The microseconds that each outage adds to those of its device that began before it."""
        downtime, outages = np.zeros(len(ended), np.int64), np.flatnonzero(ended != NO_END)
        ends, ranks = np.unique(ended[outages], return_inverse=True)
        offsets = place[outages] * len(ends)  # so that a running maximum starts again with each device
        latest = ends[np.maximum.accumulate(offsets + ranks) - offsets]
        covered = np.where(np.diff(offsets, prepend=-1) == 0, np.roll(latest, 1), NO_END)
        stored = np.array([microseconds(one.down_until) if one.down_until else NO_END for one in self.devices])
        begins = np.maximum.reduce([self.rows.time[outages], covered, stored[place[outages]]])
        downtime[outages] = np.maximum(ended[outages] - begins, 0)
        return downtime

    def _save_devices(self, starts: Places, ended: Integers, downtime: Integers) -> None:
        rows, is_outage = self.rows, ended != NO_END
        lasts = np.append(starts[1:], len(rows)) - 1
        named = np.maximum(np.maximum.reduceat(np.arange(len(rows)) * (rows.version != 0), starts), starts)
        telling = np.unique([starts, named, lasts])
        owners, versions = np.searchsorted(lasts, telling).tolist(), self.texts[rows.version[telling]]
        for owner, time, version in zip(owners, rows.time[telling].tolist(), versions, strict=True):
            update_last_seen(self.devices[owner], instant(time), version)
        figures = (
            lasts - starts + 1,
            np.add.reduceat(is_outage.astype(np.int64), starts),
            np.add.reduceat(downtime, starts),
            np.maximum.reduceat(np.where(is_outage, rows.time, NO_END), starts),
            np.maximum.reduceat(ended, starts),
        )
        for device, (count, repairs, down, last_outage, end) in zip(
            self.devices, np.transpose(figures).tolist(), strict=True
        ):
            device.failures += count
            if repairs:
                device.repairs += repairs
                device.downtime += down / SECOND
                device.last_outage = instant(last_outage)
                device.down_until = max(instant(end), device.down_until or instant(end))
                update_last_seen(device, instant(end), "")
        unended = np.maximum.reduceat(np.where(is_outage, -1, np.arange(len(rows))), starts)
        for device, last in zip(self.devices, unended.tolist(), strict=True):
            if last >= 0 and rows.time[last] == microseconds(device.last_seen):
                device.open_failure = int(rows.id[last])
        bulk.save(self.connection, devices, self.devices, DEVICE_MERGE)

    def _save_device_releases(
        self, device_id: Integers, release_id: Integers, ended: Integers, downtime: Integers
    ) -> None:
        order, starts = _groups(release_id, device_id)
        firsts, last_seen = order[starts], np.where(downtime > 0, ended, self.rows.time)
        columns = {
            "release_id": release_id[firsts],
            "device_id": device_id[firsts],
            "first_seen": _instants(self.rows.time[firsts]),
            "last_seen": _instants(np.maximum.reduceat(last_seen[order], starts)),
            "failures": np.diff(starts, append=len(order)),
        }
        if (is_outage := ended != NO_END).any():
            columns["repairs"] = np.add.reduceat(is_outage[order].astype(np.int64), starts)
            columns["downtime"] = np.add.reduceat(downtime[order], starts) / SECOND
        self._add(device_releases, columns, DEVICE_RELEASE_MERGE)

    def _save_counts(self, device_id: Integers, release_id: Integers) -> None:
        days, beginnings = midnights(self.rows.time, self.zone)
        at = np.searchsorted(beginnings, self.rows.time, side="right") - 1
        month = days.astype("datetime64[M]").astype(days.dtype)[at]
        keys = {"release_id": release_id, "day": days[at], "month": month, "device_id": device_id}
        for table in (failure_days, release_days, release_kinds, device_months):
            self._count(table, keys | {"kind": self.rows.kind})

    def _count(self, table: Table, keys: dict[str, NDArray[Any]]) -> None:
        """Add the number of rows for each of the table's keys."""
        names = table.primary_key.columns.keys()
        order, starts = _groups(*(keys[name].view(np.int64) for name in names))
        columns = {name: keys[name][order[starts]] for name in names}
        if "kind" in columns:
            columns["kind"] = self.texts[columns["kind"]]
        columns["imported"] = np.diff(starts, append=len(order))
        self._add(table, columns, bulk.merging(sum="imported"))

    def _add(self, table: Table, columns: dict[str, NDArray[Any]], merge: bulk.Merge) -> None:
        """A new device's rows can meet no stored ones, and go in more quickly without the check."""
        if "device_id" in columns:
            is_new = np.isin(columns["device_id"], self.known_ids, invert=True)
            save_columns(self.connection, table, {name: values[is_new] for name, values in columns.items()})
            columns = {name: values[~is_new] for name, values in columns.items()}
        save_columns(self.connection, table, columns, merge)


def _only_adds(device: DeviceRow, first_outage: int) -> bool:
    """Not if retention may have deleted one of the rows, or a stored outage may overlap a new one from behind."""
    is_later = device.last_outage is None or microseconds(device.last_outage) <= first_outage
    return is_later and not device.pruned and (device.link_lost is None or first_outage == NEVER)


def _groups(*keys: Integers) -> tuple[Places, Places]:
    """The rows in order of the keys and then as they were, and where each run of equal keys starts in that order."""
    narrow = [(key - key.min()).astype(np.min_scalar_type(np.ptp(key))) for key in keys]  # for a radix sort
    order = np.lexsort(narrow[::-1])
    return order, _starts(*(key[order] for key in narrow))


def _starts(*keys: NDArray[Any]) -> Places:
    return np.flatnonzero(np.append(True, np.any([key[1:] != key[:-1] for key in keys], axis=0)))


def _instants(times: Integers) -> NDArray[np.datetime64]:
    return times.view("datetime64[us]")
