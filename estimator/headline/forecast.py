"""The headline forecast of each series."""

from collections.abc import Sequence

import numpy as np

from estimator.batches import alike
from estimator.exposure import Usage
from estimator.headline.belief import begin, observe
from estimator.headline.mixture import LEVELS, Mixture
from estimator.headline.outlook import look_ahead
from estimator.headline.stories import Constants, Stories, tell_stories
from estimator.results import Cumulative, Distribution, Step, mtbf_hours
from estimator.series import Series

STORIES = tell_stories(Constants())
LEVEL_NAMES = tuple(map(str, LEVELS))


def forecast_headlines(series: Sequence[Series], usages: Sequence[Usage], horizon: int) -> list[list[Step]]:
    steps: dict[int, list[Step]] = {}
    for rows in alike((len(one.counts),) for one in series):
        some, used = [series[row] for row in rows], [usages[row] for row in rows]
        steps.update(zip(rows, _forecast_batch(STORIES, some, used, horizon), strict=True))
    return [steps[row] for row in range(len(series))]


def _forecast_batch(
    stories: Stories, series: Sequence[Series], usages: Sequence[Usage], horizon: int
) -> list[list[Step]]:
    counts = np.array([one.counts for one in series], float)
    latest = np.array([[usage.latest] for usage in usages])
    weights = np.maximum(np.array([usage.weights for usage in usages]) / latest, 1e-6)
    ahead = np.array([usage.ahead(horizon) for usage in usages])
    belief = begin(stories, counts[:, :1], weights[:, :1])
    for period in range(1, counts.shape[1]):
        belief = observe(stories, belief, counts[:, period, None], weights[:, period, None])
    outlook = [
        law
        for pair in look_ahead(stories, belief, ahead / latest, np.array([[usage.variance] for usage in usages]))
        for law in pair
    ]
    laws = Mixture(*(np.stack(values, -1).reshape(len(values[0]), -1) for values in zip(*outlook, strict=True)))
    totals = iter(
        Cumulative(mean, dict(zip(LEVEL_NAMES, quantiles, strict=True)), Distribution(*law))
        for mean, quantiles, *law in zip(
            laws.mean().tolist(),
            laws.quantiles().astype(int).tolist(),
            *(values.T.tolist() for values in laws),
            strict=True,
        )
    )
    silences = iter(laws.chance_of(0.0)[::2].tolist())
    return [
        [
            Step(
                step=step,
                mean=(single := next(totals)).mean,
                p_no_failure=next(silences),
                mtbf_hours=mtbf_hours(single.mean, one.period_hours),
                quantiles=single.quantiles,
                cumulative=next(totals),
                exposure=None if usage.recorded is None else weight,
                rate=None if usage.recorded is None else single.mean / weight,
                distribution=single.distribution,
            )
            for step, weight in enumerate(coming, 1)
        ]
        for one, usage, coming in zip(series, usages, ahead.tolist(), strict=True)
    ]
