"""Turns the distribution of the failures still to come into the steps and the day-by-day range that are shown."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows, alike
from estimator.forecast.mixture import LARGEST_COUNT, LEVEL_NAMES, LEVELS, Mixture
from estimator.nowcast.history import DayHistory
from estimator.results.models import mtbf_hours
from estimator.results.series import Cumulative, Distribution, RunningPeriod, SeriesForecast, Step
from storage.domain.periods import Period

LEAST_MEAN = 1e-6  # chosen: below it, nothing is in service


class Prediction(NamedTuple):
    result: SeriesForecast
    history: DayHistory | None
    law: Mixture  # of the failures still to come: parts by windows, a period alone and then all up to it
    floor: Sequence[SeriesForecast] = ()  # a product's releases, below whose quantiles its own cannot lie


def describe(predictions: Sequence[Prediction]) -> None:
    """Set each result's `nowcast` and `running`."""
    for rows in alike((one.law.weights.size, *one.law.weights.shape) for one in predictions):
        laws = Mixture(*map(np.hstack, zip(*(predictions[row].law for row in rows), strict=True)))
        quantiles = np.minimum(laws.quantiles(), LARGEST_COUNT).astype(np.int64).reshape(len(rows), -1, len(LEVELS))
        for row, own in zip(rows, quantiles, strict=True):
            result, history, law, _ = predictions[row]
            result.nowcast = _steps(predictions[row], own.tolist())
            if history:
                result.running = _running_period(history, Period(result.period), result.nowcast[0], law)


def _steps(prediction: Prediction, quantiles: list[list[int]]) -> list[Step]:
    result, history, law, releases = prediction
    so_far = history.so_far if history else 0
    offsets = [so_far if window % 2 or not window else 0 for window in range(len(quantiles))]
    quantiles = [[offset + count for count in row] for offset, row in zip(offsets, quantiles, strict=True)]
    for release in releases:
        theirs = (part.quantiles.values() for step in release.best_forecast for part in (step, step.cumulative))
        quantiles = [list(map(max, own, other)) for own, other in zip(quantiles, theirs, strict=False)]
    totals = [
        Cumulative(
            offset + mean, dict(zip(LEVEL_NAMES, row, strict=True)), Distribution(weights, means, shapes, offset)
        )
        for offset, mean, row, weights, means, shapes in zip(
            offsets, law.mean().tolist(), quantiles, *(values.T.tolist() for values in law), strict=True
        )
    ]
    silences = law.chance_of_none()[::2].tolist()
    exposures, hours = [step.exposure for step in result.forecast], [result.period_hours] * len(silences)
    if history:
        exposures = history.period_exposures.tolist() if history.has_exposure else [None] * len(silences)
        hours[0] = result.period_hours and result.period_hours * history.share_in_service
    return [
        Step(
            step=step,
            mean=alone.mean,
            p_no_failure=0.0 if step == 1 and so_far else silence,
            mtbf_hours=mtbf_hours(alone.mean, length) if alone.mean > LEAST_MEAN else None,
            quantiles=alone.quantiles,
            cumulative=together,
            exposure=exposure,
            rate=alone.mean / exposure if exposure else None,
            distribution=alone.distribution,
        )
        for step, (alone, together, silence, exposure, length) in enumerate(
            zip(totals[::2], totals[1::2], silences, exposures, hours, strict=False), 1
        )
    ]


def _running_period(history: DayHistory, period: Period, step: Step, law: Mixture) -> RunningPeriod:
    """Return the period day by day. Its range is exact at the end, and before it scaled as the variance grows."""
    so_far, days, seen = history.so_far, history.ends[0], history.seen
    counted = history.dated_so_far.cumsum().astype(int).tolist()
    unseen = history.unseen[:days].cumsum()
    shares = unseen / unseen[-1] if unseen[-1] else np.ones(days)
    to_come = step.mean - so_far
    is_open = seen > 0 and history.coverage[-1] < 1
    share = shares[seen - is_open :]
    low, median, high = (step.quantiles[level] - so_far for level in ("0.05", "0.5", "0.95"))
    by_chance = min(1.0, to_come / (to_come + extra_variance(law)[0] + 1e-300))
    width = np.sqrt(share * (by_chance + (1 - by_chance) * share))

    last_over = seen - 1 if history.is_last_day_over else seen - 2

    def path(end: int) -> list[int]:
        failures = np.clip(median * share + (end - median) * width, 0, end)
        return [so_far + round(count) for count in np.maximum.accumulate(failures).tolist()]

    return RunningPeriod(
        period=period.label(history.start),
        failures=so_far,
        start=history.start,
        days=days,
        counted=[*counted[:-1], so_far][:seen],
        undated=so_far - int(history.dated_so_far.sum()),
        low=path(low),
        median=path(median),
        high=path(high),
        unreported=round(float(to_come * shares[last_over]), 1) if last_over >= 0 and unseen[-1] else 0.0,
        exposure=float(history.running(history.exposure).sum()) if history.has_exposure else None,
    )


def extra_variance(law: Mixture) -> Floats:
    """Return the variance of the mixture, less that of a Poisson count with its mean."""
    return add_rows(law.weights * (law.means**2 / law.shapes + (law.means - law.mean()) ** 2))
