"""Following a device's connection: its last will, and the restart and the reason that come on one connection."""

from ingest.messages.observation import Signal
from ingest.meters.recorder import Recorder
from ingest.meters.state import JUDGED_BY_REASON


def on_online(recorder: Recorder, signal: Signal) -> None:
    """Handle a device's message that it has connected, which may come before or after its first readings."""
    state = recorder.state
    recorder.version(signal.version)
    # It is the same connection if the device sent its readings just before this, or if this is only a repeat.
    if state.awaits_online or all(last.reconnected for last in state.readings.values()):
        state.crash_is_early = state.crash is not None
    else:
        _end_pairing(recorder)
    for last in state.readings.values():
        last.reconnected = True
        last.connection_ended |= state.said_online and not recorder.retained
    state.awaits_online, state.said_online, state.session = False, True, signal.session
    recorder.link(True)


def on_offline(recorder: Recorder, signal: Signal) -> None:
    """Handle a last will: the link is lost, and nothing that was said on it pairs with what comes next."""
    state = recorder.state
    if signal.session and state.session and signal.session != state.session:
        recorder.note("skipped: it is the last will of an earlier connection")
        return
    _end_pairing(recorder)
    state.awaits_online, state.said_online, state.rolled_back_from = True, False, ""
    if not recorder.retained:
        state.recent = {}
    for last in state.readings.values():
        last.went_offline = last.connection_ended = True
        if last.excuse == JUDGED_BY_REASON:
            last.excuse = ""
    if state.online is not None or not recorder.retained:
        recorder.link(False)
    else:
        recorder.note("skipped: a retained will, of a device that we never saw alive and that may be long gone")


def on_reason(recorder: Recorder, signal: Signal) -> None:
    """Handle the reason for the device's last boot. Each reconnect repeats it, so only a change shows a restart."""
    state = recorder.state
    recorder.version(signal.version)
    has_changed = state.reason and signal.reason not in ("", state.reason) and not recorder.retained
    state.crash, state.crash_is_early, state.reason = signal.crash, False, signal.reason or state.reason
    if has_changed and not state.awaits_reason:
        recorder.note("a restart: the reason has changed")
        state.awaits_reason = True
        state.excuse(JUDGED_BY_REASON)
    if not pair(recorder):
        verdict = "a crash" if signal.crash else "no crash"
        recorder.note(f"remembered: the reason, which is {verdict}; by itself it shows no new restart")


def pair(recorder: Recorder, final: bool = False) -> bool:
    """Judge a restart by its reason if both have come, and return whether they have.

    A reason that came before `online` may be the last connection's, so it is used only with `final`, when no better one
    is to come.
    """
    state = recorder.state
    if not state.awaits_reason or state.crash is None or (state.crash_is_early and not final):
        return False
    if state.crash:
        recorder.past_failures(1, state.crash, outage=state.outage)
    else:
        recorder.note("no failure: the restart's reason is not among crash_reasons")
    state.forget_pairing()
    state.rolled_back_from = ""
    return True


def _end_pairing(recorder: Recorder) -> None:
    pair(recorder, final=True)
    recorder.state.forget_pairing()
