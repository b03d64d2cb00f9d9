"""The life of one node: it works, is upgraded, fails or runs flat, and comes back."""

import math
from bisect import bisect
from collections.abc import Generator, Iterator, Sequence
from operator import attrgetter
from random import Random

import simpy
from simpy.events import ProcessGenerator

from simulator.reports import DAY, HOUR, Body, Report, instant
from simulator.wsn.firmware import FirmwareImage, Upgrade
from simulator.wsn.mesh import Mesh, Station
from simulator.wsn.outbox import NodeFailure, Outbox
from simulator.wsn.scenario import Scenario

FLAT_BATTERY = "battery"
LAST_GASP_CHANCE = 0.5  # chosen: the chance that a failing node tries to report before it goes down
BATTERY_CHECK_SECONDS = 60.0  # the least time between two checks of the battery


class Node:
    def __init__(
        self, name: str, station: Station, *, env: simpy.Environment, mesh: Mesh, scenario: Scenario, random: Random
    ) -> None:
        self.name, self.station = name, station
        self.env, self.mesh, self.scenario, self.random = env, mesh, scenario, random
        self.outbox = Outbox(env, station, scenario.radio.lost_acknowledgements, random)
        self.failures: list[NodeFailure] = []  # the ground truth
        self.installed: list[Upgrade] = []
        self.flat_at = random.random() * scenario.battery.life_days * DAY  # on the scale of `drained`

    def start(self, first: FirmwareImage, upgrades: Sequence[Upgrade]) -> None:
        self.installed.append(Upgrade(0.0, first))
        self.mesh.set_pace(self.station, self.scenario.network.sample_seconds)
        self.env.process(self._live(list(upgrades)))
        self.env.process(self._beat())

    def finish(self) -> None:
        """Hand over what has not been sent, so that every failure reaches the broker."""
        if not self.station.up:
            self.outbox.waiting.append(self.failures[-1])
        self.outbox.empty()

    def drained(self) -> float:
        """Return all the charge used so far, in seconds of idling."""
        return self.env.now + self.scenario.battery.load_factor * self.station.busy_seconds(self.env.now)

    def reports(self, start: float) -> Iterator[Report]:
        """Yield the reports that reached the gateway, for a run that began at `start`, in epoch seconds."""
        product = self.scenario.product
        for time, arrival in zip(self.outbox.heartbeats, self.outbox.heartbeat_arrivals, strict=True):
            release = self.installed[bisect(self.installed, time, key=attrgetter("time")) - 1].release
            body = Body(time=instant(start + time), version=release.version)
            yield Report(product, self.name, "heartbeat", start + arrival, body)
        for arrival, (time, version, kind, end) in self.outbox.failures:
            began, restored = instant(start + time), None if end is None else instant(start + end)
            body = Body(id=f"f{began.timestamp():.0f}", time=began, version=version, kind=kind, restored=restored)
            yield Report(product, self.name, "failure", start + arrival, body)

    def _beat(self) -> ProcessGenerator:
        yield self.env.timeout(self.random.uniform(0, DAY))
        while True:
            if self.station.up:
                self.outbox.send(self.env.now)
            yield self.env.timeout(DAY)

    def _live(self, upgrades: list[Upgrade]) -> ProcessGenerator:
        """Run the node's life.

        It works and fails until its battery may be flat or an upgrade is due, and then handles that.
        """
        battery = self.scenario.battery
        while True:
            until_flat = max((self.flat_at - self.drained()) / (1 + battery.load_factor), BATTERY_CHECK_SECONDS)
            until_upgrade = max(upgrades[0].time - self.env.now, 0) if upgrades else math.inf
            if kind := (yield from self._work(min(until_flat, until_upgrade))):
                yield from self._outage(kind, self.scenario.outages.draw(self.random))
            elif until_upgrade <= until_flat:
                self._upgrade(upgrades)
            elif self.drained() >= self.flat_at:
                yield from self._outage(FLAT_BATTERY, battery.replace_hours * HOUR)
                self.flat_at = self.drained() + battery.life_days * DAY

    def _work(self, seconds: float) -> Generator[simpy.Event, None, str | None]:
        """Work for this long, or until a fault strikes, and then return its kind."""
        release = self.installed[-1].release
        while release.peak_rate and (pause := self.random.expovariate(release.peak_rate)) < seconds:
            yield self.env.timeout(pause)
            if kind := release.strike(self.station.busy, self.random):
                return kind
            seconds -= pause
        yield self.env.timeout(seconds)
        return None

    def _upgrade(self, upgrades: list[Upgrade]) -> None:
        if self.station.connected:
            self.installed.append(upgrades.pop(0)._replace(time=self.env.now))
        else:
            upgrades[0] = upgrades[0]._replace(time=self.env.now + HOUR)

    def _outage(self, kind: str, seconds: float) -> ProcessGenerator:
        failure = NodeFailure(self.env.now, self.installed[-1].release.version, kind)
        self.failures.append(failure)
        if self.random.random() < LAST_GASP_CHANCE:
            self.outbox.last_gasp(failure)
        self.mesh.lose(self.station)
        yield self.env.timeout(seconds)
        self.mesh.regain(self.station)
        self.failures[-1] = failure._replace(restored=self.env.now)
        self.outbox.send(self.failures[-1])
