"""Quickest-flow problems, and two oracles for them that share nothing with the solver."""

import math
import random
from fractions import Fraction

import networkx as nx

from mcfbench.solver import Network


def network_of(arcs, n=None, **options):
    """From (tail, head, capacity, time). The tests send from node 0 to node 1."""
    n = n or max(2, 1 + max(max(arc[:2]) for arc in arcs))
    tail, head, capacity, time = zip(*arcs, strict=True)
    return Network(tail, head, capacity, time, options.pop("supply", [0] * n), **options)


def random_arcs(seed, *, nodes=10, capacities=(1, 9, 1000), times=(0, 1, 9, 10**4), unlimited=0):
    """Loops, parallel arcs, empty arcs, times of 0, and cycles of high capacity."""
    rng = random.Random(seed)
    n, widest, slowest = rng.randint(2, nodes), rng.choice(capacities), rng.choice(times)

    def up_to(most):
        return rng.choice([0, 1, most, rng.randint(0, most), rng.randint(0, most)])

    arcs = []
    for _ in range(rng.randint(n, 6 * n)):
        tail, head = rng.randrange(n), rng.randrange(n)
        capacity = math.inf if rng.random() < unlimited else up_to(widest)
        arcs.append((tail, head, capacity, min(slowest, up_to(slowest))))
        if rng.random() < 0.1:
            arcs.append((head, tail, max(capacities), min(slowest, up_to(slowest))))
    return arcs


def augmenting_paths(arcs):
    """(time, rate) of each successive shortest path, by Bellman-Ford. Only the last may be inf."""
    residual = [[tail, head, room, time] for tail, head, room, time in arcs]
    residual += [[head, tail, 0, -time] for tail, head, _, time in arcs]
    paths = []
    while True:
        best, changed = {0: (0, [])}, True
        while changed:
            changed = False
            for arc, (tail, head, room, time) in enumerate(residual):
                if room and tail in best and best[tail][0] + time < best.get(head, [math.inf])[0]:
                    best[head], changed = (best[tail][0] + time, [*best[tail][1], arc]), True
        if 1 not in best:
            return paths
        time, path = best[1]
        rate = min(residual[arc][2] for arc in path)
        paths.append((time, rate))
        if rate == math.inf:
            return paths
        for arc in path:
            residual[arc][2] -= rate
            residual[arc - len(arcs)][2] += rate


def deliverable(paths, horizon):
    return sum(rate * (horizon - time) for time, rate in paths if time < horizon)


def expected(paths, amount):
    """(status, horizon), from the result of `augmenting_paths`."""
    if not paths:
        return "infeasible", None
    value, numerator, horizons = 0, amount, []
    for time, rate in paths:
        if rate == math.inf:
            if deliverable(paths, time) < amount:
                return "unbounded", time
            break
        value, numerator = value + rate, numerator + rate * time
        horizons.append(Fraction(numerator, value))
    return "optimal", min(horizons)


def time_expanded_maximum(arcs, steps):
    """The most that can arrive in a whole number of steps, waiting at nodes allowed."""
    graph = nx.DiGraph()
    graph.add_nodes_from([(0, 0), (1, steps - 1)])
    for step in range(steps):
        for arc, (tail, head, capacity, time) in enumerate(arcs):
            graph.add_edges_from(((node, step), (node, step + 1)) for node in (tail, head))
            if step + time < steps:
                graph.add_edge((tail, step), ("arc", arc, step), capacity=capacity)
                graph.add_edge(("arc", arc, step), (head, step + time))
    return nx.maximum_flow_value(graph, (0, 0), (1, steps - 1)) if steps else 0
