"""Simulated products without heartbeats, each with a history and a running month that is checked every six hours."""

import numpy as np

from estimator.alerts.ordinary import WITHOUT_HEARTBEATS
from estimator.diagnosis.total import Days, find_rise, level_variance
from estimator.fleet.model import RECENT_DAYS

DAYS = 30
CHECKS_A_DAY = 4


def first_alarm(months, slots):
    """The day, with its fraction, of the first alarm.

    `months` holds each earlier month's daily counts. `slots` has a row for each day and a column for each check.
    """
    least_past, guess = WITHOUT_HEARTBEATS
    totals = [sum(month) for month in months]
    variance, daily = level_variance(totals, totals, guess), [count for month in months for count in month]
    for day, checks in enumerate(slots.cumsum(axis=1).tolist()):
        for check, today in enumerate(checks, 1):
            failures, share = np.array([*daily[1 - RECENT_DAYS :], today], float), check / len(checks)
            exposure = np.append(np.ones(len(failures) - 1), share)
            if find_rise(Days(failures, 0 * failures, exposure, variance, least_past), is_firing=False):
                return day + share
        daily.append(checks[-1])
    return None


def simulate(releases, *, months=12, factor=1.0, mean=60, variation=0.3, burst=1, seed=1, checks=CHECKS_A_DAY):
    """The day of each product's first alarm, or None. Failures come in bursts of `burst` on average."""
    random = np.random.default_rng(seed)
    levels = mean * random.gamma(variation**-2, variation**2, (releases, months + 1, 1, 1))
    levels[:, -1] *= factor
    events = random.poisson(levels / burst / DAYS / checks, (releases, months + 1, DAYS, checks))
    slots = events + random.negative_binomial(np.maximum(events, 1), 1 / burst) * (events > 0)
    return [first_alarm(one[:-1].sum(axis=2).tolist(), one[-1]) for one in slots]
