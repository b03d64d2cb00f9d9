"""The calendar: how days are grouped into periods."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from enum import StrEnum
from functools import lru_cache
from zoneinfo import ZoneInfo

from storage.errors import StorageInputError


def named_zone(name: str | None) -> ZoneInfo:
    try:
        return ZoneInfo(name or "UTC")
    except (KeyError, ValueError, OSError):
        raise StorageInputError(f"timezone {name!r} is unknown; write it like UTC or Europe/Kyiv") from None


class Period(StrEnum):
    """The unit of a series. A period is named by its first day; weeks start on Monday."""

    MONTH = "month"
    WEEK = "week"
    DAY = "day"

    @property
    def hours(self) -> float:
        """Return the length of an average period."""
        return {Period.MONTH: 730.0, Period.WEEK: 168.0, Period.DAY: 24.0}[self]

    def number(self, day: date) -> int:
        """Number the period that holds `day`, so that neighbours differ by one."""
        if self is Period.MONTH:
            return day.year * 12 + day.month - 1
        return (day.toordinal() - 1) // (7 if self is Period.WEEK else 1)

    def start(self, day: date, ahead: int = 0) -> date:
        """Return the first day of the period that holds `day`, or of the one `ahead` periods later."""
        number = self.number(day) + ahead
        if self is Period.MONTH:
            return date(number // 12, number % 12 + 1, 1)
        return date.min + timedelta(days=number * (7 if self is Period.WEEK else 1))

    def starts(self, first: date, running: date) -> Sequence[date]:
        """Return the starts of the periods from that of `first` up to, but not including, that of `running`."""
        return _starts(self, first, running)

    def days(self, day: date) -> int:
        """Return the length of the period that holds `day`."""
        return (self.start(day, 1) - self.start(day)).days

    def label(self, day: date) -> str:
        """Return the label of the period that holds `day`: `2026-03`, `2026-W10` or `2026-03-04`."""
        if self is Period.WEEK:
            year, week, _ = day.isocalendar()
            return f"{year}-W{week:02}"
        return day.isoformat()[: 7 if self is Period.MONTH else 10]


def spread(start: date, given: Period, wanted: Period, today: date) -> Iterator[tuple[date, float, float]]:
    """Share a period evenly among those of another length. Yield each one's start, and the shares before and after."""
    if given is wanted:
        yield start, 0, 1
        return
    days = min(given.days(start), (today - start).days + 1) if start <= today else given.days(start)
    done = 0
    for first, count in Counter(wanted.start(start + timedelta(days=day)) for day in range(days)).items():
        yield first, done / days, (done + count) / days
        done += count


@lru_cache(maxsize=1024)
def _starts(period: Period, first: date, running: date) -> Sequence[date]:
    return tuple(period.start(first, ahead) for ahead in range(period.number(running) - period.number(first)))
