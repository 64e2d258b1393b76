"""`max_flow=True`: as much as can be shipped, at least cost."""

import random

import networkx as nx
import pytest

from mcfbench.solver import Network, solve
from mcfbench.solver._strategy import ALGORITHMS


def unbalanced(seed):
    rng = random.Random(seed)
    n = rng.randint(2, 10)
    pairs = {tuple(rng.sample(range(n), 2)) for _ in range(3 * n)}
    arcs = [(*pair, rng.randint(0, 9), rng.randint(-5, 20)) for pair in sorted(pairs)]
    return arcs, [rng.randint(-12, 12) for _ in range(n)]


def best_shipment(arcs, supply):
    graph = nx.DiGraph()
    graph.add_nodes_from(["source", "sink"])
    for tail, head, capacity, cost in arcs:
        graph.add_edge(tail, head, capacity=capacity, weight=cost)
    for node, amount in enumerate(supply):
        ends = ("source", node) if amount > 0 else (node, "sink")
        graph.add_edge(*ends, capacity=abs(amount), weight=0)
    flow = nx.max_flow_min_cost(graph, "source", "sink")
    return sum(flow["source"].values()), nx.cost_of_flow(graph, flow)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_agrees_with_networkx(algorithm):
    for seed in range(40):
        arcs, supply = unbalanced(seed)
        solution = solve(Network(*zip(*arcs, strict=True), supply), algorithm, max_flow=True)
        assert (solution.flow_value, solution.cost) == best_shipment(arcs, supply), seed
