"""What a rule is given, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple

from estimator.diagnosis.panel import share_of_day
from estimator.fleet.model import Fleet
from estimator.fleet.segments import Segment
from estimator.forecast.downtime import Downtime
from estimator.forecast.risk import Risk, Usage
from estimator.nowcast.coverage import EARLY
from estimator.results.series import SeriesForecast
from estimator.settings import Target, WatchSettings
from storage.domain.alerts import Alert
from storage.domain.attribute_history import AttributeHistory
from storage.domain.counts import StoredCounts
from storage.domain.limits import Refusals
from storage.domain.periods import Period
from storage.domain.wording import day_in_words


class Firing(NamedTuple):
    """An alert that should be firing."""

    version: str | None
    summary: str  # what is wrong, and how badly
    is_held: bool = False  # for want of news that could end it; it stays as it is
    detail: Sequence[str] = ()  # paragraphs, and commands to paste
    days: tuple[date, date] | None = (
        None  # the first and last whose failures it counts; by default the running period's
    )
    devices: int | None = None  # how many are affected; by default those that failed on its days
    device_names: Sequence[str] = ()  # if it is about single devices
    segment: str = ""
    labels: Mapping[str, str] = {}
    names_its_cause: bool = False  # or else the main finding is added to the summary


@dataclass(kw_only=True)
class SeriesSnapshot:
    name: str
    version: str | None
    segment: str = ""
    records: Segment | None = None  # a segment's recent ones, if it has any
    status: str
    is_current: bool  # whether it was fitted in the running period
    first_start: date
    result: SeriesForecast  # with the nowcast and the gate, if it is current
    counts: StoredCounts  # the recent ones
    targets: Sequence[Target]
    alerts: dict[str, Alert]  # those that fire, by rule
    downtime: Downtime | None = None  # measured only for an availability target
    risks: Sequence[Risk] = ()  # the gravest first
    next_risk: float | None = None  # the gravest of the next period, near the end of this one
    origin: str | None = None  # the release that most of its devices came from, however few they are

    @property
    def baseline(self) -> str | None:
        return self.result.comparison.predecessor if self.result.comparison else self.origin


@dataclass(kw_only=True)
class ProductSnapshot:
    name: str
    now: datetime  # in the zone in which days are cut
    is_replay: bool  # whether `now` stands in for the present, on old data
    period: Period
    watch: WatchSettings
    series: dict[str | None, SeriesSnapshot]  # by version; the releases come before the total
    segments: dict[int, SeriesSnapshot] = field(default_factory=dict)  # by their ids; only targets apply to them
    has_unfitted_release: bool
    arrivals: Sequence[datetime]  # the last in each hour that had one, oldest first
    fleet: Fleet  # its last days, up to today; read once for the check
    refusals: Sequence[Refusals] = ()  # of its reports, at a limit
    read_attributes: Callable[[], Mapping[str, AttributeHistory]]
    found: set[str] = field(default_factory=set)  # the rules that fire for it, of those evaluated so far

    @property
    def total(self) -> SeriesSnapshot | None:
        return self.series.get(None)

    @property
    def all_series(self) -> list[SeriesSnapshot]:
        return [*self.series.values(), *self.segments.values()]

    def usage(self, series: SeriesSnapshot) -> Usage:
        return Usage(self.fleet.service.interval, series.downtime)

    @cached_property
    def attribute_histories(self) -> Mapping[str, AttributeHistory]:
        return self.read_attributes()

    @cached_property
    def is_one_release(self) -> bool:
        """Return whether its total is that of its only release, so that what is found of one holds for the other."""
        facts = [
            (
                one.status,
                one.result.counts,
                one.result.exposure,
                one.counts.failures(self.start),
                one.counts.daily.items(),
                one.counts.device_days.items(),
            )
            for one in self.series.values()
        ]
        return len(facts) == 2 and facts[0] == facts[1]

    @cached_property
    def start(self) -> date:
        """Return the first day of the running period."""
        return self.period.start(self.now.date())

    @cached_property
    def days(self) -> int:
        return self.period.days(self.start)

    @cached_property
    def is_early(self) -> bool:
        return self.now - self.midnight(self.start) < EARLY * timedelta(days=self.days)

    @property
    def share_of_today(self) -> float:
        return share_of_day(self.now)

    def midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.now.tzinfo)

    def since_in_words(self, day: int) -> str:
        """Return "today", or else "since" and the date, for one of the fleet's days."""
        return "today" if day == self.fleet.days - 1 else f"since {day_in_words(self.fleet.date_of(day))}"

    def is_unknown(self, series: SeriesSnapshot) -> bool:
        """Return whether the series lacks fresh data. That is no good news, so its alerts are held."""
        return not series.is_current or "silence" in self.found
