"""Opening a database, and its transactions."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import Self
from zoneinfo import ZoneInfo

from sqlalchemy import URL, Connection, Engine, Table, create_engine, event, exc, make_url
from sqlalchemy.dialects import postgresql, sqlite

from storage.db.postgresql import hosts_in_query, postgresql_engine
from storage.db.timezone import stored_zone
from storage.domain.periods import named_zone
from storage.errors import StorageError, StorageInputError
from storage.schema.migrate import is_current, migrate, stored_revision
from storage.schema.progress import UpgradeProgress

LOCK_WAIT_SECONDS = 60  # how long SQLite waits for another writer
LOCK_POLL_SECONDS = 0.11  # derived: a writer that waits for SQLite tries again at least every 0.1 s
OLDEST_SQLITE = (3, 35)  # the first with RETURNING


class Database:
    """A migrated SQLite or PostgreSQL database. Days are cut in the zone of its first report: `timezone`, or UTC."""

    def __init__(self, url: str, timezone: str | None = None) -> None:
        self.url = parse_url(url)
        self.name = self.url.set(query={}).render_as_string(hide_password=True)
        self.engine = _engine(self.url, self.name)
        try:
            self._migrate()
            self.timezone = self._zone(timezone)
        except BaseException:
            self.close()
            raise

    @property
    def is_postgresql(self) -> bool:
        return self.url.get_backend_name() == "postgresql"

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """Open a transaction that sees one snapshot and blocks no writer."""
        with self._errors(), self.engine.connect() as connection:
            if self.is_postgresql:
                connection.execution_options(isolation_level="REPEATABLE READ")
            else:
                connection.exec_driver_sql("BEGIN")
            yield connection

    @contextmanager
    def write(self, lock: str | None = None) -> Iterator[Connection]:
        """Open a transaction that commits at the end. Those that name the same `lock` take turns; on SQLite all do."""
        with self._errors(), self.engine.begin() as connection:
            if not self.is_postgresql:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif lock:
                take_lock(connection, lock)
            yield connection

    @contextmanager
    def autocommit(self) -> Iterator[Connection]:
        """Open a connection that commits each statement by itself, which spares a transaction's round trips."""
        with self._errors(), self.engine.connect() as connection:
            if self.is_postgresql:
                connection.execution_options(isolation_level="AUTOCOMMIT")
            yield connection

    def let_others_write(self) -> None:
        """Call this between the transactions of a long job. SQLite keeps no queue of the writers that wait."""
        if not self.is_postgresql:
            time.sleep(LOCK_POLL_SECONDS)

    def follow_zone(self) -> None:
        """Take up the zone that is stored now. A process that keeps running calls this, to notice `rezone`."""
        with self.read() as connection:
            self.timezone = named_zone(stored_zone(connection) or str(self.timezone))

    def close(self) -> None:
        self.engine.dispose()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _migrate(self) -> None:
        with self.read() as connection:
            if is_current(connection, self.name):
                return
            is_new = stored_revision(connection) is None
        progress = UpgradeProgress(self.name)
        with nullcontext() if is_new else progress:
            progress.stage = "waiting for another process, which is upgrading it or writing to it"
            while not self._try_to_migrate(progress):
                pass

    def _try_to_migrate(self, progress: UpgradeProgress) -> bool:
        """Migrate, unless another process has done so meanwhile. Return False if SQLite's lock was not to be had."""
        try:
            with self.write() as connection:
                if self.is_postgresql:  # whatever limits the server sets, an upgrade takes as long as it takes
                    connection.exec_driver_sql("SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0")
                take_lock(connection, "schema")
                progress.stage = "starting"
                if not is_current(connection, self.name):
                    migrate(connection, progress=progress)
        except StorageError as error:
            if _is_busy(getattr(error.__cause__, "orig", None)):
                return False
            raise
        return True

    def _zone(self, configured: str | None) -> ZoneInfo:
        with self.read() as connection:
            stored = stored_zone(connection)
        if stored and configured and stored != configured:
            raise StorageInputError(
                f"the database {self.name} cuts its days in {stored}, but timezone is set to {configured}: "
                f"set it back, or run `failcast rezone {configured}`"
            )
        return named_zone(stored or configured)

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except exc.DBAPIError as error:
            cause = str(error.orig).strip().partition("\n")[0]
            raise StorageError(f"cannot use the database {self.name}: {cause}") from error
        except exc.TimeoutError as error:
            raise StorageError(f"cannot use the database {self.name}: every connection is busy") from error


def take_lock(connection: Connection, name: str) -> None:
    """Wait for the named lock, and hold it until the write transaction ends. On SQLite every writer has them all."""
    if connection.dialect.name == "postgresql":
        connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext(%s))", (f"failcast {name}",))


def upsert(connection: Connection, table: Table) -> postgresql.Insert | sqlite.Insert:
    """Return an INSERT that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
    return postgresql.insert(table) if connection.dialect.name == "postgresql" else sqlite.insert(table)


def parse_url(text: str) -> URL:
    """Read a SQLAlchemy URL. PostgreSQL is always reached through psycopg 3, whichever driver is named."""
    examples = "write it like sqlite:///failcast.db or postgresql://user:password@host/name"
    try:
        url = make_url(hosts_in_query(text))
    except (exc.ArgumentError, ValueError):
        raise StorageInputError(f"the database setting is not a URL: {examples}") from None
    backend = url.get_backend_name()
    if backend in ("postgresql", "postgres"):
        # The rest of the password would be taken for the host and the name, and shown in errors.
        if "@" in (url.host or "") or (url.password and text.split(":", 2)[2].count("@") > 1):
            raise StorageInputError("the database URL has two @ signs: write one in a password as %40")
        return url.set(drivername="postgresql+psycopg")
    if backend != "sqlite":
        raise StorageInputError(f"failcast keeps its data in SQLite or PostgreSQL, not {backend}: {examples}")
    if url.host or url.database in (None, "", ":memory:"):
        raise StorageInputError(f"the SQLite URL names no file, which follows three slashes: {examples}")
    return url.set(drivername="sqlite")


def _engine(url: URL, name: str) -> Engine:
    try:
        return _sqlite_engine(url) if url.get_backend_name() == "sqlite" else postgresql_engine(url, name)
    except (exc.ArgumentError, ValueError, TypeError):
        raise StorageInputError(f"the database URL {name} has a wrong option after its ?") from None


def _sqlite_engine(url: URL) -> Engine:
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        raise StorageError(
            f"this Python has SQLite {sqlite3.sqlite_version}, and failcast needs {'.'.join(map(str, OLDEST_SQLITE))} "
            "or later: use a newer Python build, or PostgreSQL"
        )
    # With no isolation level the driver opens no transaction of its own, so ours cover DDL and reads too.
    engine = create_engine(
        url, connect_args={"timeout": LOCK_WAIT_SECONDS, "isolation_level": None}, hide_parameters=True
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        _enter_wal_mode(connection)
        connection.execute("PRAGMA synchronous = FULL")  # a report is acknowledged only once it is on the disk
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("PRAGMA cache_size = -16000")  # KiB: room for the pages that one batch touches

    return engine


def _enter_wal_mode(connection: sqlite3.Connection) -> None:
    """Switch to the write-ahead log. Unlike other statements this does not wait for a lock, so it is retried."""
    deadline = time.monotonic() + LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if not _is_busy(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


def _is_busy(error: object) -> bool:
    return isinstance(error, sqlite3.OperationalError) and error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY
