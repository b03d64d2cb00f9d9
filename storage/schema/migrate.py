"""Bringing a database to this release's schema."""

from hashlib import sha256
from pathlib import Path

from sqlalchemy import Connection, inspect, text

from storage.errors import StorageError
from storage.schema.progress import UpgradeProgress
from storage.schema.views import view_queries

MIGRATIONS = Path(__file__).with_name("migrations")
VIEWS_VERSION = "views_version"  # a table beside Alembic's own, with a digest of the SQL that was last applied


def revisions() -> list[str]:
    """Return the revisions, oldest first. They come from the files' names, because loading Alembic is slow."""
    return [path.stem.partition("_")[0] for path in _scripts()]


def _scripts() -> list[Path]:
    return sorted(MIGRATIONS.glob("versions/[0-9]*.py"))


def stored_revision(connection: Connection) -> str | None:
    """Return the revision that the database has, or None if it is new."""
    if not inspect(connection).has_table("alembic_version"):
        return None
    found: str | None = connection.scalar(text("SELECT version_num FROM alembic_version"))
    return found


def is_current(connection: Connection, name: str) -> bool:
    """Return whether the tables and the views are this release's. An unknown schema is refused."""
    found, known = stored_revision(connection), revisions()
    if found is not None and found not in known:
        raise StorageError(
            f"the database {name} has schema {found}, from a newer failcast or another program, and this failcast "
            f"knows schemas up to {known[-1]}: upgrade failcast, or name another database"
        )
    if found != known[-1] or not inspect(connection).has_table(VIEWS_VERSION):
        return False
    return bool(connection.scalar(text(f"SELECT digest FROM {VIEWS_VERSION}")) == _views_digest(connection))


def migrate(connection: Connection, revision: str = "head", progress: UpgradeProgress | None = None) -> None:
    """Upgrade inside the caller's transaction, so that it happens wholly or not at all."""
    from alembic import command
    from alembic.config import Config

    found = stored_revision(connection) or ""
    steps = [path.stem for path in _scripts() if path.stem.partition("_")[0] > found]
    stages = (f"step {place} of {len(steps) + 1}, {name}" for place, name in enumerate([*steps, "the views"], 1))

    def begin_next_step(**_: object) -> None:
        if progress:
            progress.stage = next(stages)

    begin_next_step()
    config = Config(attributes={"connection": connection, "after_step": begin_next_step})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, revision)
    if revision == "head":
        _apply_views(connection)


def _apply_views(connection: Connection) -> None:
    """Give every view today's SQL. Replacing one keeps PostgreSQL's grants, and the views that users built on it."""
    verbatim = {"no_parameters": True}
    for name, query in view_queries(connection.dialect.name).items():
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql(f"CREATE OR REPLACE VIEW {name} AS {query}", execution_options=verbatim)
        else:
            connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")
            connection.exec_driver_sql(f"CREATE VIEW {name} AS {query}")
    connection.exec_driver_sql(f"CREATE TABLE IF NOT EXISTS {VIEWS_VERSION} (digest text NOT NULL)")
    connection.exec_driver_sql(f"DELETE FROM {VIEWS_VERSION}")
    connection.execute(text(f"INSERT INTO {VIEWS_VERSION} VALUES (:digest)"), {"digest": _views_digest(connection)})


def _views_digest(connection: Connection) -> str:
    return sha256(repr(view_queries(connection.dialect.name)).encode()).hexdigest()
