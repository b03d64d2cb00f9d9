"""Rows of the report tables and the rollups, as the writer holds them. `storage.schema.tables` explains the columns."""

from datetime import date, datetime

from msgspec import Struct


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


class DeviceReleaseRow(Struct, gc=False):
    release_id: int
    device_id: int
    first_seen: datetime
    last_seen: datetime
    failures: int = 0
    repairs: int = 0
    downtime: float = 0.0


class DeviceMonthRow(Struct, gc=False):
    month: date
    device_id: int
    heartbeats: int = 0
    failures: int = 0
    imported: int = 0
    total: int = 0
    total_time: datetime | None = None
    total_release_id: int | None = None

    @property
    def counted(self) -> int:
        return max(self.failures, self.total, self.imported)

    @property
    def unlisted(self) -> int:
        return max(self.total - self.failures, 0)


class ReleaseDayRow(Struct, gc=False):
    release_id: int
    day: date
    failures: int = 0
    unlisted: int = 0
    imported: int = 0
    device_days: int = 0


class ReleaseKindRow(Struct, gc=False):
    release_id: int
    month: date
    kind: str
    failures: int = 0
    imported: int = 0
