"""Small solves that between them depend on every threshold of `auto`, and the course of each."""

import math
import re
from functools import cache
from itertools import groupby
from unittest.mock import patch

import numpy as np

from mcfbench.generators import generate
from mcfbench.solver import Network, quickest_flow, solve
from mcfbench.solver._engines import Monitor
from support.shapes import changed, distances, grid, matrix


def course(witness):
    """The steps of the solves, with repeats counted.

    An engine that pauses shows the ε that it reached, or its scans to the nearest power of 4.
    """
    steps, note = [], Monitor.note

    def noting(self, step, why):
        if epsilon := re.search(r"ε = (\S+)", why):
            step += f"(ε={epsilon[1]})"
        elif scans := re.search(r"after ([\d,]+) scans", why):
            step += f"(~{4 ** round(math.log(1 + int(scans[1].replace(',', '')), 4))})"
        steps.append(step)
        note(self, step, why)

    with patch.object(Monitor, "note", noting):
        witness()
    steps = [step for step in steps if step not in ("standard-form", "check")]
    counted = [(step, len([*run])) for step, run in groupby(steps)]
    return " ".join(step if count == 1 else f"{step}×{count}" for step, count in counted)


def solving(make, *arguments, **options):
    """The time limit keeps a tiny network out of the short way, which logs by itself."""
    network = cache(lambda: make(*arguments))
    return lambda: solve(network(), time_limit=60, **options)


def family(name, n, **options):
    return solving(generate, name, n, **options)


def quickest(name, n, amount):
    network = cache(lambda: generate(name, n))
    return lambda: quickest_flow(network(), amount)


def under(name, value, witness):
    """With another threshold moved, to reach a stage that only large networks do."""

    def moved():
        with patch(f"mcfbench.solver._strategy.thresholds.{name}", value):
            witness()

    return moved


def from_a_start(share):
    @cache
    def prepared():
        network, rng = generate("netgen-lo", 2048), np.random.default_rng(0)
        cost = np.where(rng.random(network.m) < share, rng.permutation(network.cost), network.cost)
        return network.replace(cost=cost), solve(network, "cost-scaling")

    def witness():
        with patch.object(Monitor, "note", lambda *_: None):
            network, start = prepared()
        solve(network, start=start)

    return witness


