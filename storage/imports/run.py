"""An import as one transaction, and what it changed, in words."""

from collections.abc import Callable, Collection, Iterator
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy import Connection

from storage.db.database import Database
from storage.db.locks import lock_products
from storage.db.timezone import settle_zone
from storage.domain.keys import ReleaseKey, series_name
from storage.domain.number_formats import counted
from storage.domain.periods import Period
from storage.imports.logged import Logged, Names
from storage.imports.logs import LogImport, remove_logs
from storage.imports.outcome import Imported
from storage.imports.tables import PeriodCount, import_exposure, import_table, remove_tables
from storage.read.counts import export_rows
from storage.write.releases import list_releases
from storage.write.revisions import touch_products

Figures = dict[tuple[str, str, date], tuple[int, float | None]]  # failures and exposure, as `export` gives them
MOST_CHANGES = 20  # that a real import lists


class ImportMode(NamedTuple):
    period: Period = Period.MONTH  # by which changes are listed
    dry_run: bool = False
    replace: bool = False  # the file is all that is to be imported of its products
    version: str | None = None  # narrows `replace` to this and the file's own releases


def import_log(
    db: Database,
    products: dict[str, Logged],
    names: Names,
    mode: ImportMode,
    now: datetime,
    progress: Callable[[int, int], None],
) -> list[str]:
    done, size = 0, sum(map(len, products.values()))
    with db.write() as connection:  # apart, since a new database's first writers all wait for it
        zone = settle_zone(connection, db.timezone)
        if mode.dry_run:
            connection.rollback()

    def advance(rows: int) -> None:
        nonlocal done
        progress(done := done + rows, size)

    def write(connection: Connection) -> Imported:
        log = LogImport(connection, names, zone, now, advance)
        for product, rows in products.items():
            if mode.replace:
                log.replace(product, rows, mode.version)
            else:
                log.merge(product, rows)
        if mode.replace:
            remove_tables(connection, _replaced(connection, products, mode).values())
        return log.outcome

    return _run(db, products, write, "failure", mode, now)


def import_tables(
    db: Database,
    period: Period,
    table: dict[ReleaseKey, list[PeriodCount]],
    mode: ImportMode,
    now: datetime,
    has_failures: bool = True,
) -> list[str]:
    products = {product for product, _ in table}

    def write(connection: Connection) -> Imported:
        if not has_failures:  # it cannot be the whole truth, so it replaces no failures
            return import_exposure(connection, period, table)
        outcome = import_table(connection, period, table, mode.replace)
        if mode.replace:
            replaced = _replaced(connection, products, mode)
            outcome.removed += remove_tables(connection, [id_ for key, id_ in replaced.items() if key not in table])
            remove_logs(connection, replaced.values(), db.timezone)
        return outcome

    lines, today = _run(db, products, write, period, mode, now), now.astimezone(db.timezone).date()
    if ahead := [count.start for counts in table.values() for count in counts if count.start > today]:
        lines.append(f"The counts from {period.label(min(ahead))} on lie in the future, and are not used yet.")
    return lines


def _replaced(connection: Connection, products: Collection[str], mode: ImportMode) -> dict[ReleaseKey, int]:
    releases = list_releases(connection, products).items()
    return {key: id_ for id_, key in releases if (mode.version or key[1]) == key[1]}


def _run(
    db: Database,
    products: Collection[str],
    write: Callable[[Connection], Imported],
    unit: str,
    mode: ImportMode,
    now: datetime,
) -> list[str]:
    def figures() -> Figures:
        rows = export_rows(connection, mode.period, now.astimezone(db.timezone).date(), products)
        return {(row[0], row[1], row[2]): (row[3], row[4]) for row in rows}

    with db.write() as connection:
        lock_products(connection, products)
        touch_products(connection, products)
        before, outcome = figures(), write(connection)
        after = figures() if before or mode.dry_run else {}
        if mode.dry_run:
            connection.rollback()
    changes = list(_changes(before, after, mode))
    lines = [_summary(outcome, unit, sorted(products), mode.dry_run, bool(changes))]
    lines += changes if mode.dry_run else changes[:MOST_CHANGES]
    if len(changes) > MOST_CHANGES and not mode.dry_run:
        lines.append(f"and {len(changes) - MOST_CHANGES:,} more")
    if outcome.kept:
        lines.append(
            f"Kept as stored: {counted(outcome.kept, unit)} that the file lacks or has only in part. "
            "If it is the whole truth, give --replace."
        )
    if outcome.look_alikes:
        lines.append(
            f"{counted(outcome.look_alikes, 'row')} have the times of stored failures, but other devices, and count "
            "too. If the devices were only renamed, import the file with --replace."
        )
    return lines + ["This was a dry run: nothing is stored."] * mode.dry_run


def _summary(outcome: Imported, unit: str, products: list[str], dry_run: bool, has_changes: bool) -> str:
    whose = ", ".join(products) if len(products) <= 3 else f"{len(products):,} products"
    changes = {"added": outcome.added, "corrected": outcome.corrected, "removed": outcome.removed}
    parts = [f"{counted(count, unit)} {what}" for what, count in changes.items() if count]
    if not (parts or has_changes):
        return f"Nothing new{f' for {whose}' * bool(whose)}: {counted(outcome.unchanged, unit)} already stored."
    parts += [f"{outcome.unchanged:,} unchanged"] * bool(outcome.unchanged)
    return f"{'Would import' if dry_run else 'Imported'} {whose}: {'; '.join(parts)}."


def _changes(before: Figures, after: Figures, mode: ImportMode) -> Iterator[str]:
    """Yield a line for each period whose figures have changed. A dry run lists the new periods too."""
    for key in sorted(before.keys() | after.keys() if mode.dry_run else before):
        (old, old_exposure), (new, new_exposure) = (side.get(key, (None, None)) for side in (before, after))
        old_use, new_use = ("none" if use is None else f"{use:,.10g}" for use in (old_exposure, new_exposure))
        if (old, old_use) != (new, new_use):
            line = f"{series_name(key[0], key[1])}, {mode.period.label(key[2])}: {old or 0:,} → {new or 0:,} failures"
            yield line + f", exposure {old_use} → {new_use}" * (old_use != new_use)
