"""Backtests, as tables."""

from collections.abc import Sequence
from math import inf

from rich.console import Group, RenderableType
from rich.text import Text

from estimator.backtest.scores import HEADLINE, Backtest
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.number_formats import figure

LEGEND = (
    "Errors are mean absolute errors, in failures; that of N_T is the median,\n"
    "as a share of the true total. A 90 % band should hold about nine times in ten.\n"
    "The band of a curve is Poisson's."
)


def show_backtest(results: Sequence[Backtest]) -> None:
    for result in results:
        show(_record(result), Text())
    if any(result.models for result in results):
        show(Text(LEGEND, "dim"))


def _record(result: Backtest) -> RenderableType:
    name, period = Text(printable(result.name), "bold"), result.period
    if not result.cuts:
        return Text.assemble(name, f": too short. A backtest needs at least three complete {period}s.")
    first, last = result.cuts[0], result.cuts[-1]
    title = Text.assemble(
        name,
        f": forecast after {first if first == last else f'{first} to {last}'} {period}s."
        f" N_T is {result.total:,} failures in {result.lifetime} {period}s.",
    )
    errors = (f"Error,\nnext {period}", f"Error,\nnext {result.horizon}", "Error\nin N_T")
    table = new_table("Model", "Forecasts", *errors, "Band held", "Above it")
    best_first = sorted(result.models.items(), key=lambda item: inf if item[1].error is None else item[1].error)
    for model, score in best_first:
        table.add_row(
            model,
            str(score.forecasts),
            *map(figure, (score.error, score.horizon_error)),
            *map(_share, (score.total_error, score.band_held, score.above_band)),
            style="bold" if model == HEADLINE else None,
        )
    return Group(title, Text(), table)


def _share(value: float | None) -> str:
    return "–" if value is None else f"{figure(round(100 * value))} %"
