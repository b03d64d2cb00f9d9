"""`failcast assess`."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

from failcast.cli.commands.file_options import Where, WhereNot
from failcast.cli.commands.groups import option_groups
from failcast.cli.commands.number_lists import parse_numbers
from failcast.cli.terminal.console import show_json
from failcast.errors import UsageError
from ingest.files.options import DecimalMark, ReadOptions, conditions

if TYPE_CHECKING:
    from estimator.prerelease.assess.results import Assessment

app = typer.Typer(no_args_is_help=True, help="Estimate faults or reliability from test results, before release.")

Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Confidence = Annotated[float, typer.Option(help="The confidence level of the interval.")]
Seeded = Annotated[int, typer.Option(help="The faults that were planted.")]
SeededFound = Annotated[int, typer.Option(help="The planted faults that testing found.")]
Found = Annotated[int, typer.Option(help="The native faults that testing found.")]


def _listed(meaning: str) -> object:
    return typer.Option(metavar="N,N,...", help=meaning, rich_help_panel="Lists in place of a file")


def _reading(meaning: str) -> object:
    return typer.Option(help=meaning, rich_help_panel="Reading the file")


@dataclass
class TableSource:
    file: Annotated[str | None, typer.Argument(help="A table as text or a workbook; - is standard input.")] = None
    sheet: Annotated[str | None, _reading("The workbook's sheet.")] = None
    encoding: Annotated[str | None, _reading("The text's encoding, such as cp1251.")] = None
    delimiter: Annotated[str | None, _reading("The character between cells.")] = None
    decimal: Annotated[DecimalMark | None, _reading("The decimal mark.")] = None
    header_row: Annotated[int | None, _reading("The row that names the columns.")] = None
    where: Where = None
    where_not: WhereNot = None

    def columns(self, *needed: str, **lists: str | None) -> dict[str, list[float]]:
        """The columns named by `lists`, from the file or else from those options."""
        given = {name: parse_numbers(f"--{name}", listed) for name, listed in lists.items() if listed is not None}
        if self.file is None:
            if not given or not given.keys() >= set(needed):
                raise UsageError(
                    f"give a FILE, or {' and '.join(f'--{name}' for name in needed) or 'lists'}: see --help"
                )
            return given
        if given:
            raise UsageError(f"give either a FILE or --{next(iter(given))}, not both")
        from failcast.cli.commands.assess_tables import read_columns

        options = ReadOptions(
            sheet=self.sheet,
            encoding=self.encoding,
            delimiter=self.delimiter,
            decimal=self.decimal,
            header_row=self.header_row,
            where=conditions("--where", self.where),
            where_not=conditions("--where-not", self.where_not),
        )
        return read_columns(self.file, options, list(lists), needed)


@app.command()
def mills(
    seeded: Seeded, seeded_found: SeededFound, found: Found, confidence: Confidence = 0.9, as_json: Json = False
) -> None:
    """The number of faults, from the share of planted faults that testing found.

    Example: failcast assess mills --seeded 6 --seeded-found 5 --found 2

    Testing found 5 of 6 planted faults, so the 2 native ones stand for 6·2/5 = 2.4.
    """
    from estimator.prerelease.assess import recapture

    _print(recapture.mills(seeded, seeded_found, found, confidence), as_json)


@app.command()
def lipow(
    seeded: Seeded, seeded_found: SeededFound, found: Found, confidence: Confidence = 0.9, as_json: Json = False
) -> None:
    """The likeliest whole number of faults, from planted faults.

    Example: failcast assess lipow --seeded 10 --seeded-found 4 --found 7

    Testing found 4 of 10 planted faults and 7 native ones; 10·7/4 rounds down to 17.
    """
    from estimator.prerelease.assess import recapture

    _print(recapture.lipow(seeded, seeded_found, found, confidence), as_json)


@app.command()
def two_teams(
    first: Annotated[int, typer.Option(help="The faults that the first team found.")],
    second: Annotated[int, typer.Option(help="The faults that the second team found.")],
    both: Annotated[int, typer.Option(help="Of those, the faults that both found.")],
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """The number of faults, from the overlap between two independent teams.

    Example: failcast assess two-teams --first 15 --second 25 --both 5

    The second team found a third of the first team's faults, so its 25 are a third of 75.
    """
    from estimator.prerelease.assess import recapture

    _print(recapture.two_teams(first, second, both, confidence), as_json)


@app.command()
@option_groups
def corcoran(
    table: TableSource,
    runs: Annotated[int, typer.Option(help="The test runs made.")],
    passed: Annotated[int, typer.Option(help="The runs that passed.")],
    probabilities: Annotated[str | None, _listed("The probability of each type of fault.")] = None,
    faults: Annotated[str | None, _listed("How often each type was seen.")] = None,
    as_json: Json = False,
) -> None:
    """Reliability, from the runs that passed and the types of fault seen.

    FILE has a row for each type of fault, with the columns probability and faults.

    Example: failcast assess corcoran --runs 100 --passed 20 --probabilities 0.6,0.4 --faults 11,6

    The reliability is (20 + 0.6·10 + 0.4·5)/100 = 0.28.
    """
    from estimator.prerelease.assess.runs import corcoran

    columns = table.columns("probabilities", "faults", probabilities=probabilities, faults=faults)
    _print(corcoran(runs, passed, columns["probabilities"], columns["faults"]), as_json)


@app.command()
@option_groups
def nelson(
    table: TableSource,
    runs: Annotated[str | None, _listed("The runs made in each input domain.")] = None,
    failures: Annotated[str | None, _listed("The runs that failed in each.")] = None,
    probabilities: Annotated[str | None, _listed("Each domain's share of real use; not needed for one.")] = None,
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Reliability, from the runs that failed in each input domain.

    FILE has a row for each domain, with the columns probability, runs and failures.

    Example: failcast assess nelson --runs 100,50 --failures 2,5 --probabilities 0.7,0.3

    The reliability is 1 − 0.7·2/100 − 0.3·5/50 = 0.956.
    """
    from estimator.prerelease.assess.runs import nelson

    columns = table.columns("runs", "failures", runs=runs, failures=failures, probabilities=probabilities)
    if "probabilities" not in columns and len(columns["runs"]) > 1:
        raise UsageError("several domains need their shares of real use: a probability column, or --probabilities")
    _print(nelson(columns["runs"], columns["failures"], columns.get("probabilities", [1]), confidence), as_json)


