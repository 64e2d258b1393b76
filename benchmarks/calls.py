"""Whole calls beside the special tools: small networks, solving again, and graph cuts.

    python benchmarks/calls.py [tiny] [netgen] [again] [cut]

Each side goes from arrays to the flow or the cut, on one thread, and ours checks its proof. The two
take turns, and their answers must agree. A line has the least processor time for one call. Small
problems come many in a row, so that the processor cannot learn the branches of one.
"""

import sys
import time
from collections.abc import Callable, Sequence

import maxflow
import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow
from pylmcf.graph import Graph
from pylmcf.pylmcf_cpp import lmcf

from mcfbench.generators import generate
from mcfbench.solver import Model, Network, solve

SEED = 4_100  # nothing was tuned on the seeds from here on


def compare(
    title: str,
    ours: Callable,
    other: Callable,
    turns: Sequence[Sequence[tuple]],
    clock: Callable[[], float] = time.process_time,
    summary: Callable[[list[float]], float] = min,
) -> None:
    """Each turn is a list of the arguments of some calls."""
    times = [], []
    for calls in turns:
        answers = []
        for side, function in enumerate([ours, other]):
            started = clock()
            answers.append([function(*arguments) for arguments in calls])
            times[side].append((clock() - started) / len(calls))
        if answers[0] != answers[1]:
            sys.exit(f"{title}: the answers differ")
    one, two = (1000 * summary(each) for each in times)
    print(f"{title:62} {one:9.3g} {two:9.3g} {two / one:7.2f}×", flush=True)


def cost_of(*columns) -> int:
    return solve(Network(*columns)).cost


def tiny() -> None:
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
    arrays = [
        (tail, head, rng.integers(5, 15, 30), rng.integers(1, 100, 30), supply) for _ in range(300)
    ]
    lists = [[each.tolist() for each in columns] for columns in arrays]
    for name, calls in ("arrays", arrays), ("lists", lists):
        compare(f"10 nodes and 30 arcs, from {name}; OR-Tools", cost_of, ortools, [calls] * 15)


def netgen_columns(arcs: int, seed: int) -> tuple[np.ndarray, ...]:
    """In int64, with the arcs in the order of their ends, as pylmcf needs them."""
    network = generate("lemon-netgen-8", n=arcs // 8, seed=seed)
    order = np.lexsort((network.head, network.tail))
    columns = network.tail, network.head, network.capacity, network.cost
    return *(column[order].astype(np.int64) for column in columns), network.supply.copy()


def netgen() -> None:
    def lemon(tail, head, capacity, cost, supply):
        return int(lmcf(supply, tail, head, capacity, cost) @ cost)

    for arcs in 512, 1024, 2048, 4096, 8192:
        calls = [netgen_columns(arcs, SEED + index) for index in range(2**16 // arcs)]
        compare(f"NETGEN, {arcs:,} arcs; LEMON's simplex", cost_of, lemon, [calls] * 15)


def again() -> None:
    """The first solve is not timed. No edit comes twice, so the mean of the turns counts."""
    for arcs, turns in (4096, 25), (131_072, 4):
        _again(arcs, turns)


def _again(arcs: int, turns: int) -> None:
    def ours(changed, values):
        model.set_cost(changed, values)
        return model.solve().cost

    def pylmcf(changed, values):
        cost[changed] = values
        graph.set_edge_costs(cost)
        graph.solve()
        graph.result()
        return graph.total_cost()

    tail, head, capacity, cost, supply = netgen_columns(arcs, SEED)
    model, graph = (
        Model(Network(tail, head, capacity, cost, supply)),
        Graph(len(supply), tail, head),
    )
    graph.set_node_supply(supply)
    graph.set_edge_capacities(capacity)
    model.solve()
    pylmcf([], [])
    rng = np.random.default_rng(SEED)
    edits = [
        [(rng.choice(arcs, 8, replace=False), rng.integers(1, 10_001, 8)) for _ in range(40)]
        for _ in range(turns)
    ]
    title = f"solving again after 8 costs change, {arcs:,} arcs; pylmcf"
    compare(title, ours, pylmcf, edits, summary=np.mean)


def noisy_discs(side: int, noise: int) -> np.ndarray:
    """Shades from 0 to 255: light discs on a dark ground."""
    rng, (y, x) = np.random.default_rng(SEED), np.indices((side, side)) / side
    inside = [np.hypot(x - a, y - b) < 0.05 + size / 6 for a, b, size in rng.random((8, 3))]
    shade = np.where(np.any(inside, axis=0), 160, 95) + rng.normal(0, noise, x.shape)
    return shade.clip(0, 255).astype(np.int64).ravel()


def cut() -> None:
    """A pixel is tied to its four neighbours, and to the source and the sink by its shade.

    Each side gets the arrays that its interface takes.
    """

    def ours():
        return solve(Network(tail, head, capacity, *nothing, terminals=(source, sink))).flow_value

    def pymaxflow():
        graph = maxflow.Graph[int](len(shade), len(one))
        nodes = graph.add_grid_nodes(shade.shape)
        graph.add_edges(one, other, ties, ties)
        graph.add_grid_tedges(nodes, shade, darkness)
        value = graph.maxflow()
        graph.get_grid_segments(nodes)
        return value

    pixel = np.arange(500**2, dtype=np.int32).reshape(500, 500)
    source, sink = pixel.size, pixel.size + 1
    one = np.concatenate([pixel[:, :-1], pixel[:-1]], axis=None)
    other = np.concatenate([pixel[:, 1:], pixel[1:]], axis=None)
    tail = np.concatenate([one, other, np.full_like(pixel, source), pixel], axis=None)
    head = np.concatenate([other, one, pixel, np.full_like(pixel, sink)], axis=None)
    nothing = np.zeros(len(tail), np.int64), np.zeros(sink + 1, np.int64)
    for noise, tie in (60, 20), (60, 50), (100, 150), (100, 500):
        shade, ties = noisy_discs(500, noise), np.full(len(one), tie)
        darkness = 255 - shade
        capacity = np.concatenate([ties, ties, shade, darkness])
        compare(
            f"cut of 500 × 500, noise {noise}, ties {tie}; PyMaxflow", ours, pymaxflow, [[()]] * 5
        )


def main(parts: Sequence[Callable[[], None]], usage: str) -> None:
    named = {part.__name__: part for part in parts}
    if not set(sys.argv[1:]) <= set(named):
        sys.exit(usage)
    print(f"{'problem; the other call':62} {'ours, ms':>9} {'other':>9} {'speed-up':>8}")
    for name in sys.argv[1:] or named:
        named[name]()


if __name__ == "__main__":
    main([tiny, netgen, again, cut], __doc__)
