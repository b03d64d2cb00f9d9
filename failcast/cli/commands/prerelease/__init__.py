"""The commands for a release that has no field data yet."""

import typer

from failcast.cli.commands.prerelease import assess, predict

PANEL = "Before release"

app = typer.Typer()
app.add_typer(assess.app, name="assess", rich_help_panel=PANEL)
app.command(rich_help_panel=PANEL)(predict.predict)
