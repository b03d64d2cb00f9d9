"""The commands of the ingest worker."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from failcast.cli.commands.messages import dry_run
from failcast.cli.commands.messages.dry_run import PANEL
from failcast.cli.options.connections import Connections
from failcast.cli.options.groups import option_groups
from failcast.errors import UsageError

if TYPE_CHECKING:
    from failcast.config.settings import Settings

app = typer.Typer()
app.add_typer(dry_run.app)

Group = Annotated[
    str | None, typer.Option(metavar="NAME", help="The workers of a group stand by for each other, and one reads.")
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
    shared: Annotated[
        bool, typer.Option("--shared", help="All of the group read, by a shared subscription. Not safe on Mosquitto.")
    ] = False,
    products: Annotated[
        list[str] | None, typer.Option("--product", metavar="NAME", help="Store only this product; may be repeated.")
    ] = None,
    skip_products: Annotated[
        list[str] | None,
        typer.Option("--skip-product", metavar="NAME", help="Leave this product to another worker; may be repeated."),
    ] = None,
) -> None:
    """Store the reports that devices publish over MQTT."""
    from failcast.runtime.service import now, start_logging, stop_on_signals

    stop = stop_on_signals()
    settings = _settings(
        connections, client_id=client_id, group=group, shared=shared, products=products, skip_products=skip_products
    )
    start_logging()
    with settings.open_database(at_once=True) as db:
        settings.worker(db, now).run(stop)


@app.command(rich_help_panel=PANEL)
@option_groups
def workers(connections: Connections) -> None:
    """List the workers for which the broker keeps a queue."""
    from failcast.cli.terminal.workers import show_workers
    from ingest.mqtt.queues.workers import registered

    with connections.settings().open_database() as db:
        show_workers(registered(db))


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
        had_session = worker.retire(client_id, stop_on_signals())
    if had_session:
        show(f"Removed the session of {client_id}, after storing its {worker.summary}.")
    else:
        show(f"Removed {client_id} from the list. The broker kept no queue for it.")


def _settings(connections: Connections, **flags: object) -> "Settings":
    from msgspec.structs import asdict, replace

    from ingest.mqtt.settings import IngestSettings

    settings = connections.settings()
    settings.require_broker()
    given: dict[str, Any] = {name: value for name, value in flags.items() if value not in (None, False, [])}
    try:
        return replace(settings, ingest=IngestSettings(**asdict(settings.ingest) | given))
    except ValueError as error:
        raise UsageError(str(error)) from None
