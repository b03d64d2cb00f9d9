"""Simulated fleets, and how often the 90 % forecast band holds their outcomes."""

import numpy as np

from estimator.forecast.exposure import usage_of
from estimator.forecast.periods import forecast_periods
from storage.domain.series import Series


def coverage(rate, growth, dispersion, fleets, random):
    """Inside and above, for the next month and for the next three together."""
    sides = []
    for months in (6, 12, 24):
        rates = (
            rate
            * (1.0 + growth) ** np.arange(-months, 3)
            * random.gamma(1 / dispersion, dispersion, (fleets, months + 3))
        )
        counts = random.poisson(rates)
        series = [Series(name="", counts=row[:months]) for row in counts.tolist()]
        for steps, row in zip(forecast_periods(series, list(map(usage_of, series)), 3), counts, strict=True):
            bands = [(steps[span - 1].cumulative.quantiles, row[months : months + span].sum()) for span in (1, 3)]
            sides.append([(band["0.05"] <= seen <= band["0.95"], seen > band["0.95"]) for band, seen in bands])
    return 100 * np.mean(sides, 0)
