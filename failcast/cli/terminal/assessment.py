"""Estimates before release, each with what it means."""

from rich.table import Table

from estimator.prerelease.assess.results import (
    Architecture,
    Assessment,
    Corcoran,
    History,
    Interval,
    LaPadula,
    Musa,
    Nelson,
    Phases,
    Ripple,
    Seeding,
    Shooman,
    Size,
    Transitions,
    TwoTeams,
)
from failcast.cli.terminal.console import printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.number_formats import counted, figure

MOST_ROWS = 10


def show_assessment(result: Assessment) -> None:
    match result:
        case Size():
            show(
                f"Faults: {figure(result.faults, 6)} ({figure(result.density, 6)} in 1,000 lines)",
                "This is an order of magnitude only: it rests on other people's projects, some from 1992.",
            )
        case History():
            show(
                f"Failures: {figure(result.failures, 6)}{_within(result.interval)}",
                "If the new release is like the past ones, it is as likely to have more as fewer, "
                "over the same length of service.",
            )
        case Phases():
            show(
                f"Faults: {figure(result.faults, 6)} (found fastest {figure(result.peak)} phases from the start, "
                f"B = {result.constant:.6g})",
                f"If the phases count as equally long, about {figure(result.remaining)} are still to be found.",
            )
        case Musa():
            show(
                f"Failure intensity: {figure(result.initial_intensity, 6)} an hour at the start, "
                f"{figure(result.intensity, 6)} after {result.time:g} h",
                f"Failures by then: {figure(result.failures, 6)}",
                "These are hours of execution, with each failure's fault fixed. With Musa's average constants, "
                "take them as an order of magnitude.",
            )
        case Architecture():
            _show_architecture(result)
        case Ripple():
            lasting = "" if result.time is None else f" ({figure(result.time, 6)} units of time)"
            show(
                f"Changes: {figure(result.changes, 6)} in all, from {figure(result.planned, 6)} planned",
                f"Changes force others, and it takes {counted(f'{result.rounds:,}', 'round')}{lasting} "
                "until less than one is left to make.",
                "",
                _ranking({"Changes": result.by_component}),
            )
        case Transitions():
            show(
                f"Availability: {_chance(result.availability)} at time {result.time:g}",
                f"Mean time to clear every fault: {figure(result.time_to_clear, 6)}",
                f"The availability is the chance that the program is up at that time, by which about "
                f"{figure(result.fixed)} faults are fixed.",
            )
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
            if result.cost is not None:
                show(
                    f"Cost of failures: {figure(result.cost, 6)} for a mean run, and at most "
                    f"{figure(result.cost_high, 6)} with {50 + 50 * result.interval.confidence:g} % confidence."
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
            runs = f"runs {result.point_a} and {result.point_b}" if result.point_a else "all runs"
            show(
                f"Faults at the start: {figure(result.faults, 6)} (from {runs}{constant})",
                f"Reliability: {_chance(result.reliability)}",
                f"About {figure(result.remaining)} faults remain, and the reliability is the chance that none shows "
                f"in the next {result.time:g} units of time.",
            )


def _show_architecture(result: Architecture) -> None:
    roughly = "" if result.approximation is None else f" (from the mean visits alone, {_chance(result.approximation)})"
    show(f"Reliability: {_chance(result.reliability)}{roughly}")
    if result.intensity is not None:
        show(f"Failure intensity: {figure(result.intensity, 6)} in a unit of time")
    advice = "No one component's repair would raise it."
    if result.fix_first is not None:
        best = min(1, result.reliability + result.gain[result.fix_first])
        advice = f"Fix {printable(result.fix_first)} first: if it never failed, the chance would be {_chance(best)}."
    ranking = _ranking({"Gain": result.gain, "Visits": result.visits})
    show(f"The reliability is the chance that a run ends with no failure. {advice}", "", ranking)


def _ranking(columns: dict[str, dict[str, float]]) -> Table:
    """Return a table of the components that rank highest in the first column."""
    scores, *_ = columns.values()
    part = f" ({MOST_ROWS} of {len(scores):,})" * (len(scores) > MOST_ROWS)
    table = new_table(f"Component{part}", *columns)
    for name in sorted(scores, key=lambda name: -scores[name])[:MOST_ROWS]:
        table.add_row(printable(name), *(figure(values[name]) for values in columns.values()))
    return table


def _chance(value: float) -> str:
    """Format a probability with enough digits that it does not round up to 1."""
    return f"{value:.15g}" if 0.99999 < value < 1 else f"{value:.6g}"


def _within(interval: Interval | None) -> str:
    if interval is None:
        return ""
    low, high = (_chance(end) if end < 1 else figure(end, 6) for end in (interval.low, interval.high))
    return f" ({interval.confidence * 100:g} % interval: {low} to {high})"
