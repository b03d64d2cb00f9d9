"""The records that ingest hands to storage. Times are aware; a version that is not known is empty."""

from collections.abc import Mapping
from datetime import date, datetime

from msgspec import Struct


class Failure(Struct, kw_only=True, gc=False):
    product: str
    device: str
    key: str | None  # identifies it within the device; None counts every delivery
    version: str
    time: datetime  # the device's, or the arrival where that is missing or absurd
    timed: bool  # whether `time` is the device's
    flagged_time: str | None = None  # the absurd time that the device gave
    kind: str = ""
    restored: datetime | None = None
    recovered: bool = False  # found after the fact: the device works at `time`
    down_between: tuple[datetime, datetime] | None = None  # if recovered: its last sign of life before, and its boot
    attributes: Mapping[str, str] | None = None  # they describe the device from `time` on
    severity: str = ""  # one of SEVERITIES, or empty if the report gives none
    message: str = ""
    backtrace: str = ""  # as the device printed it, or a numbered line for each frame of a list


class MonthlyTotal(Struct, kw_only=True, gc=False):
    product: str
    device: str
    version: str
    month: date
    failures: int
    time: datetime | None


class Heartbeat(Struct, kw_only=True, gc=False):
    product: str
    device: str
    version: str
    time: datetime
    attributes: Mapping[str, str] | None = None


class LinkChange(Struct, kw_only=True, gc=False):
    """A device's connection was lost, as its last will tells, or is back. That is downtime, and no failure."""

    product: str
    device: str
    version: str
    time: datetime
    is_up: bool


class Rejection(Struct, kw_only=True, gc=False):
    topic: str
    payload: bytes
    reason: str  # one of a few short codes, to count by
    detail: str


class Batch(Struct, kw_only=True):
    """What is stored in one transaction."""

    received: datetime
    failures: list[Failure] = []
    totals: list[MonthlyTotal] = []
    heartbeats: list[Heartbeat] = []
    links: list[LinkChange] = []
    rejections: list[Rejection] = []
