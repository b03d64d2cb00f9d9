"""How messages would be read, with no broker and no database."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime

from msgspec import Struct

from ingest.messages.reader import Message, Observation, Reader, Record
from ingest.messages.reports import ReportParser
from ingest.messages.settings import Mapping, MessageSettings
from ingest.messages.topics import Pattern
from ingest.meters.state import DeviceState, follow
from storage.domain.keys import DeviceKey


class DryRunResult(Struct):
    topic: str
    records: list[Record]
    notes: list[str]  # what was remembered, or why nothing came of it


class DryRun:
    """Devices are remembered from one message to the next, so that a counter or an uptime can be followed."""

    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping]) -> None:
        self.reader = Reader(settings, mappings)
        self.devices: dict[DeviceKey, DeviceState] = defaultdict(DeviceState)

    def read(self, message: Message, received: datetime) -> DryRunResult:
        parsed = self.reader.read(message, ReportParser(self.reader.settings, received))
        notes = [_remembered(found) for found, _ in parsed if isinstance(found, Observation)]
        if not any(Pattern(wanted).match(message.topic) is not None for wanted in self.reader.filters):
            return DryRunResult(
                message.topic, [], ["never received: we subscribe to " + ", ".join(self.reader.filters)]
            )
        if not parsed:
            return DryRunResult(message.topic, [], [self._why_nothing(message)])
        if self.reader.is_stateful and self.reader.is_mapped(message.topic):
            parsed = follow(message, parsed, self.devices, received)
        return DryRunResult(message.topic, [found for found, _ in parsed if not isinstance(found, Observation)], notes)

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
