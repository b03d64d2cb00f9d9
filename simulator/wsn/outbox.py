"""Store and forward: a node keeps each report until the gateway's acknowledgement reaches it."""

from array import array
from random import Random
from typing import NamedTuple

import simpy
from simpy.events import ProcessGenerator

from simulator.reports import HOUR
from simulator.wsn.mesh import Station

FIRST_RETRY, SLOWEST_RETRY = 60.0, 6.0 * HOUR


class NodeFailure(NamedTuple):
    time: float  # seconds since the start of the run
    version: str
    kind: str
    restored: float | None = None


class Outbox:
    """A node's unsent reports. A heartbeat is stored as just its time, since there are millions of them."""

    def __init__(self, env: simpy.Environment, station: Station, lost_acknowledgements: float, random: Random) -> None:
        self.env, self.station, self.lost_acknowledgements, self.random = env, station, lost_acknowledgements, random
        self.waiting: list[NodeFailure | float] = []
        self.failures: list[tuple[float, NodeFailure]] = []  # with the time of arrival
        self.heartbeats, self.heartbeat_arrivals = array("d"), array("d")

    def send(self, report: NodeFailure | float) -> None:
        self.waiting.append(report)
        if len(self.waiting) == 1 and not self._try_all():
            self.env.process(self._retry())

    def last_gasp(self, failure: NodeFailure) -> None:
        """Try once to send a failure, as a crash handler would."""
        if self.random.random() < self.station.delivery():
            self._arrive(failure)

    def empty(self) -> None:
        while self.waiting:
            self._arrive(self.waiting.pop())

    def _retry(self) -> ProcessGenerator:
        pause = FIRST_RETRY
        while self.waiting:
            yield self.env.timeout(pause)
            self._try_all()
            pause = min(2 * pause, SLOWEST_RETRY)

    def _try_all(self) -> bool:
        """Send the newest first, and stop at the first that is not acknowledged."""
        chance = self.station.delivery()
        while self.waiting and self.random.random() < chance:
            self._arrive(self.waiting[-1])
            if self.random.random() >= chance * (1 - self.lost_acknowledgements):
                break
            self.waiting.pop()
        return not self.waiting

    def _arrive(self, report: NodeFailure | float) -> None:
        if isinstance(report, NodeFailure):
            self.failures.append((self.env.now, report))
        else:
            self.heartbeats.append(report)
            self.heartbeat_arrivals.append(self.env.now)
