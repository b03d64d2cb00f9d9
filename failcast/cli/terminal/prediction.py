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
    "computational operators",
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
        show("", _ranking("files", prediction.files, top))
    if prediction.functions:
        show("", _ranking("functions", prediction.functions, top))
    show("", prediction.note)


def _counts(metrics: Metrics) -> Table:
    table = new_table("", "What is counted", "Count", left=(0, 1))
    for name, meaning, value in zip(metrics.__struct_fields__, COUNTED, astuple(metrics), strict=True):
        table.add_row(name, meaning, figure(value, 6))
    return table


def _ranking(what: str, risks: Sequence[FileRisk | FunctionRisk], top: int) -> Table:
    table = new_table(f"Riskiest {what} ({min(top, len(risks)):,} of {len(risks):,})", "Expected faults")
    for risk in risks[:top]:
        label = f"{risk.name} ({risk.path}:{risk.line})" if isinstance(risk, FunctionRisk) else risk.path
        table.add_row(printable(label), figure(risk.faults))
    return table
