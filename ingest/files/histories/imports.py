"""A file's history goes into the database, and the user hears what changed."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import PurePath

import numpy as np

from ingest.errors import FileError
from ingest.files.histories.types import CountTable, FailureLog, History, ReleaseCounts, known_amounts
from ingest.files.layout.labels import releases_of, rows_of_each
from ingest.files.options import Progress
from storage.db.database import Database
from storage.domain.keys import ReleaseKey, series_name
from storage.domain.periods import Period
from storage.imports import logged
from storage.imports.run import ImportMode, import_log, import_tables
from storage.imports.tables import PeriodCount

LONGEST_NAME = 200


def import_history(db: Database, history: History, mode: ImportMode, now: datetime, progress: Progress) -> list[str]:
    """Import a history whole or not at all, and return what changed, in words."""
    names = Names(history.source)
    if isinstance(history, FailureLog):
        codes = logged.Names()
        return import_log(db, dict(_products(history, names, codes)), codes, mode, now, progress)
    if not isinstance(history, CountTable):
        raise FileError(
            f"{history.source} has no dated failures to import; `failcast forecast` or `simulate replay` reads it"
        )
    if history.period is None or not all(release.first for release in history.releases):
        raise FileError(f"{history.source}: its periods have no dates; say when the first was with --start YYYY-MM")
    table = _table(history, history.period, names, now.astimezone(db.timezone).date())
    return import_tables(db, history.period, table, mode, now, history.has_failures)


class Names:
    """Maps a row's names to its release.

    A `series` column names the product, or the version if the product is known.
    """

    def __init__(self, source: str) -> None:
        self.source = source
        self.known: dict[tuple[str, str, str], ReleaseKey] = {}

    def release(self, series: str, product: str, version: str) -> ReleaseKey:
        if (series, product, version) not in self.known:
            key = (product, version or series) if product else (series or self._own_name(), version)
            self.known[series, product, version] = self.checked(key[0]), self.checked(key[1])
        return self.known[series, product, version]

    def checked(self, name: str) -> str:
        if len(name) > LONGEST_NAME or "\0" in name:
            raise FileError(f"{self.source}: the name {name[:40]!r} has a NUL or over {LONGEST_NAME} characters")
        return name

    def _own_name(self) -> str:
        if self.source == "standard input":
            raise FileError("standard input names no product: add --product NAME")
        return PurePath(self.source).stem


def _products(log: FailureLog, names: Names, codes: logged.Names) -> Iterator[tuple[str, logged.Logged]]:
    groups, releases = releases_of(log.series, log.product, log.version)
    keys = [names.release(one.name or "", one.product or "", one.version or "") for one in releases]
    products, product_codes = np.unique([product for product, _ in keys], return_inverse=True)
    devices = ["" if name == logged.UNNAMED_DEVICE else names.checked(name) for name in log.device.names]
    rows = logged.Logged(
        digest=log.ids,
        time=log.times.view(np.int64),
        restored=log.restored.view(np.int64),
        device=codes.codes(devices)[log.device.codes],
        version=codes.codes(version for _, version in keys)[groups],
        kind=codes.codes(map(names.checked, log.kind.names))[log.kind.codes],
        severity=codes.codes(log.severity.names)[log.severity.codes],
        message=codes.codes(log.message.names)[log.message.codes],
        backtrace=codes.codes(log.backtrace.names)[log.backtrace.codes],
        source=np.broadcast_to(codes.codes([log.source]), len(log)),
        id=np.broadcast_to(0, len(log)),
    )
    for product, own in zip(products.tolist(), rows_of_each(product_codes[groups].astype(np.int32)), strict=True):
        yield product, rows[own] if len(products) > 1 else rows


def _table(history: CountTable, period: Period, names: Names, today: date) -> dict[ReleaseKey, list[PeriodCount]]:
    table: dict[ReleaseKey, list[PeriodCount]] = {}
    for release in history.releases:
        key = names.release(release.name or "", release.product or "", release.version or "")
        if key in table:
            raise FileError(f"{history.source}: several of its series would be stored as {series_name(*key)}")
        exposure = release.exposure or [None] * len(release.counts)
        counts = [
            PeriodCount(period.start(release.first, ahead), failures, exposure[ahead])
            for ahead, failures in enumerate(release.counts)
            if release.first and ahead not in release.absent
        ]
        for count in counts[:1] + counts[1:][-1:] if history.has_failures else ():
            _mark_part(count, release, history.weeks, period)
        for count in counts:
            for part in (count, *(count.days or ())):
                _add_device_days(part, history)
        table[key] = [count for count in counts if count.failures or count.start <= today]  # a template's zeros
    return {key: counts for key, counts in table.items() if counts}


def _add_device_days(count: PeriodCount, history: CountTable) -> None:
    """Work out the device-days, if the exposure tells them. Beside failures, the exposure keeps the file's own unit."""
    if history.exposure_span and count.exposure is not None:
        count.device_days = count.exposure * history.exposure_span.days(count.start)
        count.exposure = count.exposure if history.has_failures else count.device_days


def _mark_part(count: PeriodCount, release: ReleaseCounts, weeks: tuple[date, date] | None, period: Period) -> None:
    """Mark a release's first or last period as partial, if the file's days or weeks cover only part of it."""
    last = period.start(count.start, 1) - timedelta(1)
    if weeks:
        count.is_whole = weeks[0] - timedelta(6) <= count.start and last <= weeks[1]
    elif (daily := release.daily) and (count.start < daily.first or daily.last < last):
        first = max(count.start, daily.first)
        part = slice((first - daily.first).days, (last - daily.first).days + 1)
        exposure = None if daily.exposure is None else known_amounts(daily.exposure[part])
        count.is_whole, count.days = (
            False,
            [
                PeriodCount(first + timedelta(day), failures, exposure[day] if exposure else None)
                for day, failures in enumerate(daily.failures[part].tolist())
            ],
        )
