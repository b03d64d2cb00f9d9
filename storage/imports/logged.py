"""One product's failures from files, held by column: a log may have millions."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, fields
from datetime import UTC, datetime, timedelta, tzinfo
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sqlalchemy import BigInteger, ColumnElement, Connection, Executable, bindparam, cast, func, select

from storage.domain.records import Failure
from storage.schema.tables.reports import failures
from storage.schema.tables.rollups import devices
from storage.write.releases import list_releases
from storage.write.removal import CHUNK

Integers = NDArray[np.int64]
Rows = NDArray[np.intp] | NDArray[np.bool_]
UNNAMED_DEVICE = "unknown"
NO_END = np.iinfo(np.int64).min  # NaT, as an integer
SECOND = 10**6
DAY = 86_400 * SECOND
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Names:
    """A number for each name, shared by a file's rows and the stored ones. The empty name is 0."""

    def __init__(self) -> None:
        self._codes: defaultdict[str, int] = defaultdict(count().__next__)
        self.codes([""])

    def codes(self, names: Any) -> Integers:
        return np.fromiter(map(self._codes.__getitem__, names), np.int64)

    def texts(self) -> NDArray[np.object_]:
        return np.array(list(self._codes), object)


@dataclass(frozen=True)
class Logged:
    digest: NDArray[np.uint64]  # of what the row says; the same in every export
    time: Integers  # microseconds since 1970
    restored: Integers
    device: Integers  # these seven are codes of `Names`
    version: Integers
    kind: Integers
    severity: Integers
    message: Integers
    backtrace: Integers
    source: Integers
    id: Integers  # 0 until it is stored

    def __len__(self) -> int:
        return len(self.time)

    def __getitem__(self, rows: Rows | slice) -> "Logged":
        return Logged(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: list["Logged"]) -> "Logged":
        columns: list[Any] = [np.concatenate([getattr(part, field.name) for part in parts]) for field in fields(cls)]
        return cls(*columns)

    def keys(self, texts: NDArray[np.object_]) -> list[str]:
        digests = self.digest.astype(">u8").tobytes().hex(" ", 8).split()
        return [f"f:{digest}:{version}" for digest, version in zip(digests, texts[self.version].tolist(), strict=True)]

    def reports(self, product: str, texts: NDArray[np.object_]) -> list[Failure]:
        columns = self.device, self.version, self.kind, self.severity, self.message, self.backtrace
        labels = (texts[codes].tolist() for codes in columns)
        return [
            Failure(
                product=product,
                device=device or UNNAMED_DEVICE,
                key=key,
                version=version,
                time=instant(time),
                timed=True,
                kind=kind,
                severity=severity,
                message=message,
                backtrace=backtrace,
                restored=None if restored == NO_END else instant(restored),
            )
            for key, time, restored, device, version, kind, severity, message, backtrace in zip(
                self.keys(texts), self.time.tolist(), self.restored.tolist(), *labels, strict=True
            )
        ]


def instant(microseconds: int) -> datetime:
    return EPOCH + timedelta(microseconds=microseconds)


def microseconds(time: datetime) -> int:
    return (time - EPOCH) // timedelta(microseconds=1)


def midnights(times: Integers, zone: tzinfo) -> tuple[NDArray[np.datetime64], Integers]:
    """Return the local days around these instants, and the instant at which each begins."""
    days = np.arange(times.min() // DAY - 1, times.max() // DAY + 2).astype("datetime64[D]")
    starts = [datetime(day.year, day.month, day.day, tzinfo=zone).timestamp() for day in days.tolist()]
    return days, np.array(starts, np.int64) * SECOND


def load_imported(connection: Connection, product: str, names: Names, near: Integers | None, beyond: int) -> Logged:
    """Return the product's imported failures.

    With `near`, return only those within a day of the span of those times. Each file that has a row there then adds up
    to `beyond` more rows at either end.
    """
    # The names are joined on here: right after an import, PostgreSQL takes the tables for empty and joins by loops.
    named = select(devices.c.id, devices.c.name).where(devices.c.product == product)
    device_names = {id_: "" if name == UNNAMED_DEVICE else name for id_, name in connection.execute(named)}
    versions = {id_: version for id_, (_, version) in list_releases(connection, [product]).items()}
    row, time = failures.c, failures.c.time
    columns = row.key, _sql_microseconds(connection, time), _sql_microseconds(connection, row.restored)
    details = (func.coalesce(column, "") for column in (row.severity, row.message, row.backtrace))
    imported = select(*columns, row.device_id, row.release_id, row.kind, row.source, row.id, *details).where(
        row.release_id.in_(bindparam(None, list(versions), literal_execute=True)), row.source.is_not(None)
    )

    def read(query: Executable) -> Iterator[Logged]:
        yield Logged(np.empty(0, np.uint64), *[np.empty(0, np.int64)] * 10)
        for rows in connection.execute(query.execution_options(yield_per=CHUNK)).partitions() if device_names else ():
            keys, times, ends, device_ids, release_ids, kinds, sources, ids, *details = zip(*rows, strict=True)
            yield Logged(
                digest=np.frombuffer(bytes.fromhex("".join([key[2:18] for key in keys])), ">u8").astype(np.uint64),
                time=np.array(times, np.int64),
                restored=np.array([NO_END if end is None else end for end in ends], np.int64),
                device=names.codes(map(device_names.__getitem__, device_ids)),
                version=names.codes(map(versions.__getitem__, release_ids)),
                kind=names.codes(kinds),
                severity=names.codes(details[0]),
                message=names.codes(details[1]),
                backtrace=names.codes(details[2]),
                source=names.codes(sources),
                id=np.array(ids, np.int64),
            )

    if near is None:
        return Logged.joined(list(read(imported)))
    first, last = instant(int(near.min()) - DAY), instant(int(near.max()) + DAY)
    within = Logged.joined(list(read(imported.where(time.between(first, last)))))
    parts, sources = [within], names.texts()[np.unique(within.source)].tolist()
    for outside, nearest in ((time < first, time.desc()), (time > last, time.asc())) if sources else ():
        place = func.row_number().over(partition_by=failures.c.source, order_by=nearest)
        ranked = imported.add_columns(place).where(outside, failures.c.source.in_(sources)).subquery()
        *wanted, rank = ranked.c
        parts += read(select(*wanted).where(rank <= beyond))
    return Logged.joined(parts)


def _sql_microseconds(connection: Connection, time: ColumnElement[Any]) -> ColumnElement[int]:
    if connection.dialect.name == "postgresql":
        return cast(func.round(func.extract("epoch", time) * SECOND), BigInteger)
    whole = cast(func.strftime("%s", func.substr(time, 1, 19)), BigInteger)
    return whole * SECOND + cast(func.substr(time, 21), BigInteger)
