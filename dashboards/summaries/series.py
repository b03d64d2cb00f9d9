"""A series in one line: its condition, and its place in the ranking."""

from collections.abc import Collection, Iterable, Sequence
from enum import Enum

from msgspec import Struct

from estimator.results import SeriesForecast

NOTABLE_RISK = 0.25


class Condition(Enum):
    """The gravest first. Each has words of its own, so that colour is never the only sign."""

    SURGE = "Surge", "alarm"
    MISSING = "Off target", "alarm"
    SILENT = "Silent", "alarm"
    AT_RISK = "At risk", "warning"
    WORSENING = "Worsening", "warning"
    REGRESSION = "Regression", "warning"
    UNKNOWN = "No fresh data", "unknown"
    TOO_NEW = "Too new", "plain"
    ON_TARGET = "On target", "good"
    NO_TARGET = "No target", "plain"
    FORECAST = "Not worsening", "plain"
    RETIRED = "Retired", "plain"

    def __init__(self, label: str, tone: str) -> None:
        self.label, self.tone = label, tone
        self.slug = label.lower().replace(" ", "_")


SEVERITY_ORDER = {condition: place for place, condition in enumerate(Condition)}
RULES = {"surge": Condition.SURGE, "target": Condition.MISSING, "silence": Condition.SILENT}


class SeriesSummary(Struct, kw_only=True):
    """The forecast figures are those of step 1. A file's series has no running period, target or alerts."""

    name: str
    product: str | None
    version: str | None
    status: str
    trend: str
    last_failures: int | None
    mean: float | None
    low: int | None
    high: int | None
    predecessor: str | None
    ratio: float | None
    comparison: str | None
    running_label: str | None = None
    running_failures: int | None = None
    target: str | None = None  # in words
    target_failures: float | None = None
    risk: float | None = None  # the chance of missing the target
    rules: Collection[str] = ()  # of the alerts that fire
    fresh: bool = True  # False while the estimator has stopped, or the product's fleet is silent
    history: Sequence[int] = ()  # the latest counts

    @classmethod
    def of(cls, result: SeriesForecast) -> "SeriesSummary":
        step, comparison = result.forecast[0] if result.forecast else None, result.comparison
        return cls(
            name=result.name,
            product=result.product,
            version=result.version,
            status=result.status,
            trend=result.trend.verdict,
            last_failures=result.counts[-1] if result.counts else None,
            mean=step.mean if step else None,
            low=step.quantiles["0.05"] if step else None,
            high=step.quantiles["0.95"] if step else None,
            predecessor=comparison.predecessor if comparison else None,
            ratio=comparison.ratio if comparison else None,
            comparison=comparison.verdict if comparison else None,
            history=result.counts,
        )

    @property
    def condition(self) -> Condition:
        """The gravest that applies. Old bad news still stands; old good news does not."""
        for rule, condition in RULES.items():
            if rule in self.rules:
                return condition
        if self.status == "retired":
            return Condition.RETIRED
        if self.risk is not None and self.risk >= NOTABLE_RISK:
            return Condition.AT_RISK
        if self.trend == "worsening":
            return Condition.WORSENING
        if self.comparison == "worse":
            return Condition.REGRESSION
        if not self.fresh:
            return Condition.UNKNOWN
        if self.status == "too-short":
            return Condition.TOO_NEW
        if self.risk is not None:
            return Condition.ON_TARGET
        return Condition.NO_TARGET if self.running_label else Condition.FORECAST

    @property
    def has_missed(self) -> bool:
        """Whether the running period is over its target already."""
        return self.risk == 1 and (self.running_failures or 0) > (self.target_failures or 0)

    @property
    def rank(self) -> tuple[int, float, bool, float]:
        """Sorts the most worrying first, and a release before its product's total."""
        return SEVERITY_ORDER[self.condition], -(self.risk or 0), self.version is None, -(self.mean or 0)


def ranked(summaries: Iterable[SeriesSummary]) -> list[SeriesSummary]:
    return sorted(summaries, key=lambda summary: summary.rank)


def versioned(summaries: Iterable[SeriesSummary]) -> set[str | None]:
    """The products that have releases, so that their totals must be told from those."""
    return {summary.product for summary in summaries if summary.version}
