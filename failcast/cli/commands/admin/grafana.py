"""The commands that set Grafana up."""

from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.cli.terminal.console import note, printable

app = typer.Typer()
commands = typer.Typer(no_args_is_help=True, help="Set up Grafana's data source, dashboards and alert rules.")
app.add_typer(commands, name="grafana", rich_help_panel="Setting up")


@commands.command()
@option_groups
def push(connections: Connections) -> None:
    """Set Grafana up through its API, with the token in FAILCAST_GRAFANA_TOKEN. It can be repeated."""
    from dashboards.grafana.api import require_login
    from dashboards.grafana.datasource import require_postgresql
    from dashboards.grafana.push import push
    from failcast.runtime.service import start_logging

    settings = connections.settings()
    require_postgresql(settings.db)
    require_login(settings.grafana)
    start_logging()
    with settings.open_database() as db:
        for title, address in push(db, settings.grafana, settings.period).items():
            print(f"{title:16}{printable(address)}")


@commands.command()
@option_groups
def export(
    folder: Annotated[Path, typer.Argument(metavar="DIR", file_okay=False, help="Where to write.")],
    connections: Connections,
    installed_at: Annotated[
        str, typer.Option(metavar="PATH", help="Where Grafana will find DIR, on its own machine.")
    ] = "/etc/grafana/provisioning",
) -> None:
    """Write the same content as provisioning files."""
    from dashboards.grafana.datasource import require_postgresql
    from dashboards.grafana.export import PASSWORD_VARIABLE, export

    settings = connections.settings()
    require_postgresql(settings.db)
    with settings.open_database() as db:
        for path in export(db, settings.grafana, folder, installed_at, settings.period):
            print(printable(str(path)))
    if settings.grafana.database_password is None:
        note(
            f"warning: the read-only role was not set up: choose its password in {PASSWORD_VARIABLE}, and export again"
        )
    note(f"Put these files under {installed_at}, and give Grafana the role's password in {PASSWORD_VARIABLE}.")
