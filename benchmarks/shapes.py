"""The default solve on special shapes, from a start, and on two threads.

    python benchmarks/shapes.py [assignment] [max-flow] [tiny] [warm] [threads]

Each line has the median seconds of two calls that take turns. Their answers must agree, and our
time includes the check of the proof. Threads are timed by the clock, and the rest by the processor.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from peers import SEED
from scipy.optimize import linear_sum_assignment

from mcfbench.generators import generate
from mcfbench.solver import Network, solve


def compare(
    title: str,
    ours: Callable,
    other: Callable,
    turns: int = 5,
    calls: int = 1,
    clock: Callable[[], float] = time.process_time,
) -> None:
    times, answers = ([], []), set()
    for _ in range(turns):
        for side, function in enumerate([ours, other]):
            started = clock()
            answers |= {function() for _ in range(calls)}
            times[side].append((clock() - started) / calls)
    if len(answers) > 1:
        sys.exit(f"{title}: the answers differ: {answers}")
    one, two = map(median, times)
    print(f"{title:58} {one:9.3g} {two:9.3g} {two / one:7.2f}×", flush=True)


def cost_of(network: Network, **options) -> int:
    return solve(network, **options).cost


def assignment() -> None:
    def scipy(matrix):
        return int(matrix[linear_sum_assignment(matrix)].sum())

    rng, size = np.random.default_rng(SEED), 1000
    offsets = rng.integers(1000, size=(size, 1, 2)) - rng.integers(1000, size=(size, 2))
    rows, columns = np.indices((size, size)).reshape(2, -1)
    for name, matrix in {
        "uniform costs": rng.integers(10**6, size=(size, size)),
        "squared distances": np.square(offsets).sum(axis=2),
    }.items():
        supply = np.repeat([1, -1], size)
        network = Network(rows, size + columns, np.ones_like(rows), matrix.ravel(), supply)
        title = f"assignment, {size}², {name}; SciPy"
        compare(title, partial(cost_of, network), partial(scipy, matrix))


def graph_cut(side: int, smoothness: int) -> Network:
    """Each pixel is tied to its neighbours, and to the source or the sink by its noisy shade."""
    rng, grid = np.random.default_rng(SEED), generate("image-grid", n=side**2, seed=SEED)
    shade = (30 * grid.supply / grid.supply.std() + rng.normal(0, 30, grid.n)).astype(np.int64)
    pixel, source, sink = np.arange(grid.n), grid.n, grid.n + 1
    tail = np.concatenate([grid.tail, np.where(shade > 0, source, pixel)])
    head = np.concatenate([grid.head, np.where(shade > 0, pixel, sink)])
    capacity = np.concatenate([rng.integers(1, smoothness, grid.m), abs(shade)])
    nothing = np.zeros_like(tail), np.zeros(grid.n + 2, np.int64)
    return Network(tail, head, capacity, *nothing, terminals=(source, sink))


def max_flow() -> None:
    def ours(network):
        return solve(network).flow_value

    def ortools(network):
        solver = SimpleMaxFlow()
        arcs = solver.add_arcs_with_capacity(network.tail, network.head, network.capacity)
        solver.solve(*network.terminals)
        solver.flows(arcs)
        return solver.optimal_flow()

    for name, smoothness in ("weak", 20), ("strong", 200):
        network = graph_cut(512, smoothness)
        title = f"maximum flow, 512² pixels, {name} ties; OR-Tools"
        compare(title, partial(ours, network), partial(ortools, network), turns=3)


def tiny() -> None:
    """Both sides build the problem from the same lists or arrays, and give the cost and flows."""

    def ours(*columns):
        return solve(Network(*columns)).cost

    def ortools(tail, head, capacity, cost, supply):
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(tail, head, capacity, cost)
        solver.set_nodes_supplies(nodes, supply)
        solver.solve()
        solver.flows(arcs)
        return solver.optimal_cost()

    rng, nodes = np.random.default_rng(SEED), np.arange(10, dtype=np.int32)
    tail = np.tile(nodes, 3)
    head = (tail + np.repeat([1, 2, 5], 10).astype(np.int32)) % 10
    supply = np.array([6, 4, 0, 0, 0, 0, 0, 0, -3, -7])
    arrays = tail, head, rng.integers(5, 15, 30), rng.integers(1, 100, 30), supply
    for name, columns in ("arrays", arrays), ("lists", [each.tolist() for each in arrays]):
        title = f"10 nodes and 30 arcs, from {name}; OR-Tools"
        compare(title, partial(ours, *columns), partial(ortools, *columns), turns=15, calls=500)


def warm() -> None:
    before = generate("netgen-lo", n=2**14, seed=SEED)
    cost = before.cost.copy()
    chosen = np.random.default_rng(SEED).permutation(before.m)[: before.m // 1000]
    cost[chosen] -= cost[chosen] // 10
    after = before.replace(cost=cost)
    title = "netgen-lo 2^14, a tenth off one cost in 1000, warm; cold"
    compare(title, partial(cost_of, after, start=solve(before)), partial(cost_of, after))


def threads() -> None:
    for family in "goto-8", "goto-16", "grid-square", "grid-long", "grid-wide", "netgen-lo":
        network = generate(family, n=2**15, seed=SEED)
        sides = (partial(cost_of, network, threads=count) for count in (2, 1))
        compare(f"{family} 2^15, two threads; one", *sides, turns=3, clock=time.perf_counter)


PARTS = {
    part.__name__.replace("_", "-"): part for part in (assignment, max_flow, tiny, warm, threads)
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PARTS):
        sys.exit(__doc__)
    print(f"{'problem; the other call':58} {'ours':>9} {'other':>9} {'speed-up':>8}")
    for name in sys.argv[1:] or PARTS:
        PARTS[name]()
