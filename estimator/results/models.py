"""A reliability model's fit to a series."""

from math import exp
from typing import Literal

from msgspec import Struct

FIELD_MODELS = ("static", "dynamic")

FitVerdict = Literal["fits", "does-not-fit", "too-little-data", "failed"]
VERDICT_NOTES: dict[FitVerdict, str] = {
    "fits": "Fits: the counts differ from the curve by no more than chance.",
    "does-not-fit": "Does not fit: the counts differ from the curve by more than chance. Go by the headline forecast.",
    "too-little-data": "Too little data to tell whether the curve fits.",
}
ASSUMED_FALL = "The release is getting worse: the curve's fall to 0 at T is an assumption of the model, not a finding."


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
    """Return the MTBF in hours, or None where periods are not clock time or almost no failure is expected."""
    return period_hours / expected if period_hours and expected > 1e-9 else None


class Remaining(Struct):
    """Faults not yet found, with a 90 % interval. `high` is None where the data sets no upper limit."""

    estimate: float
    low: float
    high: float | None

    def times(self, factor: float) -> "Remaining":
        return Remaining(factor * self.estimate, factor * self.low, self.high and factor * self.high)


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
    # The test that the verdict rests on: χ² with quiet periods joined. None where too few periods are left for it.
    pooled_chi2: float | None = None
    pooled_df: int | None = None
    pooled_p: float | None = None
    verdict: FitVerdict
    note: str  # the verdict in plain words, and any caveats
    indicators: Indicators | None = None  # of the last complete period
    growth: Growth | None = None

    @property
    def is_pooled(self) -> bool:
        """Return whether `chi2` is another figure than the one that the verdict rests on."""
        return self.chi2 is not None and self.pooled_df != self.chi2_df

    @property
    def has_caveats(self) -> bool:
        """Return whether the note says more than the verdict does."""
        return self.note != VERDICT_NOTES.get(self.verdict)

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
