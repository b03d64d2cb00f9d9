"""A method's figures: columns of a table, through the common reader, or lists in options."""

from functools import cached_property

import numpy as np

from failcast.cli.terminal.console import note
from failcast.errors import UsageError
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
    "costs": ("cost", "costs", "вартість"),
    "errors": ("error", "errors", "deviation", "похибка"),
    "tolerances": ("tolerance", "tolerances", "допуск"),
    "sizes": ("size", "sizes", "lines", "loc", "kloc", "sloc", "розмір"),
    "instructions": ("instructions", "інструкції"),
    "shares": ("share", "shares", "частка"),
    "components": ("component", "components", "module", "name", "компонент", "модуль"),
    "reliabilities": ("reliability", "надійність"),
    "backups": ("backup", "резерв"),
    "changes": ("changes", "зміни"),
    "callers": ("from", "caller", "source", "від"),
    "callees": ("to", "callee", "target", "до"),
    "paths": ("path", "paths", "trace", "шлях"),
}
ORDER_HEADINGS = ("stage", "run", "phase", "етап", "прогін", "фаза")


class Columns:
    """A method's input columns. A column is only parsed when it is asked for, so the others may hold anything."""

    def __init__(self, file: str | None, options: ReadOptions, lists: dict[str, list[float] | None]) -> None:
        self._lists = lists
        self._table = table = None if file is None else read_table(file, options)
        if table is not None:
            for warning in table.warnings:
                note(f"{table.source}: {warning}")
            for name, given in lists.items():
                if given and self._find(name) is not None:
                    raise UsageError(f"give either a FILE with a {HEADINGS[name][0]} column or --{name}, not both")

    def __contains__(self, name: str) -> bool:
        return bool(self._lists.get(name)) or self._find(name) is not None

    def numbers(self, name: str, blank: float | None = None) -> list[float]:
        """Return a column's numbers, in the order of the table's numbered stages or runs.

        `blank` is the value of an empty cell; without it, one is refused.
        """
        if given := self._lists.get(name):
            return given
        table, column = self._locate(name)
        numbers = table.numbers(column)
        if blank is None:
            table.refuse(np.isnan(numbers), column, "holds no number")
        return [float(number) for number in np.nan_to_num(numbers, nan=blank or 0)[self._order]]

    def optional(self, name: str, blank: float | None = None) -> list[float] | None:
        return self.numbers(name, blank) if name in self else None

    def any_of(self, *names: str) -> dict[str, list[float]]:
        if not any(name in self for name in names):
            raise self._missing(*names)
        return {name: self.numbers(name) for name in names if name in self}

    def texts(self, name: str) -> list[str]:
        table, column = self._locate(name)
        texts = table.texts(column)
        table.refuse(np.array([not text for text in texts]), column, "is empty")
        return [texts[row] for row in self._order]

    def _find(self, name: str) -> int | None:
        return None if self._table is None else self._table.find(*HEADINGS[name])

    def _locate(self, name: str) -> tuple[Table, int]:
        table, column = self._table, self._find(name)
        if table is None or column is None:
            raise self._missing(name)
        if table.header.count(table.header[column]) > 1:
            raise table.error(f"several columns are named {table.name(column)}: keep one")
        return table, column

    def _missing(self, *names: str) -> Exception:
        if self._table is None:
            options = "".join(f", or --{name}" for name in names if name in self._lists)
            return UsageError(f"give a FILE{options}: see --help")
        wanted, header = " or ".join(HEADINGS[name][0] for name in names), ", ".join(filter(None, self._table.header))
        return self._table.error(f"no column is named {wanted}; it has {header or 'no header'}")

    @cached_property
    def _order(self) -> list[int]:
        assert self._table is not None
        rows = list(range(len(self._table)))
        column = self._table.find(*ORDER_HEADINGS)
        labels = [] if column is None else self._table.texts(column)
        numbered = labels and all(label.isdecimal() for label in labels)
        return sorted(rows, key=lambda row: float(labels[row])) if numbered else rows
