"""Notes on what the dynamic curve assumes, added where a reader could take an assumption for a finding."""

from estimator.options import ForecastOptions, usual_lifetime
from estimator.results.models import ASSUMED_FALL, ModelFit
from estimator.results.series import Trend

STRETCHED = (
    "T was raised from {usual:,} to {lifetime:,} to reach the last period forecast, so the whole curve moves with "
    "the horizon. To hold it still, give --lifetime, or the setting estimator.lifetime."
)


def add_caveats(dynamic: ModelFit, trend: Trend, options: ForecastOptions) -> None:
    if dynamic.lifetime is None:  # it could not be fitted
        return
    if trend.verdict == "worsening":
        dynamic.note += f" {ASSUMED_FALL}"
    usual = usual_lifetime(len(dynamic.fitted))
    if options.lifetime is None and dynamic.lifetime > usual:
        dynamic.note += f" {STRETCHED.format(usual=usual, lifetime=dynamic.lifetime)}"
