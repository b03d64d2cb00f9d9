"""The methods that rest on a program's components and the calls between them."""

from dataclasses import replace
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.commands.prerelease.assess.options import TableSource, answer
from failcast.cli.options.groups import option_groups
from failcast.cli.options.output import Json
from failcast.errors import UsageError

if TYPE_CHECKING:
    from estimator.prerelease.assess.graphs import Calls
    from failcast.cli.commands.prerelease.assess.tables import Columns

SecondSheet = Annotated[
    str | None,
    typer.Option(help="The sheet of the second table, if it is in a workbook.", rich_help_panel="Reading the file"),
]


@option_groups
def components(
    table: TableSource,
    calls: Annotated[
        str | None, typer.Option(metavar="FILE", help="The columns from, to, probability, and optionally reliability.")
    ] = None,
    paths: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="The column path, of names with spaces between, and optionally probability."),
    ] = None,
    second_sheet: SecondSheet = None,
    as_json: Json = False,
) -> None:
    """Compute a run's reliability from that of its components, and rank which to fix first.

    FILE has a row for each, with the columns component and reliability, and optionally time and backup.

    The backup is the chance that a standby saves a failed visit.

    With --calls a run starts at the first row. With neither --calls nor --paths it visits every row once.

    Example: failcast assess components parts.csv --calls calls.csv

    parts.csv: component,reliability / read,0.99 / send,0.9

    calls.csv: from,to,probability / read,send,0.5

    Half the runs go on to send, so the reliability is 0.99·(0.5 + 0.5·0.9) = 0.9405.
    """
    from estimator.prerelease.assess.architecture import Program

    if calls is not None and paths is not None:
        raise UsageError("give either --calls or --paths, not both")
    parts = table.read()
    names = parts.texts("components")
    program = Program(names, parts.numbers("reliabilities"), parts.optional("times"), parts.optional("backups", 0))
    if calls is not None:
        result = program.with_calls(_calls(table.beside(calls, second_sheet)))
    elif paths is not None:
        traces = table.beside(paths, second_sheet)
        if "paths" not in traces and paths != "-":  # numbered components look like columns with spaces between
            traces = replace(table, delimiter=table.delimiter or ",").beside(paths, second_sheet)
        result = program.along_paths([path.split() for path in traces.texts("paths")], traces.optional("probabilities"))
    else:
        result = program.along_paths([names], None)
    answer(result, as_json)


@option_groups
def ripple(
    table: TableSource,
    calls: Annotated[
        str,
        typer.Option(
            metavar="FILE", help="The columns from, to and probability: that a change in from forces one in to."
        ),
    ],
    round_time: Annotated[float | None, typer.Option(help="The time that a round of changes takes.")] = None,
    second_sheet: SecondSheet = None,
    as_json: Json = False,
) -> None:
    """Estimate the changes that planned changes will force, and how many rounds they take.

    FILE has a row for each component, with the columns component and changes.

    Example: failcast assess ripple parts.csv --calls calls.csv

    parts.csv: component,changes / radio,12

    calls.csv: from,to,probability / radio,radio,0.5

    Every second change forces another, so there are 12 + 6 + 3 + … = 24.
    """
    from estimator.prerelease.assess.ripple import ripple

    parts = table.read()
    names, planned = parts.texts("components"), parts.numbers("changes", 0)
    answer(ripple(names, planned, _calls(table.beside(calls, second_sheet)), round_time), as_json)


def _calls(table: "Columns") -> "Calls":
    from estimator.prerelease.assess.graphs import Calls

    callers, callees = table.texts("callers"), table.texts("callees")
    return Calls(callers, callees, table.numbers("probabilities"), table.optional("reliabilities", 1))
