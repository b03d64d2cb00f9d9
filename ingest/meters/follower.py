"""Turning observations into records: each one is read against its device's state, and moves that state on."""

from collections.abc import Callable, Mapping
from datetime import datetime

from msgspec.structs import replace

from ingest.messages.observation import Observation, Signal
from ingest.messages.reader import Message, ParsedItem, attribute_rejection, item_rejection
from ingest.messages.reasons import Reason, UnusableError
from ingest.messages.settings import Meaning
from ingest.meters import link, restarts
from ingest.meters.recorder import Recorder
from ingest.meters.state import DeviceState
from storage.domain.keys import DeviceKey
from storage.domain.records import Heartbeat

MOST_FROM_ONE_MESSAGE = 50_000  # chosen: without a limit, an array of swinging counters could fill the memory


def follow(
    message: Message,
    parsed: list[ParsedItem],
    devices: Mapping[DeviceKey, DeviceState],
    received: datetime,
    notes: list[str] | None = None,
) -> list[ParsedItem]:
    """Return the parsed items, with each observation replaced by its records. `notes` gains the reasons for them."""
    followed: list[ParsedItem] = []
    for found, source in parsed:
        if type(found) is not Observation:
            followed.append((found, source))
            continue
        state = devices[found.product, found.device]
        recorder = Recorder(state, found.product, found.device, received, message.retained, notes)
        try:
            if len(followed) > MOST_FROM_ONE_MESSAGE:
                raise UnusableError(Reason.BAD_COUNT, f"the message gives over {MOST_FROM_ONE_MESSAGE:,} reports")
            for observation in found.resolve(state.aliases) if found.resolve else (found,):
                if observation.fingerprint and state.is_repeat(observation.fingerprint):
                    recorder.note("skipped: it repeats an earlier message")
                    continue
                if observation.faults:
                    followed.append(attribute_rejection(message, source, observation.faults))
                _observe(recorder, observation.signals)
        except UnusableError as error:
            followed.append(item_rejection(message, source, error.reason, error.detail))
        for record in recorder.records:
            followed.append((record, source))
    return followed


def _observe(recorder: Recorder, signals: list[Signal]) -> None:
    """Handle one item's signals. If one cannot be used, its error is raised after the others have been handled."""
    state, fault = recorder.state, None
    for signal in signals:
        if signal.mapping.known_only and not state.is_known:
            recorder.note("skipped: the mapping is known_only, and no other message has shown this device yet")
            continue
        if signal.attributes or signal.default_attributes:
            state.describe(signal)
        try:
            HANDLERS[signal.mapping.means](recorder, signal)
        except UnusableError as error:
            fault = error
    if recorder.restart:
        restarts.judge_restart(recorder, recorder.restart)
    # A rollback's boot is judged with its first reading, unless the reason comes on another topic.
    is_judged = state.rolled_back_from and (recorder.meters or recorder.restart)
    if is_judged and not any(signal.mapping.needs_reason for signal in signals):
        state.rolled_back_from = ""
    if fault:
        raise fault


def _on_report(recorder: Recorder, signal: Signal) -> None:
    """Record a message that is a report by itself. One that names no version gets the device's."""
    recorder.version(signal.version)
    if isinstance(signal.report, Heartbeat):
        recorder.sign_of_life(signal.report.time)
    elif signal.report:
        recorder.add(replace(signal.report, version=recorder.state.version))


def _on_description(recorder: Recorder, signal: Signal) -> None:
    """Remember a version or attributes.

    The attributes go with a heartbeat if the device is known to be there, and otherwise wait for its next record.
    """
    state = recorder.state
    recorder.version(signal.version)
    if state.attributes_due and state.online and (state.version or state.readings):
        recorder.sign_of_life(None)
    if recorder.notes is not None and (attributes := state.attributes_due):
        recorder.note("remembered: " + ", ".join(f"{name} {value}" for name, value in attributes.items()))


HANDLERS: dict[Meaning, Callable[[Recorder, Signal], None]] = {
    "failure": _on_report,
    "counts": _on_report,
    "heartbeat": _on_report,
    "crash": restarts.on_crash,
    "crash-counter": restarts.on_reading,
    "uptime": restarts.on_reading,
    "sequence": restarts.on_reading,
    "boot": restarts.on_boot,
    "planned-restart": restarts.on_announcement,
    "reason": link.on_reason,
    "online": link.on_online,
    "offline": link.on_offline,
    "version": _on_description,
    "attributes": _on_description,
}
