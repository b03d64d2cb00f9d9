"""The records that ingest hands to storage. Times are aware; a version that is not known is empty."""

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
    rejections: list[Rejection] = []
