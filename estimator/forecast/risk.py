"""Compares targets with a forecast: the chance of missing each, and when they will be met."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from msgspec import Struct

from estimator.forecast.downtime import SUREST, Downtime
from estimator.results.outlook import TargetOutlook
from estimator.results.series import SeriesForecast
from estimator.settings import Target
from storage.domain.number_formats import allowed, counted, exact, figure, whole
from storage.domain.periods import Period

# Chosen: a firing alert resolves only once the odds of a miss are below this share of the odds at which it fires.
HYSTERESIS = 0.4
TAIL = 0.05  # chosen: each side of a 90 % range, as in the forecasts


class Risk(Struct):
    """One limit of a target, compared with the forecast for a period."""

    goal: str  # in words
    limit: float | None  # the most failures that meet it; None for a limit on downtime
    chance: float  # of missing it, which is 1 only if it is missed already
    target: Target
    hours_down: tuple[float, float] | None = None  # for a limit on downtime: so far, and forecast in all

    def alarms(self, firing: bool) -> bool:
        """Return whether the alert should fire. The bar is lower for one that fires already, so it does not flap."""
        fires_at = self.target.probability
        odds = fires_at / (1 - fires_at) * HYSTERESIS
        return self.chance >= (odds / (1 + odds) if firing else fires_at)


@dataclass(frozen=True)
class Usage:
    """What is known of a series' devices, beyond its forecast."""

    interval: int = 1  # the days in service that each heartbeat stands for
    downtime: Downtime | None = None  # measured only for an availability target


UNKNOWN_USAGE = Usage()


def assess(
    targets: Sequence[Target],
    result: SeriesForecast,
    so_far: int,
    period_days: int,
    step: int = 1,
    usage: Usage = UNKNOWN_USAGE,
) -> list[Risk]:
    """Return the risk of each limit, the most serious first. `so_far` counts the failures that the step has had."""
    risks = []
    for target in targets:
        for goal, limit in _limits(target, result, period_days, step, usage.interval):
            if so_far > limit:
                risks.append(Risk(goal, limit, 1.0, target))
            elif len(result.best_forecast) >= step:
                risks.append(Risk(goal, limit, min(result.chance_above(limit, step), SUREST), target))
        if target.min_availability and usage.downtime:
            risks.append(_downtime_risk(target, target.min_availability, result, period_days, step, usage.downtime))
    return sorted(risks, key=lambda risk: (not risk.alarms(False), -risk.chance, risk.limit or 0))


def is_missed(
    targets: Sequence[Target], result: SeriesForecast, failures: int, period_days: int, usage: Usage = UNKNOWN_USAGE
) -> bool:
    """Return whether a period with this many failures misses any limit on them."""
    limits = (limit for target in targets for _, limit in _limits(target, result, period_days, 1, usage.interval))
    return any(failures > limit for limit in limits)


def find_outlook(
    targets: Sequence[Target], result: SeriesForecast, running: date, usage: Usage
) -> TargetOutlook | None:
    """Return in which period after the `running` one the targets will be met, or None if nothing is forecast for it."""
    period, chances = Period(result.period), {}
    for step in range(2, len(result.best_forecast) + 1):
        start = period.start(running, step - 1)
        if risks := assess(targets, result, 0, period.days(start), step, usage):
            chances[period.label(start)] = 1 - max(risk.chance for risk in risks)
    if not chances:
        return None

    def first_with(least: float) -> str | None:
        return next((label for label, chance in chances.items() if chance >= least), None)

    likely = first_with(0.5)
    return TargetOutlook(likely, likely and first_with(TAIL), first_with(1 - TAIL), through=list(chances)[-1])


def _limits(
    target: Target, result: SeriesForecast, period_days: int, step: int, interval: int
) -> Iterator[tuple[str, float]]:
    """Yield each limit on failures in words, and as their number."""
    ahead = next(iter(result.best_forecast[step - 1 :]), None)
    device_days = ahead.exposure * interval if ahead and ahead.exposure else None
    if target.max_failures is not None:
        yield f"at most {counted(exact(target.max_failures), 'failure')} a {result.period}", target.max_failures
    if target.min_mtbf_hours is not None and result.period_hours:
        # A release that began within the period has had fewer hours.
        hours = round(ahead.mean * ahead.mtbf_hours, 6) if ahead and ahead.mtbf_hours else result.period_hours
        limit, goal = hours / target.min_mtbf_hours, f"an MTBF of at least {exact(target.min_mtbf_hours)} hours"
        when = "a" if hours == result.period_hours else "in its first"
        yield f"{goal} ({counted(whole(allowed(limit)), 'failure')} {when} {result.period})", limit
    if target.max_per_1000_devices is not None and device_days:
        limit = round(target.max_per_1000_devices * device_days / period_days / 1000, 6)
        most = counted(exact(target.max_per_1000_devices), "failure")
        goal = f"at most {most} per 1,000 devices a {result.period}"
        yield f"{goal} ({allowed(limit):,} in this fleet)", limit
    if target.min_device_mtbf_hours is not None and device_days:
        limit = round(24 * device_days / target.min_device_mtbf_hours, 6)
        goal = f"a device MTBF of at least {exact(target.min_device_mtbf_hours)} hours"
        yield f"{goal} ({counted(whole(allowed(limit)), 'failure')} a {result.period} in this fleet)", limit


def _downtime_risk(
    target: Target, availability: float, result: SeriesForecast, period_days: int, step: int, downtime: Downtime
) -> Risk:
    ahead, later_hours = next(iter(result.best_forecast[step - 1 :]), None), 24 * period_days if step > 1 else None
    allowance, so_far = downtime.allowance(availability, later_hours), downtime.hours * (step == 1)
    expected, chance = downtime.forecast(allowance, ahead.distribution if ahead else None, later_hours)
    goal = f"an availability of at least {exact(100 * availability)} %"
    goal += f" ({in_hours(allowance)} of downtime a {result.period} in this fleet)"
    return Risk(goal, None, 1.0 if so_far > allowance else chance, target, (so_far, expected))


def in_hours(hours: float) -> str:
    """Return downtime in words. It is added up over devices, so days would mislead."""
    return counted(figure(hours), "hour")
