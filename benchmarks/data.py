"""`transport`, `assign` and the NetworkX backend beside POT, SciPy and NetworkX.

    python benchmarks/data.py [transport] [assign] [networkx]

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
import ot
from scipy.optimize import linear_sum_assignment

from mcfbench.generators import generate
from mcfbench.solver import assign, transport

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


def matrices(size: int) -> dict[str, np.ndarray]:
    rng = np.random.default_rng(size)
    return {
        "uniform costs": rng.random((size, size)),
        "squared distances, plane": ot.dist(*rng.random((2, size, 2))),
        "squared distances, 32-d": ot.dist(*rng.normal(size=(2, size, 32))),
    }


def beside_pot() -> None:
    def our_cost(*problem):
        return transport(*problem).cost

    def their_cost(supply, demand, matrix):
        return ot.emd(supply, demand, matrix, numItermax=10**9, log=True)[1]["cost"]

    for size in 1000, 3000:
        weights = np.random.default_rng(0).random((2, size))
        supply, demand = weights / weights.sum(axis=1, keepdims=True)
        for name, matrix in matrices(size).items():
            sides = (partial(cost, supply, demand, matrix) for cost in (our_cost, their_cost))
            compare(f"transport, {size}², {name}", *sides)


def beside_scipy() -> None:
    def our_cost(matrix):
        return assign(matrix).cost

    def their_cost(matrix):
        return matrix[linear_sum_assignment(matrix)].sum()

    rng = np.random.default_rng(0)
    cases = {f"1000², {name}": matrix for name, matrix in matrices(1000).items()}
    cases["1000², integers below 1000"] = rng.integers(1000, size=(1000, 1000))
    cases["500 × 2000, uniform costs"] = rng.random((500, 2000))
    cases["10², uniform costs"] = rng.random((10, 10))
    for name, matrix in cases.items():
        compare(f"assign, {name}", partial(our_cost, matrix), partial(their_cost, matrix))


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


PARTS = {"transport": beside_pot, "assign": beside_scipy, "networkx": beside_networkx}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    print(f"{'':52} {'ours, s':>8} {'peer, s':>8} {'speed':>8}")
    for part in sys.argv[1:] or PARTS:
        PARTS[part]()
