"""The time of each question about an answer, in solves of the same network, as a Markdown table.

    python benchmarks/sensitivity.py [FAMILY:LOG2_NODES ...]

Times are processor seconds for a whole call, with its data frame: the best of up to five. The row
for one arc is the slowest of twenty, half of which carry flow.
"""

import sys
import time
from functools import partial

import numpy as np
import pandas as pd

from mcfbench.experiments._report import markdown_table
from mcfbench.generators import generate
from mcfbench.solver import solve

CASES = ["lemon-netgen-8:11", "lemon-netgen-8:14", "goto-8:11", "grid-square:12"]


def measure(call):
    times = []
    while len(times) < 5 and sum(times) < 2:
        started = time.process_time()
        call()
        times.append(time.process_time() - started)
    return min(times)


def row(case):
    family, power = case.split(":")
    network = generate(family, n=2 ** int(power), seed=1)
    solution, rng = solve(network), np.random.default_rng(1)
    arcs = [*rng.choice(np.flatnonzero(solution.flow), 10), *rng.choice(network.m, 10)]
    one_solve = measure(partial(solve, network))
    seconds = {
        "whole table": measure(solution.sensitivity),
        "one row": max(measure(partial(solution.sensitivity, [arc])) for arc in arcs),
        "is_unique": measure(lambda: solution.is_unique),
    }
    facts = {"family": family, "nodes": f"{network.n:,}", "arcs": f"{network.m:,}"}
    in_solves = {name: f"{each / one_solve:.2f}" for name, each in seconds.items()}
    return facts | {"solve (ms)": f"{1000 * one_solve:.1f}"} | in_solves


if __name__ == "__main__":
    print(markdown_table(pd.DataFrame(map(row, sys.argv[1:] or CASES))))
