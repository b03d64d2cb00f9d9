"""What the mathematics takes in."""

from collections.abc import Sequence

from msgspec import Struct

MOST_FAILURE_TIMES = 20_000  # beyond this the counts say as much, far sooner


class Series(Struct, kw_only=True):
    """The failure counts K_1..K_n of complete periods, and whatever else is known about them."""

    name: str
    counts: Sequence[int]
    product: str | None = None
    version: str | None = None
    period: str = "month"  # the word for one period: "month", "week", "day" or "interval"
    period_hours: float | None = 730.0  # None where the periods are not clock time
    labels: Sequence[str] | None = None  # one for each count, such as "2026-03"
    exposure: Sequence[float | None] | None = None  # one for each count; None where it is unknown
    lengths: Sequence[float] | None = None  # only where the intervals are unequal, in the file's own time unit
    effort: dict[str, Sequence[float]] = {}  # testing effort spent in each interval, by column name
    # Where the failures have dates: (time in periods from the start, cumulative count) at each day's end.
    daily_cumulative: tuple[Sequence[float], Sequence[int]] | None = None
    failure_times: Sequence[float] | None = None  # exact and ascending, in the file's own time unit
    observed_until: float | None = None  # the end of observation, in the unit of `failure_times`
