"""Where the extra failures come from."""

from datetime import date

from msgspec import Struct

from storage.domain.number_formats import UNKNOWN


class Factor(Struct, frozen=True):
    attribute: str  # `device`, `kind` and `version` count as attributes
    value: str


class Finding(Struct, kw_only=True):
    attribute: str
    value: str  # of several devices, the worst
    also: Factor | None = None  # the other half of a pair
    devices: list[str] = []  # all of them, if the attribute is `device`
    label: str  # such as "board rev-B"
    since: date
    failures: int  # since then
    expected: float  # had it kept in step with the rest of the fleet
    ratio: float | None  # of the two; None if it is new, and nothing was expected
    share: float  # of the extra failures since then
    fleet_share: float | None  # of the device-days since then; None for a kind
    is_new: bool = False  # a kind that had not been seen before
    p_value: float  # allows for everything that was tried
    summary: str


class Explanation(Struct, kw_only=True):
    findings: list[Finding] = []  # the strongest first
    first_day: date  # of those looked at
    last_day: date
    failures: int  # of the series in those days
    compared: list[str] = []  # the attributes
    obstacle: str | None = None  # why nothing could be compared


def share_text(share: float | None) -> str:
    """Return a share as a percentage. Unlike a chance, it may read 100 %."""
    return UNKNOWN if share is None else "under 1 %" if share < 0.005 else f"{share * 100:.0f} %"
