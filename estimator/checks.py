"""How well a curve describes the counts: RMSD, Pearson's χ², the Poisson likelihood, and a verdict in plain words."""

from collections.abc import Sequence
from math import log

import numpy as np
from msgspec import Struct
from scipy.special import chdtrc, gammaln, xlogy

from estimator.batches import Floats, finite
from estimator.results import FitVerdict

SIGNIFICANCE = 0.05
LEAST_EXPECTED = 5.0  # below this many failures in a cell, χ² does not follow its law

NOTES: dict[FitVerdict, str] = {
    "fits": "Fits: the counts differ from the curve by no more than chance.",
    "does-not-fit": "Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.",
    "too-little-data": "Too little data to tell whether the curve fits.",
}


class Checks(Struct):
    """Fields of `ModelFit`, by the same names."""

    rmsd: float | None
    chi2: float | None
    chi2_df: int | None
    chi2_p: float | None
    loglik: float | None
    aic: float | None
    bic: float | None
    verdict: FitVerdict
    note: str


def check_fits(counts: Floats, fitted: Floats, parameters: int) -> list[Checks]:
    """Check each row of `fitted`, a curve with so many parameters, against the same row of `counts`."""
    periods = counts.shape[-1]
    freedom = periods - parameters
    with np.errstate(all="ignore"):  # failures where the curve allows none make χ² infinite, which is reported as None
        squares = (fitted - counts) ** 2
        rmsd = np.sqrt(squares.mean(-1))
        chi2 = np.where(squares > 0, squares / fitted, 0).sum(-1)
        loglik = (xlogy(counts, fitted) - fitted - gammaln(counts + 1)).sum(-1)
    chance = chdtrc(freedom, chi2) if freedom > 0 else np.full_like(chi2, np.nan)
    aic, bic = 2 * parameters - 2 * loglik, log(periods) * parameters - 2 * loglik
    figures = zip(*map(finite, (rmsd, chi2, chance, loglik, aic, bic)), strict=True)
    return [
        Checks(rmsd, chi2, max(freedom, 0), chance, loglik, aic, bic, verdict, NOTES[verdict])
        for (rmsd, chi2, chance, loglik, aic, bic), verdict in zip(
            figures, _verdicts(counts, fitted, parameters), strict=True
        )
    ]


def _verdicts(counts: Floats, fitted: Floats, parameters: int) -> list[FitVerdict]:
    chi2, cells = np.array([_pooled_chi2(*row) for row in zip(counts.tolist(), fitted.tolist(), strict=True)]).T
    freedom = cells - parameters
    chances = chdtrc(np.maximum(freedom, 1), chi2)
    return [
        "does-not-fit" if chance < SIGNIFICANCE else "fits" if enough else "too-little-data"
        for chance, enough in zip(chances.tolist(), (freedom > 0).tolist(), strict=True)
    ]


def _pooled_chi2(counts: Sequence[float], fitted: Sequence[float]) -> tuple[float, int]:
    """χ² and the number of cells, after joining neighbouring periods until each cell expects enough failures."""
    cells: list[tuple[float, float]] = []
    seen = expected = 0.0
    for count, value in zip(counts, fitted, strict=True):
        seen += count
        expected += value
        if expected >= LEAST_EXPECTED:
            cells.append((seen, expected))
            seen = expected = 0.0
    if cells:
        cells[-1] = (cells[-1][0] + seen, cells[-1][1] + expected)
    return sum((k - n) * (k - n) / n for k, n in cells), len(cells)
