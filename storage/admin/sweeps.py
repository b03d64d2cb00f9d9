"""Corrections that go through a product's devices in short transactions, so that no report waits long for them.

Each transaction leaves its devices wholly corrected, and records how far the sweep has come. A sweep that is killed can
therefore be finished by any other process: see `storage.admin.unfinished`.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import datetime, timedelta
from secrets import token_hex
from typing import NamedTuple, TypedDict

import msgspec
from msgspec import Struct, field
from sqlalchemy import Connection, delete, func, select

from storage.db import bulk
from storage.db.database import Database
from storage.db.leadership import Leadership
from storage.db.locks import lock_products
from storage.domain.exclusions import Exclusion
from storage.domain.keys import ReleaseKey
from storage.errors import StorageError
from storage.schema.tables.reports import MetaRow, meta, releases
from storage.schema.tables.rollups import device_releases, devices
from storage.write.revisions import note_correction

KEY_PREFIX = "sweep "  # of its row in `meta`
LOCK = "corrections"
LEAST_DEVICES = 200  # chosen: short even with years of history, and enough to outweigh what any step costs
MOST_DEVICES = 5_000  # chosen: devices with much to correct may follow many with nothing
STEP_SECONDS = 0.5  # chosen: well under the 2 s that a report may wait
Progress = Callable[[int, int], None]  # done, and in all


class Effect(Struct):
    """What an exclusion has taken out of the counts. Figures are negative for what has come back."""

    failures: int = 0
    device_days: int = 0
    # failures of a split day whose times retention had deleted; they are left out if most of the day is
    undated: int = 0
    has_tables: bool = False  # whether imported tables, which cannot be split, may still hold some of it


class Sweep(Struct, kw_only=True):
    """How far a correction has come. It applies `exclusion` or, if there is none, forgets."""

    product: str
    version: str | None = None  # if given, only the devices that ran it
    next_id: int  # of the devices that are still to do
    last_id: int  # a device that is newer than the sweep needs no correction
    exclusion: Exclusion | None = None
    effect: Effect = field(default_factory=Effect)
    device: str | None = None  # this and the next two say what to forget
    release_ids: list[int] = []
    series: list[ReleaseKey] = []
    key: str = field(default_factory=lambda: KEY_PREFIX + token_hex(8))

    @property
    def is_done(self) -> bool:
        return self.next_id > self.last_id


class IdRange(TypedDict):
    next_id: int
    last_id: int


class DeviceRange(NamedTuple):
    """One step's devices: all of the sweep's whose ids lie from `first` to `last`."""

    first: int
    last: int
    ids: list[int]


Work = Callable[[Connection, Sweep, DeviceRange], bool]  # returns False if it needs another step for the same devices


def id_range(connection: Connection, product: str, device: str | None) -> IdRange:
    """Return a new sweep's `next_id` and `last_id`. The id 0 holds the failures whose device is not known."""
    if device is None:
        return {"next_id": 0, "last_id": connection.scalar(select(func.max(devices.c.id))) or 0}
    found = connection.scalar(select(devices.c.id).where(devices.c.product == product, devices.c.name == device))
    return {"next_id": found or -1, "last_id": found or -1}


def list_sweeps(connection: Connection) -> list[Sweep]:
    """Return the sweeps that are not finished."""
    stored = connection.scalars(select(meta.c.value).where(meta.c.key.startswith(KEY_PREFIX)))
    return [msgspec.json.decode(text, type=Sweep) for text in stored]


def take_step(connection: Connection, sweep: Sweep, work: Work, now: datetime, size: int | None = None) -> None:
    """Correct up to `size` more devices in the caller's transaction, and record how far the sweep has come."""
    lock_products(connection, [sweep.product])
    step = next_devices(connection, sweep, size or LEAST_DEVICES)
    if step.last == sweep.last_id:
        note_correction(connection, sweep.product, now)
    if work(connection, sweep, step):
        sweep.next_id = step.last + 1
    if sweep.is_done:
        connection.execute(delete(meta).where(meta.c.key == sweep.key))
    else:
        bulk.save(
            connection, meta, [MetaRow(sweep.key, msgspec.json.encode(sweep).decode())], bulk.merging(new="value")
        )


@contextmanager
def leading_corrections(db: Database) -> Iterator[Leadership]:
    """Wait until no other process is making a correction. Meanwhile none takes our sweep for an abandoned one."""
    with closing(Leadership(db, LOCK)) as leader:
        while not leader.acquire():
            time.sleep(STEP_SECONDS)
        yield leader


def finish_sweep(leader: Leadership, sweep: Sweep, work: Work, now: datetime, progress: Progress) -> None:
    """Take the remaining steps. Each takes as many devices as should fit into `STEP_SECONDS`, going by the last."""
    db, size, started = leader.db, LEAST_DEVICES, time.monotonic()
    while not sweep.is_done:
        db.let_others_write()
        leader.renew()
        with db.write() as connection:
            lock_products(connection, [sweep.product])
            if sweep not in list_sweeps(connection):
                raise StorageError("this process was held up for so long that another has taken over the correction")
            began, before = time.monotonic(), sweep.next_id
            take_step(connection, sweep, work, now + timedelta(seconds=began - started), size)
        if sweep.next_id > before:
            fitting = int(size * STEP_SECONDS / max(time.monotonic() - began, 1e-3))
            size = max(LEAST_DEVICES, min(fitting, 2 * size, MOST_DEVICES))
        progress(sweep.next_id, sweep.last_id + 1)


def next_devices(connection: Connection, sweep: Sweep, size: int) -> DeviceRange:
    if sweep.version is None:
        id_, ours = devices.c.id, devices.c.product == sweep.product
    else:
        release = select(releases.c.id).where(releases.c.product == sweep.product, releases.c.version == sweep.version)
        id_, ours = device_releases.c.device_id, device_releases.c.release_id == connection.scalar(release)
    query = select(id_).where(ours, id_.between(sweep.next_id, sweep.last_id)).order_by(id_).limit(size)
    ids = list(connection.scalars(query))
    return DeviceRange(sweep.next_id, ids[-1] if len(ids) == size else sweep.last_id, ids)
