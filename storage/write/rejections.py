"""Messages that could not be used."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, date, datetime

from msgspec import Struct
from msgspec.structs import asdict
from sqlalchemy import ColumnElement, Connection, delete, func, insert, select, true

from storage.db import bulk
from storage.db.locks import lock_rejections
from storage.domain.records import Rejection
from storage.schema.tables.reports import rejections
from storage.schema.tables.rollups import rejection_days

ROW_BYTES = 300  # chosen: about what a row takes besides its payload, with its topic, its detail and the index
LARGE_PAYLOAD = 2**14
LARGE_PART = 1 / 8  # of the limit on size, which large payloads may take: few of them are reports that can be mended
TRIMMED_TO = 3 / 4  # of a limit, so that the next rejection need not trim again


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


def trim_rejections(connection: Connection, most_bytes: int) -> None:
    """Delete rejections, if they take more than `most_bytes`. They still count.

    The oldest of the topics that hold the most go first, so one device's junk does not push out another's reports.
    """
    lock_rejections(connection)
    _trim(connection, func.length(rejections.c.payload) > LARGE_PAYLOAD, int(LARGE_PART * most_bytes))
    _trim(connection, true(), most_bytes)


def count_rejected(connection: Connection) -> int:
    return sum(count_by_reason(connection).values())


def count_by_reason(connection: Connection) -> dict[str, int]:
    """Return how many were rejected for each reason, the most frequent first. Deleted ones still count."""
    messages = func.sum(rejection_days.c.messages)
    counted = select(rejection_days.c.reason, messages).group_by(rejection_days.c.reason).having(messages > 0)
    rows = connection.execute(counted.order_by(messages.desc(), rejection_days.c.reason))
    return {reason: int(count) for reason, count in rows}


def list_rejections(
    connection: Connection, reason: str | None = None, limit: int = 100, after: int | None = None
) -> list[StoredRejection]:
    """Return the newest rejections; or, to go through them all, the oldest that follow the id `after`."""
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


def _trim(connection: Connection, which: ColumnElement[bool], most_bytes: int) -> None:
    size = func.length(rejections.c.payload) + ROW_BYTES
    if (connection.scalar(select(func.sum(size)).where(which)) or 0) <= most_bytes:
        return
    of_topic = func.sum(size).over(partition_by=rejections.c.topic, order_by=rejections.c.id.desc())
    rows = select(rejections.c.id, size.label("size"), of_topic.label("of_topic")).where(which).subquery()
    so_far = func.sum(rows.c.size).over(order_by=(rows.c.of_topic, rows.c.id.desc()))
    ranked = select(rows.c.id, so_far.label("so_far")).subquery()
    surplus = select(ranked.c.id).where(ranked.c.so_far > int(TRIMMED_TO * most_bytes))
    connection.execute(delete(rejections).where(rejections.c.id.in_(surplus)))


def _count(connection: Connection, rejected: Iterable[tuple[datetime, str]], sign: int) -> None:
    counts = Counter((received.astimezone(UTC).date(), reason) for received, reason in rejected)
    rows = [RejectionDayRow(day, reason, sign * count) for (day, reason), count in counts.items()]
    bulk.save(connection, rejection_days, rows, bulk.merging(sum="messages"))
