"""Meter readings, the step of a counter between two of them, and the history into which late ones are inserted."""

from bisect import bisect_left
from datetime import datetime
from operator import attrgetter

from msgspec import Struct

from ingest.messages.reasons import Reason, UnusableError

LARGEST_STEP = 1000  # chosen: a crash counter that rises by more between two readings is corrupt
HISTORY_LENGTH = 16  # chosen: how many timed readings are kept for each meter


class Reading(Struct, array_like=True, omit_defaults=True, gc=False):
    """One value of a meter, and what has happened to the device since.

    It is stored as an array, so a new field goes last and has a default.
    """

    value: float
    time: datetime  # the message's own time if `timed`, and otherwise its arrival
    timed: bool  # whether `time` puts the readings in order
    version: str
    clock: float | None = None  # epoch seconds, by a clock that may jump and so puts nothing in order
    explained: bool = False  # a restart just before it was no failure, or was counted already
    excuse: str = ""  # why a restart that the next reading shows will be no failure
    went_offline: bool = False  # a last will has come since
    reconnected: bool = False  # `online` or a boot has come since, though perhaps on the same connection
    connection_ended: bool = False  # the connection that it came on is surely over
    clock_time: datetime | None = None  # `clock`, where it can be believed
    latest_clock: datetime | None = None  # the furthest that the clock had come, by this reading or an earlier one
    reason: str = ""  # why the device last started, where the reading says so
    rise: float = 0  # since the reading before, with no restart between them; kept only where the clock may jump

    @property
    def taken(self) -> datetime:
        """Return the best estimate of when the reading was taken."""
        return self.clock_time or self.time


def counter_step(last: Reading, now: Reading) -> int:
    """Return how far a counter has risen. After a fall it has been reset, so its whole new value counts."""
    return int(now.value - last.value if now.value >= last.value else now.value)


def check_step(step: int, last: Reading, now: Reading) -> None:
    """Raise UnusableError if a counter's step is too large to be true."""
    if step > LARGEST_STEP:
        raise UnusableError(
            Reason.BAD_COUNT,
            f"the counter went from {last.value:,.0f} to {now.value:,.0f}: over {LARGEST_STEP:,} at once",
        )


def insert(history: list[Reading], reading: Reading) -> tuple[Reading | None, Reading | None] | None:
    """Put a timed reading in its place in the history, and return the readings before and after it.

    Return None for a reading that is there already, or may have been: a full history keeps only its first reading and
    the latest ones.
    """
    place = bisect_left(history, reading.time, key=attrgetter("time"))
    before, after = history[place - 1] if place else None, history[place] if place < len(history) else None
    if (after and after.time == reading.time) or (place == 1 and len(history) == HISTORY_LENGTH):
        return None
    history.insert(place, reading)
    if len(history) > HISTORY_LENGTH:
        del history[1]
    return before, after
