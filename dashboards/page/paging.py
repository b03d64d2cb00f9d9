"""Long tables, a page at a time."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from flask import request

from dashboards.page.addresses import here

ROWS = 50

Row = TypeVar("Row")


@dataclass(frozen=True)
class Pager:
    total: int
    number: int

    @classmethod
    def of(cls, total: int) -> "Pager":
        """Return the page that was asked for, or the nearest there is, since a table may shrink while it is open."""
        return cls(total, max(1, min(request.args.get("page", 1, type=int), -(-total // ROWS))))

    @property
    def start(self) -> int:
        return (self.number - 1) * ROWS

    @property
    def end(self) -> int:
        return min(self.start + ROWS, self.total)

    def cut(self, rows: Sequence[Row]) -> Sequence[Row]:
        return rows[self.start : self.end]

    def link(self, step: int) -> str:
        return here(page=str(self.number + step))
