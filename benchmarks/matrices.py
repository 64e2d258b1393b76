"""`assign`, `assign_many` and `transport` beside SciPy, lapcpp, lap and POT.

    python benchmarks/matrices.py [--seed S] [WORD ...]      the rows whose titles have a word

Each side gets the same arrays, and is timed for the whole call on one thread, ours with its proof.
A row has several random problems, so that no branch is learned. A time is the best of a few turns
that alternate, in processor time. The costs must agree.
"""

import argparse
import math
import os
import sys
import time
from collections.abc import Callable
from typing import Any, NamedTuple

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import lap
import lapcpp
import numpy as np
import ot
from scipy import sparse
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

from mcfbench import assign, assign_many, transport

TURNS = 7
SECONDS_A_TOOL = 2  # no further turn is begun after this
THRESHOLD = 0.5


class Tool(NamedTuple):
    call: Callable[..., Any]
    cost: Callable[..., float]  # from the result and the problem; it is not timed


def of_pairs(pairs, matrix):
    return matrix[pairs[-2], pairs[-1]].sum()


def with_threshold(rows, columns, matrix):
    return matrix[rows, columns].sum() + THRESHOLD * (len(matrix) - len(rows))


def scipy_with_threshold(matrix):
    rows, columns = linear_sum_assignment(np.minimum(matrix, THRESHOLD))
    kept = matrix[rows, columns] < THRESHOLD
    return rows[kept], columns[kept]


def our_cost(found, *_):
    return found.cost


ASSIGN = {
    "ours": Tool(assign, our_cost),
    "SciPy": Tool(linear_sum_assignment, of_pairs),
    "lapcpp": Tool(lambda matrix: lapcpp.lapjv(matrix, True), of_pairs),
}
WITH_LAP = ASSIGN | {"lap": Tool(lambda matrix: lap.lapjv(matrix, True), lambda x, _: x[0])}
GATED = {
    "ours": Tool(lambda matrix: assign(matrix, unmatched=THRESHOLD), our_cost),
    "SciPy": Tool(scipy_with_threshold, lambda x, matrix: with_threshold(*x, matrix)),
    "lapcpp": Tool(
        lambda matrix: lapcpp.lapjv(matrix, True, THRESHOLD),
        lambda x, matrix: with_threshold(*x[1:], matrix),
    ),
    "lap": Tool(
        lambda matrix: lap.lapjv(matrix, True, THRESHOLD),
        lambda x, matrix: with_threshold(np.flatnonzero(x[1] >= 0), x[1][x[1] >= 0], matrix),
    ),
}
BATCH = {
    "ours": Tool(assign_many, lambda found, _: sum(map(our_cost, found))),
    "SciPy": Tool(
        lambda stack: [linear_sum_assignment(matrix) for matrix in stack],
        lambda found, stack: sum(map(of_pairs, found, stack)),
    ),
}
SPARSE = {"ours": ASSIGN["ours"], "SciPy": Tool(min_weight_full_bipartite_matching, of_pairs)}
TRANSPORT = {
    "ours": Tool(transport, our_cost),
    "POT": Tool(lambda *x: ot.emd(*x, numItermax=10**9), lambda plan, *x: (plan * x[2]).sum()),
}


def uniform(*shape):
    return lambda rng: (rng.random(shape),)


def distances(height, width, dimensions=2):
    return lambda rng: (ot.dist(rng.random((height, dimensions)), rng.random((width, dimensions))),)


def boxes(rng):
    """One less the overlap of 60 tracked boxes with 70 detected ones. A third of them have moved
    only a little, and the others are new."""
    tracked, detected = rng.random((60, 2)), rng.random((70, 2))
    detected[:20] = tracked[rng.permutation(60)[:20]] + rng.normal(0, 0.005, (20, 2))
    shared = np.maximum(1 - abs(tracked[:, None] - rng.permutation(detected)) / 0.06, 0).prod(2)
    return (1 - shared / (2 - shared),)


