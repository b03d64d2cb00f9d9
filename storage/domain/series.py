"""The series that the estimator takes as input."""

from collections.abc import Sequence
from datetime import date

from msgspec import Struct

from storage.domain.periods import Period

# chosen: with more failures than this, the counts say as much as the exact times and fit far sooner
MOST_FAILURE_TIMES = 20_000


class DailyCounts(Struct, kw_only=True):
    """Every day that has been seen, in order: those of the running period too, and of a period that began part-way."""

    start: date
    failures: Sequence[int]
    exposure: Sequence[float | None] | None = None  # None where it is unknown
    coverage: Sequence[float] | None = None  # the share of each day's failures that has been reported, if not all
    excluded: Sequence[int] = ()  # the places of days that do not count
    one_offs: Sequence[int] | None = None  # of each day's failures, those that count but are not forecast from
    is_withdrawn: bool = False  # whether no device runs it any more, so that no failure is to come
    is_last_day_over: bool = False  # if so, what the last day's coverage lacks is missing, and not still to happen


class RunningTotal(Struct, kw_only=True):
    """Failures of the running period whose days are not known. They are not among the `DailyCounts`."""

    failures: int
    days: float  # of the period, from its start, that they cover


class Series(Struct, kw_only=True):
    """The failure counts K_1..K_n of complete periods, and whatever else is known about them."""

    name: str
    counts: Sequence[int]
    product: str | None = None
    version: str | None = None
    period: str = "month"  # the word for one period: "month", "week", "day" or "interval"
    period_hours: float | None = 730.0  # None where the periods are not clock time
    start: date | None = None  # the first day of its first period, complete or not; None off the calendar
    labels: Sequence[str] | None = None  # one for each count, such as "2026-03"
    exposure: Sequence[float | None] | None = None  # one for each count; None where it is unknown
    one_offs: Sequence[int] | None = None  # of each count, the failures that are not forecast from, such as a loop's
    unknown: Sequence[int] = ()  # the places of periods that nothing tells of; their counts are 0, but are not believed
    lengths: Sequence[float] | None = None  # only where the intervals are unequal, in the file's own time unit
    effort: dict[str, Sequence[float]] = {}  # testing effort spent in each interval, by column name
    days: DailyCounts | None = None
    running_total: RunningTotal | None = None  # of the period that follows the last count
    # Where the failures have dates: (time in periods from the start, cumulative count) at each day's end.
    daily_cumulative: tuple[Sequence[float], Sequence[int]] | None = None
    failure_times: Sequence[float] | None = None  # exact and ascending, in the file's own time unit
    observed_until: float | None = None  # the end of observation, in the unit of `failure_times`


def start_from_labels(period: str, last_label: str, size: int) -> date | None:
    """Return a series' first day, worked out from its last label.

    A series that was built by hand, or stored by an older release, has labels and no start.
    """
    try:
        last = date.fromisoformat(f"{last_label}-01" if period == Period.MONTH else last_label)
        return Period(period).start(last, 1 - size)
    except (TypeError, ValueError, OverflowError):  # the labels need not be of the calendar
        return None
