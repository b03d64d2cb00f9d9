"""How well the network does its job, averaged over moments at which it is looked at."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np
from scipy.spatial import KDTree

from simulator.wsn.field import Field
from simulator.wsn.mesh import Mesh
from simulator.wsn.scenario import Scenario

SPOTS_PER_NODE = 8


@dataclass
class Service:
    """Sums over the time spent in one mode."""

    seconds: float = 0.0
    due: float = 0.0
    delivered: float = 0.0
    covered: float = 0.0
    drain: float = 0.0

    @property
    def delivery_ratio(self) -> float:
        """Return the share of readings that arrived, of those that all nodes should have taken."""
        return self.delivered / self.due

    @property
    def coverage(self) -> float:
        """Return the share of the field in sensing range of a node that works and has a route."""
        return self.covered / self.seconds

    @property
    def battery_drain(self) -> float:
        """Return the batteries' drain, as a multiple of that of an idle network."""
        return self.drain / self.seconds


class Surveyor:
    def __init__(self, field: Field, mesh: Mesh, scenario: Scenario) -> None:
        self.mesh, self.battery = mesh, scenario.battery
        sensing_m = scenario.network.sensing_m or field.range_m / 2
        spots = np.random.default_rng(0).uniform(*field.bounds, (SPOTS_PER_NODE * len(field.nodes), 2))
        # A column of the nearest few nodes for each spot; where there are fewer, the number after the last node's.
        self.watchers = np.asarray(KDTree(field.nodes).query(spots, k=8, distance_upper_bound=sensing_m)[1]).T.copy()

    def survey(self, service: Service, seconds: float) -> None:
        """Add the present state to `service`, as standing for this long."""
        nodes = self.mesh.nodes
        watching = np.array([node.connected for node in nodes] + [False])
        service.seconds += seconds
        service.due += seconds * sum(map(attrgetter("own"), nodes))
        service.delivered += seconds * self.mesh.delivered()
        service.covered += seconds * float(watching[self.watchers].any(axis=0).mean())
        busy = sum(map(attrgetter("busy"), nodes)) / len(nodes)
        service.drain += seconds * (1 + self.battery.load_factor * busy)
