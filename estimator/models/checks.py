"""How well a curve describes the counts: RMSD, Pearson's χ², the Poisson likelihood, and a verdict in plain words."""

from collections.abc import Iterator
from math import log
from typing import NamedTuple

import numpy as np
from msgspec import Struct
from scipy.special import chdtrc, gammaln, xlogy

from estimator.batches import Floats, finite
from estimator.results.models import VERDICT_NOTES, FitVerdict

SIGNIFICANCE = 0.05  # chosen: the conventional level
LEAST_EXPECTED = 5.0  # chosen: the usual rule; with fewer failures expected in a cell, χ² does not follow its law

POOLED = " That is with quiet periods joined; taken one by one, they make p low."


class Checks(Struct):
    """Fields of `ModelFit`, by the same names."""

    rmsd: float | None
    chi2: float | None
    chi2_df: int | None
    chi2_p: float | None
    loglik: float | None
    aic: float | None
    bic: float | None
    pooled_chi2: float | None
    pooled_df: int | None
    pooled_p: float | None
    verdict: FitVerdict
    note: str


class PooledTest(NamedTuple):
    chi2: float | None
    df: int | None
    p: float | None
    verdict: FitVerdict


def check_fits(counts: Floats, fitted: Floats, parameters: int) -> list[Checks]:
    """Check each row of `fitted`, a curve with `parameters` parameters, against the same row of `counts`."""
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
        Checks(rmsd, chi2, max(freedom, 0), chance, loglik, aic, bic, *test, _note(test.verdict, chance))
        for (rmsd, chi2, chance, loglik, aic, bic), test in zip(
            figures, _pooled_tests(counts, fitted, parameters), strict=True
        )
    ]


def _note(verdict: FitVerdict, chance: float | None) -> str:
    """Return the verdict in words. It rests on pooled periods, so `chi2_p` can seem to contradict it."""
    return VERDICT_NOTES[verdict] + POOLED * (verdict == "fits" and chance is not None and chance < SIGNIFICANCE)


def _pooled_tests(counts: Floats, fitted: Floats, parameters: int) -> Iterator[PooledTest]:
    """Yield Pearson's test of each row. Too few cells can still reject a curve, but cannot show that it fits."""
    chi2, cells = _pooled_chi2(counts, fitted)
    freedom = np.maximum(cells - parameters, 1)
    for statistic, df, chance, count in zip(
        finite(chi2), freedom.tolist(), chdtrc(freedom, chi2).tolist(), cells.tolist(), strict=True
    ):
        if chance < SIGNIFICANCE:
            yield PooledTest(statistic, df, chance, "does-not-fit")
        elif count > parameters:
            yield PooledTest(statistic, df, chance, "fits")
        else:
            yield PooledTest(None, None, None, "too-little-data")


def _pooled_chi2(counts: Floats, fitted: Floats) -> tuple[Floats, Floats]:
    """Return χ² and the number of cells, after joining neighbouring periods until each cell expects enough failures."""
    expected = np.zeros(len(fitted))
    closes = np.empty(fitted.T.shape, bool)
    for values, full in zip(fitted.T, closes, strict=True):
        expected += values
        np.greater_equal(expected, LEAST_EXPECTED, out=full)
        expected[full] = 0
    cells = closes.sum(0)
    cell = np.minimum(closes.cumsum(0) - closes, np.maximum(cells - 1, 0)).T  # what is left over joins the last cell
    cell = cell + np.arange(0, fitted.size, fitted.shape[-1])[:, None]
    seen, due = (np.bincount(cell.ravel(), v.ravel(), v.size).reshape(v.shape) for v in (counts, fitted))
    with np.errstate(all="ignore"):
        return np.where(due >= LEAST_EXPECTED, (seen - due) ** 2 / due, 0).sum(-1), cells