def reuses(length):
    """A cache over time: a free chain, and an arc for each reuse. Cost scaling is slow on it."""
    rng = np.random.default_rng(0)
    first = rng.integers(length - 1, size=length // 2)
    last = np.minimum(first + rng.geometric(10 / length, len(first)), length - 1)
    size, supply = rng.choice([1, 8, 128], len(first)), np.zeros(length, int)
    np.add.at(supply, first, size)
    np.subtract.at(supply, last, size)
    chain = np.arange(length - 1)
    capacity = np.append(np.full(length - 1, length // 2), size)
    return Network(
        np.append(chain, first),
        np.append(chain + 1, last),
        capacity,
        np.append(0 * chain, 10**5 // size),
        supply,
    )


def chain(length):
    supply, nodes = np.repeat([1, -1], length // 2), np.arange(length - 1)
    return Network(nodes, nodes + 1, [length] * len(nodes), 1 + nodes % 7, supply)


def random_graph(nodes, degree, terminals, amount, most, least_cost=1):
    """With a ring, so that it is feasible."""
    rng, ring = np.random.default_rng(0), np.arange(nodes)
    tail, head = np.hstack(
        [rng.integers(nodes, size=(2, degree * nodes)), [ring, np.roll(ring, 1)]]
    )
    capacity = np.append(rng.integers(1, most + 1, degree * nodes), np.full(nodes, 10**6))
    cost = np.append(rng.integers(least_cost, 1000, degree * nodes), np.full(nodes, 10**4))
    supply = np.zeros(nodes, int)
    supply[: 2 * terminals] = np.tile([amount, -amount], terminals)
    return Network(tail, head, capacity, cost, supply)


def random_forest(nodes):
    """One source, and many sinks that compete for narrow arcs."""
    supply = np.append(nodes - 1, np.full(nodes - 1, -1))
    return changed(random_graph(nodes, 4, 0, 0, 300), supply=supply)


def to_a_hub(side):
    """A one-way grid whose nodes each buy or sell at a hub: a circulation with local pivots."""
    rng, node = np.random.default_rng(0), np.arange(side * side).reshape(side, side)
    tail, head = np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])
    price, hub = (
        rng.integers(1000, size=node.size) + 20 * (node // side + node % side).ravel(),
        np.full(node.size, node.size),
    )
    ends = np.concatenate([tail, hub, node.ravel()]), np.concatenate([head, node.ravel(), hub])
    capacity = np.append(np.full(len(tail), 10**4), np.ones(2 * node.size, int))
    return Network(
        *ends, capacity, np.concatenate([0 * tail, price, -price]), np.zeros(node.size + 1, int)
    )


def without_costs(name, n):
    network = generate(name, n)
    return changed(network, cost=0 * network.cost)


def dense_map(side):
    """Each node of a map has arcs to all within two steps."""
    rng, (row, column) = np.random.default_rng(0), np.divmod(np.arange(side * side), side)
    steps = [(down, right) for down in range(-2, 3) for right in range(-2, 3) if down or right]
    tail = np.tile(np.arange(side * side), len(steps))
    head = np.concatenate(
        [(row + down) % side * side + (column + right) % side for down, right in steps]
    )
    cost = np.repeat([round(10 * np.hypot(*step)) for step in steps], side * side)
    supply = rng.integers(20, size=side * side)
    return Network(tail, head, [np.inf] * len(tail), cost, supply - rng.permutation(supply))


WITNESSES = {
    "no costs": solving(without_costs, "netgen-lo", 2048),
    "an assignment": solving(
        lambda: matrix(distances(np.random.default_rng(0), 110, 110), [1] * 110, [1] * 110)
    ),
    "a graph cut": solving(
        lambda: changed(grid(0, 60), cost=[0] * 14160, capacity=[3] * 14160, unlimited=None),
        max_flow=True,
    ),
    "a chain": solving(chain, 3000),
    "a small maximum flow": solving(without_costs, "netgen-lo", 256, max_flow=True),
    "a good start": from_a_start(0.03),
    "a poor start": from_a_start(1),
    "a cache": under("HEAD_START", 1, solving(reuses, 8000)),
    "a noisy map": solving(grid, 0, 64),
    "a dense map": solving(dense_map, 30),
    "a forest that fails": solving(random_forest, 4000),
    "a long tail": under("NEARLY_ALL_SENT", 0, solving(grid, 0, 64)),
    "a busy pair": solving(random_graph, 4000, 12, 1, 700, 200),
    "local pivots": under("LOCAL_PIVOT", 10**6, solving(to_a_hub, 52)),
    "one pair, little flow": solving(random_graph, 4000, 4, 1, 30, 20),
    "one pair, one path": solving(random_graph, 4000, 4, 1, 101, 1000),
    "some terminals": solving(random_graph, 4000, 3, 100, 50, 20),
    "many terminals": solving(random_graph, 2000, 8, 1000, 3, 3),
    "dense and signed": solving(random_graph, 800, 30, 400, 1, 1, -300),
    "netgen-lo 512": family("netgen-lo", 512),
    "netgen-lo 2048": family("netgen-lo", 2048),
    "netgen-hi 12000": family("netgen-hi", 12000),
    "goto-16 3500": family("goto-16", 3500),
    "goto-16 1000": family("goto-16", 1000),
    "grid-square 8192": family("grid-square", 8192),
    "transport 600": family("transport", 600),
    "image-grid 4096": family("image-grid", 4096),
    "unwrap 4096": family("unwrap", 4096),
    "evacuation 6000": family("evacuation", 6000),
    "evacuation 20000": family("evacuation", 20000),
    "quickest, grid-square, 1e+07": quickest("grid-square", 512, 10**7),
    "quickest, goto-8, 1e+07": quickest("goto-8", 512, 10**7),
}
