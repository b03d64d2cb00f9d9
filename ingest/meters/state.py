"""What is remembered of a mapped device from one message to the next."""

from operator import attrgetter

import msgspec
from msgspec import Struct

from ingest.messages.observation import Fingerprint, Signal
from ingest.messages.reasons import Reason, UnusableError
from ingest.meters.readings import Reading

MOST_METERS = 64  # of a device, since its messages can name them
ANNOUNCED, UPGRADED, COUNTED = "it was announced", "it brings a new version", "another message has shown it"
COUNTER = "counter "
COUNTER_BY_KIND = "crash-counter "  # as 0.1.0 named a counter: by the kind of its reading alone


class DeviceState(Struct, omit_defaults=True, gc=False):
    """It is stored as JSON. Every field has a default, so that a state written by an earlier version loads."""

    version: str = ""
    readings: dict[str, Reading] = {}  # the latest of each meter
    history: dict[str, list[Reading]] = {}  # each meter's timed readings, among which a late one finds its place
    recent: dict[str, list[int]] = {}  # each stream's fingerprints, since the device was last offline
    announced: bool = False  # by a retained message, which is newer than a retained reading that is still to come
    aliases: dict[int, str] = {}
    attributes_due: dict[str, str] = {}  # from messages that give no record; they go with the next one
    attributes: dict[str, str] = {}  # the latest, defaults aside
    # The link, and the restart and the reason that are to be paired while it lasts:
    online: bool | None = None
    session: str = ""
    awaits_online: bool = False
    awaits_reason: bool = False
    crash: str | None = None  # the reason that was heard: the kind of crash, or empty if it was none
    crash_is_early: bool = False  # it came before `online`, so a later one is preferred

    @property
    def is_known(self) -> bool:
        return bool(self.online is not None or self.version or self.readings)

    @property
    def rising_meters(self) -> dict[str, Reading]:
        return {name: last for name, last in self.readings.items() if not name.startswith((COUNTER, COUNTER_BY_KIND))}

    def excuse(self, why: str, but: tuple[str, ...] = ()) -> None:
        """Each meter's next reading may show a restart, and it will not count. The excuse lapses with that reading."""
        for name, last in self.rising_meters.items():
            if name not in but:
                last.excuse = why

    def forget_pairing(self) -> None:
        self.awaits_reason, self.crash, self.crash_is_early = False, None, False

    def is_repeat(self, fingerprint: Fingerprint) -> bool:
        recent = self.recent.setdefault(fingerprint.stream, [])
        if fingerprint.digest in recent:
            return True
        recent.append(fingerprint.digest)
        del recent[: -fingerprint.window]
        return False

    def describe(self, signal: Signal) -> None:
        """Only a change is passed on, unless the message has a time of its own and so may be late."""
        if signal.attributes and (signal.ordered or not signal.attributes.items() <= self.attributes.items()):
            self.attributes_due |= signal.attributes
            self.attributes |= signal.attributes
        for name, value in (signal.default_attributes or {}).items():
            if name not in self.attributes:
                self.attributes_due[name] = value

    def meter_of(self, signal: Signal) -> str:
        name = signal.meter
        if signal.kind and f"{name} {signal.kind}" in self.readings:
            return f"{name} {signal.kind}"
        if name not in self.readings:
            if len(self.readings) >= MOST_METERS:
                raise UnusableError(Reason.BAD_NAME, f"the device has {MOST_METERS} counters and uptimes already")
            if name.startswith(COUNTER):
                self._adopt_counter(signal)
        return name

    def _adopt_counter(self, signal: Signal) -> None:
        """Go on from a reading that 0.1.0 stored, if it is surely this counter's."""
        names = [name for name in self.readings if name.startswith(COUNTER_BY_KIND)]
        if not signal.is_sole_counter:
            names = [name for name in names if signal.kind and name == COUNTER_BY_KIND + signal.kind]
        if names:
            self.readings[signal.meter] = max(map(self.readings.pop, names), key=attrgetter("time", "value"))


decode_state = msgspec.json.Decoder(DeviceState).decode


def encode_state(state: DeviceState) -> str:
    return msgspec.json.encode(state).decode()
