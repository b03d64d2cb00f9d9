"""The state of a mapped device, to find failures in its crash counter and its uptime."""

from collections.abc import Mapping, Sequence
from datetime import datetime
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ingest.messages.reader import Message, Observation, ParsedItem, item_rejection
from ingest.messages.reasons import Reason, UnusableError
from storage.domain.keys import DeviceKey
from storage.domain.records import Failure, Heartbeat, MonthlyTotal, Rejection

DeviceRecord = Failure | MonthlyTotal | Heartbeat

LARGEST_STEP = 1000  # of a crash counter, between two readings
MOST_FROM_ONE_MESSAGE = 50_000  # or an array of readings that swing could fill the memory
# A 32-bit count of milliseconds starts again after 49.7 days, whether it is sent as it is or as seconds.
WRAPS = (2**32, 2**32 / 1000)
NEAR_WRAP = 0.999
CLOCK_SLACK_SECONDS = 5


class Reading(Struct, array_like=True):
    value: float
    time: datetime
    timed: bool  # whether `time` is the device's
    version: str


class DeviceState(Struct, omit_defaults=True):
    version: str = ""
    readings: dict[str, Reading] = {}  # the latest of each meter

    def follow(self, found: DeviceRecord | Observation, received: datetime, retained: bool) -> Sequence[DeviceRecord]:
        """The records that follow from a mapped message. A report that names no version gets the device's."""
        if isinstance(found, Observation):
            return self._observe(found, received, retained)
        self.version = found.version or self.version
        return [replace(found, version=self.version)]

    def _observe(self, seen: Observation, received: datetime, retained: bool) -> list[Failure | Heartbeat]:
        """The first reading of a meter is only its starting point."""
        if seen.means == "planned-restart":
            if not retained:
                self.readings = {meter: last for meter, last in self.readings.items() if not meter.startswith("uptime")}
            return []
        if seen.means == "version":
            self.version = seen.version or self.version
            return []
        meter = f"{seen.means} {seen.kind}" if seen.means == "crash-counter" else seen.means
        last = self.readings.get(meter)
        now = Reading(seen.value, seen.time or received, seen.time is not None, seen.version or self.version)
        # An old reading would look like a reset. Skipping a new one loses little, since the next one makes up for it.
        if last and (now.time < last.time or (now.time == last.time and seen.time) or (retained and not seen.time)):
            return []
        self.readings[meter], self.version = now, now.version
        count = 0 if last is None or seen.excluded else _failures_between(last, now, seen)
        who: dict[str, Any] = {"product": seen.product, "device": seen.device, "version": now.version}
        kind = seen.kind or ("restart" if seen.means == "uptime" else "crash")
        failures = [Failure(**who, key=None, time=now.time, timed=bool(seen.time), kind=kind) for _ in range(count)]
        return [Heartbeat(**who, time=now.time), *failures]


def follow(
    message: Message, parsed: list[ParsedItem], devices: Mapping[DeviceKey, DeviceState], received: datetime
) -> list[ParsedItem]:
    """The parsed items of a mapped message, with each observation replaced by the records that follow from it."""
    followed: list[ParsedItem] = []
    for found, item in parsed:
        if isinstance(found, Rejection):
            followed.append((found, item))
            continue
        try:
            if len(followed) > MOST_FROM_ONE_MESSAGE:
                raise UnusableError(Reason.BAD_COUNT, f"the message gives over {MOST_FROM_ONE_MESSAGE:,} reports")
            followed += [(new, item) for new in devices[device_key(found)].follow(found, received, message.retained)]
        except UnusableError as error:
            followed.append((item_rejection(message, item, error.reason, error.detail), item))
    return followed


def device_key(found: DeviceRecord | Observation) -> DeviceKey:
    return found.product, found.device


def _failures_between(last: Reading, now: Reading, seen: Observation) -> int:
    if seen.means == "uptime":
        upgraded = bool(last.version) and now.version != last.version
        wrapped = any(NEAR_WRAP * wrap < last.value < wrap for wrap in WRAPS)
        # Only by the device's own clock: a message that was held up would look the same.
        since = (now.time - last.time).total_seconds() if seen.time and last.timed else 0
        started_since = seen.seconds_up is not None and seen.seconds_up < since - CLOCK_SLACK_SECONDS
        return int((now.value < last.value or started_since) and not upgraded and not wrapped)
    step = int(now.value - last.value if now.value >= last.value else now.value)
    if step > LARGEST_STEP:
        raise UnusableError(
            Reason.BAD_COUNT,
            f"the counter went from {last.value:,.0f} to {now.value:,.0f}: over {LARGEST_STEP:,} at once",
        )
    return step
