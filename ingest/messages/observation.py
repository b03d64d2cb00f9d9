"""The parts of a mapped message that make sense only beside the same device's earlier messages."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from msgspec import Struct

from ingest.messages.settings import Mapping
from storage.domain.records import Failure, Heartbeat, MonthlyTotal

Report = Failure | MonthlyTotal | Heartbeat


class Signal(Struct, gc=False):
    """What one mapping finds in one item of a message."""

    mapping: Mapping
    version: str = ""
    attributes: dict[str, str] | None = None
    default_attributes: dict[str, str] | None = None
    report: Report | None = None  # where the message is a report by itself
    time: datetime | None = None  # the device's, if it can be believed
    ordered: bool = False  # whether `time` puts the readings in order
    clock: float | None = None  # epoch seconds, believable or not
    kind: str = ""
    details: dict[str, str] | None = None  # the severity, message and backtrace of any failure that it shows
    meter: str = ""
    value: float = 0
    excluded: bool = False  # follow the value, but count no failure
    crash: str | None = None  # the kind of crash that the reason names; empty if the reason is no crash
    reason: str = ""  # that reason's text, by which a change is seen
    session: str = ""
    is_sole_counter: bool = False  # whether this is its product's only crash counter


class Fingerprint(Struct, gc=False):
    """A digest that identifies a repeat among the last `window` messages of its stream."""

    stream: str
    digest: int
    window: int


class Metrics(Struct, gc=False):
    """A Sparkplug payload. It may give a value under an alias, which is a number that an earlier payload defined."""

    by_name: dict[str, Any]  # those that some mapping names
    by_alias: dict[int, Any]  # not yet read, since few are wanted
    names: dict[int, str | None]  # the aliases that it defines; None for a metric that no mapping names
    read: Callable[[Any], Any]

    def resolved(self, aliases: dict[int, str]) -> dict[str, Any]:
        """Return the values by name, and bring the device's `aliases` up to date."""
        if self.names:
            for alias in [
                alias for alias, name in aliases.items() if alias in self.names or name in self.names.values()
            ]:
                del aliases[alias]
            aliases |= {alias: name for alias, name in self.names.items() if name}
        values = self.by_name.copy()
        for alias, name in aliases.items():
            if alias in self.by_alias:
                values[name] = self.read(self.by_alias[alias])
        return values


class Observation(Struct, gc=False):
    """The signals that one item gives of one device."""

    product: str
    device: str
    signals: list[Signal]
    fingerprint: Fingerprint | None = None
    faults: str = ""  # why attributes were dropped
    # Where the item can be read only with the device's aliases, this reads it.
    resolve: Callable[[dict[int, str]], list["Observation"]] | None = None

    @property
    def counts_each_delivery(self) -> bool:
        """Return whether nothing in the message or the device's state would tell a repeat of its failure."""
        return self.fingerprint is None and any(
            signal.report.key is None if isinstance(signal.report, Failure) else signal.mapping.means == "boot"
            for signal in self.signals
        )
