"""Recomputes stored failures' signatures, after a release's symbols have come or the rules have changed."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime, tzinfo
from hashlib import blake2b

import msgspec
from msgspec import Struct
from msgspec.structs import replace
from sqlalchemy import Connection, delete, select

from storage.admin.exclusions import apply_exclusions
from storage.db import bulk
from storage.db.locks import lock_products, lock_reports
from storage.db.timezone import settle_zone
from storage.domain.keys import ReleaseKey
from storage.read.exclusions import list_exclusions
from storage.schema.tables.crashes import crash_examples, symbol_tables
from storage.schema.tables.reports import MetaRow, failures, meta, releases
from storage.schema.tables.rollups import failure_days
from storage.signatures.backtraces import UNKNOWN, read_frames
from storage.signatures.own_frames import own_frames
from storage.signatures.settings import CrashSettings
from storage.signatures.symbols import Function, SymbolTable
from storage.write.daily_counts import DailyCounts
from storage.write.releases import list_releases
from storage.write.removal import CHUNK, chunks
from storage.write.revisions import note_correction
from storage.write.rows import ExampleRow, FailureDayKey, FailureDayRow, FailureRow
from storage.write.signatures import SETTINGS_KEY, SETTINGS_LOOKUP, Signer, decode_settings

Progress = Callable[[int, int | None], None]  # hears how many stored failures have been read, of an unknown total
# The signatures that a row of `failure_days` gives failures to, and how many, by whether they were imported.
Shares = dict[tuple[FailureDayKey, bool], Counter[str]]


class Regrouped(Struct):
    failures: int = 0  # whose signature has changed
    renamed: set[str] = set()  # the signatures that they had


class _SymbolsRow(Struct):
    product: str
    version: str
    digest: str
    functions: str


def stored_settings(connection: Connection) -> CrashSettings:
    """Return the settings by which the database groups failures."""
    return decode_settings(bulk.fetch_all(connection, SETTINGS_LOOKUP)[0])


def adopt_settings(
    connection: Connection, settings: CrashSettings, now: datetime, zone: tzinfo, progress: Progress
) -> Regrouped:
    """Group by these settings from now on, and also the failures that are stored."""
    lock_reports(connection)
    if stored_settings(connection) == settings:
        return Regrouped()
    row = MetaRow(SETTINGS_KEY, msgspec.json.encode(settings).decode())
    bulk.save(connection, meta, [row], bulk.merging(new="value"))
    return _regroup(connection, list_releases(connection), now, zone, progress)


def address_coverage(
    connection: Connection, product: str, version: str, functions: Sequence[Function]
) -> tuple[int, int]:
    """Return how many of the bare addresses in a release's examples lie in these functions, and how many there are."""
    row = crash_examples.c
    query = select(row.backtrace).join_from(crash_examples, releases, releases.c.id == row.release_id)
    backtraces = connection.scalars(query.where(releases.c.product == product, releases.c.version == version))
    addresses = {frame.address or 0 for text in backtraces for frame in own_frames(read_frames(text)) if not frame.name}
    table = SymbolTable(functions)
    return sum(table.name_at(address, is_return=True) != UNKNOWN for address in addresses), len(addresses)


def save_symbols(
    connection: Connection,
    product: str,
    version: str,
    functions: Sequence[Function],
    now: datetime,
    zone: tzinfo,
    progress: Progress,
) -> Regrouped:
    """Give a release its functions, in place of any that it had, and name the addresses in its stored failures."""
    lock_products(connection, [product])
    text = msgspec.json.encode(functions)
    row = _SymbolsRow(product, version, blake2b(text, digest_size=16).hexdigest(), text.decode())
    bulk.save(connection, symbol_tables, [row], bulk.merging(new="digest functions"))
    named = {id_: key for id_, key in list_releases(connection, [product]).items() if key[1] == version}
    return _regroup(connection, named, now, zone, progress)


