"""Whether a roll-out may go on."""

from datetime import datetime
from typing import Annotated

import typer

from failcast.cli.commands.monitoring.monitor import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import read_as_of, read_duration
from failcast.cli.terminal.console import note, show_json

app = typer.Typer()

EXIT_STATUS = {"go": 0, "stop": 3, "wait": 4}


@app.command(rich_help_panel=PANEL)
@option_groups
def gate(
    connections: Connections,
    product: Annotated[str, typer.Option(metavar="P", help="The product.")],
    version: Annotated[str, typer.Option(metavar="V", help="The release that is rolling out.")],
    baseline: Annotated[
        str | None,
        typer.Option(metavar="V", help="The release to compare with.", show_default="the one its devices came from"),
    ] = None,
    as_of: Annotated[
        datetime | None,
        typer.Option(formats=["%Y-%m-%d"], metavar="DATE", help="The last day that counts.", show_default="yesterday"),
    ] = None,
    wait: Annotated[
        str | None,
        typer.Option(metavar="TIME", help="Block until go or stop, for at most this long, such as 90m, 12h or 3d."),
    ] = None,
    json: Json = False,
) -> None:
    """Say whether a roll-out may go on. The exit status is 0 for go, 3 for stop and 4 for wait."""
    from failcast.runtime.gate import await_verdict, gate_asker
    from failcast.runtime.service import now

    last_day, seconds = read_as_of(as_of, now()), read_duration("--wait", wait or "0s").total_seconds()
    settings = connections.settings()
    with settings.open_database() as db:
        ask = gate_asker(db, settings.gate, now, last_day)
        found = await_verdict(lambda: ask(product, version, baseline), seconds, lambda news: note(f"Waiting: {news}"))
    if json:
        show_json(found)
    else:
        from failcast.cli.terminal.gate import show_gate

        show_gate(product, version, found)
    raise typer.Exit(EXIT_STATUS[found.verdict])
