"""What is remembered of a mapped device from one message to the next."""

from datetime import datetime
from operator import attrgetter

import msgspec
from msgspec import Struct

from ingest.messages.observation import Fingerprint, Signal
from ingest.messages.reasons import Reason, UnusableError
from ingest.meters.readings import Reading

MOST_METERS = 64  # chosen: a limit for each device, since its messages can name meters
SIGNS_KEPT = 4  # chosen: enough to reach back past what a device says between its boot and its first uptime

# The excuses: why a restart is no failure, or no further one.
ANNOUNCED = "it was announced"
UPGRADED = "it brings a new version"
COUNTED = "another message has shown it"
JUDGED_BY_REASON = "its changed reason has shown it"

# How the names of crash counters begin. Release 0.1.0 named a counter by the kind of its reading alone.
COUNTER, COUNTER_BY_KIND = "counter ", "crash-counter "

Outage = tuple[datetime, datetime]  # a device was down for at most the time between these


class DeviceState(Struct, omit_defaults=True, gc=False):
    """One device's state, stored as JSON. Every field has a default, so that an earlier release's state loads."""

    version: str = ""
    previous_version: str = ""  # the one before the last upgrade
    rolled_back_from: str = ""  # the version just left for `previous_version`, until that boot has been judged
    readings: dict[str, Reading] = {}  # the latest of each meter
    history: dict[str, list[Reading]] = {}  # each meter's timed readings, among which a late one finds its place
    heard: list[datetime] = []  # the latest signs of life; kept only for a device whose uptime has a unit
    crashed_at: datetime | None = None  # the time in its latest `crash` message
    unexplained_outage: Outage | None = None  # of the last restart, which a late `crash` message may yet explain
    recent: dict[str, list[int]] = {}  # each stream's fingerprints, since the device was last offline
    announced: bool = False  # a retained announcement came, which is newer than any retained reading still to come
    aliases: dict[int, str] = {}  # Sparkplug's metric names, by their numbers
    attributes_due: dict[str, str] = {}  # from messages that give no record; they go with the next record
    attributes: dict[str, str] = {}  # the latest, defaults aside
    # The link:
    online: bool | None = None
    session: str = ""
    awaits_online: bool = False  # a last will has come, and no `online` since
    said_online: bool = False  # an `online` has come, and no last will since
    # A restart and a reason on another topic, which are paired within one connection:
    awaits_reason: bool = False  # a restart has been seen
    outage: Outage | None = None  # that restart's
    crash: str | None = None  # a reason has been heard: the kind of crash, or empty if it was none
    crash_is_early: bool = False  # that reason came before `online`, so a later one is preferred
    reason: str = ""  # the last reason's text, on whichever connection

    @property
    def is_known(self) -> bool:
        """Return whether any message has shown that the device exists."""
        return bool(self.online is not None or self.version or self.readings or self.crashed_at)

    @property
    def rising_meters(self) -> dict[str, Reading]:
        """Return the latest readings of the meters that start again at each boot: uptimes and sequences."""
        return {name: last for name, last in self.readings.items() if not name.startswith((COUNTER, COUNTER_BY_KIND))}

    def excuse(self, why: str, but: tuple[str, ...] = ()) -> None:
        """Excuse a restart that the next reading of each meter shows, except for the meters in `but`."""
        for name, last in self.rising_meters.items():
            if name not in but:
                last.excuse = why

    def change_version(self, version: str) -> None:
        """Move to another version, which excuses a restart, and note whether that undoes the last upgrade."""
        if self.version:
            self.excuse(UPGRADED)
            is_rollback = version == self.previous_version
            self.rolled_back_from, self.previous_version = (self.version, "") if is_rollback else ("", self.version)
        self.version = version

    def hear(self, time: datetime) -> None:
        """Remember the time of a sign of life."""
        self.heard = sorted({*self.heard, time})[-SIGNS_KEPT:]

    def outage_before(self, boot: datetime, last: Reading) -> Outage | None:
        """Return the time from the last sign of life to a boot, or None if that sign is no longer remembered."""
        if len(self.heard) == SIGNS_KEPT and self.heard[0] >= boot:
            return None
        return max([last.taken, *(time for time in self.heard if time < boot)]), boot

    def forget_pairing(self) -> None:
        self.awaits_reason, self.outage, self.crash, self.crash_is_early = False, None, None, False

    def is_repeat(self, fingerprint: Fingerprint) -> bool:
        """Return whether a message was seen lately, and remember it if it was not."""
        recent = self.recent.setdefault(fingerprint.stream, [])
        if fingerprint.digest in recent:
            return True
        recent.append(fingerprint.digest)
        del recent[: -fingerprint.window]
        return False

    def describe(self, signal: Signal) -> None:
        """Queue a signal's attributes for the next record.

        Unchanged ones are left out, unless the message has a time of its own and so may be late.
        """
        if signal.attributes and (signal.ordered or not signal.attributes.items() <= self.attributes.items()):
            self.attributes_due |= signal.attributes
            self.attributes |= signal.attributes
        for name, value in (signal.default_attributes or {}).items():
            if name not in self.attributes:
                self.attributes_due[name] = value

    def meter_of(self, signal: Signal) -> str:
        """Return the name of the meter that a signal reads. Raise UnusableError if that would be one too many."""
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
        """Rename a reading that release 0.1.0 stored, if it is surely this counter's."""
        names = [name for name in self.readings if name.startswith(COUNTER_BY_KIND)]
        if not signal.is_sole_counter:
            names = [name for name in names if signal.kind and name == COUNTER_BY_KIND + signal.kind]
        if names:
            self.readings[signal.meter] = max(map(self.readings.pop, names), key=attrgetter("time", "value"))


decode_state = msgspec.json.Decoder(DeviceState).decode


def encode_state(state: DeviceState) -> str:
    return msgspec.json.encode(state).decode()
