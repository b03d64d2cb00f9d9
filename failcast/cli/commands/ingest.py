"""The commands of the ingest worker."""

import os
import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated, Any

import typer

from failcast.cli.commands.connections import Connections
from failcast.cli.commands.groups import option_groups
from failcast.errors import UsageError

if TYPE_CHECKING:
    from failcast.config.settings import Settings

app = typer.Typer()

PANEL = "Devices' messages"
Group = Annotated[
    str | None, typer.Option(metavar="NAME", help="Share the messages with the other workers of this group.")
]


@app.command(rich_help_panel="The monitor")
@option_groups
def ingest(
    connections: Connections,
    client_id: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Names this worker's queue on the broker.", show_default="failcast-ingest"),
    ] = None,
    group: Group = None,
) -> None:
    """Store the reports that devices publish over MQTT."""
    from failcast.runtime.service import now, start_logging, stop_on_signals

    stop = stop_on_signals()
    settings = _settings(connections, client_id=client_id, group=group)
    start_logging()
    with settings.open_database() as db:
        settings.worker(db, now).run(stop)


@app.command(rich_help_panel=PANEL)
@option_groups
def workers(connections: Connections) -> None:
    """List the workers for which the broker keeps a queue."""
    from failcast.cli.terminal.messages import show_workers
    from ingest.mqtt import workers as roster

    with connections.settings().open_database() as db:
        show_workers(roster.workers(db))


@app.command(rich_help_panel=PANEL)
@option_groups
def retire(
    client_id: Annotated[str, typer.Argument(help="The worker, as `failcast workers` names it. Stop it first.")],
    connections: Connections,
    group: Group = None,
) -> None:
    """Store what is queued for a worker that is gone for good, and remove its session from the broker."""
    from failcast.cli.terminal.console import show
    from failcast.runtime.service import now, start_logging, stop_on_signals

    settings = _settings(connections, client_id=client_id, group=group)
    start_logging()
    with settings.open_database() as db:
        worker = settings.worker(db, now)
        worker.retire(client_id, stop_on_signals())
    show(f"Removed the session of {client_id}, after storing its {worker.summary}.")


@app.command("dry-run", rich_help_panel=PANEL, context_settings={"ignore_unknown_options": True})
@option_groups
def dry_run(
    topic: Annotated[str, typer.Argument(help="The topic; or - to read what `mosquitto_sub -v` prints.")],
    connections: Connections,
    payloads: Annotated[list[str] | None, typer.Argument(help="One payload, or several to be read in turn.")] = None,
    json: Annotated[bool, typer.Option("--json", help="Print a line of JSON for each message.")] = False,
) -> None:
    """Show how a message would be read, and store nothing."""
    from failcast.cli.terminal.console import show_json
    from failcast.cli.terminal.messages import outcome_document, show_outcome
    from failcast.runtime.service import now
    from ingest.messages.dry_run import DryRun
    from ingest.messages.reader import Message

    if (topic == "-") == bool(payloads):
        raise UsageError("give a topic and a payload, or - alone to read lines of both from standard input")
    settings = connections.settings()
    run = DryRun(settings.ingest, settings.mappings)
    for name, payload in ((topic, os.fsencode(text)) for text in payloads) if payloads else _piped_messages():
        outcome = run.read(Message(name, payload), now())
        show_json(outcome_document(outcome)) if json else show_outcome(outcome)


def _piped_messages() -> Iterator[tuple[str, bytes]]:
    for line in filter(bytes.strip, sys.stdin.buffer):
        topic, _, payload = line.rstrip(b"\r\n").partition(b" ")
        yield topic.decode(errors="surrogateescape"), b"" if payload == b"(null)" else payload


def _settings(connections: Connections, **flags: str | None) -> "Settings":
    from msgspec.structs import asdict, replace

    from ingest.settings import IngestSettings

    settings = connections.settings()
    settings.require_broker()
    given: dict[str, Any] = {name: value for name, value in flags.items() if value is not None}
    try:
        return replace(settings, ingest=IngestSettings(**asdict(settings.ingest) | given))
    except ValueError as error:
        raise UsageError(str(error)) from None
