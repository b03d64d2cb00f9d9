"""What is stored of a series, period by period and day by day."""

from collections import Counter, defaultdict
from datetime import date
from typing import TYPE_CHECKING, TypeVar

from msgspec import Struct, field

from storage.domain.keys import SeriesKey
from storage.domain.periods import Period, spread

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Count = TypeVar("Count", int, "NDArray[np.int64]")

LONGEST_DELAY_DAYS = 90  # chosen: a later report is history being filled in, and says nothing of the usual delay
DELAYS_KEPT_DAYS = 120  # chosen: how long the record of reports' delays is kept
MISDATED_DAYS = 730  # chosen: a report may be taken as misdated once it is later than this


def counted_failures(reported: Count, imported: Count) -> Count:
    """Return the larger of what devices reported and what files say, since both may tell of the same failures.

    It takes two numbers, or two arrays.
    """
    return reported + (imported > reported) * (imported - reported)


class Tally(Struct, gc=False):
    """What each source says of one period."""

    reported: int = 0
    logged: int = 0
    tabled: int = 0
    at_least: int = 0  # for a product: what its releases or an imported total come to
    device_days: int = 0
    imported_exposure: float | None = None

    @property
    def failures(self) -> int:
        return max(counted_failures(self.reported, self.logged), self.tabled, self.at_least)

    @property
    def exposure(self) -> float | None:
        if self.imported_exposure is None:
            return self.device_days or None
        return max(self.imported_exposure, self.device_days)


class TotalsCoverage(Struct, gc=False):
    """How much of a month devices' totals tell of. A device stands with the release that sent its latest total."""

    devices: int = 0
    days: float = 0.0  # the sum, over those devices, of the month's days that had gone by at that total
    latest: float = 0.0  # the most of them for any device; the whole month for those before the last two


class StoredCounts(Struct):
    """The periods in which a series showed a sign of life. `version` is None for a product's total."""

    product: str
    version: str | None
    periods: defaultdict[date, Tally] = field(default_factory=lambda: defaultdict(Tally))  # by their first days
    daily: Counter[date] = field(default_factory=Counter)  # the failures whose day is known
    device_days: Counter[date] = field(default_factory=Counter)
    unlisted: Counter[date] = field(default_factory=Counter)  # what devices' totals add, by period
    first_day: date = date.max
    last_tabled: date = date.min  # for a product: the start of the last period that an imported table has a row for
    # What came over MQTT in recent weeks, by the day of arrival and the days that it was late.
    failure_delays: Counter[tuple[date, int]] = field(default_factory=Counter)
    heartbeat_delays: Counter[tuple[date, int]] = field(default_factory=Counter)  # a device's first of each day
    totals: dict[date, TotalsCoverage] = field(default_factory=dict)  # by the month's first day
    excluded_days: frozenset[date] = frozenset()  # left out for the whole product: unknown, and not quiet
    misdated: Counter[date] = field(default_factory=Counter)  # reports counted on arrival, by the day that they gave
    segment: str = ""

    @property
    def key(self) -> SeriesKey:
        return self.product, self.version, self.segment

    def add_total(self, month: date, failures: int, period: Period, today: date) -> None:
        """Add the failures of a month that only devices' totals tell of, shared evenly among its periods."""
        for start, before, after in spread(month, Period.MONTH, period, today):
            share = round(failures * after) - round(failures * before)
            self.periods[start].reported += share
            self.unlisted[start] += share

    def failures(self, start: date) -> int:
        return self.periods[start].failures if start in self.periods else 0
