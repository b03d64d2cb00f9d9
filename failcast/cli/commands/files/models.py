"""`models`: the catalogue."""

from typing import Annotated

import typer

from failcast.cli.terminal.console import show, show_json

app = typer.Typer()


@app.command(rich_help_panel="Files")
def models(json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False) -> None:
    """List the models, each with its formula, its assumptions and the data that it needs."""
    from estimator.models.growth.registry import descriptions
    from failcast.cli.terminal.models import catalogue

    if json:
        show_json({"models": descriptions()})
    else:
        show(*catalogue(descriptions()))
