"""Fit both field models to series, and check them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import asdict

from estimator.batches import Floats, alike, finite
from estimator.forecast.exposure import Usage
from estimator.models.checks import check_fits
from estimator.models.field.curves import Curves, fit_dynamic, fit_static
from estimator.options import ForecastOptions
from estimator.results.models import FIELD_MODELS, Indicators, ModelFit
from storage.domain.series import Series

MAX_CURVE_VALUE = 1e15  # chosen: a curve that passes this many failures has diverged, and its value is left out
ON_BOUND = " The best fit lies on a bound of the parameters, so do not read much into them."


class StackedSeries(NamedTuple):
    """Series of one length, a row each."""

    series: Sequence[Series]
    counts: Floats
    edges: Floats  # the times at which periods begin and end
    exposure_rate: Floats
    exposure_rate_ahead: Floats
    lifetime: int


def fit_field_models(
    series: Sequence[Series], usages: Sequence[Usage], options: ForecastOptions
) -> list[dict[str, ModelFit]]:
    """Return the static and the dynamic fit of each series, by name. Each series needs at least two periods."""
    fits: dict[int, dict[str, ModelFit]] = {}
    for rows in alike((len(one.counts), len(one.daily_cumulative[0]) if one.daily_cumulative else 0) for one in series):
        batch = _stack([series[row] for row in rows], [usages[row] for row in rows], options)
        with np.errstate(all="ignore"):  # what is not finite is caught series by series
            static = _describe(batch, fit_static(batch.edges, batch.exposure_rate, batch.counts))
            dynamic = _dynamic(batch)
        for row, *both in zip(rows, static, dynamic, strict=True):
            fits[row] = dict(zip(FIELD_MODELS, both, strict=True))
    return [fits[row] for row in range(len(series))]


def _stack(series: Sequence[Series], usages: Sequence[Usage], options: ForecastOptions) -> StackedSeries:
    counts = np.array([one.counts for one in series], float)
    lengths = np.array([usage.lengths for usage in usages])
    edges = _from_zero(lengths.cumsum(-1))
    edges[:, -1] = counts.shape[-1]  # exactly, whatever the rounding
    exposure_rate = np.array([usage.exposures for usage in usages]) / lengths
    exposure_rate_ahead = np.array([usage.ahead(options.horizon) for usage in usages])
    return StackedSeries(
        series, counts, edges, exposure_rate, exposure_rate_ahead, options.lifetime_for(counts.shape[-1])
    )


def _dynamic(batch: StackedSeries) -> list[ModelFit]:
    periods = batch.counts.shape[-1]
    if batch.lifetime < periods:
        reason = f"The curve ends at the lifetime of {batch.lifetime}, but there are {periods} periods. Raise it."
        return [ModelFit.failed(reason) for _ in batch.series]
    daily = [one.daily_cumulative for one in batch.series if one.daily_cumulative and len(one.daily_cumulative[0])]
    if not daily:
        return _describe(batch, fit_dynamic(batch.edges, batch.exposure_rate, batch.counts.cumsum(-1), batch.lifetime))
    times, cumulative = (np.array(column, float) for column in zip(*daily, strict=True))
    exposure_rate = np.take_along_axis(
        batch.exposure_rate, np.clip(np.ceil(times - 1e-9).astype(int) - 1, 0, periods - 1), -1
    )
    return _describe(batch, fit_dynamic(_from_zero(times), exposure_rate, cumulative, batch.lifetime))


def _describe(batch: StackedSeries, curves: Curves) -> list[ModelFit]:
    """Return each fitted curve as a result, with its forecast, lifetime total and checks."""
    horizon = batch.exposure_rate_ahead.shape[-1]
    future = batch.edges[:, -1:] + np.arange(horizon + 1)
    edges = np.hstack([batch.edges, future[:, 1:]])
    exposure_rate = np.hstack([batch.exposure_rate, batch.exposure_rate_ahead])
    values = exposure_rate * curves.between(edges[:, :-1], edges[:, 1:])
    fitted, forecast = values[:, :-horizon], values[:, -horizon:]

    # Past the horizon, exposure stays as it was last forecast.
    clipped = np.minimum(np.hstack([edges, np.full((len(edges), 1), np.inf)]), batch.lifetime)
    parts = np.hstack([exposure_rate, exposure_rate[:, -1:]]) * curves.between(clipped[:, :-1], clipped[:, 1:])
    total = parts.sum(-1)
    total, forecast = (np.where(figure < MAX_CURVE_VALUE, figure, np.nan) for figure in (total, forecast))

    sound = np.isfinite(fitted.sum(-1)).tolist()
    any_failure = batch.counts.any(-1)
    a, b, total_ = finite(curves.a[:, 0]), finite(np.where(any_failure, curves.b[:, 0], np.nan)), finite(total)
    fits = []
    for row, checks in enumerate(check_fits(batch.counts, np.nan_to_num(fitted), parameters=2)):
        if not sound[row]:
            fits.append(ModelFit.failed("No curve of this form could be fitted to these counts."))
            continue
        on_bound = bool(curves.on_bound[row, 0])
        checks.note += ON_BOUND if on_bound else ""
        fit = ModelFit(
            params={"a": a[row], "b": b[row]},
            converged=True,
            on_bound=on_bound,
            fitted=fitted[row].tolist(),
            forecast=finite(forecast[row]),
            total=total_[row],
            lifetime=batch.lifetime,
            **asdict(checks),
        )
        fit.indicators = Indicators.of(fit.fitted[-1], batch.series[row].period_hours)
        fits.append(fit)
    return fits


def _from_zero(times: Floats) -> Floats:
    return np.hstack([np.zeros((len(times), 1)), times])
