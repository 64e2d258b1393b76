"""The NetworkX backend beside NetworkX.

    python benchmarks/data.py

Both sides get the same objects, so conversion and the check of the proof are counted. Times are
processor time, the best of a few turns that alternate. The costs must agree.
"""

import math
import sys
import time
from collections.abc import Callable
from functools import partial

import networkx as nx
import numpy as np

from mcfbench.generators import generate

TURNS = 3


def compare(title: str, ours: Callable, theirs: Callable, turns: int = TURNS) -> None:
    """Each function gives the optimal cost."""
    best, costs = [math.inf, math.inf], [0, 0]
    for _ in range(turns):
        for side, function in enumerate([ours, theirs]):
            started = time.process_time()
            costs[side] = function()
            best[side] = min(best[side], time.process_time() - started)
    if not math.isclose(*costs, rel_tol=1e-9):
        sys.exit(f"{title}: our cost is {costs[0]}, and the peer's {costs[1]}")
    print(f"{title:52} {best[0]:8.3f} {best[1]:8.3f} {best[1] / best[0]:7.1f}×", flush=True)


def netgen_graph(family: str, n: int) -> nx.DiGraph:
    network, graph = generate(family, n), nx.DiGraph()
    graph.add_nodes_from((v, {"demand": -x}) for v, x in enumerate(network.supply.tolist()))
    columns = network.tail, network.head, network.capacity, network.cost
    for tail, head, capacity, weight in zip(*(each.tolist() for each in columns), strict=True):
        graph.add_edge(tail, head, capacity=capacity, weight=weight)
    return graph


def easy_graph() -> nx.DiGraph:
    """A little flow between two nodes, so that walking the graph is most of our time."""
    rng, graph = np.random.default_rng(0), nx.gnm_random_graph(5000, 10**5, 0, directed=True)
    for _, _, attributes in graph.edges(data=True):
        attributes.update(weight=int(rng.integers(1, 100)), capacity=int(rng.integers(1, 50)))
    nx.set_node_attributes(graph, {0: -100, 1: 100}, "demand")
    return graph


def beside_networkx() -> None:
    def cost(graph, backend):
        return nx.network_simplex(graph, backend=backend)[0]

    graphs = {
        "lemon-netgen-8": netgen_graph("lemon-netgen-8", 12_500),
        "lemon-netgen-sr": netgen_graph("lemon-netgen-sr", 2_154),
        "easy": easy_graph(),
    }
    for name, graph in graphs.items():
        sides = (partial(cost, graph, backend) for backend in ("mcfbench", "networkx"))
        compare(f"network_simplex, {name}, {len(graph.edges)} arcs", *sides, turns=1)


if __name__ == "__main__":
    print(f"{'':52} {'ours, s':>8} {'peer, s':>8} {'speed':>8}")
    beside_networkx()
