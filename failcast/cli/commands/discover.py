"""Finding the devices that a broker already carries."""

import typer

app = typer.Typer()
