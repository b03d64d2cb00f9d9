"""A file's history goes into the database, and the user hears what changed."""

from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import PurePath

from ingest.errors import FileError
from ingest.files.histories.types import CountTable, FailureLog, History
from storage.db.database import Database
from storage.domain.keys import ReleaseKey, series_name
from storage.domain.number_formats import counted
from storage.domain.periods import Period
from storage.domain.records import Failure
from storage.write.imports import Correction, Imported, PeriodCount, import_log, import_table

UNNAMED_DEVICE = "unknown"
LONGEST_NAME = 200
MOST_CORRECTIONS = 20


def import_history(db: Database, history: History, now: datetime, progress: Callable[[int, int], None]) -> list[str]:
    """All of it or nothing. Returns what changed, in words."""
    names = Names(history.source)
    if isinstance(history, FailureLog):
        with db.write() as connection:
            log, rows = _failures(history, names), len(history)
            outcome = import_log(connection, log, history.source, db.timezone, now, lambda done: progress(done, rows))
        return [_summary(outcome, "failure", names)]
    if not isinstance(history, CountTable):
        raise FileError(
            f"{history.source} has no dated failures to import; `failcast forecast` or `simulate replay` reads it"
        )
    if history.period is None or not all(release.first for release in history.releases):
        raise FileError(f"{history.source}: its periods have no dates; say when the first was with --start YYYY-MM")
    table = _table(history, history.period, names)
    with db.write() as connection:
        outcome = import_table(connection, history.period, table)
    lines = [_summary(outcome, history.period, names), *_corrections(outcome.corrected, history.period)]
    today = now.astimezone(db.timezone).date()
    if ahead := sorted({count.start for counts in table.values() for count in counts if count.start > today}):
        lines.append(f"The counts from {history.period.label(ahead[0])} on lie in the future, and are not used yet.")
    return lines


class Names:
    """The release of each row. A `series` column names the product, or the version where the product is known."""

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


def _failures(log: FailureLog, names: Names) -> Iterator[Failure]:
    for name in (*log.device.names, *log.kind.names):
        names.checked(name)
    for row in log.failures(by_device=True):
        product, version = names.release(row.series, row.product, row.version)
        yield Failure(
            product=product,
            device=row.device or UNNAMED_DEVICE,
            key=f"f:{row.id}:{version}",
            version=version or "",
            time=row.time,
            timed=True,
            kind=row.kind,
            restored=row.restored,
        )


def _table(history: CountTable, period: Period, names: Names) -> dict[ReleaseKey, list[PeriodCount]]:
    table: dict[ReleaseKey, list[PeriodCount]] = {}
    for release in history.releases:
        key = names.release(release.name or "", release.product or "", release.version or "")
        if key in table:
            raise FileError(f"{history.source}: several of its series would be stored as {series_name(*key)}")
        exposure = release.exposure or [None] * len(release.counts)
        table[key] = [
            PeriodCount(period.start(release.first, ahead), failures, exposure[ahead])
            for ahead, failures in enumerate(release.counts)
            if release.first and ahead not in release.absent
        ]
    return {key: counts for key, counts in table.items() if counts}


def _summary(outcome: Imported, unit: str, names: Names) -> str:
    products = sorted({product for product, _ in names.known.values()})
    whose = ", ".join(products) if len(products) <= 3 else f"{len(products):,} products"
    changes = {
        "added": outcome.added,
        "corrected": len(outcome.corrected),
        "given their end": outcome.ended,
        "removed, since the file no longer lists them": outcome.removed,
    }
    if not any(changes.values()):
        return f"Nothing new for {whose}: {counted(outcome.unchanged, unit)} already stored."
    parts = [f"{counted(count, unit)} {what}" for what, count in changes.items() if count]
    return f"Imported {whose}: {'; '.join(parts)}" + (
        f"; {outcome.unchanged:,} unchanged." if outcome.unchanged else "."
    )


def _corrections(corrected: list[Correction], period: Period) -> Iterator[str]:
    for change in corrected[:MOST_CORRECTIONS]:
        before, after = change.before, change.after or PeriodCount(change.start, 0, None)
        place = f"{series_name(*change.release)}, {period.label(change.start)}"
        line = f"{place}: {before.failures:,} → {after.failures:,} failures"
        yield line + (f", exposure {before.exposure} → {after.exposure}" if before.exposure != after.exposure else "")
    if len(corrected) > MOST_CORRECTIONS:
        yield f"and {len(corrected) - MOST_CORRECTIONS:,} more"
