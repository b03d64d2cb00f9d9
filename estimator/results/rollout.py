"""A release against its baseline."""

from datetime import date
from typing import Literal

from msgspec import Struct

Cause = Literal["failures", "silence", "rollback", "crash"]


class Comparison(Struct, kw_only=True):
    """A release's failure rate over its baseline's, with a 90 % interval."""

    predecessor: str
    ratio: float | None
    low: float | None
    high: float | None
    basis: Literal["exposure", "period"]
    verdict: Literal["better", "worse", "too-early"]


class FailureRate(Struct):
    """Failures in 1,000 days of service, with a 90 % range."""

    value: float
    low: float
    high: float


class Gate(Struct, kw_only=True):
    """Whether a roll-out may go on."""

    verdict: Literal["go", "wait", "stop"]
    baseline: str | None
    ratio: float | None = None  # the release's failure rate over the baseline's
    low: float | None = None
    high: float | None = None
    reason: str  # one sentence
    notes: list[str] = []  # a sentence for each thing that was left out or assumed
    better: bool = False  # whether the release is shown to fail less often
    cause: Cause | None = None  # of a stop
    lacks: Literal["baseline", "heartbeats", "days"] | None = None  # what keeps it from comparing at all
    since: date | None = None  # the first day that is judged
    through: date | None = None  # and the last: only whole days count
    settled: bool = False  # the roll-out is over, and later days no longer count
    devices: int = 0  # that ran the release on those days
    device_days: int = 0
    failures: int = 0  # all of theirs, those of outliers too
    silent: int = 0  # how many of them are no longer heard from
    went_back: int = 0  # and how many returned to an older release
    rate: FailureRate | None = None
    baseline_rate: FailureRate | None = None  # of the same devices on the same days, had they stayed on the baseline
    outlier_devices: list[str] = []  # these are left out of the rates
    outlier_site: str | None = None
    outlier_days: list[date] = []
    days_needed: int | None = None  # for a wait: roughly how many more
    devices_needed: int | None = None  # or how many more devices would settle it in a week
