"""The headline forecast: from the counts of complete periods to the steps ahead."""

from collections import deque
from collections.abc import Sequence

import numpy as np

from estimator.batches import Floats, alike
from estimator.forecast.components import Components, Constants, build_components
from estimator.forecast.exposure import Usage
from estimator.forecast.kalman import run_filter
from estimator.forecast.mixture import LARGEST_COUNT, LEVEL_NAMES, Mixture
from estimator.forecast.plain import fit_plain, rates_of
from estimator.forecast.predict import predict
from estimator.forecast.priors import tailor, traits_of
from estimator.results.models import mtbf_hours
from estimator.results.series import Cumulative, Distribution, Step
from storage.domain.series import Series

COMPONENTS = build_components(Constants())
LONGEST_HISTORY = 120  # periods. Chosen: earlier ones no longer bear on the forecast
LEAST_EXPOSURE = 1e-9  # stands in for no exposure at all


def forecast_periods(
    series: Sequence[Series], usages: Sequence[Usage], horizon: int, components: Components = COMPONENTS
) -> list[list[Step]]:
    """Return `horizon` steps for each series, in the same order."""
    steps: dict[int, list[Step]] = {}
    for rows in alike((min(len(one.counts), LONGEST_HISTORY), horizon, len(components.prior)) for one in series):
        some, used = [series[row] for row in rows], [usages[row] for row in rows]
        ahead = np.array([usage.ahead(horizon) for usage in used])
        steps.update(zip(rows, _describe(some, used, ahead, _predict(components, some, used, ahead)), strict=True))
    return [steps[row] for row in range(len(series))]


def _predict(components: Components, series: Sequence[Series], usages: Sequence[Usage], ahead: Floats) -> Mixture:
    """Return two mixtures for each series and step: that of the period alone, then that of all periods up to it."""
    counts = np.array([one.counts[-LONGEST_HISTORY:] for one in series], float).T.copy()
    exposures = np.array([usage.exposures[-LONGEST_HISTORY:] for usage in usages])
    largest = np.maximum(exposures.max(-1), [usage.latest for usage in usages])
    past, coming = (np.maximum(values.T.copy() / largest, LEAST_EXPOSURE) for values in (exposures, ahead))
    (posterior,) = deque(run_filter(components, counts, past), maxlen=1)
    rates = rates_of(counts, past)
    components, posterior = tailor(components, posterior, traits_of(counts, past, rates))
    pairs = predict(
        components, posterior, fit_plain(rates, past), coming, np.array([usage.variance for usage in usages])
    )
    fields = zip(*(mixture for pair in pairs for mixture in pair), strict=True)
    return Mixture(*(np.stack(values, -1).reshape(len(values[0]), -1) for values in fields))


def _describe(series: Sequence[Series], usages: Sequence[Usage], ahead: Floats, laws: Mixture) -> list[list[Step]]:
    quantiles = np.minimum(laws.quantiles(), LARGEST_COUNT).astype(np.int64).tolist()
    totals = map(
        Cumulative,
        laws.mean().tolist(),
        [dict(zip(LEVEL_NAMES, row, strict=False)) for row in quantiles],
        map(Distribution, *(values.T.tolist() for values in laws)),
    )
    silences = iter(laws.chance_of_none()[::2].tolist())
    return [
        [
            Step(
                step=step,
                mean=(alone := next(totals)).mean,
                p_no_failure=next(silences),
                mtbf_hours=mtbf_hours(alone.mean, one.period_hours),
                quantiles=alone.quantiles,
                cumulative=next(totals),
                exposure=None if usage.recorded is None else exposure,
                rate=None if usage.recorded is None else alone.mean / exposure,
                distribution=alone.distribution,
            )
            for step, exposure in enumerate(coming, 1)
        ]
        for one, usage, coming in zip(series, usages, ahead.tolist(), strict=True)
    ]
