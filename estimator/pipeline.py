"""Runs the forecast, the trend test and the models on series. No series' result depends on the others in its batch."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from estimator.batches import alike, finite
from estimator.forecast.exposure import Usage, usage_of
from estimator.forecast.launch import first_period_share
from estimator.forecast.periods import forecast_periods
from estimator.forecast.trend import find_trends
from estimator.models.field.caveats import add_caveats
from estimator.models.field.fits import fit_field_models
from estimator.nowcast.pipeline import Subject, add_nowcasts
from estimator.options import ForecastOptions
from estimator.results.models import FIELD_MODELS, ModelFit
from estimator.results.rollout import Comparison
from estimator.results.series import SeriesForecast, Trend
from storage.domain.series import Series

Progress = Callable[[int, int], None]

FEWEST_PERIODS = 2  # chosen: a single period shows neither scatter nor a trend
CHUNK = 500  # series between two reports of progress
IN_MEMORY = 2_000  # results at a time, where they are handed on as they come


def forecast_series(
    series: Sequence[Series], options: ForecastOptions, progress: Progress | None = None
) -> list[SeriesForecast]:
    """Return one result for each series, in the same order."""
    by_length = sorted(range(len(series)), key=lambda position: len(series[position].counts))
    results: dict[int, SeriesForecast] = {}
    for start in range(0, len(series), CHUNK):
        chunk = by_length[start : start + CHUNK]
        results.update(zip(chunk, _forecast_chunk([series[position] for position in chunk], options), strict=True))
        if progress and not options.models:
            progress(len(results), len(series))
    ready = [row for row in range(len(series)) if results[row].status == "ok"]
    for row, models in zip(ready, fit_catalogue_models([series[row] for row in ready], options, progress), strict=True):
        results[row].models.update(models)
    return [results[row] for row in range(len(series))]


def forecast_lazily(
    series: Sequence[Series],
    comparisons: Sequence[Comparison | None],
    options: ForecastOptions,
    progress: Progress | None,
) -> Iterator[SeriesForecast]:
    """Yield each series' result, with its comparison and its nowcast, without holding all of them in memory."""
    releases = {(one.product, one.version): one for one in series}
    # The catalogue refuses a model that no series can feed, so it must see them all.
    size = max(1, len(series)) if options.models else IN_MEMORY
    for start in range(0, len(series), size):
        some, subjects = series[start : start + size], []
        results = forecast_series(
            some,
            options,
            progress if size >= len(series) else progress and progress_of_part(progress, start, len(some), len(series)),
        )
        for one, result, comparison in zip(some, results, comparisons[start : start + size], strict=True):
            result.comparison = comparison
            predecessor = releases.get((one.product, comparison.predecessor)) if comparison else None
            subjects.append(Subject(one, result, predecessor))
        add_nowcasts(subjects, options.horizon)
        yield from results


def progress_of_part(progress: Progress, start: int, size: int, whole: int) -> Progress:
    """Return a callback that reports the work on `size` items from `start` on as progress through the `whole`."""
    return lambda done, total: progress(100 * start + 100 * size * done // total, 100 * whole)


def _forecast_chunk(series: Sequence[Series], options: ForecastOptions) -> list[SeriesForecast]:
    usages = [usage_of(one) for one in series]
    results = [_outline(one, usage) for one, usage in zip(series, usages, strict=True)]
    ready = [row for row, result in enumerate(results) if result.status == "ok"]
    series, usages = [series[row] for row in ready], [usages[row] for row in ready]
    # The field models describe the counts of whole periods. The trend and the forecast are of the lasting rate.
    ordinary = list(map(_without_one_offs, series))
    since_launch = [
        usage_of(plain, first_share=share) if (share := first_period_share(one)) < 1 or one.one_offs else usage
        for one, plain, usage in zip(series, ordinary, usages, strict=True)
    ]
    for row, trend, models, steps in zip(
        ready,
        _trends(ordinary, since_launch),
        fit_field_models(series, usages, options),
        forecast_periods(ordinary, since_launch, options.horizon),
        strict=True,
    ):
        add_caveats(models["dynamic"], trend, options)
        results[row].trend, results[row].models, results[row].forecast = trend, models, steps
    return results


def _without_one_offs(series: Series) -> Series:
    if not series.one_offs:
        return series
    return replace(series, counts=[count - some for count, some in zip(series.counts, series.one_offs, strict=True)])


def outline(series: Series) -> SeriesForecast:
    """Return the history alone, for a series that is not to be forecast."""
    return _outline(series, usage_of(series))


def _outline(series: Series, usage: Usage) -> SeriesForecast:
    """Return the result before anything is estimated."""
    rates = None
    if usage.recorded is not None:
        rates = finite(np.array(series.counts) / np.where(usage.recorded > 0, usage.recorded, np.nan))
    return SeriesForecast(
        name=series.name,
        product=series.product,
        version=series.version,
        status="ok" if len(series.counts) >= FEWEST_PERIODS else "too-short",
        period=series.period,
        period_hours=series.period_hours,
        start=series.start,
        periods=None if series.labels is None else list(series.labels),
        counts=list(map(int, series.counts)),
        exposure=None if series.exposure is None else finite(np.array(series.exposure, float)),
        rates=rates,
        trend=Trend(None, "steady"),
        models={},
        forecast=[],
    )


def _trends(series: Sequence[Series], usages: Sequence[Usage]) -> list[Trend]:
    """Return the trend of each series' rate, over the periods in which that is known."""
    trends: dict[int, Trend] = {}
    spans = [usage.measured for usage in usages]
    for rows in alike((span.stop - span.start,) for span in spans):
        counts = np.array([series[row].counts[spans[row]] for row in rows], float)
        exposures = np.array([usages[row].exposures[spans[row]] for row in rows])
        lengths = np.array([usages[row].lengths[spans[row]] for row in rows])
        for row, trend in zip(rows, find_trends(counts, exposures, lengths), strict=True):
            trends[row] = (
                trend if counts.shape[1] == len(series[row].counts) else replace(trend, periods=counts.shape[1])
            )
    return [trends[row] for row in range(len(series))]


def fit_catalogue_models(
    series: Sequence[Series], options: ForecastOptions, progress: Progress | None = None, curves_only: bool = False
) -> list[dict[str, ModelFit]]:
    """Return the fits of the models that were asked for beside the two field models."""
    names = tuple(name for name in options.models if name not in FIELD_MODELS)
    if not names:
        return [{} for _ in series]
    from estimator.models.growth.catalogue import fit_models  # heavy, and rarely asked for

    return fit_models(
        series, names, options.horizon, options.lifetime, options.growth, progress, curves_only=curves_only
    )
