"""Importing a log: each failure is stored once, however many files list it."""

from collections.abc import Callable, Collection
from dataclasses import replace as with_fields
from datetime import datetime, tzinfo

import numpy as np
from sqlalchemy import Connection, select, update

from storage.domain.records import Batch
from storage.imports.corrections import MOST_MISDATED, corrected_away, tells_better
from storage.imports.logged import NO_END, Logged, Names, load_imported, midnights
from storage.imports.outcome import Imported
from storage.imports.pairing import UNPAIRED, pair_exactly, pair_loosely
from storage.schema.tables.reports import failures
from storage.write.batch_writer import BatchWriter
from storage.write.releases import list_releases, register_releases
from storage.write.removal import CHUNK, chunks, remove_failures


class LogImport:
    """The import of one file, under the lock of its products. `progress` is told how many more rows are done."""

    def __init__(
        self, connection: Connection, names: Names, zone: tzinfo, now: datetime, progress: Callable[[int], None]
    ) -> None:
        self.connection, self.zone, self.now = connection, zone, now
        self.progress, self.names, self.outcome = progress, names, Imported()

    def merge(self, product: str, rows: Logged) -> None:
        """Add the rows that are new, and follow the corrections of a log that was imported before."""
        stored = load_imported(self.connection, product, self.names, rows.time, MOST_MISDATED + 1)
        partners = pair_exactly(rows, stored)
        self.outcome.look_alikes += pair_loosely(rows, stored, partners, self.names, self.zone)
        is_paired = partners != UNPAIRED
        is_shared, is_gone, is_same_log = (np.zeros(len(stored), bool) for _ in range(3))
        is_shared[partners[is_paired]] = True
        added = rows[~is_paired]
        for source in np.unique(stored.source[is_shared]):
            own = stored.source == source
            if found := corrected_away(rows, added, stored[own], is_shared[own]):
                is_gone[own], is_same_log[own] = found[0], not found[1]
                self.outcome.kept += found[1]
        renamed = stored.id[is_same_log & is_shared & (stored.source != rows.source[0])]
        for ids in chunks(renamed.tolist()):
            source = self.names.texts()[rows.source[0]]
            self.connection.execute(update(failures).where(failures.c.id.in_(ids)).values(source=source))
        ours, theirs = rows[is_paired], stored[partners[is_paired]]
        is_dated = bool(len(ours) and np.isin(rows.time, midnights(rows.time, self.zone)[1]).all())
        self._write(product, added, ours, theirs, tells_better(ours, theirs, is_dated), stored[is_gone])

    def replace(self, product: str, rows: Logged, version: str | None) -> None:
        """Make the rows all that was imported of the product, or of its `version`."""
        stored = load_imported(self.connection, product, self.names, None, 0)
        partners = pair_exactly(rows, stored)
        is_paired = partners != UNPAIRED
        is_gone = np.isin(stored.version, [*self.names.codes([version or ""]), *np.unique(rows.version)]) | (
            not version
        )
        is_gone[partners[is_paired]] = False
        ours, theirs = rows[is_paired], stored[partners[is_paired]]
        self._write(product, rows[~is_paired], ours, theirs, np.zeros(len(ours), bool), stored[is_gone])

    def _write(
        self, product: str, added: Logged, ours: Logged, theirs: Logged, is_better: np.ndarray, gone: Logged
    ) -> None:
        """Store the added rows, delete those that are gone, and correct the pairs in `ours` and `theirs`.

        Where `is_better`, the file's row takes the stored one's place. Otherwise it can only give the stored one its
        end.
        """
        ends = np.where(ours.restored == NO_END, theirs.restored, ours.restored)
        is_ended = (ends != theirs.restored) & ~is_better
        outdated = sorted([*gone.id.tolist(), *theirs.id[is_better].tolist()])
        remove_failures(self.connection, [product], outdated, self.zone)
        better, ended = with_fields(ours, restored=ends)[is_better], with_fields(theirs, restored=ends)[is_ended]
        unchanged = len(ours) - len(better) - len(ended)
        self.progress(unchanged)
        self._enter(product, ended)
        self._enter(product, Logged.joined([added, better]) if len(better) else added)
        self.outcome.added += len(added)
        self.outcome.corrected += len(ours) - unchanged
        self.outcome.unchanged += unchanged
        self.outcome.removed += len(gone)

    def _enter(self, product: str, rows: Logged) -> None:
        if not len(rows):
            return
        texts = self.names.texts()
        versions = rows.version[np.sort(np.unique(rows.version, return_index=True)[1])]
        release_ids = register_releases(self.connection, [(product, version) for version in texts[versions]])
        source = texts[rows.source[0]]
        rows = rows[np.lexsort((rows.time, rows.device))]
        for start in range(0, len(rows), CHUNK):
            chunk = rows[start : start + CHUNK]
            writer = BatchWriter(self.connection, self.zone, [product])
            writer.enter(Batch(received=self.now, failures=chunk.reports(product, texts)), release_ids, source)
            writer.save()
            self.progress(len(chunk))


def remove_logs(connection: Connection, release_ids: Collection[int], timezone: tzinfo) -> int:
    imported = select(failures.c.id).where(failures.c.release_id.in_(release_ids), failures.c.source.is_not(None))
    ids = connection.scalars(imported.order_by(failures.c.id)).all()
    products = {product for id_, (product, _) in list_releases(connection).items() if id_ in release_ids}
    remove_failures(connection, products, ids, timezone)
    return len(ids)
