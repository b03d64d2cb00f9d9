"""From estimates to results: the curve period by period, its checks, and its place in the ranking."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, isfinite, log

import numpy as np
from msgspec.structs import asdict

from estimator.batches import Floats, alike, finite
from estimator.models.checks import Checks, check_fits
from estimator.models.growth.history import History
from estimator.models.growth.model import EffortModel, Estimate, Model, Params
from estimator.models.growth.release import intensity, release_times
from estimator.options import ForecastOptions
from estimator.results.models import Growth, Indicators, ModelFit

# derived: a model is fitted as if every fix worked. If fixes work with chance p, each parameter is multiplied by this
# power of p.
POWERS_OF_P = {"a": 1, "N": 1, "b": -1, "lambda": -1, "phi": -1}
RUNAWAY = 1000  # chosen: a limiting curve that forecasts over this many times all the failures seen has diverged


@dataclass
class Case:
    history: History
    period_hours: float | None


def summarise(
    model: Model,
    cases: Sequence[Case],
    estimates: Sequence[Estimate],
    early: Sequence[tuple[History, Estimate | None]],
    options: ForecastOptions,
) -> list[ModelFit]:
    """Return a result for each case's estimate.

    `early` has each history without the periods held out, and the estimate from that alone.
    """
    curves = [_curve(case.history, estimate, options) for case, estimate in zip(cases, estimates, strict=True)]
    checks: dict[int, Checks] = {}
    for rows in alike((len(case.history.counts),) for case in cases):
        counts = np.array([cases[row].history.counts for row in rows])
        fitted = np.array([curves[row][: counts.shape[1]] for row in rows])
        checks.update(zip(rows, check_fits(counts, fitted, estimates[0].size), strict=True))
    return [
        _fit(model, case, estimates[row], curves[row], checks[row], _holdout(case.history, *early[row]), options)
        for row, case in enumerate(cases)
    ]


def rank(fits: dict[str, ModelFit]) -> dict[str, ModelFit]:
    """Number the fits by AIC, among those whose likelihood is of the same data, and put them in that order."""
    ordered = dict(sorted(fits.items(), key=lambda item: inf if item[1].aic is None else item[1].aic))
    places: Counter[str] = Counter()
    for fit in ordered.values():
        if fit.growth and fit.aic is not None:
            places[fit.growth.data] += 1
            fit.growth.rank = places[fit.growth.data]
    return ordered


def _curve(history: History, estimate: Estimate, options: ForecastOptions) -> Floats:
    """Return the failures expected in each period, past and forecast, and last of all over the lifetime."""
    periods = len(history.counts)
    length = history.end / periods  # of each period to come
    edges = np.append(history.edges, history.end + length * np.arange(1, options.horizon + 1))
    lifetime = options.lifetime_for(periods)
    last = history.edges[lifetime] if lifetime <= periods else lifetime * length
    curve = estimate.expected(np.append(edges[:-1], 0), np.append(edges[1:], last))
    if estimate.limit:
        ceilings = RUNAWAY * history.failures * np.append(np.ones(len(curve) - 1), max(1, lifetime / periods))
        return np.where(curve <= ceilings, curve, np.nan)
    return curve


def _holdout(history: History, known: History, estimate: Estimate | None) -> float | None:
    """Return the RMSD over the held-out periods, for an estimate made without them."""
    if estimate is None:
        return None
    edges, counts = history.edges[len(known.counts) :], history.counts[len(known.counts) :]
    return _number(np.sqrt(np.square(estimate.expected(edges[:-1], edges[1:]) - counts).sum() / len(counts)))


def _fit(
    model: Model,
    case: Case,
    estimate: Estimate,
    curve: Floats,
    checks: Checks,
    holdout: float | None,
    options: ForecastOptions,
) -> ModelFit:
    history, periods = case.history, len(case.history.counts)
    if not np.isfinite(curve[:periods]).all():
        return ModelFit.failed("Not fitted: no curve of this model could have produced the data.")
    timed = history.times is not None and not isinstance(model, EffortModel)
    p = options.growth.fix_probability if model.imperfect_fixes else None
    checks.loglik = _number(estimate.loglik)
    checks.aic = _number(2 * estimate.size - 2 * estimate.loglik)
    checks.bic = _number(log(history.observations if timed else periods) * estimate.size - 2 * estimate.loglik)
    if estimate.limit:
        checks.note = f"{estimate.limit[0].upper()}{estimate.limit[1:]}. {checks.note}"
    if checks.loglik is None:
        checks.note = f"Not ranked: two failures at one time have no likelihood under this model. {checks.note}"
    *forecast, total = finite(curve[periods:])
    return ModelFit(
        params={name: _number(value) for name, value in _with_fixes(estimate.params, p).items()},
        converged=estimate.converged,
        on_bound=estimate.limit is not None,
        fitted=curve[:periods].tolist(),
        forecast=forecast,
        total=total,
        lifetime=options.lifetime_for(periods),
        **asdict(checks),
        indicators=Indicators.of(float(curve[periods - 1]), case.period_hours),
        growth=Growth(
            data="failure-times" if timed else "counts",
            holdout_rmsd=holdout,
            intensity=_number(intensity(estimate, history.edges[-1:])[0]),
            remaining=estimate.remaining and estimate.remaining.times(p or 1),
            release=release_times(estimate, history.end, options.growth, p or 1),
            limit=estimate.limit,
        ),
    )


def _with_fixes(params: Params, p: float | None) -> Params:
    return params if p is None else {name: value * p ** POWERS_OF_P[name] for name, value in params.items()} | {"p": p}


def _number(value: float) -> float | None:
    return float(value) if isfinite(value) else None
