"""Whether a roll-out may go on."""

import re
from datetime import datetime
from typing import Annotated

import typer

from failcast.cli.commands.connections import Connections
from failcast.cli.commands.groups import option_groups
from failcast.cli.commands.monitor import FIRST_YEAR, PANEL, YEARS_AHEAD
from failcast.cli.terminal.console import note, show_json
from failcast.errors import UsageError

app = typer.Typer()

EXIT_STATUS = {"go": 0, "stop": 3, "wait": 4}
SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86_400, "w": 604_800}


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
    json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Say whether a roll-out may go on. The exit status is 0 for go, 3 for stop and 4 for wait."""
    from failcast.runtime.gate import await_verdict, gate_asker
    from failcast.runtime.service import now

    if as_of and not FIRST_YEAR <= as_of.year <= now().year + YEARS_AHEAD:
        raise UsageError(f"--as-of must lie between {FIRST_YEAR} and {YEARS_AHEAD} years from now")
    seconds, settings = _seconds(wait or "0s"), connections.settings()
    with settings.open_database() as db:
        ask = gate_asker(db, settings.gate, now, as_of.date() if as_of else None)
        found = await_verdict(lambda: ask(product, version, baseline), seconds, lambda news: note(f"Waiting: {news}"))
    if json:
        show_json(found)
    else:
        from failcast.cli.terminal.gate import show_gate

        show_gate(product, version, found)
    raise typer.Exit(EXIT_STATUS[found.verdict])


def _seconds(text: str) -> float:
    if not (parts := re.fullmatch(r"(\d{1,9}(?:\.\d+)?) ?([smhdw])", text.strip())):
        raise UsageError(f"--wait takes a number and a unit, such as 30s, 90m, 12h or 3d, and not {text!r}")
    return float(parts[1]) * SECONDS[parts[2]]
