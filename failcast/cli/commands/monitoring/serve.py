"""The command that serves the page."""

from typing import Annotated

import typer

from failcast.cli.commands.monitoring.monitor import PANEL, Port
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups

app = typer.Typer()


@app.command(rich_help_panel=PANEL)
@option_groups
def serve(
    connections: Connections,
    port: Port = None,
    host: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Listen here; beyond loopback, set a password.", show_default="127.0.0.1"),
    ] = None,
) -> None:
    """Serve the page, /api/status, /metrics and /healthz."""
    import logging

    from msgspec.structs import replace

    from failcast.runtime.page import serving_page
    from failcast.runtime.service import start_logging, stop_on_signals

    settings = connections.settings()
    page = replace(settings.page, host=host or settings.page.host, port=settings.page.port if port is None else port)
    start_logging()
    stop = stop_on_signals()
    with settings.open_database() as db, serving_page(db, replace(settings, page=page)) as url:
        logging.getLogger(__name__).info("the page is at %s", url)
        stop.wait()
