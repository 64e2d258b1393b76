"""The default solve on an assignment in arcs, from a start, and on two threads.

    python benchmarks/shapes.py [assignment] [warm] [threads]

The lines are those of calls.py. Threads are timed by the clock, and the rest by the processor.
"""

import time
from functools import partial

import numpy as np
from calls import SEED, compare, main
from scipy.optimize import linear_sum_assignment

from mcfbench.generators import generate
from mcfbench.solver import Network, solve

TURNS = [[()]] * 5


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
        compare(title, partial(cost_of, network), partial(scipy, matrix), TURNS)


def warm() -> None:
    before = generate("netgen-lo", n=2**14, seed=SEED)
    cost = before.cost.copy()
    chosen = np.random.default_rng(SEED).permutation(before.m)[: before.m // 1000]
    cost[chosen] -= cost[chosen] // 10
    after = before.replace(cost=cost)
    title = "netgen-lo 2^14, a tenth off one cost in 1000, warm; cold"
    compare(title, partial(cost_of, after, start=solve(before)), partial(cost_of, after), TURNS)


def threads() -> None:
    for family in "goto-8", "goto-16", "grid-square", "grid-long", "grid-wide", "netgen-lo":
        network = generate(family, n=2**15, seed=SEED)
        sides = (partial(cost_of, network, threads=count) for count in (2, 1))
        compare(f"{family} 2^15, two threads; one", *sides, TURNS[:3], clock=time.perf_counter)


if __name__ == "__main__":
    main([assignment, warm, threads], __doc__)
