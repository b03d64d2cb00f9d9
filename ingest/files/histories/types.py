"""What a file turns out to hold."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from storage.domain.periods import Period

Instants = NDArray[np.datetime64]  # in microseconds
CHUNK_ROWS = 10_000


@dataclass(frozen=True)
class Labels:
    """A column of text that repeats: row i holds `names[codes[i]]`, and "" where the file says nothing."""

    names: list[str]  # distinct, in order of first appearance
    codes: NDArray[np.int32]

    def __getitem__(self, rows: slice | NDArray[np.intp]) -> list[str]:
        return [self.names[code] for code in self.codes[rows].tolist()]


@dataclass(frozen=True, kw_only=True)
class ReleaseLabel:
    """The names of the release that some failures belong to."""

    name: str | None = None  # from a `series` column
    product: str | None = None
    version: str | None = None

    @property
    def title(self) -> str:
        return self.name or " ".join(filter(None, (self.product, self.version)))


@dataclass(frozen=True)
class DailyRows:
    """One entry for each day, from a release's first row to its last."""

    first: date
    failures: NDArray[np.int64]
    listed: NDArray[np.bool_]  # whether the day has a row
    exposure: NDArray[np.float64] | None = None  # NaN where it is unknown

    @property
    def last(self) -> date:
        return self.first + timedelta(len(self.failures) - 1)


@dataclass(frozen=True, kw_only=True)
class ReleaseCounts(ReleaseLabel):
    """One count for each period, with none left out."""

    counts: list[int]
    first: date | None = None  # the first day of the first period; None where periods are only numbered
    first_number: int = 1  # of numbered periods
    absent: frozenset[int] = frozenset()  # the places in `counts` of zeros that stand for no row of the file
    exposure: list[float | None] | None = None
    lengths: list[float] | None = None  # of intervals on a time axis of the file's own, equal or not
    effort: dict[str, list[float]] = field(default_factory=dict)
    daily: DailyRows | None = None  # the rows behind the counts, where they are days


@dataclass(frozen=True, kw_only=True)
class ReleaseTimes(ReleaseLabel):
    times: list[float]  # since the start of observation, ascending


@dataclass(frozen=True, kw_only=True)
class ReadSummary:
    """What the user is told, on standard error."""

    source: str = ""  # the file's name, without its folder
    reading: str = ""  # one line that says how the file was read
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class CountTable(ReadSummary):
    releases: list[ReleaseCounts]  # in order of first appearance
    period: Period | None  # None for intervals that are no part of the calendar
    unit_hours: float | None = None  # the unit of `lengths`, where the file states it
    weeks: tuple[date, date] | None = None  # the first and last day of weekly rows that were summed into months
    has_failures: bool = True  # False for a table of exposure alone, whose counts are all 0
    # Where the exposure tells the time in service: the period for which one unit of it keeps one device in service.
    exposure_span: Period | None = None


@dataclass(frozen=True, kw_only=True)
class FailureTimes(ReadSummary):
    """Failures on a time axis of the file's own, such as seconds of execution."""

    releases: list[ReleaseTimes]
    unit_hours: float | None = None


class LogRow(NamedTuple):
    id: str
    time: datetime
    restored: datetime | None
    product: str
    device: str
    version: str
    kind: str
    series: str


@dataclass(frozen=True, kw_only=True)
class FailureLog(ReadSummary):
    """One row for each failure or outage, in the file's order."""

    ids: NDArray[np.uint64]  # the same in a reordered or longer export; equal rows have different ones
    times: Instants  # UTC
    restored: Instants  # UTC; NaT where it is unknown
    series: Labels
    product: Labels
    device: Labels
    version: Labels
    kind: Labels
    severity: Labels
    message: Labels
    backtrace: Labels

    def __len__(self) -> int:
        return len(self.times)

    def failures(self) -> Iterator[LogRow]:
        """Return the rows as Python values, earliest first."""
        order = np.argsort(self.times, kind="stable")
        for start in range(0, len(order), CHUNK_ROWS):
            rows = order[start : start + CHUNK_ROWS]
            yield from map(
                LogRow,
                [f"{number:016x}" for number in self.ids[rows].tolist()],
                [time.replace(tzinfo=UTC) for time in self.times[rows].tolist()],
                [time and time.replace(tzinfo=UTC) for time in self.restored[rows].tolist()],
                *(labels[rows] for labels in (self.product, self.device, self.version, self.kind, self.series)),
            )


@dataclass(frozen=True, kw_only=True)
class Readings(ReadSummary):
    """When each sensor was heard from, in the file's order. Its failures are the gaps, not the rows."""

    times: Instants  # UTC
    product: Labels
    device: Labels
    version: Labels


History = CountTable | FailureLog | FailureTimes | Readings


def known_amounts(amounts: NDArray[np.float64]) -> list[float | None] | None:
    known: list[float | None] = [None if amount != amount else amount for amount in amounts.tolist()]
    return known if known.count(None) < len(known) else None
