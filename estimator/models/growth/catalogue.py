"""Fit the catalogue's models to series, and rank them."""

from collections.abc import Callable, Container, Iterator, Sequence
from math import ceil

import numpy as np

from estimator.errors import InputError
from estimator.models.growth.effort import fit_effort_model
from estimator.models.growth.fitter import Fitter
from estimator.models.growth.gaps import fit_hazard
from estimator.models.growth.hidden_faults import MOST_FILTERED, fit_hidden_faults
from estimator.models.growth.history import History
from estimator.models.growth.model import Curve, EffortModel, Estimate, Hazard, HiddenFaults, Model
from estimator.models.growth.options import GrowthOptions
from estimator.models.growth.registry import ALL, BY_NAME, MODELS, check_names
from estimator.models.growth.summary import Case, rank, summarise
from estimator.options import ForecastOptions
from estimator.results.models import ModelFit
from storage.domain.series import MOST_FAILURE_TIMES, Series

HELD_OUT = 0.2  # chosen: the share of the periods that the hold-out error is measured on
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
    """Return each series' fits by name, best first.

    The name "all" stands for the models that suit the series. `curves_only` takes half the time: it measures no
    hold-out error, and counts no faults left for a curve.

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
            for step, (name, results) in enumerate(_fit_batch(batch, wanted, named, options, curves_only), 1):
                for row, result in results.items():
                    if result.fitted or name in named:
                        fits[row - len(batch)][name] = result
                if progress:
                    progress((len(fits) - len(batch)) * len(wanted) + step * len(batch), len(cases) * len(wanted))
    return [rank(own) for own in fits]


def _require_input(name: str, model: Model, cases: Sequence[Case], growth: GrowthOptions) -> None:
    """Raise InputError if every series lacks an input that the model needs."""
    lacks = [_missing_input(model, case.history, growth) for case in cases]
    if lacks and all(lacks):
        raise InputError(f"{name} needs {lacks[0]}")


def _missing_input(model: Model, history: History, growth: GrowthOptions) -> str | None:
    """Return the input that the model needs and lacks, in words, or None."""
    most = MOST_FILTERED if isinstance(model, HiddenFaults) else MOST_FAILURE_TIMES
    if model.needs == "failure times" and (history.times is None or history.failures > most):
        return f"the time of each failure, or the times between them (up to {most:,} failures)"
    if isinstance(model, EffortModel):
        if history.effort is None:
            return "a column of testing effort; --effort names one"
        if not (np.isfinite(history.effort).all() and (history.effort >= 0).all() and history.effort.any()):
            return "testing effort of 0 or more in every interval, and some in all"
    if model.imperfect_fixes and growth.fix_probability is None:
        return "--fix-probability, the chance that a fix works, which the data cannot tell"
    return None


def _reason_not_fitted(model: Model, history: History, growth: GrowthOptions) -> str | None:
    """Return why the model cannot be fitted to the history, or None if it can."""
    if lack := _missing_input(model, history, growth):
        return f"Not fitted: it needs {lack}."
    if not history.failures:
        return "Not fitted: there are no failures."
    if len(history.counts) < model.least_periods:
        return f"Not fitted: it needs at least {model.least_periods} periods."
    size = max(2, len(model.axes) + 1) if isinstance(model, Curve) else 2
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
    cases: Sequence[Case], models: dict[str, Model], named: Container[str], options: ForecastOptions, curves_only: bool
) -> Iterator[tuple[str, dict[int, ModelFit]]]:
    """Yield each model's name and its fits by row.

    Each history is fitted twice: whole, and without the periods held out.
    """
    whole = [case.history for case in cases]
    early = [one.first(len(one.counts) - ceil(HELD_OUT * len(one.counts))) for one in whole]
    histories = whole if curves_only else whole + early
    fitter = Fitter(histories)
    for name, model in models.items():
        obstacles = [_reason_not_fitted(model, history, options.growth) for history in histories]
        wanted = [name in named or history.failures <= model.most_unnamed for history in whole]
        rows = [row for row, obstacle in enumerate(obstacles) if not obstacle and wanted[row % len(cases)]]
        estimates = dict(
            zip(rows, _estimates(model, fitter, histories, rows, options.growth) if rows else [], strict=True)
        )
        fitted = [row for row in rows if row < len(cases)]
        if isinstance(model, Curve) and not curves_only:
            for row, remaining in zip(fitted, fitter.remaining(model, fitted), strict=True):
                estimates[row].remaining = remaining
        trials = [(early[row], estimates.get(row + len(cases))) for row in fitted]
        fits = summarise(model, [cases[row] for row in fitted], [estimates[row] for row in fitted], trials, options)
        refused = {row: ModelFit.failed(obstacle) for row, obstacle in enumerate(obstacles[: len(cases)]) if obstacle}
        yield name, refused | dict(zip(fitted, fits, strict=True))


def _estimates(
    model: Model, fitter: Fitter, histories: Sequence[History], rows: Sequence[int], growth: GrowthOptions
) -> list[Estimate]:
    if isinstance(model, HiddenFaults):
        assert growth.fix_probability
        return [fit_hidden_faults(histories[row], growth.fix_probability) for row in rows]
    if isinstance(model, Hazard):
        return [fit_hazard(model, histories[row]) for row in rows]
    if isinstance(model, EffortModel):
        return fit_effort_model(model, [histories[row] for row in rows])
    assert isinstance(model, Curve)
    return fitter.estimates(model, rows)
