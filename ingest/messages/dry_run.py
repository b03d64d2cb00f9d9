"""How messages would be read, with no broker and no database."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from msgspec import Struct

from ingest.messages.reader import Message, Observation, Reader, Record
from ingest.messages.reports import Rules
from ingest.messages.topics import Pattern
from ingest.meters.state import Device, follow
from ingest.settings import IngestSettings, Mapping
from storage.domain.keys import DeviceKey


class Outcome(Struct):
    topic: str
    records: list[Record]
    notes: list[str]  # what was remembered, or why nothing came of it


class DryRun:
    """Devices are remembered from one message to the next, so that a counter or an uptime can be followed."""

    def __init__(self, settings: IngestSettings, mappings: Sequence[Mapping]) -> None:
        self.reader = Reader(settings, mappings)
        self.devices: dict[DeviceKey, Device] = defaultdict(Device)

    def read(self, message: Message, received: datetime) -> Outcome:
        findings = self.reader.read(message, Rules(self.reader.settings, received))
        notes = [_remembered(found) for found, _ in findings if isinstance(found, Observation)]
        if not any(Pattern(wanted).match(message.topic) is not None for wanted in self.reader.filters):
            return Outcome(message.topic, [], [f"never received: we subscribe to {', '.join(self.reader.filters)}"])
        if not findings:
            return Outcome(message.topic, [], [self._why_nothing(message)])
        if self.reader.remembers_devices and self.reader.is_mapped(message.topic):
            findings = follow(message, findings, self.devices, received)
        return Outcome(message.topic, [found for found, _ in findings if not isinstance(found, Observation)], notes)

    def _why_nothing(self, message: Message) -> str:
        if not message.payload:
            return "ignored: an empty payload only clears a retained message"
        if self.reader.is_mapped(message.topic):
            return "ignored: a mapping fits the topic, but its `when` or `unless` leaves this payload out"
        return "ignored: an empty array" if message.topic.startswith("failcast/") else "ignored: no mapping fits"


def _remembered(seen: Observation) -> str:
    if seen.means == "planned-restart":
        return "remembered: the next fall of the uptime is planned"
    value = seen.version if seen.means == "version" else f"{seen.value:,.15g}"
    return f"remembered: {seen.means} {value}"
