"""Targets held against a forecast: which apply, and the chance of missing each."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from msgspec import Struct

from estimator.results.series import SeriesForecast
from estimator.settings import Target
from storage.domain.number_formats import allowed, counted, exact, whole

# Chosen: a firing alert resolves only once the odds of a miss are below this share of the odds at which it fires.
HYSTERESIS = 0.4


class Risk(Struct):
    """One limit of a target, held against the forecast for the running period."""

    goal: str  # in words
    limit: float  # the most failures that meet it
    chance: float  # of more
    fires_at: float

    def alarms(self, firing: bool) -> bool:
        """Return whether the alert should fire. The bar is lower for one that fires already, so it does not flap."""
        odds = self.fires_at / (1 - self.fires_at) * HYSTERESIS
        return self.chance >= (odds / (1 + odds) if firing else self.fires_at)


def matches(target: Target, product: str, version: str | None) -> bool:
    if target.version is None or version is None:
        return target.version is version and _fits(target.product, product)
    return _fits(target.product, product) and _fits(target.version, version)


def unmatched(targets: Sequence[Target], series: Sequence[tuple[str, str | None]]) -> Iterator[str]:
    """Yield a warning for each target that matches none of these products and versions."""
    for target in targets:
        if not any(matches(target, *key) for key in series):
            own = [version for product, version in series if version and _fits(target.product, product)]
            kind, known = ("versions", own) if own else ("products", sorted({product for product, _ in series}))
            named = f"product {target.product!r}" + (f", version {target.version!r}" if target.version else "")
            yield f"the target for {named} matches nothing; known {kind}: {', '.join(known[-10:]) or 'none yet'}"


def assess(
    targets: Sequence[Target], result: SeriesForecast, so_far: int, period_days: int, step: int = 1
) -> list[Risk]:
    """Return the risk of each limit, the gravest first. `so_far` counts the failures that the step has had."""
    risks = []
    for target in targets:
        for goal, limit in _limits(target, result, period_days, step):
            if so_far > limit:
                risks.append(Risk(goal, limit, 1.0, target.probability))
            elif len(result.best_forecast) >= step:
                risks.append(Risk(goal, limit, result.chance_above(limit, step), target.probability))
    return sorted(risks, key=lambda risk: (not risk.alarms(False), -risk.chance, risk.limit))


def is_missed(targets: Sequence[Target], result: SeriesForecast, failures: int, period_days: int) -> bool:
    """Return whether a period with this many failures misses any limit."""
    return any(failures > limit for target in targets for _, limit in _limits(target, result, period_days, 1))


def _limits(target: Target, result: SeriesForecast, period_days: int, step: int) -> Iterator[tuple[str, float]]:
    """Yield each limit in words, and as a number of failures."""
    ahead = next(iter(result.best_forecast[step - 1 :]), None)
    if target.max_failures is not None:
        yield f"at most {counted(exact(target.max_failures), 'failure')} a {result.period}", target.max_failures
    if target.min_mtbf_hours is not None and result.period_hours:
        # A release that began within the period has had fewer hours.
        hours = round(ahead.mean * ahead.mtbf_hours, 6) if ahead and ahead.mtbf_hours else result.period_hours
        limit, goal = hours / target.min_mtbf_hours, f"an MTBF of at least {exact(target.min_mtbf_hours)} hours"
        when = "a" if hours == result.period_hours else "in its first"
        yield f"{goal} ({counted(whole(allowed(limit)), 'failure')} {when} {result.period})", limit
    if target.max_per_1000_devices is not None and ahead and ahead.exposure:
        limit = round(target.max_per_1000_devices * ahead.exposure / period_days / 1000, 6)
        most = counted(exact(target.max_per_1000_devices), "failure")
        goal = f"at most {most} per 1,000 devices a {result.period}"
        yield f"{goal} ({allowed(limit):,} in this fleet)", limit


def _fits(pattern: str, name: str) -> bool:
    """Return whether the name matches the pattern. Only * and ? are special, so `1.0 [beta]` matches itself."""
    return fnmatchcase(name, pattern.replace("[", "[[]"))
