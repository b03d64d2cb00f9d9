"""What the mathematics returns. These types are the documented JSON, and survive a round trip through it."""

from datetime import date
from math import exp
from typing import Literal

from msgspec import Struct

FIELD_MODELS = ("static", "dynamic")

Quantiles = dict[str, int]  # by level: "0.05", "0.25", "0.5", "0.75", "0.95"
FitVerdict = Literal["fits", "does-not-fit", "too-little-data", "failed"]


class Trend(Struct):
    laplace: float | None
    verdict: Literal["improving", "steady", "worsening"]


class Indicators(Struct):
    """What a model's count N_m says about one period."""

    intensity: float  # failures a period
    mtbf_hours: float | None
    p_no_failure: float  # P_m
    p_failure: float  # Q_m

    @classmethod
    def of(cls, expected: float, period_hours: float | None) -> "Indicators":
        return cls(expected, mtbf_hours(expected, period_hours), exp(-expected), 1 - exp(-expected))


def mtbf_hours(expected: float, period_hours: float | None) -> float | None:
    """None where periods are not clock time, or where next to no failure is expected."""
    return period_hours / expected if period_hours and expected > 1e-9 else None


class Remaining(Struct):
    """Faults not yet found, with a 90 % interval. `high` is None where the data sets no upper limit."""

    estimate: float
    low: float
    high: float | None


class ReleaseTime(Struct):
    """When a goal is met, in the data's own time unit. Both are None if it never is."""

    time: float | None  # from the start of the data
    wait: float | None  # from its end; 0 if the goal is met already


class Growth(Struct, kw_only=True):
    """What a model of the catalogue says beyond its curve."""

    data: Literal["counts", "failure-times"]  # what the likelihood is of
    rank: int | None = None  # by AIC, among the models on the same data
    holdout_rmsd: float | None = None  # over the last periods, when fitted without them
    intensity: float | None = None  # at the end of the data
    remaining: Remaining | None = None  # None where the curve has no believable end
    release: dict[str, ReleaseTime] = {}  # by goal: "intensity", "faults", "reliability", "cost"
    limit: str | None = None  # in words, where the maximum lies on a bound or at infinity


class ModelFit(Struct, kw_only=True):
    """One model's curve over a series, and its checks."""

    params: dict[str, float | None]
    converged: bool
    on_bound: bool = False
    fitted: list[float]  # N_1..N_n; empty when the fit failed
    forecast: list[float | None]  # N_(n+1)...; None past the end of the curve
    total: float | None  # N_T
    lifetime: int | None = None  # T
    rmsd: float | None
    chi2: float | None
    chi2_df: int | None
    chi2_p: float | None
    loglik: float | None
    aic: float | None
    bic: float | None = None
    verdict: FitVerdict
    note: str  # the verdict in plain words
    indicators: Indicators | None = None  # of the last complete period
    growth: Growth | None = None

    @classmethod
    def failed(cls, reason: str) -> "ModelFit":
        return cls(
            params={},
            converged=False,
            fitted=[],
            forecast=[],
            total=None,
            rmsd=None,
            chi2=None,
            chi2_df=None,
            chi2_p=None,
            loglik=None,
            aic=None,
            verdict="failed",
            note=reason,
        )


class Distribution(Struct):
    """A forecast in full. With chance weights[i] the expected count follows a gamma law of mean means[i] and shape
    shapes[i], and the count is Poisson around it: a mixture of negative binomials."""

    weights: list[float]
    means: list[float]
    shapes: list[float]

    def chance_above(self, count: float) -> float:
        """P(K > count)."""
        from scipy.special import betainc  # here, so that reading results stays light

        if count < 0 or count == float("inf"):
            return float(count < 0)
        tails = (betainc(count // 1 + 1, k, m / (m + k)) for m, k in zip(self.means, self.shapes, strict=True))
        return min(1.0, float(sum(weight * tail for weight, tail in zip(self.weights, tails, strict=True))))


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


class Comparison(Struct, kw_only=True):
    """A release's failure rate over its predecessor's, with a 90 % interval."""

    predecessor: str
    ratio: float | None
    low: float | None
    high: float | None
    basis: Literal["exposure", "period"]
    verdict: Literal["better", "worse", "too-early"]


class SeriesForecast(Struct, kw_only=True):
    """Everything that is said about one series."""

    name: str
    product: str | None
    version: str | None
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
    comparison: Comparison | None = None

    def chance_above(self, count: float, step: int = 1, cumulative: bool = False) -> float:
        """The chance of more than `count` failures in one step, or in steps 1 to `step` together."""
        if not 1 <= step <= len(self.forecast):
            raise ValueError(f"{self.name} has no forecast for step {step}")
        ahead = self.forecast[step - 1]
        distribution = ahead.cumulative.distribution if cumulative else ahead.distribution
        if distribution is None:
            raise ValueError(f"the forecast of {self.name} has no distribution")
        return distribution.chance_above(count)
