"""An exclusion in words, and the days that it touches."""

from datetime import date, datetime, time, timedelta, tzinfo

from msgspec import Struct

from storage.domain.exclusions import Exclusion


class ExclusionSummary(Struct, frozen=True, kw_only=True):
    id: int
    product: str
    device: str | None
    subject: str  # such as "device bench-1"
    when: str
    reason: str
    is_total: bool  # it leaves out every device and every kind of failure
    first_day: date
    last_day: date

    @classmethod
    def of(cls, exclusion: Exclusion, zone: tzinfo | None) -> "ExclusionSummary":
        since, until = (moment and moment.astimezone(zone) for moment in (exclusion.since, exclusion.until))
        parts = [exclusion.kind and f"{exclusion.kind} failures", _devices(exclusion)]
        bounds = [f"{word} {_moment(moment)}" for word, moment in (("from", since), ("until", until)) if moment]
        return cls(
            id=exclusion.id,
            product=exclusion.product,
            device=exclusion.device,
            subject=" of ".join(filter(None, parts)) or "all reports",
            when=" ".join(bounds) or "at all times",
            reason=exclusion.reason,
            is_total=not any(parts),
            first_day=since.date() if since else date.min,
            last_day=(until - timedelta.resolution).date() if until else date.max,
        )

    def fills(self, start: date, end: date) -> bool:
        """Return whether it leaves out all reports on every day from `start` to `end`, which is exclusive."""
        return self.is_total and self.first_day <= start and end - timedelta(days=1) <= self.last_day

    def touches(self, start: date, end: date) -> bool:
        """Return whether it covers any day from `start` to `end`, which is exclusive."""
        return self.first_day < end and start <= self.last_day


def _devices(exclusion: Exclusion) -> str | None:
    if exclusion.attribute:
        return f"devices with {exclusion.attribute}"
    return exclusion.device and f"device {exclusion.device}"


def _moment(moment: datetime) -> str:
    return moment.date().isoformat() if moment.time() == time() else f"{moment:%Y-%m-%d %H:%M}"
