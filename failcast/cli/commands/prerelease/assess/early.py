"""The methods that need no test run."""

from typing import Annotated

import typer

from failcast.cli.commands.prerelease.assess.options import Confidence, TableSource, answer, listed
from failcast.cli.options.groups import option_groups
from failcast.cli.options.number_lists import parse_numbers
from failcast.cli.options.output import Json
from failcast.errors import UsageError


def size(
    lines: Annotated[int, typer.Option(help="The lines of source code.")],
    application: Annotated[
        str | None,
        typer.Option(help="airborne, strategic, tactical, process-control, production or developmental."),
    ] = None,
    factors: Annotated[
        str | None,
        typer.Option(
            metavar="N,N,...",
            help="Multipliers, such as 0.76, 1 or 1.3 for organic, semi-detached or embedded development, "
            "and the complexity factor from `failcast predict`.",
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Estimate the order of magnitude of the faults from the lines of code alone.

    Example: failcast assess size --lines 20000 --application tactical --factors 1.3

    Tactical software has 7.8 faults in 1,000 lines, and embedded work 1.3 times as many: 20·7.8·1.3 = 202.8.
    """
    from estimator.prerelease.assess.early import size

    answer(size(lines, application, [] if factors is None else parse_numbers("--factors", factors)), as_json)


@option_groups
def history(
    table: TableSource,
    failures: Annotated[str | None, listed("Each past release's failures, over the same length of service.")] = None,
    sizes: Annotated[str | None, listed("Each past release's size, in any unit.")] = None,
    size: Annotated[float | None, typer.Option(help="The new release's size, if the past ones have theirs.")] = None,
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Estimate the failures of a new release from those of past releases or projects.

    FILE has a row for each, with the column failures, and optionally size.

    Example: failcast assess history --failures 12,24,60 --sizes 10,10,10 --size 10

    With ½ added to each, the counts' geometric mean is 26.4613, so the median for the next is 25.9613.
    """
    from estimator.prerelease.assess.early import history

    columns = table.read(failures=failures, sizes=sizes)
    answer(history(columns.numbers("failures"), columns.optional("sizes"), size, confidence), as_json)


@option_groups
def phases(
    table: TableSource,
    faults: Annotated[str | None, listed("The faults found in each phase, in order.")] = None,
    as_json: Json = False,
) -> None:
    """Estimate the faults that are left from those found in successive phases, such as reviews and unit tests.

    FILE has a row for each phase, in order, with the column faults.

    Example: failcast assess phases --faults 8,21,24,15

    The counts peak after two phases, and by Rayleigh's curve the 68 found are 84 % of 80.738.
    """
    from estimator.prerelease.assess.early import phases

    answer(phases(table.read(faults=faults).numbers("faults")), as_json)


@option_groups
def musa(
    table: TableSource,
    speed: Annotated[float, typer.Option(help="The instructions that the processor runs in a second.")],
    time: Annotated[float, typer.Option(help="The hours of execution to look at.")],
    faults: Annotated[str | None, listed("The faults in the program, or in each component.")] = None,
    instructions: Annotated[str | None, listed("The machine instructions in it, or in each.")] = None,
    shares: Annotated[str | None, listed("Each component's share of processor time; not needed for one.")] = None,
    exposure_ratio: Annotated[float, typer.Option(help="K: the chance that a fault shows in one pass.")] = 4.2e-7,
    reduction: Annotated[float, typer.Option(help="B: the faults removed for each failure.")] = 0.955,
    as_json: Json = False,
) -> None:
    """Estimate the failure intensity in test from the faults, the program's size and the processor's speed.

    FILE has a row for each component, with the columns faults, instructions and share.

    Example: failcast assess musa --faults 120 --instructions 80000 --speed 3e6 --time 10

    The program runs through 135,000 times an hour, so the failures an hour start at 135,000·4.2e-7·120 = 6.804.
    """
    from estimator.prerelease.assess.early import musa

    columns = table.read(faults=faults, instructions=instructions, shares=shares)
    counts, sizes, parts = columns.numbers("faults"), columns.numbers("instructions"), columns.optional("shares")
    if parts is None and len(counts) > 1:
        raise UsageError("several components need their shares of processor time: a share column, or --shares")
    result = musa(
        counts, sizes, parts or [1], speed=speed, time=time, exposure_ratio=exposure_ratio, reduction=reduction
    )
    answer(result, as_json)
