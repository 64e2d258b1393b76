"""Seeded networks that are built from simple parts, for `cliffs.py`.

A seed fixes the shape, the size, and how arcs, supplies, capacities and costs are drawn. Supplies
are cut down to what can be shipped, so every network is feasible.
"""

from collections.abc import Callable
from math import isqrt

import numpy as np
from numpy.random import RandomState

from mcfbench import Network, solve

Pairs = tuple[np.ndarray, np.ndarray]


def chain(random: RandomState, arcs: int) -> Pairs:
    return np.arange(arcs), np.arange(1, arcs + 1)


def ring(random: RandomState, arcs: int) -> Pairs:
    """With a few chords, or none."""
    nodes, chords = np.arange(arcs), random.randint(arcs, size=(2, arcs // 50 * random.randint(2)))
    return np.append(nodes, chords[0]), np.append(np.roll(nodes, -1), chords[1])


def tree(random: RandomState, arcs: int) -> Pairs:
    """Bushy or deep, with a few arcs across."""
    child, reach = np.arange(1, arcs + 1), random.choice([5, 100, arcs])
    parent = child - 1 - (random.rand(arcs) * np.minimum(child, reach)).astype(int)
    across = np.sort(random.randint(arcs, size=(2, arcs // random.choice([5, 100]))), axis=0)
    return np.append(parent, across[0]), np.append(child, across[1])


def _lattice(rows: int, columns: int) -> Pairs:
    node = np.arange(rows * columns).reshape(rows, columns)
    return np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])


def ladder(random: RandomState, arcs: int) -> Pairs:
    rails = random.choice([2, 3, 8])
    return _lattice(arcs // (2 * rails) + 2, rails)


def grid(random: RandomState, arcs: int) -> Pairs:
    return _lattice(isqrt(arcs // 2) + 1, isqrt(arcs // 2) + 1)


def intervals(random: RandomState, arcs: int) -> Pairs:
    """A line in time, and arcs that skip ahead on it."""
    length = arcs // random.choice([2, 10])
    start = random.randint(length, size=arcs - length)
    end = np.minimum(start + random.geometric(random.choice([0.1, 0.003]), len(start)), length)
    return np.append(np.arange(length), start), np.append(np.arange(1, length + 1), end)


def hubs(random: RandomState, arcs: int) -> Pairs:
    """Many nodes, each joined to the same few."""
    count = random.choice([2, 6, 20])
    spokes = np.arange(arcs // count)
    return spokes.repeat(count), np.tile(len(spokes) + np.arange(count), len(spokes))


def layers(random: RandomState, arcs: int) -> Pairs:
    """One small network, copied over time."""
    width = min(random.choice([10, 100, 1000]), arcs // 20)
    tail, head = np.hstack([random.randint(width, size=(2, 3 * width)), [np.arange(width)] * 2])
    first = width * np.arange(arcs // (4 * width))[:, None]
    return (first + tail).ravel(), (first + width + head).ravel()


def tangle(random: RandomState, arcs: int) -> Pairs:
    """A random graph, whose degrees are even or skewed."""
    ends = random.rand(2, arcs) ** random.choice([1, 3]) * (arcs // random.choice([3, 8, 30]))
    return ends[0].astype(int), ends[1].astype(int)


PARTS: list[Callable[[RandomState, int], Pairs]] = [
    chain, ring, tree, ladder, grid, intervals, hubs, layers, tangle,
]  # fmt: skip


def build(seed: int, least_arcs: int = 10**3, most_arcs: int = 10**6) -> tuple[str, Network]:
    """Gives a network, and the choices that made it in words."""
    random, words = RandomState(seed), []

    def pick(*choices: str) -> str:
        words.append(choices[random.randint(len(choices))])
        return words[-1]

    size = int(least_arcs * (most_arcs / least_arcs) ** random.rand())
    part = PARTS[random.randint(len(PARTS))]
    words.append(part.__name__)
    copies = {"": 1, "two-way": 2, "parallel": 4}[pick("", "", "two-way", "two-way", "parallel")]
    whole = pick("", "", "", "islands", "hub")
    islands = min(random.choice([4, 50]), size // 400) if whole == "islands" else 1
    tail, head = _side_by_side([part(random, size // copies // islands) for _ in range(islands)])
    n = int(max(tail.max(), head.max())) + 1
    if copies == 2:
        tail, head = np.append(tail, head), np.append(head, tail)
    elif copies == 4:
        tail, head = tail.repeat(4), head.repeat(4)
    dearest = {"unit-cost": 1, "low-cost": 20, "high-cost": 10**4, "signed-cost": 1000}[
        costs := pick("unit-cost", "low-cost", "high-cost", "high-cost", "signed-cost")
    ]
    cost = random.randint(-dearest // 3 if costs == "signed-cost" else 1, dearest + 1, len(tail))
    if whole == "hub":  # which serves every node, or takes from it, at a price
        ends = np.full(n, n), np.arange(n)
        tail, head = np.concatenate([tail, *ends]), np.concatenate([head, *ends[::-1]])
        cost, n = np.append(cost, random.randint(dearest, 30 * dearest, 2 * n)), n + 1

    limits = pick("unit-capacity", "tight", "tight", "wide")
    most = {"unit-capacity": 1, "tight": 100, "wide": 10**6}[limits]
    capacity = random.randint(1 if limits != "wide" else most // 2, most + 1, len(tail))
    terminals = pick("few-terminals", "scattered", "scattered", "halves", "one-source")
    wanted = _supplies(random, n, terminals, min(most, 100))
    supply = _shippable(Network(tail, head, capacity, 0 * cost, wanted))
    if pick("", "shuffled"):
        name, order = random.permutation(n), random.permutation(len(tail))
        tail, head, capacity, cost = (
            name[tail[order]],
            name[head[order]],
            capacity[order],
            cost[order],
        )
        supply = supply[np.argsort(name)]
    return " ".join(filter(None, words)), Network(tail, head, capacity, cost, supply)


def _side_by_side(parts: list[Pairs]) -> Pairs:
    first = np.cumsum([0, *(max(tail.max(), head.max()) + 1 for tail, head in parts)])
    tail, head = (
        np.concatenate([part[end] + first[k] for k, part in enumerate(parts)]) for end in (0, 1)
    )
    return tail, head


def _supplies(random: RandomState, n: int, terminals: str, most: int) -> np.ndarray:
    amounts = random.randint(1, most + 1, n)
    if terminals == "few-terminals":
        return amounts * 50 * (random.rand(n) < 40 / n) * random.choice([-1, 1], n)
    if terminals == "scattered":
        return amounts * random.choice([-1, 1], n)
    if terminals == "halves":
        return np.where(np.arange(n) < n // 2, amounts, -amounts)
    return np.append(amounts.sum(), -amounts[1:])


def _shippable(wanted: Network) -> np.ndarray:
    """The part of the supplies that a maximum flow ships."""
    flow = solve(wanted, max_flow=True).flow
    supply = np.zeros(wanted.n, np.int64)
    np.add.at(supply, wanted.tail, flow)
    np.subtract.at(supply, wanted.head, flow)
    return supply
