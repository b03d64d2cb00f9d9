"""The commands for messages that could not be used."""

from typing import Annotated

import typer

from failcast.cli.commands.messages.dry_run import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from ingest.messages.reasons import Reason

app = typer.Typer()

Only = Annotated[Reason | None, typer.Option(metavar="NAME", help="Only those with this reason, such as bad-time.")]


@app.command(rich_help_panel=PANEL)
@option_groups
def rejections(
    connections: Connections,
    reason: Only = None,
    limit: Annotated[int, typer.Option(min=0, max=10**6, metavar="N", help="Show the latest N.")] = 10,
    json: Json = False,
) -> None:
    """Count the rejected messages by reason, and show the latest."""
    from failcast.cli.terminal.console import show_json
    from failcast.cli.terminal.messages import rejection_documents, show_rejections
    from storage.write.rejections import count_by_reason, list_rejections
    from storage.write.reports import count_conflicts

    with connections.settings().open_database() as db, db.read() as connection:
        counts, conflicts = count_by_reason(connection), count_conflicts(connection)
        latest = list_rejections(connection, reason and reason.value, limit)
    if json:
        show_json({"reasons": counts, "conflicts": conflicts, "rejections": rejection_documents(latest)})
    else:
        show_rejections(counts, latest, conflicts)


@app.command(rich_help_panel=PANEL)
@option_groups
def reprocess(connections: Connections, reason: Only = None) -> None:
    """Read the rejected messages again, with today's settings."""
    from failcast.cli.terminal.console import progress, show
    from ingest.messages.processor import MessageProcessor
    from ingest.messages.reprocess import reprocess_rejections

    settings = connections.settings()
    with settings.open_database() as db, progress("Reading again") as advance:
        processor = MessageProcessor(settings.ingest, settings.mappings, db.timezone)
        done = reprocess_rejections(db, processor, reason and reason.value, advance)
    show(
        f"Messages read again: {done.messages:,}. Reports stored: {done.reports:,}. Still rejected: {done.rejected:,}."
    )
