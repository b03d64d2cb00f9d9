"""The `failcast` command."""

import io
import os
import sys
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from failcast import __version__
from failcast.cli.commands import prerelease
from failcast.cli.commands.admin import database, grafana, setup
from failcast.cli.commands.alerts import attributes, corrections, crashes, diagnosis
from failcast.cli.commands.files import forecast, history, models
from failcast.cli.commands.messages import discover, ingest, rejections, simulate
from failcast.cli.commands.monitoring import devices, gate, monitor, report, serve
from failcast.cli.terminal.console import note
from failcast.errors import FAILED, WRONG_INPUT

GROUPS = (
    monitor,
    ingest,
    serve,
    report,
    gate,
    devices,
    rejections,
    diagnosis,
    crashes,
    corrections,
    attributes,
    forecast,
    history,
    models,
    setup,
    discover,
    grafana,
    database,
    simulate,
)

# `failcast --help` lists these first, in the order in which a new user needs them.
FIRST_WEEK = ("demo", "init", "discover", "check", "run", "status", "gate", "explain")

HELP: dict[str, Any] = {"help_option_names": ["-h", "--help"]}


class Commands(TyperGroup):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        _unlabel_flags(self)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        """Write the help as plain text, because loading Rich for its boxes would take a third of the time."""
        self.format_usage(ctx, formatter)
        self.format_help_text(ctx, formatter)
        panels: dict[str, list[tuple[str, str]]] = {}
        for name in dict.fromkeys([*FIRST_WEEK, *self.commands]):
            command = self.commands[name]
            title = "Your first week" if name in FIRST_WEEK else getattr(command, "rich_help_panel", None)
            summary = " ".join((command.help or "").partition("\n\n")[0].split())
            panels.setdefault(title or "Commands", []).append((name, summary))
        panels["Options"] = [(", ".join(option.opts), getattr(option, "help", "")) for option in self.get_params(ctx)]
        for title, rows in panels.items():
            with formatter.section(title):
                formatter.write_dl(rows)


def _unlabel_flags(command: Any) -> None:
    """Remove the <bool> that Typer's help writes after a flag, as if it took a value."""
    for option in command.get_params(command.context_class(command, **HELP)):
        if getattr(option, "is_flag", False):
            option.metavar = ""
    for subcommand in getattr(command, "commands", {}).values():
        _unlabel_flags(subcommand)


app = typer.Typer(cls=Commands, no_args_is_help=True, pretty_exceptions_enable=False, context_settings=HELP)
for group in (*GROUPS, prerelease):
    app.add_typer(group.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"failcast {__version__}")
        raise typer.Exit


@app.callback()
def failcast(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Count, forecast and alert on software failures in the field. Start with `failcast demo`."""


def run() -> None:
    # Our matrices are small, so BLAS threads only spin.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal in a legacy code page loses a symbol, not the result
    try:
        app(prog_name="failcast")
    except WRONG_INPUT + FAILED as error:
        note(f"failcast: {error}")
        sys.exit(2 if isinstance(error, WRONG_INPUT) else 1)
