"""`Network.from_networkx`."""

import math

import networkx as nx
import pytest

from mcfbench.solver import InputError, Network, solve


def mill(kind=nx.DiGraph):
    graph = kind()
    graph.add_node("mill", demand=-3)
    graph.add_node(("shop", 1), demand=3)
    graph.add_edge("mill", "hub", weight=1, capacity=2)
    graph.add_edge("hub", ("shop", 1))
    graph.add_edge("mill", ("shop", 1), weight=4)
    graph.add_edge("hub", "hub", weight=-1, capacity=5)
    return graph


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_the_conventions_of_networkx(kind):
    solution = solve(Network.from_networkx(mill(kind)))
    assert solution.cost == 1
    frame = solution.to_frame()
    assert list(zip(frame["tail"], frame["head"], strict=True)) == list(mill(kind).edges())


def test_parallel_edges_and_other_attribute_names():
    graph = nx.MultiDiGraph([(0, 1, {"km": 0.5, "seats": 1}), (0, 1, {"km": 2})])
    nx.set_node_attributes(graph, {0: -2.5, 1: 2.5}, "need")
    network = Network.from_networkx(graph, demand="need", capacity="seats", weight="km")
    assert solve(network).cost == 3.5


@pytest.mark.parametrize(
    ("attributes", "cause"),
    [
        ({"weight": math.nan}, r"the weight of edge \('mill', 'hub', 'late'\) is NaN"),
        ({"capacity": -1}, r"the capacity of edge \('mill', 'hub', 'late'\) is -1, below"),
    ],
)
def test_a_bad_value_is_named_by_its_edge(attributes, cause):
    graph = mill(nx.MultiDiGraph)
    graph.add_edge("mill", "hub", "late", **attributes)
    with pytest.raises(InputError, match=cause):
        Network.from_networkx(graph)


def test_other_refusals():
    graph = mill()
    graph.add_node("hub", demand=None)
    for given, cause in [
        (graph, "the demand of node 'hub' is None"),
        (mill(nx.Graph), r"edge \('hub', 'hub'\) lets a unit earn"),
        ({}, "not dict"),
    ]:
        with pytest.raises(InputError, match=cause):
            Network.from_networkx(given)
