"""The commands that bring history into the database, and take it out."""

import csv
import dataclasses
import io
import sys
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.file_options import FileOptions
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, printable, progress

app = typer.Typer()

PANEL = "Files"


@app.command("import", rich_help_panel=PANEL)
@option_groups
def import_(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A failure history; - reads standard input.")],
    reading: FileOptions,
    connections: Connections,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Show what would change, and store nothing.")] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Delete what other imports said of its products, or of --version.")
    ] = False,
) -> None:
    """Bring a history into the database. The same file twice adds nothing; a corrected one updates it."""
    from failcast.runtime.service import now
    from ingest.files.histories.imports import import_history
    from ingest.files.reader import read_history
    from ingest.files.table import EmptyExportError
    from storage.imports.run import ImportMode

    settings = connections.settings()
    with settings.open_database() as db:
        try:
            with progress("Reading") as advance:
                options = reading.read_options(db.timezone, settings.period)
                history = read_history(file, dataclasses.replace(options, takes_exposure_alone=True), advance)
        except EmptyExportError:
            print("Nothing to import: the file is the export of an empty database.")
            return
        for line in (history.reading, *history.warnings):
            note(line)
        with progress("Importing") as advance:
            mode = ImportMode(settings.period, dry_run, replace, reading.version)
            changes = import_history(db, history, mode, now(), advance)
    print(*map(printable, changes), sep="\n")


@app.command(rich_help_panel=PANEL)
@option_groups
def export(connections: Connections) -> None:
    """Write every release's counts as CSV."""
    from failcast.runtime.service import now
    from ingest.files.table import EXPORT_HEADER
    from storage.domain.formulas import escape
    from storage.read.counts import export_rows

    settings = connections.settings()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    with settings.open_database() as db, db.read() as connection:
        writer = csv.writer(sys.stdout, lineterminator="\n")
        writer.writerow(EXPORT_HEADER)
        today = now().astimezone(db.timezone).date()
        for product, version, start, failures, exposure in export_rows(connection, settings.period, today):
            in_use = "" if exposure is None else f"{exposure:.15g}"
            writer.writerow([escape(product), escape(version), settings.period.label(start), failures, in_use])


@app.command(rich_help_panel="Setting up")
@option_groups
def rezone(zone: Annotated[str, typer.Argument(help="Such as Europe/Kyiv.")], connections: Connections) -> None:
    """Cut the stored failures' days and periods in another time zone."""

    from storage.admin.rezone import change_zone
    from storage.db.database import Database
    from storage.domain.periods import named_zone

    settings = connections.settings()
    wanted = named_zone(zone)
    with Database(settings.db) as db, db.write() as connection, progress("Counting again") as advance:
        moved = change_zone(connection, wanted, lambda done: advance(done, None))
    print(f"Days are now cut in {zone}; {moved:,} failures changed their day. Set `timezone` to match, and restart.")
