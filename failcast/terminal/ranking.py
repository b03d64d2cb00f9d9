"""The growth models of one series, best first."""

from rich.table import Table
from rich.text import Text

from estimator.results import Growth, ModelFit, Release, Remaining, SeriesForecast
from failcast.terminal.console import show
from failcast.terminal.forecasts import figure, new_table

DATA = {"counts": "the counts", "failure-times": "the failure times"}
VERDICTS = {"fits": ("yes", "green"), "does-not-fit": ("no", "red")}
GOALS = {"intensity": "intensity", "faults": "faults left", "reliability": "reliability", "cost": "least cost"}

Row = tuple[str, ModelFit, Growth]


def show_ranking(result: SeriesForecast) -> None:
    """A table for each kind of data, since likelihoods of different data cannot be compared."""
    rows = [(name, fit, fit.growth) for name, fit in result.models.items() if fit.growth]
    for data, words in DATA.items():
        if ranked := sorted((row for row in rows if row[2].data == data), key=lambda row: row[2].rank or len(rows) + 1):
            show(Text(f"Growth models on {words}, by AIC (lower is better)", "bold"), _ranking(ranked), Text())
            if ranked[0][2].release:
                show(Text("Time until each goal is met, from the end of the data", "bold"), _releases(ranked), Text())
    if rows:
        show(Text("Hold-out: the RMSD on the last fifth of the periods, when fitted without them.", "dim"))
    for name, fit, growth in rows:
        if growth.limit:
            show(Text(f"* {name}: {growth.limit}", "dim"))
        if growth.rank is None:
            show(Text(f"{name}: {fit.note}", "dim"))
        if not fit.converged:
            show(Text(f"{name}: the search ended before it settled, so a slightly better fit may exist", "dim"))
    for name, fit in result.models.items():
        if fit.verdict == "failed" and name not in ("static", "dynamic"):
            show(Text(f"{name}: {fit.note}"))


def _ranking(rows: list[Row]) -> Table:
    table = new_table(
        "#", "Model", "AIC", "BIC", "χ²", "RMSD", "Hold-out", "Fits", "Faults left (90 %)", left=(1, 7, 8)
    )
    for name, fit, growth in rows:
        table.add_row(
            figure(growth.rank),
            name + "*" * fit.on_bound,
            *("–" if score is None else f"{score:.1f}" for score in (fit.aic, fit.bic)),
            *map(figure, (fit.chi2, fit.rmsd, growth.holdout_rmsd)),
            Text(*VERDICTS.get(fit.verdict, ("?", ""))),
            _faults(growth.remaining),
        )
    return table


def _faults(remaining: Remaining | None) -> str:
    if remaining is None:
        return "no end in sight"
    span = " or more" if remaining.high is None else f"–{figure(remaining.high)}"
    return f"{figure(round(remaining.estimate, 1))} ({figure(remaining.low)}{span})"


def _releases(rows: list[Row]) -> Table:
    table = new_table("Model", *(GOALS[goal].capitalize() for goal in rows[0][2].release))
    for name, _, growth in rows:
        table.add_row(name, *map(_wait, growth.release.values()))
    return table


def _wait(release: Release) -> str:
    if release.wait is None:
        return "not in sight"
    return figure(release.wait) if release.wait else f"met at {figure(release.time)}"
