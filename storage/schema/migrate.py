"""Bringing a database to this release's schema."""

from pathlib import Path

from sqlalchemy import Connection, inspect, text

from storage.errors import StorageError

MIGRATIONS = Path(__file__).with_name("migrations")


def revisions() -> list[str]:
    """Oldest first. They are read from the files' names, because loading Alembic slows every start."""
    return sorted(path.name.partition("_")[0] for path in MIGRATIONS.glob("versions/[0-9]*.py"))


def is_current(connection: Connection, name: str) -> bool:
    """Whether there is nothing to migrate. A schema that this release does not know is refused."""
    if not inspect(connection).has_table("alembic_version"):
        return False
    found = connection.scalar(text("SELECT version_num FROM alembic_version"))
    known = revisions()
    if found is not None and found not in known:
        raise StorageError(
            f"the database {name} has schema {found}, from a newer failcast or another program, and this failcast "
            f"knows schemas up to {known[-1]}: upgrade failcast, or name another database"
        )
    return bool(found == known[-1])


def migrate(connection: Connection, revision: str = "head") -> None:
    """Upgrade inside the caller's transaction, so that it happens wholly or not at all."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    command.upgrade(config, revision)
