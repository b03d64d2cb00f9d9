"""The headline forecast of each series."""

from collections.abc import Sequence

import numpy as np
from scipy.stats import nbinom

from estimator.exposure import Usage
from estimator.results import Cumulative, Distribution, Step, mtbf_hours
from estimator.series import Series


def forecast_headlines(series: Sequence[Series], usages: Sequence[Usage], horizon: int) -> list[list[Step]]:
    return [_steps(one, usage, horizon) for one, usage in zip(series, usages, strict=True)]


def _steps(one: Series, usage: Usage, horizon: int) -> list[Step]:
    memory = 0.6 ** np.arange(len(one.counts))[::-1]
    rate = float((memory @ one.counts + 0.3) / (memory @ usage.weights))
    levels = (0.05, 0.25, 0.5, 0.75, 0.95)

    def law(mean: float) -> Cumulative:
        values = nbinom.ppf(levels, 6, 6 / (6 + mean)).astype(int).tolist()
        return Cumulative(mean, dict(zip(map(str, levels), values, strict=True)), Distribution([1.0], [mean], [6.0]))

    ahead = usage.ahead(horizon).tolist()
    return [
        Step(
            step=step,
            mean=(single := law(rate * weight)).mean,
            p_no_failure=(6 / (6 + single.mean)) ** 6,
            mtbf_hours=mtbf_hours(single.mean, one.period_hours),
            quantiles=single.quantiles,
            cumulative=law(rate * sum(ahead[:step])),
            exposure=None if usage.recorded is None else weight,
            rate=None if usage.recorded is None else rate,
            distribution=single.distribution,
        )
        for step, weight in enumerate(ahead, 1)
    ]
