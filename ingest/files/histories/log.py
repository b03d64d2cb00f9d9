"""Tables with a row for each failure, or for each time that a sensor was heard from."""

import re
from dataclasses import replace
from hashlib import blake2b

import numpy as np
from numpy.typing import NDArray

from ingest.files.cells.dates import Timestamps
from ingest.files.cells.text import shown
from ingest.files.grid import Column
from ingest.files.histories.types import FailureLog, Instants, Labels, Readings
from ingest.files.layout.details import read_details
from ingest.files.layout.labels import read_labels
from ingest.files.layout.non_failures import refuse_other_rows
from ingest.files.layout.roles import Roles
from ingest.files.options import Role
from ingest.files.table import Table

Hashes = NDArray[np.uint64]
UNSET_CLOCK = np.datetime64("1970-02-01")
DIGIT = re.compile(r"[^\D0]")


def read_log(table: Table, roles: Roles, timestamps: Timestamps) -> FailureLog:
    times = _times(table, roles, timestamps)
    refuse_other_rows(table, roles, times)
    restored = _restored(table, roles, timestamps, times)
    series, product, device, version, kind = (
        read_labels(table, roles, role) for role in (Role.SERIES, Role.PRODUCT, Role.DEVICE, Role.VERSION, Role.KIND)
    )
    ids = _ids(times, restored, [series, device, version, kind, *[product] * (Role.PRODUCT in roles)])
    return FailureLog(
        ids=ids,
        times=times,
        restored=restored,
        series=series,
        product=product,
        device=device,
        version=version,
        kind=kind,
        severity=read_details(table, roles, Role.SEVERITY),
        message=read_details(table, roles, Role.MESSAGE),
        backtrace=read_details(table, roles, Role.BACKTRACE),
    )


def read_readings(table: Table, roles: Roles, timestamps: Timestamps) -> Readings:
    product, device, version = (read_labels(table, roles, role) for role in (Role.PRODUCT, Role.DEVICE, Role.VERSION))
    return Readings(times=_times(table, roles, timestamps), product=product, device=device, version=version)


def _times(table: Table, roles: Roles, timestamps: Timestamps) -> Instants:
    table.refuse(np.isnat(timestamps.wall), roles[Role.TIME], "is empty, and every row needs its time")
    unset = timestamps.wall < UNSET_CLOCK
    if timestamps.wall.max() > np.datetime64("1990"):
        table.refuse(unset, roles[Role.TIME], "looks like a clock that was never set; mend or delete the row")
    return timestamps.utc(table.options.timezone)


def _restored(table: Table, roles: Roles, timestamps: Timestamps, times: Instants) -> Instants:
    if Role.RESTORED not in roles:
        return np.broadcast_to(np.datetime64("NaT", "us"), len(times))
    alike = replace(table, options=replace(table.options, date_order=table.options.date_order or timestamps.order))
    cells = table.columns[roles[Role.RESTORED]]
    # An outage that is not over has a word for its end, or a date of zeros.
    odd = np.flatnonzero((cells.values < "1") | (cells.values >= ":"))
    if unended := [
        at for at, cell in zip(odd, cells.values[odd].tolist(), strict=True) if cell and not DIGIT.search(cell)
    ]:
        table.facts.append(f"{shown(str(cells.values[unended[0]]))} taken as no end yet")
        values = cells.values.copy()
        values[unended] = ""
        alike = alike.with_column(roles[Role.RESTORED], Column(values, cells.codes))
    restored = alike.timestamps(roles[Role.RESTORED]).utc(table.options.timezone)
    complaint = "is before the failure; mend it, or leave the column out with --restored-column 0"
    table.refuse(restored < times, roles[Role.RESTORED], complaint)
    return restored


def _ids(times: Instants, restored: Instants, columns: list[Labels]) -> Hashes:
    """Return an id for each row: a hash of its content and of how many earlier rows had the same.

    Stored rows rely on this formula, so it must not change.
    """
    ids = _splitmix64(times.view(np.uint64))
    for labels in columns:
        digests = b"".join(blake2b(name.encode(errors="replace"), digest_size=8).digest() for name in labels.names)
        ids = _splitmix64(ids ^ np.frombuffer(digests, "<u8")[labels.codes])
    ordered = np.sort(ids)
    repeated = np.unique(ordered[1:][ordered[1:] == ordered[:-1]])
    if len(repeated):
        twins = np.flatnonzero(repeated[np.searchsorted(repeated[:-1], ids)] == ids)
        twins = twins[np.lexsort((restored[twins], ids[twins]))]
        ids[twins] += (np.arange(len(twins)) - np.searchsorted(ids[twins], ids[twins])).astype(np.uint64)
    return ids


def _splitmix64(bits: Hashes) -> Hashes:
    """Mix the bits with SplitMix64's finalizer."""
    bits = bits.copy()
    bits ^= bits >> 30
    for factor, shift in ((0xBF58476D1CE4E5B9, 27), (0x94D049BB133111EB, 31)):
        bits *= factor
        bits ^= bits >> shift
    return bits
