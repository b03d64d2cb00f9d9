"""A device's connection: its last will, and the restart and the reason that come on one connection."""

from ingest.messages.observation import Signal
from ingest.meters.recorder import Recorder


def on_online(recorder: Recorder, signal: Signal) -> None:
    state = recorder.state
    recorder.version(signal.version)
    # It is the same connection if the device sent its readings just before this, or if this is only a repeat.
    if state.awaits_online or all(last.reconnected for last in state.readings.values()):
        state.crash_is_early = state.crash is not None
    else:
        _end_pairing(recorder)
    state.awaits_online, state.session = False, signal.session
    for last in state.readings.values():
        last.reconnected = True
    recorder.link(True)


def on_offline(recorder: Recorder, signal: Signal) -> None:
    state = recorder.state
    if signal.session and state.session and signal.session != state.session:
        recorder.note("skipped: it is the last will of an earlier connection")
        return
    _end_pairing(recorder)
    state.awaits_online = True
    if not recorder.retained:
        state.recent = {}
    for last in state.readings.values():
        last.went_offline = True
    if state.online is not None or not recorder.retained:
        recorder.link(False)
    else:
        recorder.note("skipped: a retained will, of a device that we never saw alive and that may be long gone")


def on_reason(recorder: Recorder, signal: Signal) -> None:
    recorder.version(signal.version)
    recorder.state.crash, recorder.state.crash_is_early = signal.crash, False
    if not pair(recorder):
        verdict = "a crash" if signal.crash else "no crash"
        recorder.note(f"remembered: the reason, which is {verdict}; by itself it shows no new restart")


def pair(recorder: Recorder, final: bool = False) -> bool:
    """Judge the restart by its reason, whichever came first. With `final`, no better reason is to come."""
    state = recorder.state
    if not state.awaits_reason or state.crash is None or (state.crash_is_early and not final):
        return False
    if state.crash:
        recorder.past_failures(1, state.crash)
    else:
        recorder.note("no failure: the restart's reason is not among crash_reasons")
    state.forget_pairing()
    return True


def _end_pairing(recorder: Recorder) -> None:
    pair(recorder, final=True)
    recorder.state.forget_pairing()
