"""Detects from two readings of an uptime or a sequence whether the device restarted between them, and when."""

from datetime import datetime, timedelta

from ingest.messages.settings import Mapping
from ingest.meters.readings import Reading

UNITS_PER_SECOND = {"seconds": 1, "centiseconds": 100, "milliseconds": 1000}
# Derived: 32 bits run over after 49.7 days as milliseconds, and after 497 days as SNMP's hundredths of a second.
# Either count may be sent as seconds. An uptime of unknown unit is taken for the first.
WRAPS = {
    "seconds": (2**32 / 1000, 2**32 / 100),
    "centiseconds": (2**32,),
    "milliseconds": (2**32,),
    None: (2**32, 2**32 / 1000),
}
# All chosen:
NEAR_WRAP = 0.999  # with no clock to go by, a fall from above this share of a wrap is that wrap
CLOCK_DRIFT = 0.001  # how much faster or slower than a clock an uptime may run
TIME_SLACK_SECONDS = 5  # between taking an uptime and taking its time
START_SLACK_SECONDS = 60  # how far the start time may move with no restart
SHORTEST_INTERVAL_SECONDS, LONGEST_INTERVAL_SECONDS = 10, 900  # between an agent's readings, as a rule
JUST_BOOTED_SECONDS = 10  # too short to boot, connect, lose the link and connect again


def restart_sign(last: Reading, now: Reading, mapping: Mapping) -> str:
    """Return what shows a restart between two readings, as words for a dry run, or an empty string if nothing does."""
    if last.reason and now.reason and last.reason != now.reason:
        return "a restart, as the reason has changed"
    if now.value < last.value:
        return "" if _has_wrapped(last, now, mapping) else "a restart"
    if not mapping.unit:
        return ""
    if (elapsed := _elapsed(last, now)) is not None:
        return "a later start" if _started_later(last, now, elapsed, mapping) else ""
    is_fresh = now.reason and last.connection_ended and _seconds(now, mapping) <= JUST_BOOTED_SECONDS
    return "a restart, as it has only just started on a new connection" if is_fresh else ""


def is_out_of_order(last: Reading, now: Reading, mapping: Mapping) -> bool:
    """Return whether a lower uptime is an earlier reading of the same run, as when an agent sends its buffer again.

    Its start time is then the same. But so is that of a device which boots with the same wrong clock each time, so the
    uptime must also be too long to have begun since the last reading arrived.
    """
    if not mapping.unit or now.value >= last.value or (elapsed := _elapsed(last, now)) is None:
        return False
    has_same_start = abs(_start_shift(last, now, elapsed, mapping)) <= TIME_SLACK_SECONDS
    return has_same_start and elapsed < 0 and _seconds(now, mapping) > (now.time - last.time).total_seconds()


def boot_time(last: Reading, now: Reading, mapping: Mapping) -> datetime | None:
    """Return when the device started again, or None if the uptime has no unit or puts that before the last reading."""
    if not mapping.unit or _seconds(now, mapping) >= (now.taken - last.taken).total_seconds():
        return None
    return now.taken - timedelta(seconds=_seconds(now, mapping))


def _has_wrapped(last: Reading, now: Reading, mapping: Mapping) -> bool:
    """Return whether a fall is only the number running over."""
    if mapping.wraps_from is not None:
        return isinstance(mapping.wraps_from, int) and last.value >= mapping.wraps_from
    wraps = [wrap for wrap in WRAPS[mapping.unit] if last.value < wrap] if mapping.means == "uptime" else []
    elapsed = _elapsed(last, now) if mapping.unit else None
    if elapsed is None and any(last.value > NEAR_WRAP * wrap for wrap in wraps):
        return True
    if not mapping.unit:
        return False
    # A wrap moves the start time on by its own length, and a restart by anything else.
    seconds = (now.time - last.time).total_seconds() if elapsed is None else elapsed
    shift, slack = _start_shift(last, now, seconds, mapping), START_SLACK_SECONDS + CLOCK_DRIFT * seconds
    return any(abs(shift - wrap / UNITS_PER_SECOND[mapping.unit]) <= slack for wrap in wraps)


def _started_later(last: Reading, now: Reading, elapsed: float, mapping: Mapping) -> bool:
    """Return whether an uptime that has not fallen began after the last reading's.

    Our own clock is never enough for this, since a message that was held up would look the same.
    """
    uptime, shift = _seconds(now, mapping), _start_shift(last, now, elapsed, mapping)
    if now.timed:
        return uptime < elapsed - TIME_SLACK_SECONDS
    if mapping.clock_jumps != "by-arrival":
        return shift > START_SLACK_SECONDS and (last.went_offline or not mapping.clock_jumps)
    waited = (now.time - last.time).total_seconds()
    return (
        abs(shift) > START_SLACK_SECONDS and uptime < max(elapsed, waited) and not _ran_on(last, now, waited, mapping)
    )


def _ran_on(last: Reading, now: Reading, waited: float, mapping: Mapping) -> bool:
    """Return whether an uptime has risen as it would with no restart, given the seconds between the two arrivals.

    It rises by that time; or, if both messages waited in a queue, by the interval between two readings.
    """
    per_second = UNITS_PER_SECOND[mapping.unit or "seconds"]
    shortest = min(last.rise / per_second or SHORTEST_INTERVAL_SECONDS, SHORTEST_INTERVAL_SECONDS) - 1  # for rounding
    rise = (now.value - last.value) / per_second
    return max(shortest, waited - START_SLACK_SECONDS) <= rise <= waited + LONGEST_INTERVAL_SECONDS


def _elapsed(last: Reading, now: Reading) -> float | None:
    """Return the seconds between two readings by their own times or clocks, or None if one has neither."""
    earlier, later = (reading.time.timestamp() if reading.timed else reading.clock for reading in (last, now))
    return None if earlier is None or later is None or (now.timed and not last.timed) else later - earlier


def _start_shift(last: Reading, now: Reading, elapsed: float, mapping: Mapping) -> float:
    """Return by how many seconds the start time has moved on, if `elapsed` seconds lie between the readings."""
    return elapsed - (_seconds(now, mapping) - _seconds(last, mapping))


def _seconds(reading: Reading, mapping: Mapping) -> float:
    return reading.value / UNITS_PER_SECOND[mapping.unit or "seconds"]
