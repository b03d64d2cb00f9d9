"""Reading rejected messages again, once a setting is mended."""

from collections.abc import Callable
from itertools import groupby, islice

from msgspec import Struct

from ingest.messages.processor import MessageProcessor
from ingest.messages.reader import Message
from ingest.messages.reasons import Reason
from storage.db.database import Database
from storage.write.rejections import delete_rejections, list_rejections

CHUNK = 100  # a transaction holds up the workers, and each payload may be megabytes


class ReprocessResult(Struct):
    messages: int = 0
    reports: int = 0
    rejected: int = 0


def reprocess_rejections(
    db: Database, processor: MessageProcessor, reason: str | None, advance: Callable[[int, int | None], None]
) -> ReprocessResult:
    """Read the rejections again, each as of its first arrival.

    One that can now be read is stored and leaves the list.
    """
    with db.read() as connection:
        newest = list_rejections(connection, reason, limit=1)
    result, after, last = ReprocessResult(), 0, newest[0].id if newest else 0
    while after < last:
        with db.write() as connection:
            listed = [row for row in list_rejections(connection, reason, CHUNK, after) if row.id <= last]
            # A report with a bad attribute was stored, and would count again if it has neither id nor time.
            taken = delete_rejections(connection, [row.id for row in listed if row.reason != Reason.BAD_ATTRIBUTE])
            for received, rows in groupby((row for row in listed if row.id in taken), lambda row: row.received):
                messages = (Message(row.topic, row.payload) for row in rows)
                most = 1 if processor.reader.is_stateful else None  # each reading may stand for a whole batch
                while reads := processor.read(islice(messages, most), received):
                    stored = processor.store(connection, reads, received)
                    result.reports += stored.reports
                    result.rejected += len(stored.rejections)
        after = listed[-1].id if listed else last
        result.messages += len(taken)
        advance(result.messages, None)
    return result
