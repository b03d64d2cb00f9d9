"""What the simulated firmware says about each of its bugs."""

from random import Random
from typing import NamedTuple

from msgspec.structs import replace

from simulator.reports import Body


class Bug(NamedTuple):
    severity: str
    message: str  # with {} for a number that differs each time
    backtrace: tuple[str, ...] | None = None

    def describe(self, body: Body) -> Body:
        """Return a failure's report with this bug's details."""
        message = self.message.format(Random(body.id).randrange(100, 1000))
        return replace(body, severity=self.severity, message=message, backtrace=self.backtrace)


BUGS = {
    "watchdog": Bug("minor", "main loop silent for {} ms"),
    "modem-hang": Bug("major", "no reply to AT command {}", ("modem_wait_reply", "modem_send", "uplink_task")),
    "assert": Bug("major", "slot < {}", ("abort", "__assert_func", "queue_push", "sample_ready", "sensor_task")),
    "out-of-memory": Bug("major", "no block of {} bytes", ("abort", "malloc", "cache_append", "uplink_task")),
    "kernel-panic": Bug("critical", "unable to handle paging request at 0xc0de0{}"),
    "tls-timeout": Bug("minor", "handshake with 10.0.0.7:8883 timed out after {} ms"),
    "brownout": Bug("minor", "supply fell to 2{} mV"),
}
CANARY_BUG = Bug("critical", "supply fell to 1{} mV", ("amplifier_on", "radio_transmit", "uplink_task"))
