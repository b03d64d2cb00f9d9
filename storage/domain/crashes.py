"""A crash is the failures that share a signature. These are its figures and its verdict."""

from datetime import date, datetime
from typing import Literal

from msgspec import Struct

Status = Literal["new", "returned", "ongoing", "fixed"]
STATUS_TONES: dict[Status, str] = {"new": "alarm", "returned": "alarm", "ongoing": "plain", "fixed": "good"}


class CrashOnRelease(Struct, kw_only=True):
    version: str
    failures: int
    devices: int  # that had it
    device_days: int  # of the whole release
    per_1000_device_days: float | None  # None where no heartbeats tell the exposure


class Example(Struct, kw_only=True):
    """One failure of a crash."""

    time: datetime
    version: str | None
    device: str
    kind: str | None
    message: str | None
    backtrace: str | None


class Crash(Struct, kw_only=True):
    signature: str
    status: Status
    reason: str  # for the status, in a sentence
    severity: str | None = None  # the gravest that its failures gave
    failures: int
    devices: int
    first_day: date
    last_day: date
    since_version: str | None  # the release in which it first appeared, was fixed or returned, as its status says
    # How much longer the later releases must run without it, for it to count as fixed. None unless it seems to be.
    device_days_needed: int | None = None
    days_needed: int | None = None  # on the devices that run them today
    releases: list[CrashOnRelease]  # oldest first, from the one before the first that had it
    example: Example | None = None
