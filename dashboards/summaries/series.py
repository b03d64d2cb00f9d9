"""A series in one line: its condition, and its place in the ranking."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from dashboards.summaries.exclusions import ExclusionSummary
from estimator.results.series import SeriesForecast
from storage.domain.conditions import Condition, condition_of
from storage.domain.findings import Finding
from storage.domain.number_formats import allowed


class SeriesSummary(Struct, kw_only=True):
    """The forecast figures are those of step 1, by the nowcast if there is one. A file's has no target or alerts."""

    name: str
    product: str | None
    version: str | None
    status: str
    condition: Condition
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
    next_label: str | None = None
    next_risk: float | None = None  # the same for the next period, near the end of this one
    unreported: float | None = None  # failures whose reports are late or missing, if enough to mention
    fresh: bool = True  # False while the estimator has stopped, or the product's fleet is silent
    history: Sequence[int] = ()  # the latest counts
    in_device_days: bool = True  # a file's exposure has a unit of its own
    exclusions: Sequence[ExclusionSummary] = ()  # those of its product
    findings: Sequence[Finding] = ()  # while an alert fires

    @classmethod
    def of(cls, result: SeriesForecast) -> "SeriesSummary":
        step, comparison, running = next(iter(result.best_forecast), None), result.comparison, result.running
        return cls(
            name=result.name,
            product=result.product,
            version=result.version,
            status=result.status,
            condition=condition_of(
                result.status,
                result.trend.verdict,
                comparison.verdict if comparison else None,
                otherwise=Condition.NOT_WORSENING,
            ),
            trend=result.trend.verdict,
            last_failures=result.counts[-1] if result.counts else None,
            mean=step.mean if step else None,
            low=step.quantiles["0.05"] if step else None,
            high=step.quantiles["0.95"] if step else None,
            predecessor=comparison.predecessor if comparison else None,
            ratio=comparison.ratio if comparison else None,
            comparison=comparison.verdict if comparison else None,
            running_label=running.period if running else None,
            running_failures=running.failures if running else None,
            unreported=running.unreported if running and running.lacks_reports else None,
            history=result.counts,
            in_device_days=False,
        )

    @property
    def has_missed(self) -> bool:
        """Whether the running period is over its target already."""
        return self.risk == 1 and (self.running_failures or 0) > (self.target_failures or 0)

    @property
    def allowed(self) -> int | None:
        """The most failures that meet the target."""
        return None if self.target_failures is None else allowed(self.target_failures)

    @property
    def rank(self) -> tuple[int, float, bool, float]:
        """Sorts the most worrying first, and a release before its product's total."""
        return (
            self.condition.place,
            -max(self.risk or 0, self.next_risk or 0),
            self.version is None,
            -(self.mean or 0),
        )


def ranked(summaries: Iterable[SeriesSummary]) -> list[SeriesSummary]:
    return sorted(summaries, key=lambda summary: summary.rank)


def versioned(summaries: Iterable[SeriesSummary]) -> set[str | None]:
    """The products that have releases, so that their totals must be told from those."""
    return {summary.product for summary in summaries if summary.version}