def _regroup(
    connection: Connection, chosen: dict[int, ReleaseKey], now: datetime, zone: tzinfo, progress: Progress
) -> Regrouped:
    zone, result = settle_zone(connection, zone), Regrouped()
    signer = Signer(connection, stored_settings(connection), chosen)
    theirs = crash_examples.c.release_id.in_(chosen)
    examples = {
        (row.release_id, row.signature): ExampleRow(*row)
        for row in connection.execute(select(crash_examples).where(theirs))
    }
    connection.execute(delete(crash_examples).where(theirs))
    shares = _sign_stored(connection, signer, zone, progress)
    changed = set()
    for release_id, (product, _) in chosen.items():
        days = connection.execute(select(failure_days).where(failure_days.c.release_id == release_id)).all()
        daily, before = DailyCounts(), result.failures
        for rows in chunks(FailureDayRow(*row) for row in days):
            _share_pruned(connection, signer, rows, examples, shares)
            for row in rows:
                _move(daily, row, shares, result)
        daily.save(connection)
        changed |= {product} if result.failures > before else set()
    for product in changed:
        note_correction(connection, product, now)
        for exclusion in list_exclusions(connection, product):
            apply_exclusions(connection, exclusion, zone)
    return result


def _sign_stored(connection: Connection, signer: Signer, zone: tzinfo, progress: Progress) -> Shares:
    """Sign each stored failure of the releases, and return where those of each row of `failure_days` now belong."""
    shares: Shares = {}
    following = select(failures).where(failures.c.release_id.in_(signer.releases)).order_by(failures.c.id).limit(CHUNK)
    after = seen = 0
    while rows := [FailureRow(**row._asdict()) for row in connection.execute(following.where(failures.c.id > after))]:
        before = [(row.day_key(row.time.astimezone(zone).date()), row.signature) for row in rows]
        examples, changed = bulk.Write(crash_examples, signer.sign(rows)), []
        for row, (key, signature) in zip(rows, before, strict=True):
            shares.setdefault((key, row.source is not None), Counter())[row.signature or row.kind] += 1
            changed += [row] * (row.signature != signature)
        # A column that is NULL in every row is left out of a write, and then reads as NULL in `excluded` too.
        bulk.save_all(connection, examples, bulk.Write(failures, changed, bulk.merging(new="signature")))
        after, seen = rows[-1].id, seen + len(rows)
        progress(seen, None)
    return shares


def _share_pruned(
    connection: Connection,
    signer: Signer,
    rows: list[FailureDayRow],
    examples: dict[tuple[int, str], ExampleRow],
    shares: Shares,
) -> None:
    """Add the failures that retention has deleted to `shares`. They go where their signature's example goes."""
    pruned = [
        (row, is_imported, count)
        for row in rows
        for is_imported, counted, excluded in _sources(row)
        if (count := counted + excluded - shares.get((row.key, is_imported), Counter()).total()) > 0
    ]
    stand_ins = {(row.release_id, row.kind, row.signature): row for row, _, _ in pruned}
    signed = {name: _stand_in(row, examples.get((row.release_id, row.signature))) for name, row in stand_ins.items()}
    bulk.save(connection, crash_examples, signer.sign(list(filter(None, signed.values()))))
    for row, is_imported, count in pruned:
        failure = signed.get((row.release_id, row.kind, row.signature))
        signature = (failure.signature or failure.kind) if failure else row.signature
        shares.setdefault((row.key, is_imported), Counter())[signature] += count


def _stand_in(row: FailureDayRow, example: ExampleRow | None) -> FailureRow | None:
    """Return a failure like those that the row counts, or None if their example was forgotten with its device."""
    if example is None and row.signature != row.kind:
        return None
    time = example.time if example else datetime(row.day.year, row.day.month, row.day.day, tzinfo=UTC)
    failure = FailureRow(0, row.device_id, None, row.release_id, time, True, None, row.kind, time)
    if example is None:
        return failure
    return replace(failure, device_id=example.device_id, message=example.message, backtrace=example.backtrace)


def _move(daily: DailyCounts, row: FailureDayRow, shares: Shares, result: Regrouped) -> None:
    """Share out a row's failures among their new signatures. All count, until the exclusions are applied again."""
    for is_imported, counted, excluded in _sources(row):
        share = shares.pop((row.key, is_imported), Counter())
        if moved := share.total() - share[row.signature]:
            daily.add_failures(row.key, -counted, is_imported, is_excluded=False)
            daily.add_failures(row.key, -excluded, is_imported, is_excluded=True)
            for signature, count in share.items():
                daily.add_failures(replace(row, signature=signature).key, count, is_imported, is_excluded=False)
            result.failures += moved
            result.renamed.add(row.signature)


def _sources(row: FailureDayRow) -> Iterator[tuple[bool, int, int]]:
    """Yield whether they are imported, how many count and how many are excluded, for a row's two sources."""
    yield False, row.failures, row.excluded
    yield True, row.imported, row.excluded_imported
