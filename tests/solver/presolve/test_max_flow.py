"""Maximum flows: found by their own method, and without needless cycles by any."""

import io
import random

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import Network, read_dimacs, solve
from mcfbench.solver._strategy import ALGORITHMS
from support.methods import all_kinds, assert_agrees
from support.oracle import expected
from support.shapes import changed

NEEDLESS = b"p max 4 4\nn 1 s\nn 4 t\na 1 3 2\na 1 4 1\na 2 1 1\na 3 2 2\n"


def random_arcs(seed, most):
    rng = random.Random(seed)
    n = rng.randint(2, 14)
    arcs = [(*rng.choices(range(n), k=2), rng.randint(0, most)) for _ in range(4 * n)]
    return [*zip(*arcs, strict=True), [0] * len(arcs)], n, rng


def largest_flow(network, supply):
    """NetworkX's, from the supplies to the demands."""
    graph = nx.DiGraph()
    graph.add_nodes_from(["source", "sink"])
    arcs = [*zip(network.tail, network.head, network.capacity.tolist(), strict=True)]
    arcs += [("source", node, amount) for node, amount in enumerate(supply) if amount > 0]
    arcs += [(node, "sink", -amount) for node, amount in enumerate(supply) if amount < 0]
    for tail, head, capacity in arcs:
        so_far = graph.get_edge_data(tail, head, {"capacity": 0})["capacity"]
        graph.add_edge(tail, head, capacity=so_far + capacity)
    return nx.maximum_flow_value(graph, "source", "sink")


def is_acyclic(network, flow):
    used = np.flatnonzero(flow)
    ends = zip(network.tail[used], network.head[used], strict=True)
    return nx.is_directed_acyclic_graph(nx.DiGraph(list(ends)))


class Counting:
    """Solves by `auto`, and counts how often that was by an engine for maximum flow."""

    taken = 0

    def __call__(self, network, **options):
        solution = solve(network, **options)
        self.taken += solution.algorithm in ("push-relabel", "boykov-kolmogorov")
        return solution


@pytest.fixture
def method(nothing_is_tiny):
    return Counting()


@pytest.mark.parametrize("most", [1, 9, 2**31, 2**62])
def test_between_two_terminals(most, method):
    for seed in range(80):
        columns, n, _ = random_arcs(seed, most)
        network = Network(*columns, [0] * n, terminals=(0, n - 1))
        solution = method(network)
        assert solution.flow_value == largest_flow(network, [2**99, *[0] * (n - 2), -(2**99)]), seed
        assert is_acyclic(network, solution.flow), seed
    assert method.taken >= 20


@pytest.mark.parametrize("most", [1, 9, 2**31, 2**62])
def test_from_many_supplies_to_many_demands(most, method):
    for seed in range(80):
        columns, n, rng = random_arcs(seed, most)
        network = Network(*columns, [rng.randint(-most, most) for _ in range(n)])
        solution = method(network, max_flow=True)
        assert solution.flow_value == largest_flow(network, network.supply.tolist()), seed
        assert is_acyclic(network, solution.flow), seed
    assert method.taken >= 60


def test_networks_with_few_costs_are_not_mistaken_for_maximum_flows(method):
    cases = []
    for seed, (network, _) in enumerate(all_kinds()):
        rng = np.random.default_rng(seed)
        cost = rng.choice([-3, 3]) * (rng.random(network.m) < rng.choice([0, 0.05, 0.3]))
        network = changed(network, cost=cost, supply=network.supply * (seed % 3 > 0))
        cases.append((network, expected(network)))
    assert_agrees(method, cases)
    assert 100 < method.taken < 300


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_no_algorithm_leaves_a_needless_cycle(algorithm):
    assert solve(read_dimacs(io.BytesIO(NEEDLESS)), algorithm).flow.tolist() == [0, 1, 0, 0]
    for seed in range(30):
        columns, n, _ = random_arcs(seed, 9)
        network = Network(*columns, [0] * n, terminals=(0, n - 1))
        assert is_acyclic(network, solve(network, algorithm).flow), seed


def test_auto_knows_a_maximum_flow():
    rng = np.random.default_rng(0)
    columns = *rng.integers(400, size=(2, 3000)), rng.integers(50, size=3000), [0] * 3000
    network = Network(*columns, [0] * 400, terminals=(0, 399))
    solution = solve(network)
    assert list(solution.parts) == ["max_flow"]
    assert solution.algorithm == "push-relabel"
    assert "balancing" not in [decision.step for decision in solution.decisions]
    assert solution.flow_value == largest_flow(network, [2**99, *[0] * 398, -(2**99)])
