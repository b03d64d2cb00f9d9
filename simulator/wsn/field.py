"""Where the nodes and gateways stand, and which of them hear each other."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import networkx as nx
import numpy as np
from numpy.typing import NDArray
from scipy.cluster.vq import kmeans
from scipy.spatial import KDTree

from simulator.errors import ScenarioError
from simulator.wsn.scenario import Network, Radio, Scenario

MAX_NEIGHBOURS = 200
WORST_LOSS = 0.95

Points = NDArray[np.float64]  # a row of x and y for each, in metres
Positions = Mapping[str, tuple[float, float]]


@dataclass(frozen=True)
class Field:
    names: list[str]
    nodes: Points
    gateways: Points
    range_m: float
    # Nodes are numbered first, then gateways. A link has `tries`, the mean number that a packet needs, and `passes`,
    # the chance that it arrives within the retries allowed.
    links: "nx.Graph[int]"

    @property
    def bounds(self) -> tuple[Points, Points]:
        return self.nodes.min(axis=0), self.nodes.max(axis=0)


def lay_out(scenario: Scenario, positions: Positions | None = None) -> Field:
    random = np.random.default_rng(scenario.seed)
    nodes = np.array(list(positions.values()), float) if positions else _placed(scenario.network, random)
    names = list(positions or (f"node-{number + 1:0{len(str(len(nodes)))}}" for number in range(len(nodes))))
    range_m = scenario.radio.range_m or _range_for_ten_neighbours(nodes) or scenario.network.spacing_m
    gateways = _gateways(scenario.network, nodes, range_m, random)
    return Field(names, nodes, gateways, range_m, _links(np.vstack([nodes, gateways]), range_m, scenario.radio, random))


def _placed(network: Network, random: np.random.Generator) -> Points:
    if network.layout == "random":
        return random.uniform(0, math.sqrt(network.nodes) * network.spacing_m, (network.nodes, 2))
    rows, columns = np.divmod(np.arange(network.nodes), math.ceil(math.sqrt(network.nodes)))
    return np.column_stack([columns, rows]).astype(np.float64) * network.spacing_m


def _range_for_ten_neighbours(nodes: Points) -> float:
    distances, _ = KDTree(nodes).query(nodes, k=[min(len(nodes), 9)])
    return 1.2 * float(np.median(distances))


def _gateways(network: Network, nodes: Points, range_m: float, random: np.random.Generator) -> Points:
    """Return the gateways' positions.

    Unless they are given, each stands beside the most central node of its share of the field, so that some node reaches
    it.
    """
    if network.gateways:
        return np.array(network.gateways, float)
    count = math.ceil(len(nodes) / network.nodes_per_gateway)
    centres, _ = kmeans(nodes, random.choice(nodes, count, replace=False), thresh=range_m / 1000)
    _, central = KDTree(nodes).query(centres)
    return np.asarray(nodes[central] + range_m / 4)


def _links(places: Points, range_m: float, radio: Radio, random: np.random.Generator) -> "nx.Graph[int]":
    tree = KDTree(places)
    if tree.count_neighbors(tree, range_m) > (MAX_NEIGHBOURS + 1) * len(places):
        raise ScenarioError(
            f"a radio range of {range_m:g} m gives nodes over {MAX_NEIGHBOURS} neighbours each; lower radio.range_m"
        )
    pairs = tree.query_pairs(range_m, output_type="ndarray")
    lengths = np.linalg.norm(places[pairs[:, 0]] - places[pairs[:, 1]], axis=1)
    terrain = random.uniform(0.5, 1.5, len(pairs))
    losses = np.minimum(radio.loss_at_range * terrain * (lengths / range_m) ** 4, WORST_LOSS)
    links: nx.Graph[int] = nx.empty_graph(len(places))
    for (one, other), loss in zip(pairs.tolist(), losses.tolist(), strict=True):
        links.add_edge(one, other, tries=1 / (1 - loss), passes=1 - loss ** (radio.retries + 1))
    return links
