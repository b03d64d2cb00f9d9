"""How messages would be read, with no broker and no database."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime

from msgspec import Struct

from ingest.messages.observation import Metrics, Observation
from ingest.messages.paths import WHOLE_PAYLOAD, compile_path
from ingest.messages.reader import Message, Reader, Record
from ingest.messages.reasons import quoted
from ingest.messages.reports import ReportParser
from ingest.messages.settings import Mapping, MessageSettings
from ingest.meters.follower import follow
from ingest.meters.state import DeviceState
from storage.domain.keys import DeviceKey


class DryRunResult(Struct):
    topic: str
    records: list[Record]
    notes: list[str]  # why it did or did not count, and what was remembered


class DryRun:
    """Devices are remembered from one message to the next, so that a counter or an uptime can be followed."""

    def __init__(self, settings: MessageSettings, mappings: Sequence[Mapping]) -> None:
        self.reader = Reader(settings, mappings)
        self.devices: dict[DeviceKey, DeviceState] = defaultdict(DeviceState)

    def read(self, message: Message, received: datetime) -> DryRunResult:
        if not self.reader.is_subscribed(message.topic):
            note = "never received: we subscribe to " + ", ".join(self.reader.filters)
            return DryRunResult(message.topic, [], [note])
        parsed = self.reader.read(message, ReportParser(self.reader.settings, received))
        notes: list[str] = []
        followed = follow(message, parsed, self.devices, received, notes)
        records = [found for found, _ in followed if not isinstance(found, Observation)]
        return DryRunResult(message.topic, records, notes if notes or records else list(self._why_nothing(message)))

    def _why_nothing(self, message: Message) -> Iterator[str]:
        if not message.payload:
            yield "ignored: an empty payload only clears a retained message"
        elif not (fits := self.reader.router.fits(message.topic)):
            yield "ignored: an empty array" if message.topic.startswith("failcast/") else "ignored: no mapping fits"
        elif not (items := self.reader.decode(message.payload, fits)):
            yield "ignored: an empty array"
        else:
            item = items[0][0].by_name if isinstance(items[0][0], Metrics) else items[0][0]
            for route, levels in ((fit.route, fit.levels) for fit in fits):
                if (path := route.left_out_by(item, levels)) is None:
                    yield f"{route.means}: nothing new"
                    continue
                value = compile_path(path)(item, levels)
                what = "the payload" if path == WHOLE_PAYLOAD else path
                key = "unless" if route.selects(item, levels) else "when"
                wanted = getattr(route.mapping, key)[path]
                yield (
                    f"ignored as {route.means}: {what} is {'missing' if value is None else quoted(value)}, and "
                    f"`{key}` {'asks for' if key == 'when' else 'leaves out'} "
                    + " or ".join(map(quoted, wanted if isinstance(wanted, list) else [wanted]))
                )
