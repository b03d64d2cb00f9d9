"""What is remembered of a mapped device, to find failures in its crash counter and its uptime."""

from datetime import datetime

from msgspec import Struct

from ingest.messages.reader import Observation
from ingest.messages.reasons import Reason, UnusableError
from storage.records import Failure, Heartbeat

LARGEST_STEP = 1000  # of a crash counter, between two readings
# A 32-bit count of milliseconds starts again after 49.7 days, whether it is sent as it is or as seconds.
WRAPS = (2**32, 2**32 / 1000)
NEAR_WRAP = 0.999


class Reading(Struct, array_like=True):
    value: float
    time: datetime
    version: str


class Device(Struct, omit_defaults=True):
    version: str = ""
    readings: dict[str, Reading] = {}  # the latest of each meter

    def observe(self, seen: Observation, received: datetime, maybe_repeat: bool) -> list[Failure | Heartbeat]:
        """The records that follow from an observation. The first reading of a meter is only its starting point."""
        if seen.means == "planned-restart":
            if not maybe_repeat:
                self.readings = {meter: last for meter, last in self.readings.items() if not meter.startswith("uptime")}
            return []
        if seen.means == "version":
            self.version = seen.version or self.version
            return []
        meter = f"{seen.means} {seen.kind}" if seen.means == "crash-counter" else seen.means
        last, now = self.readings.get(meter), Reading(seen.value, seen.time or received, seen.version or self.version)
        # An old reading would look like a reset. Skipping a new one loses little, since the next one makes up for it.
        if last and (now.time < last.time or (now.time == last.time and seen.time) or (maybe_repeat and not seen.time)):
            return []
        self.readings[meter], self.version = now, now.version
        count = 0 if last is None or seen.excused else _failures_between(last, now, seen)
        who = {"product": seen.product, "device": seen.device, "version": now.version}
        kind = seen.kind or ("restart" if seen.means == "uptime" else "crash")
        failures = [Failure(**who, key=None, time=now.time, timed=bool(seen.time), kind=kind) for _ in range(count)]
        return [Heartbeat(**who, time=now.time), *failures]


def _failures_between(last: Reading, now: Reading, seen: Observation) -> int:
    if seen.means == "uptime":
        upgraded = bool(last.version) and now.version != last.version
        wrapped = any(NEAR_WRAP * wrap < last.value < wrap for wrap in WRAPS)
        return int(now.value < last.value and not upgraded and not wrapped)
    step = int(now.value - last.value if now.value >= last.value else now.value)
    if step > LARGEST_STEP:
        raise UnusableError(
            Reason.BAD_COUNT, f"the counter went from {last.value:,.0f} to {now.value:,.0f}: over {LARGEST_STEP:,} at once"
        )
    return step
