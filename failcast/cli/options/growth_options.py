"""The options of the growth models, for every command that takes `--models`."""

from dataclasses import asdict, dataclass
from typing import Annotated, Any

import typer

from estimator.models.growth.options import GrowthOptions


def _model(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="Growth models")


def _goal(help: str, metavar: str) -> Any:
    return typer.Option(help=help, metavar=metavar, rich_help_panel="When to release (times in the file's own unit)")


@dataclass
class GrowthFlags:
    fix_probability: Annotated[float | None, _model("The chance that a fix works, for imperfect fixes.", "P")] = None
    effort: Annotated[str | None, _model("The column of testing effort; the first by default.", "COLUMN")] = None
    goal_intensity: Annotated[float | None, _goal("Release at this many failures per unit of time.", "RATE")] = None
    goal_faults: Annotated[float | None, _goal("Release when this many faults are left.", "N")] = None
    goal_reliability: Annotated[float | None, _goal("Release at this chance of no failure in a mission.", "P")] = None
    mission: Annotated[float | None, _goal("The length of that mission.", "TIME")] = None
    cost_in_test: Annotated[float | None, _goal("The cost of a fault found before release.", "COST")] = None
    cost_in_field: Annotated[float | None, _goal("The cost of a fault found after release.", "COST")] = None
    cost_of_time: Annotated[float | None, _goal("The cost of one unit of time in test.", "COST")] = None
    life: Annotated[float | None, _goal("When field costs end, from the start of the data.", "TIME")] = None

    def options(self) -> GrowthOptions:
        return GrowthOptions(**asdict(self))
