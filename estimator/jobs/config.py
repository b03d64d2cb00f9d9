"""What a scheduled run needs to know."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta, tzinfo

from estimator.models.growth.options import GrowthOptions
from estimator.options import ForecastOptions
from estimator.rollout.settings import GateSettings
from estimator.settings import EstimatorSettings, Target, WatchSettings
from storage.domain.periods import Period


@dataclass(frozen=True)
class RunConfig:
    period: Period
    estimator: EstimatorSettings
    watch: WatchSettings
    targets: Sequence[Target]
    clock: Callable[[], datetime]
    as_of: date | None = None  # stands in for today, for old data
    gate: GateSettings = field(default_factory=GateSettings)
    looks_back: bool = False  # whether `as_of` is in the past of a database in use, whose alerts are left alone

    def __post_init__(self) -> None:
        check_models(self.estimator)

    @property
    def options(self) -> ForecastOptions:
        settings = self.estimator
        return ForecastOptions(
            horizon=settings.horizon,
            lifetime=settings.lifetime,
            models=tuple(settings.models),
            growth=GrowthOptions(fix_probability=settings.fix_probability),
        )

    def local_now(self, zone: tzinfo) -> datetime:
        """Return the moment at which the data is judged. A day given with `as_of` counts in full."""
        return datetime.combine(self.as_of, time.max, zone) if self.as_of else self.clock().astimezone(zone)

    def last_whole_day(self, today: date) -> date:
        return self.as_of or today - timedelta(days=1)


def check_models(settings: EstimatorSettings) -> None:
    if settings.models:
        from estimator.models.growth.registry import check_names

        check_names(settings.models, counts_only=True, fix_probability_set=settings.fix_probability is not None)
