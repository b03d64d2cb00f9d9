"""The month, quarter or year that a service report covers."""

import re
from datetime import date, timedelta
from typing import Self

from msgspec import Struct

from storage.domain.periods import Period
from storage.errors import StorageInputError

FORM = re.compile(r"(?P<year>[0-9]{4})(?:[-/](?P<month>0?[1-9]|1[0-2])|[-/ ]?Q(?P<quarter>[1-4]))?", re.IGNORECASE)
YEARS = range(1900, 9000)
UNITS = {1: "month", 3: "quarter", 12: "year"}


class ReportPeriod(Struct, frozen=True):
    first_day: date
    months: int  # a key of UNITS

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read `2026-03`, `2026-Q1` or `2026`."""
        found = FORM.fullmatch(text.strip())
        if not found or int(found["year"]) not in YEARS:
            raise StorageInputError(
                f"a report is for a month, a quarter or a year, such as 2026-03, 2026-Q1 or 2026, and not {text[:40]!r}"
            )
        year = int(found["year"])
        if found["quarter"]:
            return cls(date(year, 3 * int(found["quarter"]) - 2, 1), 3)
        return cls(date(year, int(found["month"] or 1), 1), 1 if found["month"] else 12)

    @classmethod
    def holding(cls, day: date, months: int) -> Self:
        """Return the period of this length in which `day` falls."""
        return cls(Period.MONTH.start(day, -((day.month - 1) % months)), months)

    def shifted(self, periods: int) -> Self:
        return type(self)(Period.MONTH.start(self.first_day, periods * self.months), self.months)

    @property
    def last_day(self) -> date:
        return self.shifted(1).first_day - timedelta(1)

    @property
    def unit(self) -> str:
        return UNITS[self.months]

    @property
    def label(self) -> str:
        """Return the period as `parse` reads it."""
        year, month = self.first_day.year, self.first_day.month
        return {1: f"{year}-{month:02}", 3: f"{year}-Q{(month + 2) // 3}", 12: str(year)}[self.months]

    def each_month(self) -> list[Self]:
        return [type(self)(Period.MONTH.start(self.first_day, ahead), 1) for ahead in range(self.months)]
