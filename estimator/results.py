"""What the mathematics returns. These types are the documented JSON, and survive a round trip through it."""

from typing import Literal

from msgspec import Struct

Quantiles = dict[str, int]  # by level: "0.05", "0.25", "0.5", "0.75", "0.95"


class Trend(Struct):
    laplace: float | None
    verdict: Literal["improving", "steady", "worsening"]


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
    verdict: Literal["fits", "does-not-fit", "too-little-data", "failed"]
    note: str  # the verdict in plain words


class Cumulative(Struct):
    mean: float
    quantiles: Quantiles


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
    periods: list[str] | None  # a label for each count
    counts: list[int]
    exposure: list[float | None] | None
    rates: list[float | None] | None
    trend: Trend
    models: dict[str, ModelFit]
    forecast: list[Step]  # empty unless the status is "ok"
    comparison: Comparison | None = None
