"""Goel-Okumoto with a rate that changes once, at the end of a period."""

from collections.abc import Sequence

import numpy as np

from estimator.batches import Floats
from estimator.models.growth.bins import Sample
from estimator.models.growth.curves.classic import GOEL_OKUMOTO
from estimator.models.growth.history import History
from estimator.models.growth.logspace import rise
from estimator.models.growth.model import Curve
from estimator.models.growth.search import Axis, DiscreteAxis, Rows, Starts, Surface, maximise, values

MARGIN = 2  # chosen: the fewest periods on either side of the change
FINALISTS = 4  # chosen: how many of the best values of τ are then fitted on every bin
RATES = (Axis(0.03, 100), Axis(0.03, 100))


def _log_mass(s: Floats, t: Floats, before: Floats, after: Floats, tau: Floats) -> Floats:
    early_s, early_t, late_s, late_t = np.minimum(s, tau), np.minimum(t, tau), np.maximum(s, tau), np.maximum(t, tau)
    return rise(before * (early_t - early_s) + after * (late_t - late_s)) - before * early_s - after * (late_s - tau)


def _starts(histories: Sequence[History], _: object) -> Starts:
    """Return the most promising starts for each history.

    Every τ is fitted to a few sums, so that the work grows with the periods and not with their square.
    """
    tables = [_sums(history) for history in histories]
    owners = np.repeat(np.arange(len(tables)), [table.shape[1] for table in tables])
    sums = np.hstack(tables)

    def objective(rows: Rows) -> Surface:
        own = sums[:, rows]
        return lambda x: _loglik(own, *values(RATES, x))

    found = maximise(objective, RATES, len(owners))
    order = np.lexsort((-found.score, owners))
    chosen = order[np.arange(len(owners)) - np.searchsorted(owners, owners) < FINALISTS]
    return owners[chosen], np.column_stack([found.x, sums[0]])[chosen]


def _sums(history: History) -> Floats:
    """Return a column of summary statistics for each τ.

    Each side of τ is summed up as one bin: its failures, their mean start and their mean width. That loses nothing
    where the bins are equal or narrow, and little elsewhere.
    """
    taus = history.edges[MARGIN:-MARGIN] / history.end if len(history.counts) >= 2 * MARGIN else np.array([0.5])
    sample = Sample.of(history)
    widths = sample.ends - sample.starts
    running = np.pad((sample.counts * [np.ones_like(widths), sample.starts, widths]).cumsum(-1), ((0, 0), (1, 0)))
    early = running[:, np.searchsorted(sample.starts + widths / 2, taus)]
    sides = [[count, start / count, width / count] for count, start, width in (early, running[:, -1:] - early)]
    return np.nan_to_num(np.vstack([taus, *sides]), nan=1.0)


def _loglik(sums: Floats, before: Floats, after: Floats) -> Floats:
    """Return the log-likelihood up to a constant.

    Masses are taken per unit of width, so that different values of τ can be compared.
    """
    tau, early, early_start, early_width, late, late_start, late_width = sums
    scores = (
        early * (rise(before * early_width) - np.log(early_width) - before * early_start)
        + late * (rise(after * late_width) - np.log(late_width) - before * tau - after * np.fmax(late_start - tau, 0))
        - (early + late) * rise(before * tau + after * (1 - tau))
    )
    return np.where(np.isfinite(scores), scores, -np.inf)


CHANGE_POINT = Curve(
    name="change-point",
    formula="a(1 − exp(−b1·min(t, τ) − b2·max(t − τ, 0)))",
    assumes="The rate of finding faults changes once, at τ, as with a new team or a new kind of test.",
    least_periods=2 * MARGIN,
    axes=(*RATES, DiscreteAxis(0, 1)),
    log_mass=_log_mass,
    params=lambda a, T, b1, b2, tau: {"a": a, "b1": b1 / T, "b2": b2 / T, "tau": np.round(tau * T, 9)},
    contains=(GOEL_OKUMOTO,),
    starts=_starts,
)

MODELS = (CHANGE_POINT,)
