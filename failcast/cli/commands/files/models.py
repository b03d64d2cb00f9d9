"""`models`: the catalogue."""

import typer

from failcast.cli.options.output import Json
from failcast.cli.terminal.console import show, show_json

app = typer.Typer()


@app.command(rich_help_panel="Files")
def models(json: Json = False) -> None:
    """List the models, each with its formula, its assumptions and the data that it needs."""
    from estimator.models.growth.registry import descriptions
    from failcast.cli.terminal.models import catalogue

    if json:
        show_json({"models": descriptions()})
    else:
        show(*catalogue(descriptions()))
