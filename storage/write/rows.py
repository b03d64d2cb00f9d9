"""Rows of the report tables and the rollups, as the writer holds them. `storage.schema.tables` explains the columns."""

from datetime import date, datetime, timedelta

from msgspec import Struct

from storage.domain.counts import counted_failures
from storage.domain.periods import Period

FailureDayKey = tuple[int, date, int, str, str, str]  # release, day, device, kind, signature and severity


class FailureRow(Struct, gc=False):
    id: int
    device_id: int
    key: str | None
    release_id: int
    time: datetime
    timed: bool
    flagged_time: str | None
    kind: str
    received: datetime
    source: str | None = None
    restored: datetime | None = None
    ended: datetime | None = None
    conflict: datetime | None = None
    recovered: bool | None = None
    severity: str | None = None
    message: str | None = None
    backtrace: str | None = None
    signature: str | None = None
    down_since: datetime | None = None

    def day_key(self, day: date) -> FailureDayKey:
        """Return the key of the row of `failure_days` that counts it."""
        return self.release_id, day, self.device_id, self.kind, self.signature or self.kind, self.severity or ""


class ExampleRow(Struct, gc=False):
    release_id: int
    signature: str
    device_id: int
    time: datetime
    kind: str
    message: str
    backtrace: str


class LinkOutageRow(Struct, gc=False):
    device_id: int
    time: datetime
    release_id: int
    ended: datetime | None = None


class DeviceRow(Struct, gc=False):
    id: int
    product: str
    name: str
    first_seen: datetime
    last_seen: datetime
    version: str = ""
    failures: int = 0
    repairs: int = 0
    downtime: float = 0.0
    open_failure: int | None = None
    last_outage: datetime | None = None
    down_until: datetime | None = None
    pruned: bool = False
    heartbeat_times: str = ""
    heartbeat_day: date | None = None
    heartbeat_release_id: int | None = None
    last_failure: datetime | None = None
    last_failure_id: int | None = None
    link_lost: datetime | None = None
    offline: float = 0.0
    longest_outage: float = 0.0


class DeviceReleaseRow(Struct, gc=False):
    release_id: int
    device_id: int
    first_seen: datetime
    last_seen: datetime
    failures: int = 0
    repairs: int = 0
    downtime: float = 0.0
    offline: float = 0.0
    days_away: int = 0


class ServiceMonthRow(Struct, gc=False):
    month: date
    device_id: int
    release_id: int
    days: int = 0
    passed: int = 0
    excluded: int = 0


class Reading(Struct, array_like=True, gc=False):
    """One monthly total."""

    release_id: int
    failures: int
    time: float | None  # seconds since 1970


class DeviceMonthRow(Struct, gc=False):
    month: date
    device_id: int
    failures: int = 0
    imported: int = 0
    total: int = 0
    total_time: datetime | None = None
    total_release_id: int | None = None
    total_seconds: int = 0
    readings: list[Reading] = []
    listed: dict[int, int] = {}
    excluded: int = 0

    @property
    def counted(self) -> int:
        return counted_failures(self.failures + self.unlisted, self.imported)

    @property
    def unlisted(self) -> int:
        """Return the part of the device's total that it did not report as single failures."""
        return max(self.total - self.failures, 0)


class FailureDayRow(Struct, gc=False):
    release_id: int
    day: date
    device_id: int
    kind: str
    signature: str
    severity: str
    failures: int = 0
    imported: int = 0
    excluded: int = 0
    excluded_imported: int = 0

    @property
    def key(self) -> FailureDayKey:
        return self.release_id, self.day, self.device_id, self.kind, self.signature, self.severity


class DelayRow(Struct, gc=False):
    release_id: int
    arrived: date
    days_late: int
    failures: int = 0
    heartbeats: int = 0


class ReleaseDayRow(Struct, gc=False):
    release_id: int
    day: date
    failures: int = 0
    unlisted: int = 0
    imported: int = 0
    device_days: int = 0
    signs: int = 0
    totals: int = 0
    total_seconds: int = 0


class ReleaseKindRow(Struct, gc=False):
    release_id: int
    month: date
    kind: str
    failures: int = 0
    imported: int = 0


def month_keys(device: DeviceRow, since: date = date.min, until: date = date.max) -> list[tuple[date, int]]:
    """Return the month and the device's id for every month in which it can have rows, between two days."""
    day, month = timedelta(days=1), Period.MONTH  # a day to spare at each end, for the time zone
    first, last = max((device.first_seen - day).date(), since), min((device.last_seen + day).date(), until)
    return [(month.start(first, ahead), device.id) for ahead in range(month.number(last) - month.number(first) + 1)]
