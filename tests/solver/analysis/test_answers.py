"""Tables, paths and cuts, in the user's names and units."""

import math
import pickle
import random
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import FlowPath, InputError, Network, solve
from mcfbench.solver._strategy import ALGORITHMS
from support.networks import random_network
from support.text import read

NAMED = Network(
    [0, 1, 0], [1, 2, 2], [2, math.inf, 9], [1.5, 0.25, 4], [2.5, 0, -2.5],
    node_names=["cairo", ("hub", 1), "NA"],
)  # fmt: skip


def test_the_table():
    assert pickle.loads(pickle.dumps(solve(NAMED))).to_frame().to_dict("list") == {
        "tail": ["cairo", ("hub", 1), "cairo"],
        "head": [("hub", 1), "NA", "NA"],
        "flow": [2, 0.5 + 1.5, 0.5],
        "cost": [1.5, 0.25, 4],
        "reduced_cost": [-2.25, 0, 0],
    }


def test_nodes_are_called_as_they_were_given():
    built, filed = Network([0], [1], [5], [1], [2, -2]), read("p min 2 1 / a 1 2 0 5 1")
    assert [solve(each).to_frame()["head"][0] for each in (built, filed)] == [1, 2]
    stuck = NAMED.replace(capacity=[2, 1, 0.5])
    assert "cairo" in solve(stuck).reason


def test_with_no_flow_the_reason_is_given():
    solution = solve(NAMED.replace(capacity=[0, 0, 0]))
    for answer in solution.paths, solution.to_frame:
        with pytest.raises(InputError, match=r"no flow: node cairo must send out 2\.5"):
            answer()


def test_a_path_and_a_cycle():
    text = "p min 4 4 / n 1 2 / n 4 -2 / a 1 2 0 2 1 / a 2 4 0 2 1 / a 2 3 0 1 -2 / a 3 2 0 1 1"
    assert solve(read(text)).paths() == [
        FlowPath(nodes=[1, 2, 4], arcs=[0, 1], amount=2),
        FlowPath(nodes=[2, 3, 2], arcs=[2, 3], amount=1),
    ]
    assert solve(NAMED).paths()[1] == FlowPath(["cairo", "NA"], [2], Decimal("0.5"))


@pytest.mark.parametrize("options", [{}, {"max_flow": True}, {"surplus": True}])
def test_the_paths_add_up_to_the_flow(options):
    for seed in range(150):
        network = random_network(seed)
        solution = solve(network, **options)
        if solution.flow is None:
            continue
        flow = np.zeros(network.m, int)
        for path in solution.paths():
            assert path.amount > 0
            assert len(set(path.nodes[1:])) == len(path.arcs)
            for arc, *step in zip(path.arcs, path.nodes, path.nodes[1:], strict=False):
                way = 1 if solution.flow[arc] > 0 else -1
                assert [network.tail[arc], network.head[arc]][::way] == step
                flow[arc] += way * path.amount
        assert flow.tolist() == solution.flow.tolist()
        assert len(solution.paths()) <= network.n + network.m


def test_a_minimum_cut_of_decimals():
    arcs = "a 1 2 0.1 / a 1 3 0.2 / a 2 4 1 / a 3 4 1 / a 4 5 0.3 / a 5 6 1"
    solution = solve(read(f"p max 6 6 / n 1 s / n 6 t / {arcs}"))
    assert (solution.flow_value, solution.min_cut) == (Decimal("0.3"), [1])
    assert solve(NAMED).min_cut is None


@pytest.mark.parametrize("by_terminals", [True, False])
def test_the_minimum_cut_has_the_smallest_source_side(by_terminals):
    for seed in range(100):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(8, 0.3, seed, directed=True)
        nx.set_edge_attributes(graph, {arc: rng.randint(0, 3) for arc in graph.edges}, "capacity")
        # NetworkX gives the smallest sink side, so it is asked about the reverse.
        value, (_, smallest) = nx.minimum_cut(graph.reverse(), 7, 0)
        arcs = *zip(*graph.edges(data="capacity"), strict=True), [0] * len(graph.edges)
        if by_terminals:
            solution = solve(Network(*arcs, [0] * 8, terminals=(0, 7)))
        else:
            solution = solve(Network(*arcs, [99] + [0] * 6 + [-99]), max_flow=True)
        assert (solution.flow_value, solution.min_cut) == (value, sorted(smallest))


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_maximum_flow_has_no_needless_cycle(algorithm):
    network = read("p max 4 4 / n 1 s / n 4 t / a 1 3 2 / a 1 4 1 / a 2 1 1 / a 3 2 2")
    assert solve(network, algorithm).flow.tolist() == [0, 1, 0, 0]
