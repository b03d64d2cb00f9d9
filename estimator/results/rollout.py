"""A release against its baseline."""

from typing import Literal

from msgspec import Struct


class Comparison(Struct, kw_only=True):
    """A release's failure rate over its predecessor's, with a 90 % interval."""

    predecessor: str
    ratio: float | None
    low: float | None
    high: float | None
    basis: Literal["exposure", "period"]
    verdict: Literal["better", "worse", "too-early"]


class Gate(Struct, kw_only=True):
    """Whether a roll-out may go on."""

    verdict: Literal["go", "wait", "stop"]
    baseline: str | None
    ratio: float | None  # the release's failure rate over the baseline's
    low: float | None
    high: float | None
    reason: str
