"""Simulated releases, each with a history and a running month that the surge rule checks every six hours."""

import numpy as np

from estimator.alerts import surge
from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from storage.domain.series import Series

DAYS = 30
CHECKS_A_DAY = 4


def baselines(histories, dailies, period_days):
    series = [Series(name=str(number), counts=counts) for number, counts in enumerate(histories)]
    results = forecast_series(series, ForecastOptions(horizon=1))
    return [
        surge.baseline_from(result.forecast[0], days, surge.measure_burstiness(daily[-surge.HISTORY_DAYS :]))
        for result, daily, days in zip(results, dailies, period_days, strict=True)
    ]


def first_alarm(baseline, slots):
    """The day, with its fraction, of the first alarm. `slots` has a row for each day and a column for each check."""
    daily = slots.sum(axis=1).tolist()
    for day, checks in enumerate(slots.cumsum(axis=1).tolist()):
        for check, today in enumerate(checks, 1):
            share = check / len(checks)
            if any(window.alarms(False) for window in surge.score_windows(baseline, [*daily[:day], today], [], share)):
                return day + share
    return None


def simulate(releases, *, months=12, factor=1.0, mean=60, variation=0.3, burst=1, seed=1):
    """The day of each release's first alarm, or None. Failures come in bursts of `burst` on average."""
    random = np.random.default_rng(seed)
    levels = mean * random.gamma(variation**-2, variation**2, (releases, months + 1, 1, 1))
    levels[:, -1] *= factor
    events = random.poisson(levels / burst / DAYS / CHECKS_A_DAY, (releases, months + 1, DAYS, CHECKS_A_DAY))
    slots = events + random.negative_binomial(np.maximum(events, 1), 1 / burst) * (events > 0)
    daily = slots[:, :-1].sum(axis=3)
    expected = baselines(daily.sum(axis=2).tolist(), daily.reshape(releases, -1), [DAYS] * releases)
    return [first_alarm(baseline, running) for baseline, running in zip(expected, slots[:, -1], strict=True)]
