"""`failcast db`."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, progress

db = typer.Typer(no_args_is_help=True, help="Back up or restore the database, or move it to PostgreSQL.")
app = typer.Typer()
app.add_typer(db, name="db", rich_help_panel="Setting up")


@db.command()
@option_groups
def backup(connections: Connections, file: Annotated[Path, typer.Argument(help="The new file to write.")]) -> None:
    """Copy the database into one file. The monitor may go on running."""
    from storage.admin.backup import back_up

    with progress("Backing up") as advance:
        back_up(connections.settings().db, file, advance)
    note(f"Wrote {file} ({file.stat().st_size / 1e6:,.1f} MB).")


@db.command()
@option_groups
def restore(connections: Connections, file: Annotated[Path, typer.Argument(help="A file from `db backup`.")]) -> None:
    """Fill a new or empty database, SQLite or PostgreSQL, from a backup."""
    from storage.admin import backup

    with progress("Restoring") as advance:
        backup.restore(file, connections.settings().db, advance)
    note(f"Restored {file}.")


@db.command()
@option_groups
def move(
    connections: Connections,
    url: Annotated[str, typer.Argument(help="The empty database: postgresql://user@host/name.")],
) -> None:
    """Copy everything from SQLite to PostgreSQL. Stop the monitor first; the SQLite file stays."""
    from storage.admin import transfer

    with progress("Moving") as advance:
        rows = transfer.move(connections.settings().db, url, advance)
    note(f"Copied {rows:,} rows. Set `db` or FAILCAST_DB to the new database, then start failcast again.")
