"""A backup is one SQLite file, whichever database it comes from or goes to."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from storage.admin.transfer import copy_from_postgresql, copy_to_postgresql, require_empty
from storage.db.database import Database, parse_url
from storage.db.sqlite_file import Progress, copy_file, copy_pages, file_url, open_file
from storage.errors import StorageInputError
from storage.schema.migrate import is_current, revisions


class UnchangedDatabase(Database):
    """A database that refuses to migrate, so that a backup before an upgrade leaves the schema as it is."""

    def _migrate(self) -> None:
        with self.read() as connection:
            if not is_current(connection, self.name):
                raise StorageInputError(
                    f"the database {self.name} is empty, or an older failcast's: "
                    "check its name, or back it up with that failcast or with pg_dump"
                )


def back_up(url: str, path: Path, progress: Progress) -> None:
    """Write a snapshot of the database to a file, which appears only once it is whole.

    The monitor may go on running.
    """
    if os.path.lexists(path):
        raise StorageInputError(f"{path} exists already, and is never overwritten: name a new file")
    source = parse_url(url)
    with _scratch_file(path.parent) as copy:
        if source.get_backend_name() == "sqlite":
            copy_file(Path(source.database or ""), copy, progress)
        else:
            with UnchangedDatabase(url) as database, Database(file_url(copy)) as target:
                copy_from_postgresql(database, target, progress)
            with closing(sqlite3.connect(copy)) as file:
                file.execute("PRAGMA journal_mode = DELETE")
        copy.chmod(0o600)
        copy.rename(path)


def restore(path: Path, url: str, progress: Progress) -> None:
    """Fill an empty database. It works on a copy, so that an older backup is upgraded and yet stays as it is."""
    target = parse_url(url)
    target_file = Path(target.database or "") if target.get_backend_name() == "sqlite" else None
    with _scratch_file(target_file and target_file.parent) as copy:
        copy_file(path, copy, progress)
        with open_file(copy) as file:
            [(schema,)] = file.execute("SELECT version_num FROM alembic_version")
        if schema not in revisions():
            raise StorageInputError(f"{path} has schema {schema}, from a newer failcast: upgrade failcast first")
        Database(file_url(copy)).close()
        with open_file(copy) as file:
            with Database(url) as database:
                if target_file is None:
                    copy_to_postgresql(file, database, progress)
                    return
                with database.read() as connection:
                    require_empty(connection, database.name)
            with open_file(target_file, alone=True) as empty:
                copy_pages(file, empty, progress)


@contextmanager
def _scratch_file(folder: Path | None) -> Iterator[Path]:
    try:
        scratch = TemporaryDirectory(prefix=".failcast-", dir=folder)
    except OSError as error:
        raise StorageInputError(f"cannot write in {folder or 'the temporary folder'}: {error.strerror}") from None
    with scratch as name:
        yield Path(name, "copy.db")
