"""Fit the catalogue's models to series, and rank them."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil

import numpy as np

from estimator.errors import InputError
from estimator.models.growth.effort import fit_effort_model
from estimator.models.growth.fitter import Fitter
from estimator.models.growth.gaps import fit_hazard
from estimator.models.growth.history import History
from estimator.models.growth.model import Curve, EffortModel, Estimate, Hazard, Model
from estimator.models.growth.options import GrowthOptions
from estimator.models.growth.registry import ALL, BY_NAME, MODELS, check_names
from estimator.models.growth.summary import Case, rank, summarise
from estimator.options import ForecastOptions
from estimator.results.models import ModelFit
from storage.domain.series import MOST_FAILURE_TIMES, Series

HELD_OUT = 0.2  # the share of the periods that the hold-out error is measured on
BATCH_BINS = 4_000


def fit_models(
    series: Sequence[Series],
    names: Sequence[str],
    horizon: int,
    lifetime: int | None,
    growth: GrowthOptions,
    progress: Callable[[int, int], None] | None = None,
    curves_only: bool = False,
) -> list[dict[str, ModelFit]]:
    """For each series, its fits by name, best first. "all" stands for the models that suit the series.

    `curves_only` takes half the time: it measures no hold-out error, and counts no faults left for a curve.
    """
    check_names(names)
    options = ForecastOptions(horizon=horizon, lifetime=lifetime, growth=growth)
    cases = [Case(History.of(one, growth.effort), one.period_hours) for one in series]
    named = {name: BY_NAME[name] for name in names if name in BY_NAME}
    for name, model in named.items():
        _require_input(name, model, cases, growth)
    wanted = {model.name: model for model in MODELS if ALL in names and model not in named.values()} | named
    fits: list[dict[str, ModelFit]] = []
    for batch in _batches(cases):
        fits += [{} for _ in batch]
        with np.errstate(all="ignore"):  # searches run into overflow on purpose, and turn back there
            for step, (name, results) in enumerate(_fit_batch(batch, wanted, options, curves_only), 1):
                for own, result in zip(fits[-len(batch) :], results, strict=True):
                    if result.fitted or name in named:
                        own[name] = result
                if progress:
                    progress((len(fits) - len(batch)) * len(wanted) + step * len(batch), len(cases) * len(wanted))
    return [rank(own) for own in fits]


def _require_input(name: str, model: Model, cases: Sequence[Case], growth: GrowthOptions) -> None:
    """A model that no series can feed is a mistake in the request. One that only some can is not."""
    lacks = [_lacks(model, case.history, growth) for case in cases]
    if lacks and all(lacks):
        raise InputError(f"{name} needs {lacks[0]}")


def _lacks(model: Model, history: History, growth: GrowthOptions) -> str | None:
    if isinstance(model, Hazard) and history.times is None:
        return f"the time of each failure, or the times between them (up to {MOST_FAILURE_TIMES:,} failures)"
    if isinstance(model, EffortModel):
        if history.effort is None:
            return "a column of testing effort; --effort names one"
        if not (np.isfinite(history.effort).all() and (history.effort >= 0).all() and history.effort.any()):
            return "testing effort of 0 or more in every interval, and some in all"
    if model.imperfect_fixes and growth.fix_probability is None:
        return "--fix-probability, the chance that a fix works, which the data cannot tell"
    return None


def _obstacle(model: Model, history: History, growth: GrowthOptions) -> str | None:
    if lack := _lacks(model, history, growth):
        return f"Not fitted: it needs {lack}."
    if not history.failures:
        return "Not fitted: there are no failures."
    curve = model.effort if isinstance(model, EffortModel) else model
    size = max(2, len(curve.axes) + 1) if isinstance(curve, Curve) else 2
    if history.observations < size:
        return f"Not fitted: it needs at least {size} {'periods' if history.times is None else 'failures'}."
    return None


def _batches(cases: Sequence[Case]) -> Iterator[Sequence[Case]]:
    start = bins = 0
    for stop, case in enumerate(cases, 1):
        bins += case.history.observations
        if bins >= BATCH_BINS or stop == len(cases):
            yield cases[start:stop]
            start, bins = stop, 0


def _fit_batch(
    cases: Sequence[Case], models: dict[str, Model], options: ForecastOptions, curves_only: bool
) -> Iterator[tuple[str, list[ModelFit]]]:
    """Each history is fitted twice: whole, and without the periods held out."""
    whole = [case.history for case in cases]
    early = [one.first(len(one.counts) - ceil(HELD_OUT * len(one.counts))) for one in whole]
    histories = whole if curves_only else whole + early
    fitter = Fitter(histories)
    for name, model in models.items():
        obstacles = [_obstacle(model, history, options.growth) for history in histories]
        rows = [row for row, obstacle in enumerate(obstacles) if not obstacle]
        estimates = dict(zip(rows, _estimates(model, fitter, histories, rows) if rows else [], strict=True))
        fitted = [row for row in rows if row < len(cases)]
        if isinstance(model, Curve) and not curves_only:
            for row, remaining in zip(fitted, fitter.remaining(model, fitted), strict=True):
                estimates[row].remaining = remaining
        trials = [(early[row], estimates.get(row + len(cases))) for row in fitted]
        fits = iter(
            summarise(model, [cases[row] for row in fitted], [estimates[row] for row in fitted], trials, options)
        )
        yield name, [ModelFit.failed(obstacle) if obstacle else next(fits) for obstacle in obstacles[: len(cases)]]


def _estimates(model: Model, fitter: Fitter, histories: Sequence[History], rows: Sequence[int]) -> list[Estimate]:
    if isinstance(model, Hazard):
        return [fit_hazard(model, histories[row]) for row in rows]
    if isinstance(model, EffortModel):
        return fit_effort_model(model, [histories[row] for row in rows])
    assert isinstance(model, Curve)
    return fitter.estimates(model, rows)
