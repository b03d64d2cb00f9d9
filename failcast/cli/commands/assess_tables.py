"""Tables of test results, through the common reader."""

from collections.abc import Sequence

import numpy as np

from failcast.cli.terminal.console import note
from ingest.files.options import ReadOptions
from ingest.files.table import Table, read_table

HEADINGS = {
    "probabilities": (
        "probability",
        "probabilities",
        "share",
        "weight",
        "p",
        "a",
        "ймовірність",
        "імовірність",
        "частка",
    ),
    "faults": ("faults", "errors", "defects", "bugs", "failures", "count", "n", "помилки", "помилок", "дефекти"),
    "failures": ("failures", "failed", "fails", "errors", "faults", "f", "відмови", "відмов", "збої"),
    "runs": ("runs", "tests", "trials", "total", "n", "запуски", "запусків", "прогони", "прогонів", "тести"),
    "passed": ("passed", "passes", "successes", "успішні", "успішних"),
    "rates": ("rate", "rates", "pass rate", "reliability", "надійність"),
    "times": ("time", "times", "duration", "hours", "minutes", "seconds", "t", "час", "тривалість"),
}
ORDER_HEADINGS = ("stage", "run", "етап", "прогін")


def read_columns(
    source: str, options: ReadOptions, wanted: Sequence[str], needed: Sequence[str]
) -> dict[str, list[float]]:
    """Those of the `wanted` columns that the table has, in the order of its numbered stages or runs."""
    table = read_table(source, options)
    found = {name: column for name in wanted if (column := table.find(*HEADINGS[name])) is not None}
    if missing := [HEADINGS[name][0] for name in (needed if found or needed else wanted) if name not in found]:
        raise table.error(f"no column is named {' or '.join(missing)}; it has {', '.join(table.header)}")
    for warning in table.warnings:
        note(f"{table.source}: {warning}")
    order = _order(table)
    columns = {name: _numbers(table, column) for name, column in found.items()}
    return {name: [numbers[row] for row in order] for name, numbers in columns.items()}


def _numbers(table: Table, column: int) -> list[float]:
    numbers = table.numbers(column)
    table.refuse(np.isnan(numbers), column, "holds no number")
    return list(map(float, numbers))


def _order(table: Table) -> Sequence[int]:
    rows = range(len(table))
    column = table.find(*ORDER_HEADINGS)
    labels = [] if column is None else table.texts(column)
    numbered = labels and all(label.isdecimal() for label in labels)
    return sorted(rows, key=lambda row: float(labels[row])) if numbered else rows
