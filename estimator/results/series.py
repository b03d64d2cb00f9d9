"""A series' forecast, with its trend, models and comparisons."""

from datetime import date, timedelta
from typing import Literal

from msgspec import Struct

from estimator.results.models import ModelFit
from estimator.results.outlook import TargetOutlook
from estimator.results.rollout import Comparison, Gate
from storage.domain.stages import Stage

Quantiles = dict[str, int]  # by level: "0.05", "0.25", "0.5", "0.75", "0.95"


class Trend(Struct):
    laplace: float | None
    verdict: Literal["improving", "steady", "worsening"]
    periods: int | None = None  # how many it is about, if the rate is not known for all of the series'


class Distribution(Struct):
    """A forecast in full: a mixture of negative binomials, on top of `offset`.

    With chance weights[i] the expected count follows a gamma law of mean means[i] and shape shapes[i], and the count is
    Poisson around it.
    """

    weights: list[float]
    means: list[float]
    shapes: list[float]
    offset: int = 0  # the failures that have been counted already

    def chance_above(self, count: float) -> float:
        """Return P(K > count)."""
        from estimator.distributions import nbinom_sf  # here, so that reading results stays light

        count -= self.offset
        if count < 0 or count == float("inf"):
            return float(count < 0)
        return min(1.0, float(nbinom_sf(count // 1, self.means, self.shapes) @ self.weights))


class Cumulative(Struct):
    """The failures of steps 1 to this one, together."""

    mean: float
    quantiles: Quantiles
    distribution: Distribution | None = None


class Step(Struct, kw_only=True):
    """The headline forecast for one period. Step 1 follows the last complete period."""

    step: int
    mean: float
    p_no_failure: float
    mtbf_hours: float | None
    quantiles: Quantiles
    cumulative: Cumulative
    exposure: float | None = None  # forecast too
    rate: float | None = None  # failures per unit of exposure
    distribution: Distribution | None = None


class RunningPeriod(Struct, kw_only=True):
    """The period that is not complete yet, day by day. Every list is cumulative, as of each day's end."""

    period: str  # its label
    failures: int  # so far
    start: date
    days: int  # its length
    counted: list[int] = []  # from its first day to the last that has been seen, which may be today
    undated: int = 0  # failures of which only the period is known; they are in the last of `counted` alone
    # The nowcast's median and 90 % range for its last days: those that are not over, or none.
    low: list[int] = []
    median: list[int] = []
    high: list[int] = []
    unreported: float = 0.0  # failures that have likely happened, but whose reports are late or missing
    exposure: float | None = None  # so far

    @property
    def lacks_reports(self) -> bool:
        """Return whether so many reports are missing that the user should be told."""
        return self.unreported >= max(1, self.failures / 20)

    @property
    def known_counts(self) -> list[int | None]:
        """Return `counted` for drawing. Where some failures have no day, only the latest count is known."""
        return [*[None] * (len(self.counted) - 1), *self.counted[-1:]] if self.undated else [*self.counted]

    def day_above(self, count: float) -> date | None:
        """Return the first day on which more than `count` failures are likelier than not."""
        path = self.counted[: self.days - len(self.median)]
        path += [0] * (self.days - len(self.median) - len(path)) + self.median
        return next((self.start + timedelta(days=day) for day, total in enumerate(path) if total > count), None)


class SeriesForecast(Struct, kw_only=True):
    """The whole result for one series."""

    name: str
    product: str | None
    version: str | None
    segment: dict[str, str] | None = None  # the values that make it a part of that release or product
    status: Literal["ok", "too-short", "retired"]
    period: str
    period_hours: float | None
    start: date | None = None  # the first day of the first period
    periods: list[str] | None  # a label for each count
    counts: list[int]
    exposure: list[float | None] | None
    rates: list[float | None] | None
    trend: Trend
    models: dict[str, ModelFit]
    forecast: list[Step]  # empty unless the status is "ok"
    nowcast: list[Step] | None = None  # step 1 is the whole running period; None without days or a running total
    running: RunningPeriod | None = None
    unknown_since: date | None = None  # the first day after its product's data, if that ends too long ago
    loops: dict[date, int] = {}  # crash loops' failures in recent complete periods; they count, but are not forecast
    outlook: TargetOutlook | None = None  # while it is off its target
    comparison: Comparison | None = None
    gate: Gate | None = None
    devices: int | None = None  # in service today; this and the next two are None where no heartbeats tell
    stage: Stage | None = None
    stage_since: date | None = None  # when its roll-out began, or most of its devices had left it

    @property
    def best_forecast(self) -> list[Step]:
        """Return the nowcast if there is one, or else the forecast. Displays and alert rules use this."""
        return self.nowcast or self.forecast

    @property
    def is_per_exposure(self) -> bool:
        """Return whether the field models' curves, and so their parameter a, are rates per unit of exposure."""
        return self.rates is not None

    def chance_above(self, count: float, step: int = 1, cumulative: bool = False) -> float:
        """Return the chance of more than `count` failures in one step, or in steps 1 to `step` together."""
        if not 1 <= step <= len(self.best_forecast):
            raise ValueError(f"{self.name} has no forecast for step {step}")
        ahead = self.best_forecast[step - 1]
        distribution = ahead.cumulative.distribution if cumulative else ahead.distribution
        if distribution is None:
            raise ValueError(f"the forecast of {self.name} has no distribution")
        return distribution.chance_above(count)
