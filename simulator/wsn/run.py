"""One run of a scenario."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter
from random import Random
from typing import NamedTuple

import simpy

from simulator.errors import ScenarioError
from simulator.reports import DAY, HOUR, Simulation, instant, release_target
from simulator.wsn.emergency import Emergency
from simulator.wsn.field import Field, Positions, lay_out
from simulator.wsn.firmware import FirmwareImage, build_releases, plan_upgrades
from simulator.wsn.mesh import Mesh
from simulator.wsn.node import Node
from simulator.wsn.scenario import Scenario
from simulator.wsn.survey import Service, Surveyor

SURVEYS = 500
MAX_NODE_DAYS = 20_000_000
MAX_FAULT_DRAWS = 200_000_000  # a node draws at the rate at which it would fail under full load


class NodeOutage(NamedTuple):
    node: str
    down: datetime
    up: datetime | None  # None if the run ended first
    version: str
    kind: str


@dataclass(frozen=True)
class NetworkRun:
    scenario: Scenario
    start: float  # epoch seconds
    end: float
    field: Field
    mesh: Mesh
    nodes: list[Node]
    free_observation: Service
    emergency: Emergency | None

    @property
    def simulation(self) -> Simulation:
        scenario = self.scenario
        reports = (report for node in self.nodes for report in node.reports(self.start))
        targets = [release_target(scenario.product, scenario.max_failures)] if scenario.max_failures else []
        return Simulation(reports, scenario.period, targets)

    def outages(self) -> Iterator[NodeOutage]:
        """Yield every outage that really happened, node by node."""
        for node in self.nodes:
            for time, version, kind, restored in node.failures:
                up = None if restored is None else instant(self.start + restored)
                yield NodeOutage(node.name, instant(self.start + time), up, version, kind)


def simulate(
    scenario: Scenario,
    now: datetime,
    positions: Positions | None = None,
    progress: Callable[[int, int | None], None] = lambda done, total: None,
) -> NetworkRun:
    """Simulate from midnight UTC, `scenario.days` ago, to the last full hour.

    Past days are thus the same whenever it is run.
    """
    env, random = simpy.Environment(), Random(scenario.seed)
    releases = build_releases(scenario.firmware, random)
    _check(scenario, releases, len(positions) if positions else scenario.network.nodes)
    start, end = (now.timestamp() // DAY - scenario.days) * DAY, now.timestamp() // HOUR * HOUR
    field = lay_out(scenario, positions)
    mesh = Mesh(field, scenario.radio.packets_per_second, lambda: env.now)
    nodes = [
        Node(name, station, env=env, mesh=mesh, scenario=scenario, random=random)
        for name, station in zip(field.names, mesh.nodes, strict=True)
    ]
    for place, node in enumerate(random.sample(nodes, len(nodes))):
        node.start(releases[0], plan_upgrades(releases, place / len(nodes), random))
    surveyor = Surveyor(field, mesh, scenario)
    free_observation, emergency = Service(), None
    if scenario.accident:
        emergency = Emergency(scenario.accident, field, mesh, scenario.network.sample_seconds, random)
        env.process(emergency.unfold(env, surveyor))
    for done in range(1, SURVEYS + 1):
        env.run((end - start) * done / SURVEYS)
        if not (emergency and emergency.active):
            surveyor.survey(free_observation, (end - start) / SURVEYS)
        progress(done, SURVEYS)
    for node in nodes:
        node.finish()
    return NetworkRun(scenario, start, end, field, mesh, nodes, free_observation, emergency)


def _check(scenario: Scenario, releases: list[FirmwareImage], nodes: int) -> None:
    if nodes * scenario.days > MAX_NODE_DAYS:
        raise ScenarioError(f"{nodes:,} nodes for {scenario.days:,} days is over {MAX_NODE_DAYS:,} node-days")
    worst = max(releases, key=attrgetter("peak_rate"))
    if nodes * scenario.days * DAY * worst.peak_rate > MAX_FAULT_DRAWS:
        raise ScenarioError(
            f"firmware {worst.version!r} fails too often to simulate on {nodes:,} nodes for {scenario.days:,} days; "
            "lower per_day or load_factor"
        )
    if scenario.accident and scenario.accident.day >= scenario.days:
        raise ScenarioError(f"accident.day is {scenario.accident.day:g}, but the run has only {scenario.days} days")
