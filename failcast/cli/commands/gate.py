"""Whether a roll-out may go on."""

import typer

app = typer.Typer()
