"""Reading rejected messages again, once a setting is mended."""

from collections.abc import Callable
from itertools import groupby

from msgspec import Struct

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from storage.db.database import Database
from storage.write.rejections import delete_rejections, list_rejections

CHUNK = 100  # a transaction holds up the workers, and each payload may be megabytes


class Retried(Struct):
    messages: int = 0
    reports: int = 0
    rejected: int = 0


def retry(
    db: Database, intake: MessageProcessor, reason: str | None, advance: Callable[[int, int | None], None]
) -> Retried:
    """Each is read as of its first arrival, and leaves the list in the transaction that stores its reports."""
    with db.read() as connection:
        newest = list_rejections(connection, reason, limit=1)
    retried, after, last = Retried(), 0, newest[0].id if newest else 0
    while after < last:
        with db.write() as connection:
            listed = [row for row in list_rejections(connection, reason, CHUNK, after) if row.id <= last]
            taken = delete_rejections(connection, [row.id for row in listed])
            for received, rows in groupby((row for row in listed if row.id in taken), lambda row: row.received):
                reads = intake.read([Message(row.topic, row.payload) for row in rows], received)
                stored = intake.store(connection, reads, received)
                retried.reports += stored.reports
                retried.rejected += len(stored.rejections)
        after = listed[-1].id if listed else last
        retried.messages += len(taken)
        advance(retried.messages, None)
    return retried
