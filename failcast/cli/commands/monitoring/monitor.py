"""The commands that run the monitor, and show its state."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.cli.options.times import AsOf, read_as_of
from failcast.cli.terminal.console import show_json

app = typer.Typer()

PANEL = "The monitor"
Port = Annotated[int | None, typer.Option(min=0, max=65535, metavar="N", help="The page's port.", show_default="8080")]


@app.command(rich_help_panel=PANEL)
@option_groups
def demo(
    connections: Connections,
    exit: Annotated[bool, typer.Option("--exit", help="Stop after the forecasts, without serving the page.")] = False,
    folder: Annotated[
        Path | None, typer.Option("--dir", metavar="DIR", file_okay=False, help="Keep the database and settings here.")
    ] = None,
    port: Port = None,
    scenario: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="A sensor network instead: quiet, emergency, bad-rollout, or a TOML file."),
    ] = None,
) -> None:
    """Send a simulated fleet through MQTT, SQL and the estimator, and show what comes out."""
    from failcast.runtime.demo import run_demo

    run_demo(connections, folder, scenario, port, serve=not exit)


@app.command(rich_help_panel=PANEL)
@option_groups
def run(connections: Connections, port: Port = None) -> None:
    """Run ingest, the scheduled estimator and the page in one process."""
    from failcast.runtime.all_in_one import run_all
    from failcast.runtime.service import start_logging, stop_on_signals

    settings = connections.settings()
    start_logging()
    run_all(settings, port, stop_on_signals())


@app.command(rich_help_panel=PANEL)
@option_groups
def estimate(
    connections: Connections,
    once: Annotated[bool, typer.Option("--once", help="Do one run, print the status and stop.")] = False,
    as_of: AsOf = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="tcp://HOST:PORT", help="Refit on this Dask cluster.")
    ] = None,
) -> None:
    """Refit the models on a schedule, and send alerts."""
    from msgspec.structs import replace

    from failcast.cli.terminal.status import show_status
    from failcast.runtime.monitor import Monitor
    from failcast.runtime.service import now, start_logging, stop_on_signals

    today = read_as_of(as_of, now())
    settings = connections.settings()
    if scheduler:
        settings = replace(settings, estimator=replace(settings.estimator, scheduler=scheduler))
    start_logging()
    with settings.open_database() as db:
        monitor = Monitor(db, settings, now, today)
        if once:
            monitor.run_once()
            show_status(db, now())
        else:
            monitor.run(stop_on_signals())


@app.command(rich_help_panel=PANEL)
@option_groups
def status(
    connections: Connections,
    json: Json = False,
    every: Annotated[
        bool, typer.Option("--all", help="List every release and alert, with the alerts' details.")
    ] = False,
) -> None:
    """Show whether the fleet is healthy, what its devices run, and the latest alerts and forecasts."""
    from dashboards.summaries.status import status_document
    from failcast.cli.terminal.status import show_status
    from failcast.runtime.service import now

    with connections.settings().open_database() as db:
        if json:
            show_json(status_document(db, now()))
        else:
            show_status(db, now(), every)
