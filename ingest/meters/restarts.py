"""Finding the failures that crash counters, uptimes, sequences and boots show, each of them once."""

from datetime import datetime, timedelta

from msgspec.structs import replace

from ingest.messages.observation import Signal
from ingest.messages.settings import Mapping
from ingest.meters import readings, uptimes
from ingest.meters.link import pair
from ingest.meters.readings import Reading
from ingest.meters.recorder import Recorder
from ingest.meters.state import ANNOUNCED, COUNTED, JUDGED_BY_REASON, UPGRADED, Outage

CLOCKS_DIFFER = timedelta(seconds=60)  # chosen: a crash and a reading may be timed by different machines


def on_announcement(recorder: Recorder, _: Signal) -> None:
    """Handle a device's message that it is about to restart."""
    recorder.state.excuse(ANNOUNCED)
    recorder.state.announced = recorder.retained
    recorder.note("remembered: a restart that the next reading shows is planned")


def on_crash(recorder: Recorder, signal: Signal) -> None:
    """Record a reported crash, so that it and the restart that follows count once, in whichever order they arrive."""
    assert signal.report
    state, time = recorder.state, signal.report.time if signal.ordered else None
    recorder.version(signal.version)
    if time and (outage := state.unexplained_outage) and outage[0] <= time <= outage[1]:
        state.unexplained_outage = None
        recorder.note("skipped: the restart that followed it has been counted already")
        return
    recorder.add(replace(signal.report, version=state.version))
    if recorder.retained:
        return
    state.crashed_at = time or state.crashed_at
    for last in state.rising_meters.values():
        if time is None or last.taken <= time + CLOCKS_DIFFER:
            last.excuse = COUNTED
    recorder.note("remembered: a restart that the next reading shows is this failure, and counts no more")


def on_boot(recorder: Recorder, signal: Signal) -> None:
    """Handle a message that a device sends only when it has started."""
    recorder.version(signal.version)
    recorder.sign_of_life(signal.time)
    meters = recorder.state.rising_meters.values()
    for last in meters:
        last.reconnected = True
    if signal.crash is not None:
        recorder.restart = signal
    elif recorder.retained:
        recorder.note("skipped: a retained boot may be long past")
    elif meters:
        _see_restart(recorder, signal, min(last.excuse for last in meters))
    else:
        recorder.note("no failure: a boot before the first reading is the device's commissioning")


def on_reading(recorder: Recorder, signal: Signal) -> None:
    """Compare a reading of a counter, an uptime or a sequence with the last one, and remember it."""
    state, mapping = recorder.state, signal.mapping
    meter = state.meter_of(signal)
    last = state.readings.get(meter)
    now = _reading_of(recorder, signal, last)
    if not (_is_next_by_time(recorder, signal, meter, now) if now.timed else _is_next(recorder, signal, last, now)):
        return
    recorder.version(signal.version)
    recorder.sign_of_life(_own_time(now))
    if mapping.unit and not state.heard:
        state.hear(now.taken)
    state.readings[meter] = now
    recorder.meters += (meter,)
    announced, state.announced = state.announced, False
    if last is None:
        now.excuse = ANNOUNCED if announced and recorder.retained else ""
        recorder.note(f"remembered: {mapping.means} {now.value:,.15g}; a first reading is the starting point")
    elif mapping.means == "crash-counter":
        _compare_counter(recorder, signal, last, now)
    elif mapping.follow_only:
        now.excuse, now.version = last.excuse, last.version
        recorder.note(f"remembered: {mapping.means} {now.value:,.15g}; the mapping is follow_only")
    else:
        _compare_rising(recorder, signal, last, now)


def judge_restart(recorder: Recorder, signal: Signal) -> None:
    """Decide whether the restart that an item shows is a failure. Call it once all the item's signals are handled."""
    state = recorder.state
    state.excuse(COUNTED, but=recorder.meters)
    if signal.excluded:
        recorder.note("no failure: `unless` matches")
    elif signal.mapping.needs_reason:
        state.awaits_reason, state.outage = True, recorder.outage
        if not pair(recorder):
            recorder.note("remembered: the restart, until its reason comes")
    elif signal.crash == "":
        recorder.note("no failure: the reason is not among crash_reasons")
    else:
        kind, state.unexplained_outage = signal.crash or _kind(signal), recorder.outage
        recorder.past_failures(1, kind, signal.time, details=signal.details, outage=recorder.outage)


def _reading_of(recorder: Recorder, signal: Signal, last: Reading | None) -> Reading:
    version, time = signal.version or recorder.state.version, signal.time if signal.ordered else None
    now = Reading(signal.value, time or recorder.received, signal.ordered, version, signal.clock, signal.excluded)
    now.reason, now.clock_time = signal.reason, None if signal.ordered else signal.time
    if signal.mapping.clock_jumps:
        # A device with no battery boots on an old date. Its readings are dated on arrival until its clock catches up.
        reached = last.latest_clock if last else None
        if reached and now.clock_time and now.clock_time < reached:
            now.clock_time = None
        now.latest_clock = now.clock_time or reached
    return now


def _own_time(reading: Reading) -> datetime | None:
    """Return when a reading was taken, or None if only its arrival is known."""
    return reading.time if reading.timed else reading.clock_time


