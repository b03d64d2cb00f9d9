"""What a rule is given, and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import NamedTuple

import msgspec

from estimator.forecast.risk import Risk
from estimator.results.series import SeriesForecast
from estimator.settings import Target, WatchSettings
from storage.domain.alerts import Alert
from storage.domain.counts import StoredCounts
from storage.domain.periods import Period

EARLY = 0.2  # of a new period: too soon to show that a surge has ended, or to have every total of the last


class Firing(NamedTuple):
    version: str | None
    summary: str
    since: date | None = None  # the first day of the failures that it rests on
    failures: int = 0  # how many they are


@dataclass(kw_only=True)
class SeriesSnapshot:
    name: str
    version: str | None
    status: str
    is_current: bool  # whether it was fitted in the running period
    first_start: date
    predecessor: str | None
    document: str
    counts: StoredCounts  # the recent ones
    targets: Sequence[Target]
    alerts: dict[str, Alert]  # those that fire, by rule
    risks: Sequence[Risk] = ()  # the gravest first

    @cached_property
    def result(self) -> SeriesForecast:
        return msgspec.json.decode(self.document, type=SeriesForecast)


@dataclass(kw_only=True)
class ProductSnapshot:
    name: str
    now: datetime  # in the zone in which days are cut
    is_replay: bool  # whether `now` stands in for the present, on old data
    period: Period
    watch: WatchSettings
    series: dict[str | None, SeriesSnapshot]  # by version; the releases come before the total
    has_unfitted_release: bool
    arrivals: Sequence[datetime]  # the last in each hour that had one, oldest first
    found: set[str] = field(default_factory=set)  # the rules that fire for it, of those evaluated so far

    @property
    def total(self) -> SeriesSnapshot | None:
        return self.series.get(None)

    @property
    def start(self) -> date:
        """Of the running period."""
        return self.period.start(self.now.date())

    @property
    def days(self) -> int:
        return self.period.days(self.start)

    @property
    def is_early(self) -> bool:
        return self.now - self.midnight(self.start) < EARLY * timedelta(days=self.days)

    def midnight(self, day: date) -> datetime:
        return datetime.combine(day, time(), self.now.tzinfo)

    def is_unknown(self, series: SeriesSnapshot) -> bool:
        """No data is not good news: an alert on such a series is held."""
        return not series.is_current or "silence" in self.found
