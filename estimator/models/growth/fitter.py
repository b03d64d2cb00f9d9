"""Fit curves to a batch of histories by maximum likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from estimator.batches import Floats
from estimator.models.growth.bins import Bins, Sample
from estimator.models.growth.history import Expected, History
from estimator.models.growth.model import Curve, Estimate, Params
from estimator.models.growth.remaining import MAX_FAULT_RATIO, faults_remaining
from estimator.models.growth.search import Optima, Rows, is_unidentified, maximise, newton, values
from estimator.results.models import Remaining

SEARCH_BINS = 50  # chosen: a longer history is searched in this many bins, and then refined on all of its own
TIE = 1e-5  # chosen: a curve must beat one that it contains by this much in log-likelihood
UNIDENTIFIED = "the maximum lies on a bound or at infinity: the data fixes the curve, but not all of its parameters"
ENDLESS = "the failures thin out too little for a usable estimate of the number of faults"


@dataclass
class CurveFit:
    """A curve on every history of the batch."""

    own: Optima
    shape: Floats  # [parameter, history]
    log_scale: Floats  # ln a
    params: dict[str, Floats]
    unidentified: NDArray[np.bool_]
    best: list[Curve]  # the curve itself, or a simpler one that does as well
    score: Floats  # of that best curve

    def params_of(self, row: int) -> Params:
        return {name: float(column[row]) for name, column in self.params.items()}


class Fitter:
    """Fits curves to a batch of histories. Each curve is solved once, however many others contain it."""

    def __init__(self, histories: Sequence[History]) -> None:
        self._histories = histories
        self._failures = np.array([history.failures for history in histories], float)
        self._ends = np.array([history.end for history in histories])
        self._samples = [Sample.of(history) for history in histories]
        self._bins = Bins.of(self._samples)
        self._coarse = Bins.of([sample.coarse(SEARCH_BINS) for sample in self._samples])
        self._solved: dict[Curve, CurveFit] = {}
        self._remaining: dict[tuple[Curve, int], Remaining | None] = {}

    def estimates(self, curve: Curve, rows: Sequence[int]) -> list[Estimate]:
        solution = self._solve(curve)
        return [self._estimate(curve, solution, row) for row in rows]

    def remaining(self, curve: Curve, rows: Sequence[int]) -> list[Remaining | None]:
        """Return the faults left in each of these rows, with their interval, or None if no estimate is usable."""
        keys = [(self._solve(curve).best[row], row) for row in rows]
        for best in dict.fromkeys(key[0] for key in keys):
            new = [key for key in keys if key[0] is best and key not in self._remaining]
            if new:
                self._remaining.update(zip(new, self._count_unseen(best, np.array([k[1] for k in new])), strict=True))
        return [self._remaining[key] for key in keys]

    def _solve(self, curve: Curve) -> CurveFit:
        if curve in self._solved:
            return self._solved[curve]
        own = self._search(curve)
        shape = np.reshape(values(curve.axes, own.x), (-1, len(own.x)))
        log_scale = np.log(self._failures) - curve.log_mass(0 * self._ends, np.ones_like(self._ends), *shape)
        params = curve.params(np.exp(log_scale), self._ends, *shape)
        unidentified = is_unidentified(self._bins.objective(curve), curve.axes, own)
        for name in curve.fault_counts:
            params[name] = np.where(params[name] <= MAX_FAULT_RATIO * self._failures, params[name], np.nan)
        best, score = [curve] * len(own.x), own.score.copy()
        for simpler in map(self._solve, reversed(curve.contains)):
            for row in np.flatnonzero(simpler.score >= score - TIE - 1e-13 * np.abs(simpler.score)):
                best[row], score[row] = simpler.best[row], simpler.score[row]
        self._solved[curve] = CurveFit(own, shape, log_scale, params, unidentified, best, score)
        return self._solved[curve]

    def _search(self, curve: Curve) -> Optima:
        simpler = [self._solve(one) for one in curve.contains]
        known = np.max([one.score for one in simpler] or [np.full(len(self._ends), -np.inf)], 0)
        if curve.starts:
            starts = curve.starts(self._histories, [one.params for one in simpler])
            return maximise(self._bins.objective(curve), curve.axes, len(self._samples), known, starts)
        long = np.flatnonzero(self._bins.sizes > self._coarse.sizes)
        known[long] = -np.inf  # those scores are of other bins
        found = maximise(self._coarse.objective(curve), curve.axes, len(self._samples), known)
        if long.size:
            exact = newton(self._bins.objective(curve), curve.axes, long, found.x[long])
            found.x[long], found.score[long], found.converged[long] = exact.x, exact.score, exact.converged
        return found

    def _estimate(self, curve: Curve, solution: CurveFit, row: int) -> Estimate:
        best = solution.best[row]
        winner, params = self._solved[best], solution.params_of(row)
        limit = None
        if best is not curve:
            limit = _limiting_curve(best, winner.params_of(row))
            if solution.own.score[row] < solution.score[row] - 0.01:  # its own search stopped short of the limit
                params = dict.fromkeys(params, np.nan)
            # The limiting curve never ends, so the fault counts are just where the search stopped.
            elif not best.fault_counts:
                params |= dict.fromkeys(curve.fault_counts, np.nan)
        elif solution.unidentified[row]:
            limit = UNIDENTIFIED
        elif any(np.isnan(params[name]) for name in curve.fault_counts):
            limit = ENDLESS
        return Estimate(
            params=params,
            size=len(curve.axes) + 1,
            loglik=float(solution.score[row] + self._samples[row].constant),
            converged=bool(winner.own.converged[row]),
            expected=self._mean_of(best, row),
            limit=limit,
        )

    def _count_unseen(self, curve: Curve, rows: Rows) -> list[Remaining | None]:
        solution, seen = self._solved[curve], self._failures[rows]
        x = np.array([solution.own.x[rows]] * 2)  # each end of the interval resumes from its last optimum

        def profile(sides: Rows, which: Rows, unseen: Floats) -> Floats:
            objective = self._coarse.take(rows[which]).with_unseen(unseen).objective(curve)
            optima = newton(objective, curve.axes, np.arange(len(which)), x[sides, which], tolerance=0.02)
            x[sides, which] = optima.x
            return np.asarray(optima.score + gammaln(seen[which] + unseen + 1) - gammaln(unseen + 1))

        tail = curve.log_mass(np.ones(len(rows)), np.full(len(rows), np.inf), *solution.shape[:, rows])
        dispersion = np.array(
            [self._histories[row].dispersion(self._mean_of(curve, row), len(curve.axes) + 1) for row in rows]
        )
        return faults_remaining(profile, np.exp(solution.log_scale[rows] + tail), seen, dispersion)

    def _mean_of(self, curve: Curve, row: int) -> Expected:
        solution = self._solved[curve]
        return partial(_expected, curve, solution.shape[:, row], solution.log_scale[row], self._ends[row])


def _expected(curve: Curve, shape: Floats, log_scale: float, end: float, s: Floats, t: Floats) -> Floats:
    masses = np.exp(log_scale + curve.log_mass(s / end, t / end, *shape))
    return np.where(t > s, masses, 0.0)


def _limiting_curve(curve: Curve, params: Params) -> str:
    known = ", ".join(f"{name} = {value:.6g}" for name, value in params.items() if np.isfinite(value))
    return f"it reduces to {curve.name}: {curve.formula}, with {known}"
