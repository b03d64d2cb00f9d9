"""Estimates from test results, each with what it means."""

from estimator.prerelease.assess.results import (
    Assessment,
    Corcoran,
    Interval,
    LaPadula,
    Nelson,
    Seeding,
    Shooman,
    TwoTeams,
)
from failcast.cli.terminal.console import show
from storage.domain.number_formats import figure


def show_assessment(result: Assessment) -> None:
    match result:
        case Seeding():
            show(
                f"Native faults: {figure(result.faults, 6)}{_within(result.interval)}",
                f"If native faults are as easy to find as seeded ones, about {figure(result.remaining)} are still "
                "in the program.",
            )
        case TwoTeams():
            show(
                f"Faults: {figure(result.faults, 6)}{_within(result.interval)}",
                f"Efficiency: {result.efficiency_first:.3g} for the first team, "
                f"{result.efficiency_second:.3g} for the second",
                f"If the teams worked independently, about {figure(result.remaining)} faults were found by neither.",
            )
        case Corcoran():
            show(
                f"Reliability: {_chance(result.reliability)}",
                "This is the chance that a run passes once the faults seen have been worked on; "
                f"in the tests it was {_chance(result.pass_rate)}.",
            )
        case Nelson():
            show(
                f"Reliability: {_chance(result.reliability)}{_within(result.interval)}",
                "This is the chance that a run passes, if the program is used as the tests and their weights assume.",
            )
        case LaPadula():
            held = " (held there: the free fit passes 1)" * result.limit_held
            show(
                f"Reliability: {_chance(result.reliability)} at the last stage, "
                f"{_chance(result.next_reliability)} at the next",
                f"Limit: {_chance(result.limit)}{_within(result.interval)}{held}",
                f"The chance that a run passes at stage i is {_chance(result.limit)} − {result.growth:.6g}/i, "
                "so more testing of this kind cannot raise it past the limit.",
            )
        case Shooman():
            constant = f", C = {figure(result.constant, 6)}" if result.constant else ""
            show(
                f"Faults at the start: {figure(result.faults, 6)} "
                f"(from runs {result.point_a} and {result.point_b}{constant})",
                f"Reliability: {_chance(result.reliability)}",
                f"About {figure(result.remaining)} faults remain, and the reliability is the chance that none shows "
                f"in the next {result.time:g} units of time.",
            )


def _chance(value: float) -> str:
    """With the digits that it takes not to round up to certainty."""
    return f"{value:.15g}" if 0.99999 < value < 1 else f"{value:.6g}"


def _within(interval: Interval | None) -> str:
    if interval is None:
        return ""
    low, high = (_chance(end) if end < 1 else figure(end, 6) for end in (interval.low, interval.high))
    return f" ({interval.confidence * 100:g} % interval: {low} to {high})"
