"""Two textbook forecasts, a mean-reverting and a smoothing one, for series that have long held their level.

The filters expect that a series may fade, as young releases do. These two expect nothing of the kind, and the average
of their quantiles with the filters' is better than either on systems in operation.

Arrays have a row for each period and a column for each series. Exposure is a share of the series' largest, and a rate
is the count at that exposure.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from estimator.batches import Floats, add_rows

SMOOTHING = 0.25  # chosen, over 0.35 and 0.5, on real series: the weight of the latest period
USUAL_AUTOCORRELATION = 0.3  # chosen: a short series' own estimate is drawn towards this
AUTOCORRELATION_PERIODS = 8  # chosen: the periods that the usual value is worth
MOST_AUTOCORRELATION = 0.95  # chosen: below 1, so that the forecast does revert
SPIKE_DEVIATIONS = 1.0  # chosen, over 2, on real series: how far above its neighbours a lone period may count
MAD_TO_DEVIATION = 1.48  # derived: a normal distribution's standard deviation over its median absolute deviation
THIN_EXPOSURE = 0.5  # chosen: a period with less is filled up to this at the overall rate, since its own is noisy


class PlainFit(NamedTuple):
    """An AR(1) model and simple exponential smoothing, fitted to each series' rates."""

    mean: Floats
    mean_variance: Floats  # of the estimate of the mean
    last_deviation: Floats  # the last rate less the mean
    autocorrelation: Floats
    reverting_variance: Floats  # of the AR(1) model's one-step errors
    smoothed: Floats
    smoothing_variance: Floats  # of the smoothing's one-step errors
    poisson_variance: Floats  # the part of both that Poisson's law explains


class Rate(NamedTuple):
    """A forecast of the failure rate, without the Poisson scatter of the count around it."""

    mean: Floats
    deviation: Floats


def rates_of(counts: Floats, exposures: Floats) -> Floats:
    """Return each period's rate, with lone spikes cut down so that one storm does not move the mean."""
    filled = np.maximum(exposures, THIN_EXPOSURE)
    rates = (counts + (filled - exposures) * add_rows(counts) / add_rows(exposures)) / filled
    median = np.median(rates, 0)
    deviation = MAD_TO_DEVIATION * np.median(abs(rates - median), 0) + np.sqrt(median + 1)
    padded = np.vstack([median, rates, median])
    neighbours = np.maximum(np.maximum(padded[:-2], padded[2:]), median)
    return np.asarray(np.minimum(rates, neighbours + SPIKE_DEVIATIONS * deviation))


def fit_plain(rates: Floats, exposures: Floats) -> PlainFit:
    """Fit both models by their moments."""
    periods = len(rates)
    mean = add_rows(rates) / periods
    deviations = rates - mean
    variance = add_rows(deviations**2) / max(periods - 1, 1) + 1e-12
    lagged = add_rows(deviations * np.vstack([0 * mean, deviations[:-1]])) / variance
    drawn = (lagged + AUTOCORRELATION_PERIODS * USUAL_AUTOCORRELATION) / (periods - 1 + AUTOCORRELATION_PERIODS)
    autocorrelation = np.clip(drawn, 0, MOST_AUTOCORRELATION)

    smoothed, squared_errors = rates[0], np.zeros_like(mean)
    for seen, rate in enumerate(rates[1:], 2):
        squared_errors = squared_errors + (rate - smoothed) ** 2
        smoothed = smoothed + max(SMOOTHING, 1 / seen) * (rate - smoothed)  # a plain mean, while that weighs more
    poisson_variance = mean * periods / add_rows(np.maximum(exposures, THIN_EXPOSURE))
    return PlainFit(
        mean=mean,
        mean_variance=np.maximum(variance, poisson_variance) / periods,
        last_deviation=deviations[-1],
        autocorrelation=autocorrelation,
        reverting_variance=variance * (1 - autocorrelation**2),
        smoothed=smoothed,
        smoothing_variance=squared_errors / max(periods - 1, 1),
        poisson_variance=poisson_variance,
    )


def forecast_plain(fit: PlainFit, horizon: int) -> Iterator[tuple[Rate, Floats]]:
    """Yield for each step the two models' average: that period's rate, and the deviation of the mean rate up to it.

    An error j periods back counts with the weight ψ_j, which is φ^j under AR(1) and α under smoothing. So a period has
    the variance σ²Σψ_j², and the sum of the periods up to it σ²Σ(ψ_0 + … + ψ_j)².
    """
    error_variance = np.array([fit.reverting_variance, fit.smoothing_variance])

    def deviation(variance: Floats, span: int) -> Floats:
        beyond_poisson = np.maximum(variance - span * fit.poisson_variance, 0) / span**2
        return add_rows(np.sqrt(beyond_poisson + fit.mean_variance)) / 2

    weight = np.ones_like(error_variance)
    summed_weight, alone, together = np.zeros((3, *weight.shape))
    for step in range(1, horizon + 1):
        summed_weight = summed_weight + weight
        alone, together = alone + weight**2, together + summed_weight**2
        weight = np.array([weight[0] * fit.autocorrelation, np.full_like(fit.mean, SMOOTHING)])
        mean = (fit.mean + weight[0] * fit.last_deviation + fit.smoothed) / 2
        yield Rate(mean, deviation(error_variance * alone, 1)), deviation(error_variance * together, step)
