"""How messages would be read, with no broker and no database."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime

from msgspec import Struct

from ingest.messages.observation import Metrics, Observation
from ingest.messages.paths import WHOLE_PAYLOAD, compile_path
from ingest.messages.payloads import read_items, unpack
from ingest.messages.reader import Message, Reader, Record
from ingest.messages.reasons import UnusableError, quoted
from ingest.messages.reports import DETAILS, ReportParser, read_details
from ingest.messages.settings import Mapping, MessageSettings
from ingest.meters.follower import follow
from ingest.meters.state import DeviceState
from storage.domain.keys import DeviceKey

# What is read from a payload in our own format, by the topic's last level.
OWN_FIELDS = {
    "failure": ("id", "time", "version", "kind", "restored", "attributes", *DETAILS),
    "counts": ("month", "failures", "time", "version"),
    "heartbeat": ("time", "version", "attributes"),
}


class DryRunResult(Struct):
    topic: str
    records: list[Record]
    notes: list[str]  # why it did or did not count, and what was remembered
    ignored: list[str] = []  # the payload's fields that nothing reads


class DryRun:
    """Reads messages as a worker would. It remembers devices between them, so a counter or an uptime is followed."""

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
        if not (notes or records):
            return DryRunResult(message.topic, [], list(self._why_nothing(message)))
        return DryRunResult(message.topic, records, notes, self._ignored_fields(message))

    def _ignored_fields(self, message: Message) -> list[str]:
        """Return the paths of the payload's fields that nothing reads, or whose value says nothing that we know."""
        try:
            if fits := self.reader.router.fits(message.topic):
                items = [item for item, _ in self.reader.decode(message.payload, fits)]
            else:
                items = read_items(unpack(message.payload, self.reader.settings), self.reader.settings)
        except UnusableError:
            return []
        ignored: list[str] = []
        for item in (item for item in items if type(item) is dict):
            routes = [fit.route for fit in fits if fit.route.left_out_by(item, fit.levels) is None]
            if routes:
                paths = {path for route in routes for path in (*route.names, *route.own_names)}
            else:
                paths = set() if fits else {*OWN_FIELDS.get(message.topic.rpartition("/")[2], ())}
            if paths and WHOLE_PAYLOAD not in paths:
                unusable = {name for name, text in read_details(item).items() if item.get(name) and not text}
                ignored += _unread(item, paths - unusable)
        return list(dict.fromkeys(ignored))

    def _why_nothing(self, message: Message) -> Iterator[str]:
        """Yield the reasons why a message gave no record and changed no state."""
        if not message.payload:
            yield "ignored: an empty payload only clears a retained message"
        elif not (fits := self.reader.router.fits(message.topic)):
            yield "ignored: an empty array" if message.topic.startswith("failcast/") else "ignored: no mapping fits"
        elif not (items := self.reader.decode(message.payload, fits)):
            is_telegraf = fits[0].route.mapping.format == "telegraf"
            yield "ignored: it holds no measurement that a mapping names" if is_telegraf else "ignored: an empty array"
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


def _unread(item: dict[str, object], paths: set[str], prefix: str = "") -> Iterator[str]:
    """Yield the outermost fields of an object that none of the paths leads to or into."""
    for key, value in item.items():
        path = prefix + key
        if not any(other.startswith(f"{path}.") for other in paths):
            yield from () if path in paths else (path,)
        elif type(value) is dict:
            yield from _unread(value, paths, f"{path}.")
