"""What an operator has asked to leave out of the counts."""

from collections.abc import Iterable
from datetime import date, datetime, timedelta, tzinfo

from msgspec import Struct
from msgspec.structs import replace

from storage.domain.periods import Period

HALF_A_DAY = timedelta(hours=12)


class Exclusion(Struct, frozen=True):
    """A rule that leaves out the reports which match all of its parts. A part that is None matches any."""

    id: int
    product: str
    device: str | None
    kind: str | None  # with a kind, only failures are left out, and time in service stays
    since: datetime | None
    until: datetime | None  # exclusive
    reason: str
    created: datetime
    undone: datetime | None = None
    by_signature: bool = False  # whether `kind` is held against signatures only; if not, it matches either
    attribute: str | None = None  # only the days on which a device had this value, as in `customer=acme`

    def matches(self, kind: str | None, signature: str | None) -> bool:
        """Return whether it is about such failures. With neither, return whether it is about time in service."""
        return self.kind is None or self.kind == signature or (self.kind == kind and not self.by_signature)

    def of_device(self, device: str, since: datetime | None, until: datetime | None) -> "Exclusion | None":
        """Return the part that falls to a device which had its attribute's value in that time, if any does."""
        since = max(filter(None, (since, self.since)), default=None)
        until = min(filter(None, (until, self.until)), default=None)
        if self.device not in (None, device) or (since and until and since >= until):
            return None
        return replace(self, device=device, since=since, until=until)

    def covers(self, time: datetime) -> bool:
        return (self.since is None or self.since <= time) and (self.until is None or time < self.until)

    def days(self, zone: tzinfo) -> tuple[date, date]:
        """Return the first and the last day of which it covers more than half.

        They decide about whatever has no time of day. If there is no such day, the first is later than the last.
        """
        first, last = date.min, date.max
        if self.since:
            first = (self.since.astimezone(zone) + HALF_A_DAY).date()
        if self.until:
            last = (self.until.astimezone(zone) - HALF_A_DAY - timedelta.resolution).date()
        if self.since and self.until and self.until - self.since <= HALF_A_DAY:
            return date.max, date.min
        return first, last

    def split_days(self, zone: tzinfo) -> set[date]:
        """Return the days in the course of which it begins or ends."""
        ends = [end.astimezone(zone) for end in (self.since, self.until) if end]
        return {end.date() for end in ends if end.time() != datetime.min.time()}


class ExclusionSet:
    """The exclusions in force, arranged for asking about one report. One by attribute comes as its devices' parts."""

    def __init__(self, exclusions: Iterable[Exclusion], zone: tzinfo) -> None:
        self.by_device: dict[tuple[str, str | None], list[tuple[Exclusion, date, date]]] = {}
        for one in exclusions:
            self.by_device.setdefault((one.product, one.device), []).append((one, *one.days(zone)))
        self.zone, self.products = zone, {product for product, _ in self.by_device}

    def covers_failure(self, product: str, device: str | None, kind: str, time: datetime, signature: str) -> bool:
        return any(one.covers(time) for one, _, _ in self._matching(product, device, kind, signature))

    def covers_day(
        self, product: str, device: str | None, kind: str | None, day: date, signature: str | None = None
    ) -> bool:
        """Return whether the day's failures of this kind are left out or, with no kind, the day in service."""
        return any(first <= day <= last for _, first, last in self._matching(product, device, kind, signature))

    def splits_day(self, product: str, device: str | None, kind: str, day: date, signature: str) -> bool:
        return any(day in one.split_days(self.zone) for one, _, _ in self._matching(product, device, kind, signature))

    def month_mask(self, product: str, device: str | None, month: date) -> int:
        """Return the days that are left out of the time in service, as a mask in which bit n is day n + 1."""
        if product not in self.products:
            return 0
        mask = 0
        for _, first, last in self._matching(product, device, None):
            start, end = max((first - month).days, 0), min((last - month).days + 1, Period.MONTH.days(month))
            if start < end:
                mask |= (1 << end) - (1 << start)
        return mask

    def _matching(
        self, product: str, device: str | None, kind: str | None, signature: str | None = None
    ) -> list[tuple[Exclusion, date, date]]:
        found = self.by_device.get((product, None), []) + self.by_device.get((product, device), [])
        return [entry for entry in found if entry[0].matches(kind, signature)]