@app.command()
@option_groups
def la_padula(
    table: TableSource,
    runs: Annotated[str | None, _listed("The runs made in each test stage.")] = None,
    passed: Annotated[str | None, _listed("The runs that passed in each.")] = None,
    failures: Annotated[str | None, _listed("The runs that failed in each, in place of --passed.")] = None,
    rates: Annotated[str | None, _listed("Each stage's pass rate, in place of counts.")] = None,
    confidence: Confidence = 0.9,
    as_json: Json = False,
) -> None:
    """Reliability and its limit, from the pass rate of successive test stages.

    FILE has a row for each stage, in order, with the columns runs and passed (or failures), or the column rate.

    Example: failcast assess la-padula --runs 100,100,100 --passed 60,75,80

    The pass rates lie on 0.9 − 0.3/i, so the limit is 0.9.
    """
    from estimator.prerelease.assess.growth import la_padula
    from estimator.prerelease.assess.runs import pass_rates

    columns = table.columns(runs=runs, passed=passed, failures=failures, rates=rates)
    _print(la_padula(pass_rates(**columns), confidence), as_json)


@app.command()
@option_groups
def shooman(
    table: TableSource,
    faults: Annotated[str | None, _listed("The faults found in each test run.")] = None,
    times: Annotated[str | None, _listed("The time that each run took.")] = None,
    point_a: Annotated[int | None, typer.Option("--point-a", "-a", help="The run A; halfway to B by default.")] = None,
    point_b: Annotated[
        int | None, typer.Option("--point-b", "-b", help="The later run B; the last by default.")
    ] = None,
    size: Annotated[int | None, typer.Option(help="The program's statements; only the constant C needs it.")] = None,
    time: Annotated[float | None, typer.Option(help="The time to go without a failure; a mean run by default.")] = None,
    cumulative: Annotated[
        bool, typer.Option("--cumulative", help="Take the rate at B over all runs up to B, not over those since A.")
    ] = False,
    as_json: Json = False,
) -> None:
    """The number of faults and the reliability, from how the fault rate falls between two test runs.

    FILE has a row for each run, in order, with the columns faults and time.

    Example: failcast assess shooman --faults 5,4,3,2,2,1,1,1 --times 10,10,10,10,20,20,20,20 -a 3 -b 7 --time 10

    The rate falls from 12/30 to 6/70, which points to 19.6364 faults and a reliability of 0.716531.
    """
    from estimator.prerelease.assess.growth import shooman

    columns = table.columns("faults", "times", faults=faults, times=times)
    result = shooman(
        columns["faults"],
        columns["times"],
        point_a=point_a,
        point_b=point_b,
        size=size,
        time=time,
        cumulative=cumulative,
    )
    _print(result, as_json)


def _print(result: "Assessment", as_json: bool) -> None:
    if as_json:
        show_json(result)
    else:
        from failcast.cli.terminal.assessment import show_assessment

        show_assessment(result)
