"""The command that tries out a message."""

import os
import sys
from collections.abc import Iterator
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.errors import UsageError

app = typer.Typer()

PANEL = "Devices' messages"


@app.command("dry-run", rich_help_panel=PANEL, context_settings={"ignore_unknown_options": True})
@option_groups
def dry_run(
    topic: Annotated[str, typer.Argument(help="The topic; or - to read what `mosquitto_sub -v` prints.")],
    connections: Connections,
    payloads: Annotated[list[str] | None, typer.Argument(help="One payload, or several to be read in turn.")] = None,
    preset: Annotated[
        str | None, typer.Option(metavar="NAME", help="Read by this preset, in place of the settings' mappings.")
    ] = None,
    hex_: Annotated[
        bool, typer.Option("--hex", help="Payloads are hexadecimal, as from `mosquitto_sub -F '%t %x'`.")
    ] = False,
    json: Annotated[bool, typer.Option("--json", help="Print a line of JSON for each message.")] = False,
) -> None:
    """Show how a message would be read, and why it does or does not count; store nothing."""
    from failcast.cli.terminal.console import show_json
    from failcast.cli.terminal.messages import dry_run_document, show_dry_run
    from failcast.runtime.service import now
    from ingest.messages.dry_run import DryRun
    from ingest.messages.reader import Message
    from ingest.messages.settings import Mapping

    if (topic == "-") == bool(payloads):
        raise UsageError("give a topic and a payload, or - alone to read lines of both from standard input")
    settings = connections.settings()
    try:
        run = DryRun(settings.ingest, [Mapping(preset=preset)] if preset else settings.mappings)
    except ValueError as error:
        raise UsageError(str(error)) from None
    for name, payload in ((topic, os.fsencode(text)) for text in payloads) if payloads else _piped_messages():
        result = run.read(Message(name, _from_hex(payload) if hex_ else payload), now())
        show_json(dry_run_document(result)) if json else show_dry_run(result)


def _from_hex(payload: bytes) -> bytes:
    try:
        return bytes.fromhex(payload.decode())
    except ValueError:
        raise UsageError(f"--hex needs pairs of hexadecimal digits, not {payload[:40]!r}") from None


def _piped_messages() -> Iterator[tuple[str, bytes]]:
    for line in filter(bytes.strip, sys.stdin.buffer):
        topic, _, payload = line.rstrip(b"\r\n").partition(b" ")
        yield topic.decode(errors="surrogateescape"), b"" if payload == b"(null)" else payload
