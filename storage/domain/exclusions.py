"""What an operator has asked to leave out of the counts."""

from datetime import datetime

from msgspec import Struct


class Exclusion(Struct, frozen=True):
    """It covers the reports that match all of its parts. A part that is None matches any."""

    id: int
    product: str
    device: str | None
    kind: str | None  # with a kind, only failures are left out, and time in service stays
    since: datetime | None
    until: datetime | None  # the first moment that counts again
    reason: str
    created: datetime
    undone: datetime | None = None
