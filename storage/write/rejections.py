"""Messages that could not be used."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, date, datetime

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import Connection, delete, func, insert, select

from storage.db import bulk
from storage.db.locks import lock_rejections
from storage.domain.records import Rejection
from storage.schema.tables.reports import rejections
from storage.schema.tables.rollups import rejection_days


class StoredRejection(Rejection, kw_only=True):
    id: int
    received: datetime


class RejectionDayRow(Struct):
    day: date
    reason: str
    messages: int


def save_rejections(connection: Connection, rejected: Sequence[Rejection], received: datetime) -> None:
    if rejected:
        lock_rejections(connection)
        connection.execute(insert(rejections), [asdict(rejection) | {"received": received} for rejection in rejected])
        _count(connection, ((received, rejection.reason) for rejection in rejected), 1)


def count_rejected(connection: Connection) -> int:
    return sum(count_by_reason(connection).values())


def count_by_reason(connection: Connection) -> dict[str, int]:
    """The most frequent first. Those that retention has deleted still count."""
    messages = func.sum(rejection_days.c.messages)
    counted = select(rejection_days.c.reason, messages).group_by(rejection_days.c.reason).having(messages > 0)
    rows = connection.execute(counted.order_by(messages.desc(), rejection_days.c.reason))
    return {reason: int(count) for reason, count in rows}


def list_rejections(
    connection: Connection, reason: str | None = None, limit: int = 100, after: int | None = None
) -> list[StoredRejection]:
    """The newest first; or, to go through them all, the oldest that follow the id `after`."""
    query = select(rejections).limit(limit)
    if reason is not None:
        query = query.where(rejections.c.reason == reason)
    if after is None:
        query = query.order_by(rejections.c.id.desc())
    else:
        query = query.where(rejections.c.id > after).order_by(rejections.c.id)
    return [StoredRejection(**row._asdict()) for row in connection.execute(query)]


def delete_rejections(connection: Connection, ids: Collection[int]) -> set[int]:
    """Take rejections back, to process them again. Returns those that were still there."""
    lock_rejections(connection)
    taking = delete(rejections).where(rejections.c.id.in_(ids))
    taken = connection.execute(taking.returning(rejections.c.id, rejections.c.received, rejections.c.reason)).all()
    _count(connection, ((row.received, row.reason) for row in taken), -1)
    return {row.id for row in taken}


def _count(connection: Connection, rejected: Iterable[tuple[datetime, str]], sign: int) -> None:
    counts = Counter((received.astimezone(UTC).date(), reason) for received, reason in rejected)
    rows = [RejectionDayRow(day, reason, sign * count) for (day, reason), count in counts.items()]
    bulk.save(connection, rejection_days, rows, bulk.merging(sum="messages"))
