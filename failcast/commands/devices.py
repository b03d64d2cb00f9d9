"""The command that shows the devices' twins."""

from typing import Annotated, Literal

import typer

from failcast.commands.connections import Connections
from failcast.commands.groups import option_groups
from failcast.terminal.console import show_json

app = typer.Typer()

PAGE_SIZE = 50


@app.command(rich_help_panel="The monitor")
@option_groups
def devices(
    connections: Connections,
    json: Annotated[bool, typer.Option("--json", help="Print JSON: every device, unless a page is asked for.")] = False,
    product: Annotated[str | None, typer.Option(help="Only this product.")] = None,
    version: Annotated[str | None, typer.Option(help="Only the devices that now run this version.")] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="Only the devices whose name holds this.")] = None,
    state: Annotated[
        Literal["up", "down", "silent"] | None, typer.Option(help="Only the devices in this state.")
    ] = None,
    page: Annotated[int | None, typer.Option(min=1, max=10**9, metavar="N", help="Which page.")] = None,
    limit: Annotated[
        int | None, typer.Option(min=1, max=10**9, metavar="N", help="Devices on a page.", show_default=str(PAGE_SIZE))
    ] = None,
) -> None:
    """Show each device's state, failures, MTBF, MTTR and availability, those with most failures first."""
    from failcast.devices import read_fleet
    from failcast.service import now
    from failcast.terminal.devices import show_devices
    from storage.twins import Selection

    size = None if json and not (page or limit) else limit or PAGE_SIZE
    with connections.settings().open_database() as db:
        fleet = read_fleet(db, now(), Selection(product, version, name, state), ((page or 1) - 1) * (size or 0), size)
    if json:
        show_json(fleet)
    else:
        show_devices(fleet)
