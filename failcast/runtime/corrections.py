"""Finishing an `exclude` or a `forget` that was interrupted."""

from datetime import datetime

from failcast.cli.terminal.console import progress
from storage.admin.sweeps import list_sweeps
from storage.db.database import Database


def finish_interrupted(db: Database, now: datetime) -> None:
    """Finish any correction that no process is working on. Where there is none, this costs one query."""
    with db.read() as connection:
        if not list_sweeps(connection):
            return
    from storage.admin.unfinished import finish_abandoned

    with progress("Finishing a correction") as advance:
        finish_abandoned(db, now, advance)
