"""Giving failures their signatures as they are stored, with each release's symbols and the users' rules."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache

import msgspec
from msgspec import Struct
from sqlalchemy import Connection, delete, func, insert, select, tuple_

from storage.db import bulk
from storage.db.bulk import Lookup
from storage.domain.keys import ReleaseKey
from storage.schema.tables.crashes import crash_examples, symbol_tables
from storage.schema.tables.reports import MetaRow, failures, meta
from storage.signatures.settings import OTHERS, CrashSettings
from storage.signatures.signature import signature_of
from storage.signatures.symbols import Function, SymbolTable
from storage.write.allowance import Allowance
from storage.write.rows import ExampleRow, FailureRow

SETTINGS_KEY = "crashes"
SETTINGS_LOOKUP = Lookup(meta, MetaRow, ("key",), [(SETTINGS_KEY,)])
CACHED_SYMBOL_TABLES = 16

_symbol_cache: dict[str, SymbolTable] = {}  # by digest, the oldest first
_cached_signature = lru_cache(maxsize=512)(signature_of)  # the devices of one build often print the same text


class _KnownSignature(Struct):
    release_id: int
    signature: str


class _Digest(Struct):
    product: str
    version: str
    digest: str


def decode_settings(rows: Sequence[MetaRow]) -> CrashSettings:
    """Return the settings that `SETTINGS_LOOKUP` found, or the defaults."""
    return _decode(rows[0].value if rows else "{}")


@lru_cache(maxsize=8)
def _decode(text: str) -> CrashSettings:
    return msgspec.json.decode(text, type=CrashSettings)


class Signer:
    """Signs the failures of these releases, whose products' locks the transaction must hold."""

    def __init__(self, connection: Connection, settings: CrashSettings, releases: dict[int, ReleaseKey]) -> None:
        self.connection, self.settings, self.releases = connection, settings, releases
        self._symbols: dict[ReleaseKey, SymbolTable] | None = None

    def sign(self, rows: Collection[FailureRow]) -> list[ExampleRow]:
        """Set each row's signature, and return the examples to store of the signatures that are new."""
        signed = []
        for row in rows:
            signature = self._signature(row)
            row.signature = None if signature == row.kind else signature
            if row.signature or row.severity or row.message or row.backtrace:
                signed.append((row, signature))
        return self._admit(signed) if signed else []

    def _signature(self, row: FailureRow) -> str:
        release, message, backtrace = self.releases[row.release_id], row.message or "", row.backtrace or ""
        if not (message or backtrace):
            return self.settings.apply(release[0], row.kind, "", "")
        if self._symbols is None:
            self._symbols = load_symbols(self.connection, self.releases.values())
        signature = _cached_signature(row.kind, message, backtrace, self._symbols.get(release))
        return self.settings.apply(release[0], signature, message, backtrace)

    def _admit(self, signed: list[tuple[FailureRow, str]]) -> list[ExampleRow]:
        """Return an example of each new signature. Those past a limit, or a device's share, go under one name."""
        keys = {(row.release_id, name) for row, signature in signed for name in (signature, OTHERS)}
        stored = bulk.fetch(self.connection, crash_examples, _KnownSignature, ("release_id", "signature"), keys)
        known = {(row.release_id, row.signature) for row in stored}
        if not (unknown := [(row, signature) for row, signature in signed if (row.release_id, signature) not in known]):
            return []
        allowances = self._allowances({row.release_id for row, _ in unknown})
        examples = []
        for row, signature in unknown:
            if (row.release_id, signature) not in known and not allowances[row.release_id].admit([row.device_id]):
                signature = row.signature = OTHERS
            if (key := (row.release_id, signature)) not in known:
                known.add(key)
                examples.append(
                    ExampleRow(*key, row.device_id, row.time, row.kind, row.message or "", row.backtrace or "")
                )
        return examples

    def _allowances(self, release_ids: Collection[int]) -> dict[int, Allowance[int]]:
        """Return what is left of each release's limit. A signature is held by the device that gave its example."""
        key = crash_examples.c.release_id, crash_examples.c.device_id
        held = {release_id: Counter[int]() for release_id in release_ids}
        counting = select(*key, func.count()).where(key[0].in_(release_ids)).group_by(*key)
        for release_id, device_id, count in self.connection.execute(counting):
            held[release_id][device_id] = count
        return {id_: Allowance(self.settings.max_signatures, own.total(), own) for id_, own in held.items()}


def replace_examples(connection: Connection, release_ids: Collection[int], device_ids: Collection[int]) -> None:
    """Delete the examples that came from these devices, whose failures are gone. Other devices' take their place."""
    example, row = crash_examples.c, failures.c
    deleting = delete(crash_examples).where(example.release_id.in_(release_ids), example.device_id.in_(device_ids))
    if lost := connection.execute(deleting.returning(example.release_id, example.signature)).all():
        key = row.release_id, func.coalesce(row.signature, row.kind)
        firsts = select(func.min(row.id)).where(tuple_(*key).in_(lost)).group_by(*key).correlate(None)
        texts = (func.coalesce(column, "") for column in (row.message, row.backtrace))
        others = select(*key, row.device_id, row.time, row.kind, *texts).where(row.id.in_(firsts))
        connection.execute(insert(crash_examples).from_select(list(example), others))


def load_symbols(connection: Connection, releases: Collection[ReleaseKey]) -> dict[ReleaseKey, SymbolTable]:
    """Return the symbols of those releases that have any."""
    found: dict[ReleaseKey, SymbolTable] = {}
    for row in bulk.fetch(connection, symbol_tables, _Digest, ("product", "version"), list(releases)):
        if (table := _symbol_cache.pop(row.digest, None)) is None:
            named = symbol_tables.c.product == row.product, symbol_tables.c.version == row.version
            text = connection.execute(select(symbol_tables.c.functions).where(*named)).scalar_one()
            table = SymbolTable(msgspec.json.decode(text, type=list[Function]))
        found[row.product, row.version] = _symbol_cache[row.digest] = table
    for digest in list(_symbol_cache)[: -max(CACHED_SYMBOL_TABLES, len(found))]:
        _symbol_cache.pop(digest, None)
    return found
