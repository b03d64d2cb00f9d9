"""The command that shows the devices' twins."""

from typing import Annotated, Literal

import typer

from failcast.cli.commands.alerts.attributes import Attributes
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, show_json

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
    attribute: Attributes = None,
    page: Annotated[int | None, typer.Option(min=1, max=10**9, metavar="N", help="Which page.")] = None,
    limit: Annotated[
        int | None, typer.Option(min=1, max=10**9, metavar="N", help="Devices on a page.", show_default=str(PAGE_SIZE))
    ] = None,
) -> None:
    """Show each device's state, failures, MTBF, MTTR and availability, those with most failures first."""
    from dashboards.summaries.devices import read_devices
    from estimator.jobs.suspects import find_suspects
    from estimator.jobs.twins import measure_selection
    from failcast.cli.terminal.devices import show_devices
    from failcast.runtime.service import now
    from storage.read.attributes import parse_attribute
    from storage.read.names import unknown_name
    from storage.read.twins import Selection

    size = None if json and not (page or limit) else limit or PAGE_SIZE
    with connections.settings().open_database() as db, db.read() as connection:
        selection = Selection(product, version, name, state, tuple(map(parse_attribute, attribute or ())))
        if why := unknown_name(connection, product, version=version, attributes=selection.attributes):
            note(f"Warning: {why}.")
        offset, moment = ((page or 1) - 1) * (size or 0), now()
        figures, releases = measure_selection(connection, moment, selection)
        fleet = read_devices(connection, moment, selection, find_suspects(connection), figures, releases, offset, size)
    if json:
        show_json(fleet)
    else:
        show_devices(fleet, is_narrowed=selection != Selection())
