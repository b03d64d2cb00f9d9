"""The times of a device's latest heartbeats, which end the outages of reports that come after them.

They are stored as base64 of 64-bit microseconds. The first is the horizon: every heartbeat after it is in the list.
"""

import struct
from binascii import a2b_base64, b2a_base64
from bisect import bisect_right
from datetime import UTC, datetime, timedelta

KEPT = 64
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
MICROSECOND = timedelta(microseconds=1)
EARLIEST = datetime(1, 1, 2, tzinfo=UTC)
PACK = struct.Struct("<q").pack


class HeartbeatTimes:
    def __init__(self, stored: str) -> None:
        packed = a2b_base64(stored)
        self.times = list(struct.unpack(f"<{len(packed) // 8}q", packed)) or [_number(EARLIEST)]

    @property
    def horizon(self) -> datetime:
        return _instant(self.times[0])

    def add(self, time: datetime) -> bool:
        """Add a heartbeat, and return whether it is new and after the horizon."""
        place = bisect_right(self.times, number := _number(time))
        if is_new := bool(place and self.times[place - 1] != number):
            self.times.insert(place, number)
        return is_new

    def gap_around(self, time: datetime) -> tuple[datetime, datetime] | None:
        """Return the heartbeats on either side of this time, or None if none has followed it."""
        following = self.after(time)
        return (self.up_to(time), following) if following else None

    def after(self, time: datetime) -> datetime | None:
        place = bisect_right(self.times, _number(time))
        return _instant(self.times[place]) if place < len(self.times) else None

    def up_to(self, time: datetime) -> datetime:
        """Return the last heartbeat that is no later, or else the horizon."""
        return _instant(self.times[max(bisect_right(self.times, _number(time)) - 1, 0)])

    def stored(self) -> str:
        kept = self.times[-KEPT - 1 :]
        return b2a_base64(struct.pack(f"<{len(kept)}q", *kept), newline=False).decode()


def last_heartbeat(stored: str) -> datetime | None:
    return _instant(int.from_bytes(a2b_base64(stored[-16:])[-8:], "little", signed=True)) if stored else None


def appended(stored: str, times: list[datetime]) -> str:
    """Return the stored form with these times added, which must be in order and later than all the stored ones."""
    packed = a2b_base64(stored) + b"".join([PACK((time - EPOCH) // MICROSECOND) for time in times])
    return b2a_base64(packed[-8 * (KEPT + 1) :], newline=False).decode()


def _number(time: datetime) -> int:
    return (time - EPOCH) // MICROSECOND


def _instant(number: int) -> datetime:
    return EPOCH + MICROSECOND * number