def banded(rng, height=30_000, band=10):
    rows = np.arange(height).repeat(band)
    columns = (rows + np.tile(np.arange(band) - band // 2, height)) % height
    return (sparse.csr_array((rng.random(len(rows)), (rows, columns))),)


def with_masses(costs):
    def problem(rng):
        [matrix] = costs(rng)
        masses = [rng.random(side) for side in matrix.shape]
        return *(each / each.sum() for each in masses), matrix

    return problem


ROWS = [  # title, tools, a random problem, and how many of them
    ("assign, 10 × 10, uniform", ASSIGN, uniform(10, 10), 500),
    ("assign, 50 × 50, uniform", ASSIGN, uniform(50, 50), 100),
    ("assign, 200 × 200, uniform", ASSIGN, uniform(200, 200), 20),
    ("assign, 1,000 × 1,000, uniform", ASSIGN, uniform(1000, 1000), 2),
    ("assign, 1,000 × 1,000, plane", ASSIGN, distances(1000, 1000), 2),
    ("assign, 100 × 5,000, 8 dimensions", WITH_LAP, distances(100, 5000, 8), 2),
    ("assign, 60 × 70, boxes, with a threshold", GATED, boxes, 100),
    ("assign, 60 × 70, boxes, with none", WITH_LAP, boxes, 100),
    ("assign, sparse, 30,000 rows of 10 in a band", SPARSE, banded, 1),
    ("assign_many, 256 of 20 × 100, uniform", BATCH, uniform(256, 20, 100), 2),
    ("transport, 20 × 20, plane", TRANSPORT, with_masses(distances(20, 20)), 100),
    ("transport, 100 × 100, plane", TRANSPORT, with_masses(distances(100, 100)), 20),
    ("transport, 1,000 × 1,000, plane", TRANSPORT, with_masses(distances(1000, 1000)), 3),
    ("transport, 1,000 × 1,000, uniform", TRANSPORT, with_masses(uniform(1000, 1000)), 2),
    ("transport, 20,000 × 20, plane", TRANSPORT, with_masses(distances(20_000, 20)), 1),
]


def best_times(title: str, tools: dict[str, Tool], problems: list[tuple]) -> dict[str, float]:
    """Gives each tool's seconds for one problem."""
    turns: dict[str, list[float]] = {name: [] for name in tools}
    costs = {}
    for _ in range(TURNS):
        for name, (call, cost) in tools.items():
            if sum(turns[name]) < SECONDS_A_TOOL:
                started = time.process_time()
                for problem in problems:
                    result = call(*problem)
                turns[name].append(time.process_time() - started)
                costs[name] = cost(result, *problem)
    if not all(math.isclose(each, costs["ours"], rel_tol=1e-9) for each in costs.values()):
        sys.exit(f"{title}: the costs differ: {costs}")
    return {name: min(each) / len(problems) for name, each in turns.items()}


def milliseconds(seconds: float) -> str:
    return f"{1e3 * seconds:,.0f}" if seconds >= 0.1 else f"{1e3 * seconds:.3g}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seed", type=int, default=2718)
    parser.add_argument("words", nargs="*")
    options = parser.parse_args()
    print("| work | ours, ms | the others, ms | our speed |\n|---|--:|---|--:|")
    for title, tools, problem, count in ROWS:
        if not options.words or any(word in title for word in options.words):
            rng = np.random.default_rng(options.seed)
            times = best_times(title, tools, [problem(rng) for _ in range(count)])
            ours = times.pop("ours")
            others = ", ".join(
                f"{name} {milliseconds(times[name])}" for name in sorted(times, key=times.get)
            )
            ratio = min(times.values()) / ours
            print(f"| {title} | {milliseconds(ours)} | {others} | {ratio:.2f}× |", flush=True)


if __name__ == "__main__":
    main()
