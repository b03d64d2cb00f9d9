"""Reading rejected messages again, once a setting is mended."""

from collections.abc import Callable
from itertools import groupby

from msgspec import Struct

from ingest.intake import Intake
from ingest.messages.reader import Message
from storage import rejections
from storage.database import Database

CHUNK = 100  # a transaction holds up the workers, and each payload may be megabytes


class Retried(Struct):
    messages: int = 0
    reports: int = 0
    rejected: int = 0


def retry(db: Database, intake: Intake, reason: str | None, advance: Callable[[int, int | None], None]) -> Retried:
    """Each is read as of its first arrival, and leaves the list in the transaction that stores its reports."""
    with db.read() as connection:
        last, total = rejections.extent(connection, reason)
    retried, after = Retried(), 0
    while True:
        with db.write(intake.lock) as connection:
            taken = rejections.take(connection, reason, after, last, CHUNK)
            for received, rows in groupby(taken, lambda row: row.received):
                reads = intake.read([Message(row.topic, row.payload) for row in rows], received)
                stored = intake.store(connection, reads, received)
                retried.reports += stored.reports
                retried.rejected += len(stored.rejections)
        if not taken:
            return retried
        after = taken[-1].id
        retried.messages += len(taken)
        advance(retried.messages, total)
