import math

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from simulator.errors import ScenarioError
from simulator.wsn.field import lay_out
from simulator.wsn.mesh import QUEUE_PACKETS, Mesh
from simulator.wsn.scenario import Network, Radio, Scenario

NODES = 30


def mesh_of(field, packets_per_second=4.0):
    mesh = Mesh(field, packets_per_second, lambda: 0.0)
    for node in mesh.nodes:
        mesh.set_pace(node, 120)
    return mesh


def placed(places, **radio):
    scenario = Scenario(network=Network(gateways=((0, 0),)), radio=Radio(range_m=10, **radio))
    return lay_out(scenario, {str(number): place for number, place in enumerate(places)})


@given(st.integers(0, 1000), st.lists(st.integers(0, NODES - 1), max_size=40))
def test_routes_mended_locally_equal_those_that_networkx_finds_afresh(seed, switched):
    network = Network(layout="random", nodes=NODES, nodes_per_gateway=15)
    field = lay_out(Scenario(seed=seed, network=network, radio=Radio(range_m=160)))
    mesh = mesh_of(field)
    for number in switched:
        node = mesh.nodes[number]
        mesh.set_pace(node, 1 + number)
        (mesh.lose if node.up else mesh.regain)(node)
    working = field.links.subgraph(station.number for station in mesh.nodes + mesh.gateways if station.up)
    costs = nx.multi_source_dijkstra_path_length(working, {gateway.number for gateway in mesh.gateways}, weight="tries")
    assert [node.cost for node in mesh.nodes] == pytest.approx([costs.get(n, math.inf) for n in range(NODES)])
    for node in mesh.nodes:
        assert node.load == node.up * node.own + sum(child.load for child in node.children())
    assert mesh.delivered() == pytest.approx(sum(node.own * node.delivery() for node in mesh.nodes))


def test_a_route_heals_around_a_lost_relay_until_none_is_left():
    mesh = mesh_of(placed([(6, 0), (6, 6), (12, 0)]))
    near, detour, far = mesh.nodes
    assert far.parent is near
    mesh.lose(near)
    assert far.parent is detour
    mesh.lose(detour)
    assert (far.connected, far.delivery()) == (False, 0)
    mesh.regain(near)
    assert far.parent is near


def test_retries_make_up_for_a_lossy_link():
    once, thrice = (mesh_of(placed([(9, 0)], retries=retries)).nodes[0].delivery() for retries in (0, 2))
    assert 0.4 < once < 0.85
    assert 1 - thrice == pytest.approx((1 - once) ** 3)


@pytest.mark.parametrize("pressure", [0.5, 1, 4])
def test_a_queue_drops_what_its_markov_chain_says(pressure):
    mesh = mesh_of(placed([(1, 0)], loss_at_range=0), packets_per_second=1)
    mesh.set_pace(mesh.nodes[0], 1 / pressure)
    weights = float(pressure) ** np.arange(QUEUE_PACKETS + 1)
    assert mesh.nodes[0].delivery() == pytest.approx(1 - weights[-1] / weights.sum())


def test_a_node_beyond_everyones_range_is_counted():
    assert mesh_of(placed([(5, 0), (50, 0)])).out_of_reach == 1


def test_a_grid_has_its_spacing_and_a_gateway_for_each_share_of_nodes():
    field = lay_out(Scenario(network=Network(nodes=25, spacing_m=7, nodes_per_gateway=10)))
    assert sorted(map(tuple, field.nodes)) == [(7 * x, 7 * y) for x in range(5) for y in range(5)]
    assert len(field.gateways) == 3


def test_a_range_that_links_everyone_is_refused():
    with pytest.raises(ScenarioError, match=r"lower radio\.range_m"):
        lay_out(Scenario(network=Network(nodes=5000), radio=Radio(range_m=1e5)))
