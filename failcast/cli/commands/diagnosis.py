"""After an alert: its cause, the failures behind it, and muting it."""

import typer

app = typer.Typer()
