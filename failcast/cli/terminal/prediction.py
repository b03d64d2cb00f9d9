"""A prediction from source code, as tables."""

from collections.abc import Sequence

from msgspec.structs import astuple
from rich.table import Table

from estimator.prerelease.prediction import FileRisk, FunctionRisk, Metrics, Prediction
from failcast.cli.terminal.console import note, printable, show
from failcast.cli.terminal.tables import new_table
from storage.domain.number_formats import figure

COUNTED = (
    "conditionals in loops or recursion, weighted",
    "branches outside loops",
    "links to application code",
    "links to library code",
    "input and output",
    "arithmetic and logical operators",
    "comparisons, assignments, declarations",
    "comment lines",
    "loops without a conditional, weighted",
)


def note_problems(prediction: Prediction) -> None:
    for remark in prediction.parse_errors:
        note(f"{remark.path}, {remark.reason}: does not parse cleanly; counted as far as it does")
    for remark in prediction.skipped:
        note(f"{remark.path}: skipped, {remark.reason}")


def show_prediction(prediction: Prediction, top: int) -> None:
    span = "a run" if prediction.time == prediction.run_time else f"{prediction.time:g} s"
    show(
        f"Expected faults: {figure(prediction.faults, 6)}, as a module of the kind '{prediction.kind}'",
        f"Failure intensity: {figure(prediction.intensity, 6)} a second, with runs of {prediction.run_time:g} s",
        f"Chance of {span} with no failure: {prediction.p_no_failure:.6g}",
        "",
        _counts(prediction.metrics),
    )
    if len(prediction.files) > 1:
        show("", _files(prediction.files, top))
    if prediction.functions:
        show(
            "",
            _functions(prediction.functions, top),
            "",
            f"Complexity factor: {figure(prediction.complexity_factor)}, for `failcast assess size --factors`. "
            "It runs from 0.8, where every function's McCabe number is below 7, to 1.5, where all are 20 or more.",
        )
    show("", prediction.note)


def _counts(metrics: Metrics) -> Table:
    table = new_table("", "What is counted", "Count", left=(0, 1))
    for name, meaning, value in zip(metrics.__struct_fields__, COUNTED, astuple(metrics), strict=True):
        table.add_row(name, meaning, figure(value, 6))
    return table


def _files(files: Sequence[FileRisk], top: int) -> Table:
    table = new_table(f"Riskiest files ({min(top, len(files)):,} of {len(files):,})", "Expected faults")
    for file in files[:top]:
        table.add_row(printable(file.path), figure(file.faults))
    return table


def _functions(functions: Sequence[FunctionRisk], top: int) -> Table:
    title = f"Riskiest functions ({min(top, len(functions)):,} of {len(functions):,})"
    table = new_table(title, "Expected faults", "McCabe")
    for function in functions[:top]:
        label = printable(f"{function.name} ({function.path}:{function.line})")
        table.add_row(label, figure(function.faults), f"{function.complexity:,}")
    return table
