"""The counting rules: a report's fields become a record, with its key and a believable time."""

from datetime import UTC, datetime, timedelta, tzinfo
from typing import Any

from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import MessageSettings
from ingest.messages.times import ABSURD, LONGEST, read_month, read_time
from ingest.messages.values import read_count, read_id, read_kind, read_name, storable
from storage.domain.records import Failure, Heartbeat, MonthlyTotal
from storage.domain.severity import read_severity
from storage.signatures.details import read_backtrace, read_message

Fields = dict[str, Any]
DETAILS = ("severity", "message", "backtrace")  # they describe a failure, and have no part in its key

# Many clock chips start from here when they lose power, and a failure is reported just after the restart.
CLOCK_RESET = datetime(2000, 1, 1, tzinfo=UTC)
JUST_AFTER_RESET = CLOCK_RESET + timedelta(minutes=15)
FURTHEST_ZONE = timedelta(hours=14)


class ReportParser:
    """Reads the reports that arrived at `received`. `zone` is for times that give no offset."""

    def __init__(self, settings: MessageSettings, received: datetime, zone: tzinfo = UTC) -> None:
        self.settings, self.received, self.zone = settings, received, zone
        self.longest = settings.max_name_length
        self.earliest = datetime(settings.earliest_year, 1, 1, tzinfo=UTC)
        self.latest = received + timedelta(hours=settings.max_hours_ahead)

    def failure(self, product: str, device: str, fields: Fields) -> Failure:
        given = read_time(fields.get("time"), "time", self.zone, self.received)
        plausible = self._plausible(given)
        flagged = _as_given(given, fields["time"]) if given and not plausible else None
        kind = read_kind(fields["kind"]) if "kind" in fields else ""
        restored = self.time(fields, "restored") if "restored" in fields else None
        if restored and plausible and restored < plausible:
            restored = None
        return Failure(
            product=product,
            device=device,
            key=self._key(read_id(fields.get("id"), self.longest), flagged or plausible, kind),
            version=self.version(fields),
            time=plausible or min(self.received, restored or self.received),
            timed=plausible is not None,
            flagged_time=flagged,
            kind=kind,
            restored=restored,
            severity=read_severity(fields["severity"]) if "severity" in fields else "",
            message=read_message(fields["message"]) if "message" in fields else "",
            backtrace=read_backtrace(fields["backtrace"]) if "backtrace" in fields else "",
        )

    def counts(self, product: str, device: str, fields: Fields) -> MonthlyTotal:
        month = read_month(fields.get("month"))
        if not self.earliest.date() <= month <= (self.latest + FURTHEST_ZONE).date():
            # Dated on arrival, it would replace the total of a month that it may not belong to.
            raise UnusableError(Reason.BAD_MONTH, f"{month.isoformat()[:7]} is before ingest.earliest_year, or ahead")
        return MonthlyTotal(
            product=product,
            device=device,
            version=self.version(fields),
            month=month,
            failures=read_count(fields.get("failures"), "failures", self.settings.max_monthly_failures),
            time=self.time(fields),
        )

    def heartbeat(self, product: str, device: str, fields: Fields) -> Heartbeat:
        time = self.time(fields) or self.received
        return Heartbeat(product=product, device=device, version=self.version(fields), time=time)

    def version(self, fields: Fields) -> str:
        return read_name(fields.get("version"), "version", self.longest)

    def time(self, fields: Fields, field: str = "time") -> datetime | None:
        """Return the device's time, if it gave one that can be believed."""
        return self._plausible(read_time(fields.get(field), field, self.zone, self.received))

    def clock(self, fields: Fields) -> tuple[datetime | None, float | None]:
        """Read a clock that may be wrong.

        Return its time if that can be believed, and its epoch seconds if the clock was set at all.
        """
        given = read_time(fields.get("clock"), "clock", self.zone, self.received)
        return self._plausible(given), given.timestamp() if given and given >= JUST_AFTER_RESET else None

    def in_zone(self, zone: tzinfo) -> "ReportParser":
        return ReportParser(self.settings, self.received, zone)

    def _plausible(self, time: datetime | None) -> datetime | None:
        if time and self.earliest <= time <= self.latest and not CLOCK_RESET <= time < JUST_AFTER_RESET:
            return time
        return None

    def _key(self, identifier: str, time: datetime | str | None, kind: str) -> str | None:
        """Return the key by which a failure's duplicates are found: its id, or else its time and kind, or else None."""
        if identifier and not (time and self.settings.time_in_key):
            return f"i:{identifier}"
        if time is None:
            return None
        instant = time if isinstance(time, str) else time.isoformat()
        return f"i:{identifier}@{instant}" if identifier else f"t:{instant}:{kind}"


def read_details(fields: Fields) -> dict[str, str]:
    """Return the severity, message and backtrace, as keyword arguments of a `Failure`."""
    return {
        "severity": read_severity(fields.get("severity")),
        "message": read_message(fields.get("message")),
        "backtrace": read_backtrace(fields.get("backtrace")),
    }


def _as_given(time: datetime, value: object) -> str:
    return storable(str(value).strip()[:LONGEST]) if time == ABSURD else time.isoformat()
