"""What is stored of a series, period by period and day by day."""

from collections import Counter, defaultdict
from datetime import date

from msgspec import Struct, field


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
        return max(self.reported, self.logged, self.tabled, self.at_least)

    @property
    def exposure(self) -> float | None:
        if self.imported_exposure is None:
            return self.device_days or None
        return max(self.imported_exposure, self.device_days)


class StoredCounts(Struct):
    """The periods in which a series showed a sign of life. `version` is None for a product's total."""

    product: str
    version: str | None
    periods: defaultdict[date, Tally] = field(default_factory=lambda: defaultdict(Tally))  # by their first days
    daily: Counter[date] = field(default_factory=Counter)  # the failures whose day is known
    device_days: Counter[date] = field(default_factory=Counter)
    unlisted: Counter[date] = field(default_factory=Counter)  # what devices' totals add, by period
    first_day: date = date.max

    def failures(self, start: date) -> int:
        return self.periods[start].failures if start in self.periods else 0
