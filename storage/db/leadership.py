"""A lock that one process holds for as long as it is alive and in touch with the database."""

import sqlite3
import time
from contextlib import ExitStack, suppress
from hashlib import blake2b
from pathlib import Path

from sqlalchemy import Connection, exc

from storage.db.database import Database
from storage.errors import StorageError

LEASE_SECONDS = 30  # PostgreSQL frees the lock of a holder that is frozen or cut off for this long
RENEW_SECONDS = 1.0
# A transaction's lock, since a session's would stay with whichever server connection a pooler had lent us.
TRY_LOCK = (
    "SELECT pg_try_advisory_xact_lock(hashtextextended(%s, 0)),"
    " set_config('idle_in_transaction_session_timeout', %s, true)"
)


class Leadership:
    """A leader lock: of the processes that share a database and a `name`, one at a time holds it."""

    def __init__(self, db: Database, name: str) -> None:
        self.db, self.name = db, f"failcast leader {name}"
        self._held: ExitStack | None = None
        self._connection: Connection | None = None
        self._renewed = 0.0

    def acquire(self) -> bool:
        """Take the lock if it is free, without waiting, and return whether we hold it."""
        if self.renew():
            return True
        with ExitStack() as stack:
            if self._lock_transaction(stack) if self.db.is_postgresql else self._lock_file(stack):
                self._held, self._renewed = stack.pop_all(), time.monotonic()
        return self._held is not None

    def renew(self) -> bool:
        """Return whether we still hold the lock. Its holder must call this well within each lease."""
        if self._held and self._connection and time.monotonic() > self._renewed + RENEW_SECONDS:
            try:
                self._connection.exec_driver_sql("SELECT 1")
                self._renewed = time.monotonic()
            except exc.DBAPIError:
                self.close()
        return self._held is not None

    def close(self) -> None:
        held, self._held, self._connection = self._held, None, None
        if held:
            with suppress(StorageError, exc.PendingRollbackError):  # the lock went with the connection
                held.close()

    def _lock_transaction(self, stack: ExitStack) -> bool:
        self._connection = stack.enter_context(self.db.write())
        return bool(self._connection.exec_driver_sql(TRY_LOCK, (self.name, f"{LEASE_SECONDS}s")).scalar())

    def _lock_file(self, stack: ExitStack) -> bool:
        digest = blake2b(self.name.encode(), digest_size=8).hexdigest()
        if lock := try_file_lock(Path(f"{Path(self.db.url.database or '').resolve()}-{digest}.lock")):
            stack.callback(lock.close)
        return lock is not None


def try_file_lock(path: Path) -> sqlite3.Connection | None:
    """Lock a file until the returned connection is closed, or return None if another holds the lock.

    SQLite's is the one file lock in the standard library that works everywhere and ends with its process.
    """
    try:
        lock = sqlite3.connect(path, timeout=0)
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
            return None
        raise StorageError(f"cannot lock the file {path}: {error}") from None
    return lock
