"""The commands for a release that has no field data yet."""

import typer

from failcast.commands import assess, predict

app = typer.Typer()
app.add_typer(assess.app, name="assess")
app.add_typer(predict.app)
