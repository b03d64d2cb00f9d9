"""`serve` and `report`: the database's forecasts, in a browser and in a file."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.commands.monitoring.monitor import PANEL, Port
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note
from failcast.errors import UsageError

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


@app.command(rich_help_panel=PANEL)
@option_groups
def report(
    out: Annotated[Path, typer.Argument(metavar="OUT.html", help="The file to write.", dir_okay=False)],
    connections: Connections,
    product: Annotated[str | None, typer.Option(metavar="P", help="Only this product.")] = None,
    version: Annotated[str | None, typer.Option(metavar="V", help="Only this version.")] = None,
) -> None:
    """Write the latest forecasts as one self-contained HTML file."""
    from dashboards.report.stored import render_stored
    from failcast.runtime.service import now

    if out.is_file() and out.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"the report would overwrite {out}, which is not an HTML file")
    with connections.settings().open_database() as db:
        document = render_stored(db, now(), product, version)
    try:
        out.write_text(document, "utf-8")
    except OSError as error:
        raise UsageError(f"cannot write {out}: {error.strerror}") from None
    note(f"Wrote {out}")
