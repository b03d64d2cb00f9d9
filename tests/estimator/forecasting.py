"""Short ways to forecast in a test."""

from estimator.options import ForecastOptions
from estimator.pipeline import forecast_series
from storage.domain.series import Series


def forecast(counts, horizon=6, lifetime=None, **known):
    series = Series(name="test", counts=counts, **known)
    return forecast_series([series], ForecastOptions(horizon=horizon, lifetime=lifetime))[0]


def band(step):
    return step.quantiles["0.05"], step.quantiles["0.95"]
