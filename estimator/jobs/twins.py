"""Measures every device's and release's figures over its whole life, and stores them for the page and the views."""

from datetime import datetime, timedelta
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict, replace
from sqlalchemy import Connection

from estimator.fleet.ledger import Ledger, each_groups_figures, figure_columns
from estimator.jobs.service import read_lifetime_ledger
from storage.db.database import Database
from storage.domain.service import Figures
from storage.read.revisions import last_correction, product_revisions
from storage.read.twins import ReleaseTwin, Selection, select_devices
from storage.results.twins import save_device_figures, save_release_figures

# Chosen: measuring takes some tens of microseconds a device, so this keeps it to a small part of the estimator's time.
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
    by_device, releases = {}, []
    for product, ids in sorted(select_devices(connection, now, replace(selection, version=None)).items()):
        ledger = read_lifetime_ledger(connection, product, now)
        places = np.searchsorted(ledger.records.device_ids, ids)
        totals = {entry: amounts[places] for entry, amounts in ledger.totals_by_device().items()}
        by_device.update(zip(ids, each_groups_figures(totals), strict=True))
        own = _release_twins(ledger.of_devices(np.isin(ledger.records.device_ids, ids)), product)
        releases += [twin for twin in own if twin.devices and selection.version in (None, twin.version)]
    return by_device, releases


def _release_twins(ledger: Ledger, product: str) -> list[ReleaseTwin]:
    """Return the figures of each of the product's releases, also of those that no device in the ledger ran."""
    figures, devices = each_groups_figures(ledger.totals_by_release()), ledger.count_devices_by_release().tolist()
    return [
        ReleaseTwin(product=product, version=version or None, devices=count, **asdict(own))
        for version, count, own in zip(ledger.records.versions, devices, figures, strict=True)
    ]


def _measure(db: Database, product: str, now: datetime) -> int:
    """Store the product's figures, and return its number of devices."""
    with db.read() as connection:
        corrected, ledger = last_correction(connection), read_lifetime_ledger(connection, product, now)
    columns = {"device_id": ledger.records.device_ids.tolist()} | figure_columns(ledger.totals_by_device())
    releases, devices = _release_twins(ledger, product), len(ledger.records.devices)
    for start in range(0, devices + 1, ROWS_AT_ONCE):
        with db.write(lock="estimator") as connection:
            if last_correction(connection) != corrected:  # it would bring back what has just been forgotten
                break
            some = {name: column[start : start + ROWS_AT_ONCE] for name, column in columns.items()}
            save_device_figures(connection, some)
            if start + ROWS_AT_ONCE > devices:
                save_release_figures(connection, product, releases, now)
    return devices
