"""A series in one line: its condition, and its place in the ranking."""

from collections.abc import Iterable, Sequence
from datetime import date

from msgspec import Struct

from dashboards.summaries.exclusions import ExclusionSummary
from dashboards.summaries.trends import TRENDS, Trend
from estimator.results.series import SeriesForecast
from storage.domain.conditions import Condition, condition_of
from storage.domain.findings import Finding
from storage.domain.keys import SeriesKey
from storage.domain.number_formats import allowed, percent
from storage.domain.standing import Rank, has_ended, rank
from storage.domain.verdicts import Verdict, verdict_of


class SeriesSummary(Struct, kw_only=True):
    """What a table shows of a series. The forecast is that of step 1, by the nowcast if there is one.

    A series from a file has no target, alerts, devices or stage.
    """

    name: str
    product: str | None
    version: str | None
    segment: str = ""
    status: str
    condition: Condition
    trend: str
    last_failures: int | None
    mean: float | None
    low: int | None
    high: int | None
    predecessor: str | None
    ratio: float | None
    verdict: Verdict | None  # against its predecessor
    devices: int | None = None  # today
    fleet_devices: int | None = None  # those of its product
    stage: str | None = None
    stage_label: str | None = None
    is_folded: bool = False  # shown only on request
    place: int | None = None  # in the stored order of all series
    running_label: str | None = None
    running_failures: int | None = None
    target: str | None = None  # in words
    target_failures: float | None = None
    risk: float | None = None  # the chance of missing the target
    next_label: str | None = None
    next_risk: float | None = None  # the same for the next period, near the end of this one
    outlook: str | None = None  # when it will meet its target, while it is off it
    unreported: float | None = None  # failures whose reports are late or missing, if enough to mention
    unknown_since: date | None = None  # the day after its product's data, if that ended too long ago
    fresh: bool = True  # False while the estimator has stopped, or the product's fleet is silent
    history: Sequence[int] = ()  # the latest counts
    is_monitored: bool = True  # False for a file's series
    exclusions: Sequence[ExclusionSummary] = ()  # those of its product
    findings: Sequence[Finding] = ()  # while an alert fires

    @classmethod
    def of(cls, result: SeriesForecast) -> "SeriesSummary":
        """Return the summary of a forecast that was made from a file."""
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
            verdict=verdict_of(result.gate, comparison.verdict if comparison else None),
            running_label=running.period if running else None,
            running_failures=running.failures if running else None,
            unreported=running.unreported if running and running.lacks_reports else None,
            history=result.counts,
            is_monitored=False,
        )

    @property
    def key(self) -> SeriesKey:
        return self.product or "", self.version, self.segment

    @property
    def is_total(self) -> bool:
        return not (self.version or self.segment)

    @property
    def has_missed(self) -> bool:
        """Return whether the running period is over its target already."""
        return self.risk == 1

    @property
    def in_device_days(self) -> bool:
        """Return whether its exposure is in device-days. A file's has a unit of its own."""
        return self.is_monitored

    @property
    def risk_text(self) -> str:
        return "missed" if self.has_missed else percent(self.risk)

    @property
    def share(self) -> float | None:
        """Return a release's or a segment's part of its product's devices."""
        return (self.devices or 0) / self.fleet_devices if not self.is_total and self.fleet_devices else None

    @property
    def shown_trend(self) -> Trend | None:
        """Return the trend to show; None if the series is too short for one, or its devices have left it."""
        return TRENDS[self.trend] if self.status == "ok" and not has_ended(self.stage) else None

    @property
    def shown_ratio(self) -> float | None:
        """Return the failure rate over the predecessor's; None if that is of days long past, or settles nothing."""
        return None if not self.verdict or self.verdict.is_past or self.verdict is Verdict.UNDECIDED else self.ratio

    @property
    def allowed(self) -> int | None:
        """Return the most failures that meet the target."""
        return None if self.target_failures is None else allowed(self.target_failures)

    @property
    def rank(self) -> tuple[int, Rank]:
        """Return a key that sorts by the stored order, or by the rule behind it where none is stored."""
        risk = max(self.risk or 0, self.next_risk or 0)
        return self.place or 0, rank(self.condition, self.devices, risk, self.version is None, self.mean)


def ranked(summaries: Iterable[SeriesSummary]) -> list[SeriesSummary]:
    return sorted(summaries, key=lambda summary: summary.rank)


def running_label(summaries: Iterable[SeriesSummary]) -> str | None:
    """Return the period that a table's forecasts are for. A series whose data ended earlier names its own."""
    return max((summary.running_label for summary in summaries if summary.running_label), default=None)


def versioned(summaries: Iterable[SeriesSummary]) -> set[str | None]:
    """Return the products that have releases, whose totals must therefore be marked as such."""
    return {summary.product for summary in summaries if summary.version and not summary.segment}
