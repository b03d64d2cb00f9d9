"""`failcast assess`."""

import typer

from failcast.cli.commands.prerelease.assess import architecture, early, recapture, tested

PANELS = {
    "Before testing": (early.size, early.history, early.phases, early.musa),
    "From the architecture": (architecture.components, architecture.ripple),
    "From faults found twice": (recapture.mills, recapture.lipow, recapture.two_teams),
    "From test runs": (tested.nelson, tested.corcoran, tested.la_padula, tested.shooman, tested.transitions),
}

app = typer.Typer(no_args_is_help=True, help="Estimate faults or reliability from size, design or tests.")
for panel, commands in PANELS.items():
    for command in commands:
        app.command(rich_help_panel=panel)(command)
