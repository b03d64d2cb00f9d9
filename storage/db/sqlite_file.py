"""A SQLite database as a file: opened as it is, with nothing created or migrated."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from sqlalchemy import URL

from storage.errors import StorageError, StorageInputError

Progress = Callable[[int, int], None]  # done, and in all

PAGES_A_STEP = 4_096


def file_url(path: Path) -> str:
    return URL.create("sqlite", database=str(path)).render_as_string()


@contextmanager
def open_file(path: Path, alone: bool = False) -> Iterator[sqlite3.Connection]:
    """Open a connection that sees one snapshot. With `alone`, no other program may have the file open meanwhile."""
    if not path.is_file():
        raise StorageInputError(f"there is no database file {path}")
    with (
        _errors(path),
        closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=rw", uri=True, isolation_level=None)) as file,
    ):
        if alone:
            _exclude_others(file, path)
        else:
            file.execute("BEGIN")
        if not {"alembic_version", "release_days"} <= table_names(file):
            raise StorageInputError(f"{path} is not a failcast database")
        yield file


def table_names(file: sqlite3.Connection) -> set[str]:
    return {name for (name,) in file.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}


def copy_file(source: Path, target: Path, progress: Progress) -> None:
    """Copy one snapshot, while others may write, into a file that needs no -wal beside it; and check the copy."""
    with open_file(source) as file, closing(sqlite3.connect(target)) as copy:
        copy_pages(file, copy, progress)
        copy.execute("PRAGMA journal_mode = DELETE")
        [(verdict,)] = copy.execute("PRAGMA quick_check(1)")
    if verdict != "ok":
        raise StorageInputError(f"{source} is damaged: {verdict.splitlines()[-1]}")


def copy_pages(source: sqlite3.Connection, target: sqlite3.Connection, progress: Progress) -> None:
    """Replace all that the target holds, in one transaction."""
    source.backup(target, pages=PAGES_A_STEP, progress=lambda _, left, total: progress(total - left, total))


def _exclude_others(file: sqlite3.Connection, path: Path) -> None:
    """Lock the whole file, or raise. In WAL mode even an idle connection holds a lock, so an idle worker is noticed."""
    try:
        file.executescript("PRAGMA busy_timeout = 500; PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT")
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
            raise
        raise StorageError(
            f"another program has {path} open: stop failcast first; the broker keeps the reports meanwhile"
        ) from None


@contextmanager
def _errors(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_CORRUPT):
            raise StorageInputError(f"{path} is damaged, or is no SQLite database: {error}") from error
        raise StorageError(f"cannot copy {path}: {error}") from error
