"""Measures every device's and release's figures over its whole life, and stores them for the page and the views."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict, replace
from sqlalchemy import Connection

from estimator.fleet.ledger import Ledger, Totals, added_up, each_groups_figures, figure_columns
from estimator.jobs.service import read_lifetime_ledgers
from storage.db.database import Database
from storage.domain.service import Figures, Numbers
from storage.read.revisions import last_correction, product_revisions
from storage.read.twins import ReleaseTwin, Selection, select_devices
from storage.results.twins import save_device_figures, save_release_figures

# Chosen: measuring takes about 0.1 ms for each device and year, so this keeps it to a small part of the time.
PAUSE_PER_DEVICE = timedelta(milliseconds=4)
PAUSE_WITHOUT_NEWS = timedelta(minutes=15)  # chosen: open outages and unknown time grow even when nothing is reported
ROWS_AT_ONCE = 20_000  # in a transaction, so that ingest never waits long on SQLite


class Measurement(NamedTuple):
    time: datetime
    revision: int
    corrected: datetime | None  # the database's last correction before it
    devices: int


class TwinMeasurer:
    """Keeps the stored figures up to date. The larger a product, the longer it waits between two measurements."""

    def __init__(self) -> None:
        self.latest: dict[str, Measurement] = {}

    def run(self, db: Database, now: datetime) -> None:
        with db.read() as connection:
            revisions, corrected = product_revisions(connection), last_correction(connection)
        for product, revision in revisions.items():
            if self._is_due(self.latest.get(product), revision, corrected, now):
                self.latest[product] = Measurement(now, revision, corrected, _measure(db, product, now))

    @staticmethod
    def _is_due(last: Measurement | None, revision: int, corrected: datetime | None, now: datetime) -> bool:
        if last is None or last.corrected != corrected:
            return True
        pause = max(last.devices * PAUSE_PER_DEVICE, PAUSE_WITHOUT_NEWS * (last.revision == revision))
        return not last.time <= now < last.time + pause


def measure_selection(
    connection: Connection, now: datetime, selection: Selection
) -> tuple[dict[int, Figures], list[ReleaseTwin]]:
    """Return the figures of this moment: of each selected device by its id, and of those devices on each release.

    A release is always shown over all who ever ran it, whichever version is selected.
    """
    by_device, releases = dict[int, Figures](), []
    for product, ids in sorted(select_devices(connection, now, replace(selection, version=None)).items()):
        sums = _ReleaseSums(product)
        for ledger in read_lifetime_ledgers(connection, product, now, ids):
            is_chosen = np.isin(ledger.records.device_ids, ids)
            totals = {entry: amounts[is_chosen] for entry, amounts in ledger.totals_by_device().items()}
            by_device.update(
                zip(ledger.records.device_ids[is_chosen].tolist(), each_groups_figures(totals), strict=True)
            )
            sums.add(ledger.of_devices(is_chosen))
        releases += [twin for twin in sums.twins() if twin.devices and selection.version in (None, twin.version)]
    return by_device, releases


class _ReleaseSums:
    """The totals of a product's releases, over ledgers that have no device in common."""

    def __init__(self, product: str) -> None:
        self.product, self.versions = product, list[str]()
        self.totals: list[Totals] = []
        self.devices: list[Numbers] = []

    def add(self, ledger: Ledger) -> None:
        self.versions = ledger.records.versions
        self.totals.append(ledger.totals_by_release())
        self.devices.append(ledger.count_devices_by_release())

    def twins(self) -> list[ReleaseTwin]:
        """Return a twin for each release, also for those that none of the devices ran."""
        if not self.totals:
            return []
        figures, devices = each_groups_figures(added_up(self.totals)), np.sum(self.devices, axis=0).tolist()
        return [
            ReleaseTwin(product=self.product, version=version or None, devices=count, **asdict(own))
            for version, count, own in zip(self.versions, devices, figures, strict=True)
        ]


def _measure(db: Database, product: str, now: datetime) -> int:
    """Store the product's figures, and return its number of devices."""
    sums, devices = _ReleaseSums(product), 0
    with db.read() as reading:
        corrected = last_correction(reading)

        def store(save: Callable[[Connection], None]) -> None:
            with db.write(lock="estimator") as connection:
                # saving after a correction would bring back what it deleted
                if last_correction(connection) == corrected:
                    save(connection)

        for ledger in read_lifetime_ledgers(reading, product, now):
            sums.add(ledger)
            devices += len(ids := ledger.records.device_ids.tolist())
            columns = {"device_id": ids} | figure_columns(ledger.totals_by_device())
            for start in range(0, len(ids), ROWS_AT_ONCE):
                some = {name: column[start : start + ROWS_AT_ONCE] for name, column in columns.items()}
                store(partial(save_device_figures, columns=some))
    store(partial(save_release_figures, product=product, twins=sums.twins(), now=now))
    return devices
