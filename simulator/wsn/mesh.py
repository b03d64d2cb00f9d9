"""Routes to the gateways, and the traffic on them.

Readings are far too many to be events, so they are flows. A node that goes down or comes back changes only the
routes around it, which keeps the work of an event the same in a network of any size.
"""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter

import networkx as nx

from simulator.reports import DAY
from simulator.wsn.field import Field

QUEUE_PACKETS = 8


@dataclass(slots=True, eq=False, repr=False)
class Station:
    """The radio of a node or a gateway. Traffic is in whole packets a day, so that sums stay exact."""

    number: int
    capacity: float
    links: list[tuple["Station", float, float]]  # neighbour, tries, passes
    up: bool = True
    parent: "Station | None" = None
    cost: float = math.inf  # tries from here to a gateway
    passes: float = 0.0  # of the link to the parent
    own: int = 0
    load: int = 0  # its own traffic and all that it relays
    busy: float = 0.0  # the share of the time that it is sending
    room: float = 1.0  # the chance that a packet finds room in its queue (M/M/1/K)
    worked: float = 0.0  # busy seconds until `since`
    since: float = 0.0

    @property
    def connected(self) -> bool:
        return self.cost < math.inf

    def busy_seconds(self, now: float) -> float:
        return self.worked + self.busy * (now - self.since)

    def set_load(self, load: int, now: float) -> None:
        self.worked, self.since, self.load = self.busy_seconds(now), now, load
        pressure = load / self.capacity
        self.busy = pressure if pressure < 1 else 1.0
        full = pressure**QUEUE_PACKETS
        self.room = QUEUE_PACKETS / (QUEUE_PACKETS + 1) if pressure == 1 else (1 - full) / (1 - full * pressure)

    def delivery(self) -> float:
        """Return the chance that a packet from here reaches a gateway."""
        chance, station = float(self.connected), self
        while station.parent:
            chance *= station.room * station.passes
            station = station.parent
        return chance

    def children(self) -> list["Station"]:
        return [neighbour for neighbour, _, _ in self.links if neighbour.parent is self]


class Mesh:
    """Each working node sends along the route that needs the fewest tries."""

    def __init__(self, field: Field, packets_per_second: float, clock: Callable[[], float]) -> None:
        self.clock = clock
        stations = [Station(number, packets_per_second * DAY, []) for number in field.links]
        self.nodes, self.gateways = stations[: len(field.nodes)], stations[len(field.nodes) :]
        for station, links in zip(stations, field.links.adj.values(), strict=True):
            station.links = [(stations[other], link["tries"], link["passes"]) for other, link in links.items()]
        self._stations = stations
        costs = nx.multi_source_dijkstra_path_length(field.links, {g.number for g in self.gateways}, weight="tries")
        for gateway in self.gateways:
            gateway.cost = 0.0
        self.out_of_reach = len(stations) - len(costs)
        self._find_routes(self.nodes)

    def set_pace(self, node: Station, sample_seconds: float) -> None:
        own = round(DAY / sample_seconds)
        if node.up:
            self._carry(node, own - node.own)
        node.own = own

    def lose(self, node: Station) -> None:
        self._carry(node.parent, -node.load)
        node.up = False
        orphans = [node]
        for orphan in orphans:
            orphans.extend(orphan.children())
        now = self.clock()
        for orphan in orphans:
            orphan.parent, orphan.cost = None, math.inf
            orphan.set_load(orphan.own if orphan.up else 0, now)
        self._find_routes(orphans[1:])

    def regain(self, node: Station) -> None:
        node.up = True
        node.set_load(node.own, self.clock())
        self._find_routes([node])

    def delivered(self) -> float:
        """Return packets a day that reach the gateways."""
        chances, total = dict.fromkeys(self.gateways, 1.0), 0.0
        for node in sorted(self.nodes, key=attrgetter("cost")):  # parents come first
            if node.parent:
                chances[node] = chance = chances[node.parent] * node.room * node.passes
                total += node.own * chance
        return total

    def _find_routes(self, lost: list[Station]) -> None:
        """Dijkstra's search, started at these nodes and spreading only as far as routes get better."""
        offers = [
            (neighbour.cost + tries, node.number, neighbour.number, passes)
            for node in lost
            for neighbour, tries, passes in node.links
            if neighbour.cost < math.inf
        ]
        heapq.heapify(offers)
        while offers:
            cost, number, parent, passes = heapq.heappop(offers)
            node = self._stations[number]
            if cost < node.cost:
                node.cost, node.passes = cost, passes
                self._adopt(self._stations[parent], node)
                for neighbour, tries, passes in node.links:
                    if neighbour.up and cost + tries < neighbour.cost:
                        heapq.heappush(offers, (cost + tries, neighbour.number, number, passes))

    def _adopt(self, parent: Station, node: Station) -> None:
        if node.parent is not parent:
            self._carry(node.parent, -node.load)
            self._carry(parent, node.load)
            node.parent = parent

    def _carry(self, station: Station | None, packets: int) -> None:
        now = self.clock()
        while station:
            station.set_load(station.load + packets, now)
            station = station.parent
