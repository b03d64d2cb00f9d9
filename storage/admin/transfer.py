"""Copying every row between SQLite and PostgreSQL. The target gets all of them or none."""

import sqlite3
from collections.abc import Callable
from itertools import count
from pathlib import Path

import psycopg
from sqlalchemy import Connection, Table, func, insert, select

from storage.db.database import Database, parse_url
from storage.db.ids import last_id_query
from storage.db.sqlite_file import Progress, file_url, open_file
from storage.errors import StorageError, StorageInputError
from storage.schema.declared import metadata

CHUNK = 10_000


def move(source_url: str, target_url: str, progress: Progress) -> int:
    """Copy a SQLite database that nothing is using into an empty PostgreSQL one. Returns the number of rows."""
    source = parse_url(source_url)
    if (source.get_backend_name(), parse_url(target_url).get_backend_name()) != ("sqlite", "postgresql"):
        raise StorageInputError(
            "this moves from SQLite, named by --db, to PostgreSQL; for any other way, use `db backup` and `db restore`"
        )
    path = Path(source.database or "")
    with open_file(path, alone=True):
        pass  # an older failcast that still runs must not have its schema changed
    Database(file_url(path)).close()
    with open_file(path, alone=True) as file, Database(target_url) as target:
        return copy_to_postgresql(file, target, progress)


def copy_to_postgresql(file: sqlite3.Connection, target: Database, progress: Progress) -> int:
    total = sum(file.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for name in metadata.tables)
    copied = count(1)

    def after_row() -> None:
        if (done := next(copied)) % CHUNK == 0:
            progress(done, total)

    with target.write() as connection:
        connection.exec_driver_sql(f"LOCK TABLE {', '.join(metadata.tables)} IN EXCLUSIVE MODE")
        require_empty(connection, target.name)
        connection.exec_driver_sql("SET LOCAL timezone = 'UTC'")  # SQLite's instants name no zone
        connection.exec_driver_sql("SET LOCAL statement_timeout = 0")
        for table in metadata.sorted_tables:
            try:
                _copy_table(file, connection, table, after_row)
            except psycopg.Error as error:
                cause = str(error).strip().partition("\n")[0]
                raise StorageError(f"cannot copy the table {table.name} to {target.name}: {cause}") from error
        for table in metadata.sorted_tables:
            _continue_numbering(connection, table)
            connection.exec_driver_sql(f"ANALYZE {table.name}")
    return int(total)


def copy_from_postgresql(source: Database, target: Database, progress: Progress) -> None:
    """Copy one snapshot of the source into the target. Others may write to the source meanwhile."""
    with source.read() as reading, target.write() as writing:
        total = sum(reading.scalar(select(func.count()).select_from(table)) or 0 for table in metadata.sorted_tables)
        done = 0
        for table in metadata.sorted_tables:
            for rows in reading.execute(select(table).execution_options(yield_per=CHUNK)).partitions():
                writing.execute(insert(table), [row._asdict() for row in rows])
                progress(done := done + len(rows), total)


def require_empty(connection: Connection, name: str) -> None:
    for table in metadata.sorted_tables:
        if connection.execute(select(table).limit(1)).first():
            raise StorageInputError(
                f"the database {name} holds data already, in {table.name}, and is never overwritten: name a new one"
            )


def _copy_table(file: sqlite3.Connection, connection: Connection, table: Table, after_row: Callable[[], None]) -> None:
    """Copy one table's rows. PostgreSQL reads SQLite's stored form of all our types, so none needs converting."""
    driver = connection.connection.driver_connection
    assert isinstance(driver, psycopg.Connection)
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    with driver.cursor() as cursor, cursor.copy(f"COPY {table.name} ({columns}) FROM STDIN") as copy:
        for row in file.execute(f"SELECT {columns} FROM {table.name}"):
            copy.write_row(row)
            after_row()


def _continue_numbering(connection: Connection, table: Table) -> None:
    """Move the table's sequence past the copied ids, which the next insert would otherwise collide with."""
    column = table.autoincrement_column
    if column is not None and (last := connection.exec_driver_sql(last_id_query(table)).scalar_one()):
        connection.execute(select(func.setval(func.pg_get_serial_sequence(table.name, column.name), last)))