def _is_next(recorder: Recorder, signal: Signal, last: Reading | None, now: Reading) -> bool:
    """Return whether a reading that is ordered by its arrival is newer than the last one, and not a repeat."""
    if last is None:
        return True
    # An old reading would look like a reset. Skipping a new one loses little, since the next one makes up for it.
    is_older = (not last.timed and now.time < last.time) or uptimes.is_out_of_order(last, now, signal.mapping)
    if recorder.retained or is_older:
        recorder.note("skipped: it may be older than the last reading")
        return False
    # It may be the last one sent again, which must not let an excuse lapse or end an outage.
    is_same = (now.value, now.clock) == (last.value, last.clock) and last.reason in ("", now.reason)
    if is_same and (now.clock or not (last.reconnected or (now.reason and last.connection_ended))):
        recorder.version(signal.version)
        if recorder.state.online is not False:
            recorder.sign_of_life(_own_time(now))
        recorder.note(f"no failure: the {signal.mapping.means} stands at {now.value:,.15g}")
        return False
    return True


def _is_next_by_time(recorder: Recorder, signal: Signal, meter: str, now: Reading) -> bool:
    """Return whether a timed reading is the latest. A late one is put in its place, and what it adds is recorded."""
    state, mapping = recorder.state, signal.mapping
    if meter not in state.history:
        last = state.readings.get(meter)
        state.history[meter] = [replace(last)] if last and last.timed else []
    if (neighbours := readings.insert(state.history[meter], now)) is None:
        recorder.note("skipped: a reading of that time is known, or it is too late to be placed")
        return False
    before, after = neighbours
    if after is None:
        return True
    now.version = signal.version or (before or after).version
    recorder.heartbeat(now.time, now.version)
    recorder.note("a late reading: it counts for what the readings on either side of it have not shown")
    if after.explained or mapping.crash_reasons or mapping.needs_reason or mapping.follow_only:
        return False
    count = _failures(before, now, mapping) + _failures(now, after, mapping) - _failures(before, after, mapping)
    readings.check_step(count, now, after)
    last, shown_by = (before, now) if before else (now, after)
    outage = (last.taken, boot) if (boot := uptimes.boot_time(last, shown_by, mapping)) else None
    recorder.past_failures(count, _kind(signal), shown_by.time, shown_by.version, signal.details, outage)
    return False


def _failures(last: Reading | None, now: Reading, mapping: Mapping) -> int:
    """Return how many failures two timed readings show by themselves."""
    if last is None or now.explained:
        return 0
    if mapping.means == "crash-counter":
        return readings.counter_step(last, now)
    return bool(uptimes.restart_sign(last, now, mapping)) and last.version in ("", now.version)


def _compare_counter(recorder: Recorder, signal: Signal, last: Reading, now: Reading) -> None:
    step = 0 if signal.excluded else readings.counter_step(last, now)
    if recorder.notes is not None:
        excused = ", but `unless` matches" if signal.excluded else ""
        recorder.note(f"the counter went from {last.value:,.0f} to {now.value:,.0f}{excused}")
    readings.check_step(step, last, now)
    recorder.past_failures(step, _kind(signal), _own_time(now), details=signal.details)


def _compare_rising(recorder: Recorder, signal: Signal, last: Reading, now: Reading) -> None:
    state = recorder.state
    if state.crash_is_early:
        pair(recorder, final=True)
    sign = uptimes.restart_sign(last, now, signal.mapping)
    if recorder.notes is not None:
        verdict = sign or ("a wrap" if now.value < last.value else "no restart")
        recorder.note(f"{verdict}: the {signal.mapping.means} went from {last.value:,.15g} to {now.value:,.15g}")
    excuse = last.excuse or ("" if last.version in ("", now.version) else UPGRADED)
    if excuse == COUNTED and state.crashed_at and now.taken < state.crashed_at:
        now.excuse, excuse = COUNTED, ""  # the crash overtook this reading, so its restart is still to come
    now.explained = now.explained or bool(excuse)
    if sign:
        # A last will has measured the outage already.
        boot = None if last.went_offline else uptimes.boot_time(last, now, signal.mapping)
        outage = state.outage_before(boot, last) if boot else None
        _see_restart(recorder, replace(signal, time=_own_time(now)), excuse, outage)
        return
    if signal.mapping.clock_jumps:
        now.rise = max(now.value - last.value, 0)
    if last.version == now.version and not state.awaits_reason:
        state.rolled_back_from = ""


def _see_restart(recorder: Recorder, signal: Signal, excuse: str, outage: Outage | None = None) -> None:
    """Keep a restart for `judge_restart`, unless it is excused. A reason outweighs an announcement or a new version."""
    has_reason = signal.crash is not None or signal.mapping.needs_reason
    if excuse in (COUNTED, JUDGED_BY_REASON) or (excuse and not has_reason):
        recorder.note(f"no failure: {excuse}")
    else:
        recorder.restart, recorder.outage = recorder.restart or signal, recorder.outage or outage


def _kind(signal: Signal) -> str:
    return signal.kind or ("crash" if signal.mapping.means == "crash-counter" else "restart")
