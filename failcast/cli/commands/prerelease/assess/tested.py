"""The methods that rest on test runs."""

from typing import Annotated

import typer

from failcast.cli.commands.prerelease.assess.options import Confidence, TableSource, answer, listed
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.errors import UsageError


@option_groups
def corcoran(
    table: TableSource,
    runs: Annotated[int, typer.Option(help="The test runs made.")],
    passed: Annotated[int, typer.Option(help="The runs that passed.")],
    probabilities: Annotated[str | None, listed("The probability of each type of fault.")] = None,
    faults: Annotated[str | None, listed("How often each type was seen.")] = None,
    as_json: Json = False,
) -> None:
    """Estimate the reliability from the runs that passed and the types of fault seen.

    FILE has a row for each type of fault, with the columns probability and faults.

    Example: failcast assess corcoran --runs 100 --passed 20 --probabilities 0.6,0.4 --faults 11,6

    The reliability is (20 + 0.6·10 + 0.4·5)/100 = 0.28.
    """
    from estimator.prerelease.assess.runs import corcoran

    columns = table.read(probabilities=probabilities, faults=faults)
    answer(corcoran(runs, passed, columns.numbers("probabilities"), columns.numbers("faults")), as_json)


@option_groups
def nelson(
    table: TableSource,
    runs: Annotated[str | None, listed("The runs made in each input domain.")] = None,
    failures: Annotated[str | None, listed("The runs that failed in each.")] = None,
    probabilities: Annotated[str | None, listed("Each domain's share of real use; not needed for one.")] = None,
    costs: Annotated[str | None, listed("The cost of a failure in each domain.")] = None,
    errors: Annotated[str | None, listed("Each run's error, in place of --runs and --failures.")] = None,
    tolerances: Annotated[str | None, listed("The error that each run may have, or one for all.")] = None,
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Estimate the reliability from the runs that failed in each input domain.

    FILE has a row for each domain, with the columns probability, runs and failures, and optionally cost.

    Or it has a row for each run of one domain, with the columns error and tolerance.

    Example: failcast assess nelson --runs 100,50 --failures 2,5 --probabilities 0.7,0.3

    The reliability is 1 − 0.7·2/100 − 0.3·5/50 = 0.956.
    """
    from estimator.prerelease.assess.runs import beyond_tolerance, nelson

    columns = table.read(
        runs=runs, failures=failures, probabilities=probabilities, costs=costs, errors=errors, tolerances=tolerances
    )
    weights, prices = columns.optional("probabilities"), columns.optional("costs")
    if "runs" not in columns and "tolerances" in columns:
        measured = columns.numbers("errors")
        made, failed = [float(len(measured))], [float(beyond_tolerance(measured, columns.numbers("tolerances")))]
        if weights or len(set(prices or ())) > 1:
            raise UsageError("runs with tolerances are one domain, so they take no probabilities, and one cost at most")
        prices = prices and prices[:1]
    elif errors or tolerances:
        raise UsageError("give either runs and failures, or errors and tolerances")
    else:
        made, failed = columns.numbers("runs"), columns.numbers("failures")
    if weights is None and len(made) > 1:
        raise UsageError("several domains need their shares of real use: a probability column, or --probabilities")
    answer(nelson(made, failed, weights or [1], confidence, prices), as_json)


@option_groups
def la_padula(
    table: TableSource,
    runs: Annotated[str | None, listed("The runs made in each test stage.")] = None,
    passed: Annotated[str | None, listed("The runs that passed in each.")] = None,
    failures: Annotated[str | None, listed("The runs that failed in each, in place of --passed.")] = None,
    rates: Annotated[str | None, listed("Each stage's pass rate, in place of counts.")] = None,
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Estimate the reliability and its limit from the pass rate of successive test stages.

    FILE has a row for each stage, in order, with the columns runs and passed (or failures), or the column rate.

    Example: failcast assess la-padula --runs 100,100,100 --passed 60,75,80

    The pass rates lie on 0.9 − 0.3/i, so the limit is 0.9.
    """
    from estimator.prerelease.assess.growth import la_padula
    from estimator.prerelease.assess.runs import pass_rates

    columns = table.read(runs=runs, passed=passed, failures=failures, rates=rates)
    stage_rates, stage_runs = pass_rates(**columns.any_of("runs", "passed", "failures", "rates"))
    answer(la_padula(stage_rates, confidence, stage_runs), as_json)


@option_groups
def shooman(
    table: TableSource,
    faults: Annotated[str | None, listed("The faults found in each test run.")] = None,
    times: Annotated[str | None, listed("The time that each run took.")] = None,
    point_a: Annotated[int | None, typer.Option("--point-a", "-a", help="The run A; halfway to B by default.")] = None,
    point_b: Annotated[
        int | None, typer.Option("--point-b", "-b", help="The later run B; the last by default.")
    ] = None,
    size: Annotated[int | None, typer.Option(help="The program's statements; only the constant C needs it.")] = None,
    time: Annotated[float | None, typer.Option(help="The time to go without a failure; a mean run by default.")] = None,
    cumulative: Annotated[
        bool, typer.Option("--cumulative", help="Take the rate at B over all runs up to B, not over those since A.")
    ] = False,
    all_runs: Annotated[bool, typer.Option("--all-runs", help="Fit every run, in place of two points.")] = False,
    as_json: Json = False,
) -> None:
    """Estimate the number of faults and the reliability from how the fault rate falls over the test runs.

    FILE has a row for each run, in order, with the columns faults and time.

    Example: failcast assess shooman --faults 5,4,3,2,2,1,1,1 --times 10,10,10,10,20,20,20,20 -a 3 -b 7 --time 10

    The rate falls from 12/30 to 6/70, which points to 19.6364 faults and a reliability of 0.716531.

    Example: failcast assess shooman --all-runs --faults 6,3 --times 10,10

    Finding 6 faults halved the rate, so the faults at the start were 12.
    """
    from estimator.prerelease.assess.growth import shooman, shooman_all_runs

    if all_runs and (cumulative or point_a is not None or point_b is not None):
        raise UsageError("--all-runs uses no two points, so it takes no --point-a, --point-b or --cumulative")
    columns = table.read(faults=faults, times=times)
    runs = columns.numbers("faults"), columns.numbers("times")
    if all_runs:
        result = shooman_all_runs(*runs, size=size, time=time)
    else:
        result = shooman(*runs, point_a=point_a, point_b=point_b, size=size, time=time, cumulative=cumulative)
    answer(result, as_json)


def transitions(
    faults: Annotated[int, typer.Option(help="The faults at the start.")],
    intensity: Annotated[float, typer.Option(help="The failures in a unit of time, at the start.")],
    repair_time: Annotated[float, typer.Option(help="The mean time down for each fix, in the same unit.")],
    time: Annotated[float, typer.Option(help="The time to look at.")],
    as_json: Json = False,
) -> None:
    """Estimate the availability of a program that is down for each fault that is fixed.

    Example: failcast assess transitions --faults 2 --intensity 0.5 --repair-time 1 --time 4

    The two failures take 2 and 4 units to come, and each fix 1, so the mean time to clear them is 8.
    """
    from estimator.prerelease.assess.repair import transitions

    answer(transitions(faults, intensity, repair_time, time), as_json)
