"""The failures that counters, uptimes and boots show."""

from msgspec.structs import replace

from ingest.messages.observation import Signal
from ingest.meters import readings
from ingest.meters.link import pair
from ingest.meters.readings import Reading
from ingest.meters.recorder import Recorder
from ingest.meters.state import ANNOUNCED, COUNTED, UPGRADED


def on_announcement(recorder: Recorder, _: Signal) -> None:
    recorder.state.excuse(ANNOUNCED)
    recorder.state.announced = recorder.retained
    recorder.note("remembered: a restart that the next reading shows is planned")


def on_boot(recorder: Recorder, signal: Signal) -> None:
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
    state = recorder.state
    meter = state.meter_of(signal)
    last, time = state.readings.get(meter), signal.time if signal.ordered else None
    version = signal.version or state.version
    now = Reading(signal.value, time or recorder.received, signal.ordered, version, signal.clock, signal.excluded)
    if not (_is_next_by_time(recorder, signal, meter, now) if time else _is_next(recorder, signal, last, now)):
        return
    recorder.version(signal.version)
    recorder.sign_of_life(signal.time)
    state.readings[meter] = now
    recorder.meters += (meter,)
    announced, state.announced = state.announced, False
    if last is None:
        now.excuse = ANNOUNCED if announced and recorder.retained else ""
        recorder.note(f"remembered: {signal.mapping.means} {now.value:,.15g}; a first reading is the starting point")
    elif signal.mapping.means == "crash-counter":
        _compare_counter(recorder, signal, last, now)
    elif signal.mapping.follow_only:
        now.excuse, now.version = last.excuse, last.version
        recorder.note(f"remembered: {signal.mapping.means} {now.value:,.15g}; the mapping is follow_only")
    else:
        _compare_rising(recorder, signal, last, now)


def judge_restart(recorder: Recorder, signal: Signal) -> None:
    """Call it once the whole item is read."""
    recorder.state.excuse(COUNTED, but=recorder.meters)
    if signal.excluded:
        recorder.note("no failure: `unless` matches")
    elif signal.mapping.needs_reason:
        recorder.state.awaits_reason = True
        if not pair(recorder):
            recorder.note("remembered: the restart, until its reason comes")
    elif signal.crash == "":
        recorder.note("no failure: the reason is not among crash_reasons")
    else:
        recorder.past_failures(1, signal.crash or _kind(signal), signal.time, details=signal.details)


def _is_next(recorder: Recorder, signal: Signal, last: Reading | None, now: Reading) -> bool:
    if last is None:
        return True
    # An old reading would look like a reset. Skipping a new one loses little, since the next one makes up for it.
    if recorder.retained or (not last.timed and now.time < last.time):
        recorder.note("skipped: it may be older than the last reading")
        return False
    # It may be the last one sent again, which must not let an excuse lapse or end an outage.
    if now.value == last.value and now.clock == last.clock and (now.clock or not last.reconnected):
        recorder.version(signal.version)
        if recorder.state.online is not False:
            recorder.sign_of_life(signal.time)
        recorder.note(f"no failure: the {signal.mapping.means} stands at {now.value:,.15g}")
        return False
    return True


def _is_next_by_time(recorder: Recorder, signal: Signal, meter: str, now: Reading) -> bool:
    state = recorder.state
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
    count, shown_by = readings.added_by(before, now, after, signal.mapping), now if before else after
    readings.check_step(count, now, after)
    recorder.past_failures(count, _kind(signal), shown_by.time, shown_by.version, signal.details)
    return False


def _compare_counter(recorder: Recorder, signal: Signal, last: Reading, now: Reading) -> None:
    step = 0 if signal.excluded else readings.counter_step(last, now)
    if recorder.notes is not None:
        excused = ", but `unless` matches" if signal.excluded else ""
        recorder.note(f"the counter went from {last.value:,.0f} to {now.value:,.0f}{excused}")
    readings.check_step(step, last, now)
    recorder.past_failures(step, _kind(signal), signal.time, details=signal.details)


def _compare_rising(recorder: Recorder, signal: Signal, last: Reading, now: Reading) -> None:
    if recorder.state.crash_is_early:
        pair(recorder, final=True)
    restarted = readings.has_restarted(last, now, signal.mapping)
    if recorder.notes is not None:
        fell = now.value < last.value
        verdict = ("a restart" if fell else "a later start") if restarted else "a wrap" if fell else "no restart"
        recorder.note(f"{verdict}: the {signal.mapping.means} went from {last.value:,.15g} to {now.value:,.15g}")
    excuse = last.excuse or ("" if last.version in ("", now.version) else UPGRADED)
    now.explained = now.explained or bool(excuse)
    if restarted:
        _see_restart(recorder, signal, excuse)


def _see_restart(recorder: Recorder, signal: Signal, excuse: str) -> None:
    """Where the device gives a reason, that outweighs an announcement or a new version."""
    if excuse == COUNTED or (excuse and signal.crash is None and not signal.mapping.needs_reason):
        recorder.note(f"no failure: {excuse}")
    else:
        recorder.restart = recorder.restart or signal


def _kind(signal: Signal) -> str:
    return signal.kind or ("crash" if signal.mapping.means == "crash-counter" else "restart")
