"""The growth models of one series, best first."""

from collections import defaultdict
from collections.abc import Iterator

from rich.table import Table
from rich.text import Text

from estimator.results.models import FIELD_MODELS, Growth, ModelFit, ReleaseTime, Remaining
from estimator.results.series import SeriesForecast
from failcast.cli.terminal.console import show
from failcast.cli.terminal.tables import new_table
from storage.domain.number_formats import figure

DATA = {"counts": "the counts", "failure-times": "the failure times"}
VERDICTS = {"fits": ("yes", "green"), "does-not-fit": ("no", "red")}
GOALS = {"intensity": "intensity", "faults": "faults", "reliability": "reliable", "cost": "cheapest"}
MOST_WITH_PARAMETERS = 5  # the JSON has those of every model

Row = tuple[str, ModelFit, Growth]


def show_ranking(result: SeriesForecast) -> None:
    """Print the ranking, with separate tables for each kind of data, whose likelihoods cannot be compared."""
    rows = [(name, fit, fit.growth) for name, fit in result.models.items() if fit.growth]
    for data, words in DATA.items():
        if ranked := sorted((row for row in rows if row[2].data == data), key=lambda row: row[2].rank or len(rows) + 1):
            show(Text(f"Growth models on {words}, by AIC (lower is better)", "bold"), _ranking(ranked), Text())
            show(_outlook(ranked), Text(), _parameters(ranked), Text())
    if rows:
        show(Text("Hold-out: the RMSD on the last fifth of the periods, when fitted without them.", "dim"))
    if rows and rows[0][2].release:
        show(Text("Until: the wait from the end of the data, in its own unit; – is not in sight.", "dim"))
    names_by_remark = defaultdict(list)
    for name, fit in result.models.items():
        for remark in _remarks(fit) if name not in FIELD_MODELS else ():
            names_by_remark[remark].append(_marked(name, fit))
    show(*(Text(f"{', '.join(names)}: {remark}", "dim") for remark, names in names_by_remark.items()))


def _remarks(fit: ModelFit) -> Iterator[str]:
    if fit.growth is None:
        yield fit.note
        return
    if fit.growth.limit:
        yield fit.growth.limit
    if fit.growth.rank is None:
        yield "not ranked, since it gives two failures at one time no likelihood"
    if not fit.converged:
        yield "the search ended before it settled, so a slightly better fit may exist"


def _marked(name: str, fit: ModelFit) -> str:
    return f"{name}*" if fit.on_bound else name


def _ranking(rows: list[Row]) -> Table:
    table = new_table("#", "Model", "AIC", "BIC", "Pooled χ²", "RMSD", "Hold-out", "Fits", left=(1, 7))
    for name, fit, growth in rows:
        table.add_row(
            figure(growth.rank),
            _marked(name, fit),
            *(figure(score) if score is None else f"{score:.1f}" for score in (fit.aic, fit.bic)),
            *map(figure, (fit.pooled_chi2, fit.rmsd, growth.holdout_rmsd)),
            Text(*VERDICTS.get(fit.verdict, ("?", ""))),
        )
    return table


def _outlook(rows: list[Row]) -> Table:
    goals = (f"Until\n{GOALS[goal]}" for goal in rows[0][2].release)
    table = new_table("Model", "Next", "N_T", "Faults left (90 %)", *goals, left=(0, 3))
    for name, fit, growth in rows:
        figures = map(figure, (fit.forecast[0], fit.total))
        table.add_row(_marked(name, fit), *figures, _faults(growth.remaining), *map(_wait, growth.release.values()))
    return table


def _faults(remaining: Remaining | None) -> str:
    if remaining is None:
        return "no end in sight"
    span = " or more" if remaining.high is None else f"–{figure(remaining.high)}"
    return f"{figure(round(remaining.estimate, 1))} ({figure(remaining.low)}{span})"


def _wait(release: ReleaseTime) -> str:
    return "met" if release.wait == 0 else figure(release.wait)


def _parameters(rows: list[Row]) -> Table:
    table = new_table("Model", "Parameters", left=(0, 1))
    for name, fit, _ in rows[:MOST_WITH_PARAMETERS]:
        table.add_row(_marked(name, fit), ", ".join(f"{key} {figure(value, 6)}" for key, value in fit.params.items()))
    return table
