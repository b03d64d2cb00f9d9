"""What lies between two readings of a meter: the failures of a counter, or the restart of an uptime."""

from bisect import bisect_left
from datetime import datetime
from operator import attrgetter

from msgspec import Struct

from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import Mapping

LARGEST_STEP = 1000  # of a crash counter, between two readings
HISTORY_LENGTH = 16
# A 32-bit count of milliseconds starts again after 49.7 days, whether it is sent as it is or as seconds.
WRAPS = (2**32, 2**32 / 1000)
NEAR_WRAP = 0.999
TIME_SLACK_SECONDS = 5
START_SLACK_SECONDS = 60
UNITS_PER_SECOND = {"seconds": 1, "milliseconds": 1000}


class Reading(Struct, array_like=True, gc=False):
    """It is stored as an array, so a new field goes last and has a default."""

    value: float
    time: datetime
    timed: bool  # whether `time` is the device's, and puts its readings in order
    version: str
    clock: float | None = None  # epoch seconds, by a clock that puts nothing in order
    explained: bool = False  # what led up to it was no failure
    # What has happened since:
    excuse: str = ""  # why the next restart is no failure
    went_offline: bool = False
    reconnected: bool = False


def counter_step(last: Reading, now: Reading) -> int:
    """After a fall the counter has been reset, and its new value counts."""
    return int(now.value - last.value if now.value >= last.value else now.value)


def check_step(step: int, last: Reading, now: Reading) -> None:
    if step > LARGEST_STEP:
        raise UnusableError(
            Reason.BAD_COUNT,
            f"the counter went from {last.value:,.0f} to {now.value:,.0f}: over {LARGEST_STEP:,} at once",
        )


def has_wrapped(last: Reading, mapping: Mapping) -> bool:
    """Whether a fall from this reading is only the number running over."""
    if mapping.wraps_from is None:
        return mapping.means == "uptime" and any(NEAR_WRAP * wrap < last.value < wrap for wrap in WRAPS)
    return isinstance(mapping.wraps_from, int) and last.value >= mapping.wraps_from


def has_restarted(last: Reading, now: Reading, mapping: Mapping) -> bool:
    return (now.value < last.value or _started_later(last, now, mapping)) and not has_wrapped(last, mapping)


def _started_later(last: Reading, now: Reading, mapping: Mapping) -> bool:
    """Only by the device's own clock: by ours, a message that was held up would look the same."""
    if not mapping.unit:
        return False
    per_second = UNITS_PER_SECOND[mapping.unit]
    if now.timed:
        return last.timed and now.value / per_second < (now.time - last.time).total_seconds() - TIME_SLACK_SECONDS
    then = last.time.timestamp() if last.timed else last.clock
    if now.clock is None or then is None or (mapping.clock_jumps and not last.went_offline):
        return False
    return now.clock - then - (now.value - last.value) / per_second > START_SLACK_SECONDS


def insert(history: list[Reading], reading: Reading) -> tuple[Reading | None, Reading | None] | None:
    """Put a timed reading in its place, and return its neighbours; or None if it is there, or may have been.

    A full history keeps its first reading and the latest ones.
    """
    place = bisect_left(history, reading.time, key=attrgetter("time"))
    before, after = history[place - 1] if place else None, history[place] if place < len(history) else None
    if (after and after.time == reading.time) or (place == 1 and len(history) == HISTORY_LENGTH):
        return None
    history.insert(place, reading)
    if len(history) > HISTORY_LENGTH:
        del history[1]
    return before, after


def added_by(before: Reading | None, late: Reading, after: Reading, mapping: Mapping) -> int:
    """The failures that a late reading shows, beyond those counted between its neighbours."""

    def between(last: Reading | None, now: Reading) -> int:
        if last is None or now.explained:
            return 0
        if mapping.means == "crash-counter":
            return counter_step(last, now)
        return has_restarted(last, now, mapping) and last.version in ("", now.version)

    if after.explained or mapping.crash_reasons or mapping.needs_reason or mapping.follow_only:
        return 0
    return max(0, between(before, late) + between(late, after) - between(before, after))
