"""The catalogue of models, as a list."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from estimator.models.growth.registry import Description

LEGEND = (
    "Formulas give the failures expected by time t, or, for the models that need failure times, the hazard.\n"
    "Fit them with: failcast forecast FILE --models all, or --models weibull,gamma"
)


def catalogue(models: Sequence[Description]) -> Iterator[RenderableType]:
    width = max(len(model.name) for model in models)
    for needs, group in groupby(models, lambda model: model.needs):
        table = Table.grid(padding=(0, 2))
        table.add_column(style="cyan", min_width=width)
        table.add_column(overflow="fold")
        for model in group:
            aliases = f" Also called {', '.join(model.aliases)}." if model.aliases else ""
            table.add_row(model.name, Text.assemble(model.formula, "\n", (model.assumes + aliases, "dim")))
        yield from (Text(f"Needs {needs}", "bold"), table, Text())
    yield Text(LEGEND)
