"""What devices say, and the MQTT messages that carry it."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import groupby, islice
from operator import attrgetter
from typing import Literal, NamedTuple

import msgspec

from simulator.errors import ScenarioError

HOUR = 3600
DAY = 24 * HOUR
ARRAY_LENGTH = 500
REPORTS_IN_MEMORY = 100_000
MAX_PACED_REPORTS = 3_000_000  # they are all held in memory, to be put in order
RESERVED_IN_TOPICS = re.compile(r"[%/+#\x00-\x1f\x7f-\x9f]")

Target = dict[str, str | float]  # as `[[targets]]` in failcast.toml


class Body(msgspec.Struct, kw_only=True, omit_defaults=True, gc=False):
    """One JSON object of a payload."""

    id: str | None = None
    time: datetime | None = None
    month: str | None = None
    failures: int | None = None
    version: str | None = None
    kind: str | None = None
    restored: datetime | None = None
    attributes: dict[str, str] | None = None
    severity: str | None = None
    message: str | None = None
    backtrace: tuple[str, ...] | None = None


class OutgoingMessage(NamedTuple):
    topic: str
    payload: bytes
    sent: float
    reports: int  # how many the payload holds


class Report(NamedTuple):
    product: str
    device: str
    channel: Literal["failure", "heartbeat", "counts"]
    sent: float  # epoch seconds at which it reaches the broker
    body: Body

    def message(self) -> OutgoingMessage:
        return OutgoingMessage(
            topic(self.product, self.device, self.channel), msgspec.json.encode(self.body), self.sent, 1
        )


@dataclass(frozen=True)
class Simulation:
    """Reports to publish, and the settings that suit them."""

    reports: Iterable[Report]  # perhaps an iterator, to be read once
    period: str = "month"
    targets: list[Target] = field(default_factory=list)

    def messages(self) -> Iterator[OutgoingMessage]:
        """Yield the reports as one array for each device and channel, in the order in which they were sent."""
        address, unread = attrgetter("product", "device", "channel"), iter(self.reports)
        while window := sorted(islice(unread, REPORTS_IN_MEMORY), key=address):
            for (product, device, channel), reports in groupby(window, address):
                while batch := list(islice(reports, ARRAY_LENGTH)):
                    payload = msgspec.json.encode([report.body for report in batch])
                    yield OutgoingMessage(topic(product, device, channel), payload, batch[-1].sent, len(batch))

    def timeline(self) -> list[OutgoingMessage]:
        """Return a message for each report, in the order in which they were sent."""
        messages = [report.message() for report in islice(self.reports, MAX_PACED_REPORTS + 1)]
        if len(messages) > MAX_PACED_REPORTS:
            raise ScenarioError(f"--speed is for at most {MAX_PACED_REPORTS:,} reports; leave it out, or send fewer")
        return sorted(messages, key=attrgetter("sent"))


def release_target(product: str, max_failures: float) -> Target:
    return {"product": product, "version": "*", "max_failures": max_failures}


def topic(product: str, device: str, channel: str) -> str:
    return f"failcast/{_escaped(product)}/{_escaped(device)}/{channel}"


def instant(seconds: float) -> datetime:
    """Return epoch seconds as a device's clock shows them: in whole seconds, and in UTC."""
    return datetime.fromtimestamp(int(seconds), UTC)


def _escaped(name: str) -> str:
    return RESERVED_IN_TOPICS.sub(lambda match: "".join(f"%{byte:02X}" for byte in match[0].encode()), name)
