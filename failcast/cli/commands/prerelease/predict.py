"""`failcast predict`."""

from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Annotated

import typer

from failcast.cli.options.groups import option_groups
from failcast.cli.options.number_lists import parse_numbers
from failcast.cli.options.output import Json
from failcast.cli.terminal.console import progress, show_json
from failcast.errors import UsageError
from failcast.extras import require

PLAIN = "Plain numbers in place of PATH"


def _count(meaning: str) -> object:
    return typer.Option(help=meaning, rich_help_panel=PLAIN)


@dataclass
class MetricOptions:
    z1: Annotated[float | None, _count("Conditionals in loops or recursion, weighted by level.")] = None
    z2: Annotated[float | None, _count("Branches outside loops.")] = None
    z3: Annotated[float | None, _count("Links to application code.")] = None
    z4: Annotated[float | None, _count("Links to system and library code.")] = None
    z5: Annotated[float | None, _count("Input and output operations.")] = None
    z6: Annotated[float | None, _count("Arithmetic and logical operators.")] = None
    z7: Annotated[float | None, _count("Comparisons, assignments and declarations.")] = None
    z8: Annotated[float | None, _count("Comment lines.")] = None
    z9: Annotated[float | None, _count("Loops without a conditional, weighted by level.")] = None


@option_groups
def predict(
    counts: MetricOptions,
    path: Annotated[Path | None, typer.Argument(help="A C, C++ or Python file, or a folder of them.")] = None,
    kind: Annotated[
        str, typer.Option(help="The kind of module: control, output, computation, setup or service.")
    ] = "computation",
    run_time: Annotated[float, typer.Option(help="The seconds that one run takes.")] = 1.0,
    time: Annotated[float | None, typer.Option(help="The seconds to go without a failure; one run by default.")] = None,
    gamma: Annotated[float, typer.Option(help="The failures that a fault causes in a run: 0.001 to 0.01.")] = 0.005,
    exclude: Annotated[
        list[str] | None, typer.Option(help="A pattern to skip, as in .gitignore. May be repeated.")
    ] = None,
    top: Annotated[int, typer.Option(min=1, help="How many files and functions to list; JSON has them all.")] = 10,
    metrics: Annotated[str | None, _count("z1 to z9 at once, with commas between them.")] = None,
    as_json: Json = False,
) -> None:
    """Predict faults from source code, and rank its files and functions by risk. A rough ranking and no more.

    Example: failcast predict --metrics 6.25,2,0,5,26,10,53,9,75 --run-time 3.41 gives 15.5091 faults.
    """
    from estimator.prerelease.prediction import Metrics, Predictor
    from failcast.cli.terminal.prediction import note_problems, show_prediction

    single = astuple(counts)
    if (path is not None) + (metrics is not None) + any(z is not None for z in single) != 1:
        raise UsageError("give exactly one of: a PATH, --metrics, or the options --z1 to --z9")
    predictor = Predictor(kind, gamma, run_time, run_time if time is None else time)
    if path is None:
        numbers = [z or 0 for z in single] if metrics is None else parse_numbers("--metrics", metrics)
        if len(numbers) != len(single):
            raise UsageError(f"--metrics takes the nine numbers z1 to z9, not {len(numbers)}")
        prediction = predictor.predict(Metrics(*numbers))
    else:
        require("predict", "tree_sitter", "tree_sitter_c", "tree_sitter_cpp", "tree_sitter_python", "pathspec")
        from estimator.prerelease.risk import predict_source
        from ingest.files.formats.text import decode

        with progress("Counting") as advance:
            prediction = predict_source(path, predictor, exclude or [], decode, advance)
    note_problems(prediction)
    if as_json:
        show_json(prediction)
    else:
        show_prediction(prediction, top)
