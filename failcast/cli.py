"""The `failcast` command."""

import sys

import typer

from dashboards.errors import DashboardSettingError, DeliveryError
from estimator.errors import InputError
from failcast.commands import (
    database,
    devices,
    forecast,
    grafana,
    history,
    ingest,
    models,
    prerelease,
    rejections,
    serve,
    simulate,
)
from failcast.errors import UsageError
from failcast.terminal.console import note
from ingest.errors import BrokerError, BrokerSettingError, FileError
from simulator.errors import PublishError, ScenarioError
from storage.errors import StorageError, StorageInputError

WRONG_INPUT = (
    BrokerSettingError, DashboardSettingError, FileError, InputError, ScenarioError, StorageInputError, UsageError
)  # fmt: skip
FAILED = (BrokerError, DeliveryError, OSError, PublishError, StorageError)

app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, help="Forecast software failures in the field.")
for group in (forecast, models, simulate, ingest, rejections, history, devices, database, serve, grafana, prerelease):
    app.add_typer(group.app)


def main() -> None:
    try:
        app(prog_name="failcast")
    except WRONG_INPUT + FAILED as error:
        note(f"failcast: {error}")
        sys.exit(2 if isinstance(error, WRONG_INPUT) else 1)
