"""Routes to the gateways, and the traffic on them.

Readings are far too many to be events, so they are flows. A node that goes down or comes back changes only the
routes around it, which keeps the cost of an event the same in a network of any size.
"""

import heapq
import math
from collections.abc import Callable, Iterator

import networkx as nx

from simulator.reports import DAY
from simulator.wsn.field import Field

QUEUE_PACKETS = 8


class Station:
    """The radio of a node or a gateway. Traffic is in whole packets a day, so that sums stay exact."""

    __slots__ = ("capacity", "cost", "links", "load", "number", "own", "parent", "passes", "since", "up", "worked")

    def __init__(self, number: int, capacity: float) -> None:
        self.number = number
        self.capacity = capacity
        self.links: list[tuple[Station, float, float]] = []  # neighbour, tries, passes
        self.up = True
        self.parent: Station | None = None
        self.cost = math.inf  # tries from here to a gateway
        self.passes = 0.0  # of the link to the parent
        self.own = 0
        self.load = 0  # its own traffic and all that it relays
        self.worked = 0.0  # busy seconds until `since`
        self.since = 0.0

    @property
    def connected(self) -> bool:
        return self.cost < math.inf

    @property
    def busy(self) -> float:
        """The share of the time that it is sending."""
        return min(1.0, self.load / self.capacity)

    def busy_seconds(self, now: float) -> float:
        return self.worked + self.busy * (now - self.since)

    def set_load(self, load: int, now: float) -> None:
        self.worked, self.since, self.load = self.busy_seconds(now), now, load

    def forwarding(self) -> float:
        """The chance that a packet finds room in the queue (M/M/1/K) and then crosses the link to the parent."""
        pressure = self.load / self.capacity
        if pressure == 1:
            return self.passes * QUEUE_PACKETS / (QUEUE_PACKETS + 1)
        return self.passes * (1 - pressure**QUEUE_PACKETS) / (1 - pressure ** (QUEUE_PACKETS + 1))

    def delivery(self) -> float:
        """The chance that a packet from here reaches a gateway."""
        chance, station = float(self.connected), self
        while station.parent:
            chance *= station.forwarding()
            station = station.parent
        return chance

    def children(self) -> Iterator["Station"]:
        return (neighbour for neighbour, _, _ in self.links if neighbour.parent is self)


class Mesh:
    """Each working node sends along the route that needs the fewest tries."""

    def __init__(self, field: Field, packets_per_second: float, clock: Callable[[], float]) -> None:
        self.clock = clock
        stations = [Station(number, packets_per_second * DAY) for number in field.links]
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
        """Packets a day that reach the gateways."""
        reached = [(gateway, 1.0) for gateway in self.gateways]
        for station, chance in reached:
            reached.extend((child, chance * child.forwarding()) for child in station.children())
        return sum(station.own * chance for station, chance in reached)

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
