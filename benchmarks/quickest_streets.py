"""The evacuation of a street grid, as a Markdown table.

    python benchmarks/quickest_streets.py [SEED ...]

The grid has 71 × 71 junctions, 400 homes and 20 exits on its edge. Its streets run both ways, take
1 to 3 steps, and admit 2 to 8 people a step. Each case runs in a process of its own, so that the
peak memory is its own. The time is for a whole call, with the schedule and its check.
"""

import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from mcfbench.solver import Network, quickest_flow

SIDE, HOMES, EXITS = 71, 400, 20
MOST_AT_HOME = 125  # which makes the horizon about 100 steps
CASES = ["free exits", "exact demands", "--horizon 80", "--step 2"]


def street_grid(seed, *, with_demands):
    """The network, and its exits. With demands, each exit must take an equal share."""
    random = np.random.default_rng(seed)
    junction = np.arange(SIDE * SIDE).reshape(SIDE, SIDE)
    one = np.r_[junction[:, :-1].ravel(), junction[:-1].ravel()]
    other = np.r_[junction[:, 1:].ravel(), junction[1:].ravel()]
    rate, transit = (np.tile(random.integers(*span, len(one)), 2) for span in [(2, 9), (1, 4)])

    inner = junction[1:-1, 1:-1].ravel()
    homes = random.choice(inner, HOMES, replace=False)
    exits = random.choice(np.setdiff1d(junction, inner), EXITS, replace=False)
    supply = np.zeros(junction.size, np.int64)
    supply[homes] = random.integers(1, MOST_AT_HOME + 1, HOMES)
    if with_demands:
        supply[exits] = -((supply.sum() + np.arange(EXITS)) // EXITS)
    return Network(np.r_[one, other], np.r_[other, one], rate, transit, supply), exits.tolist()


def measure(case, seed):
    network, exits = street_grid(seed, with_demands=case == "exact demands")
    options = {
        "free exits": {"sink": exits},
        "exact demands": {},
        "--horizon 80": {"sink": exits, "horizon": 80},
        "--step 2": {"sink": exits, "step": 2},
    }[case]
    started = time.process_time()
    answer = quickest_flow(network, **options)
    seconds = time.process_time() - started
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return {
        "case": case,
        "seed": seed,
        "people": f"{int(answer.amount):,}",
        "horizon": f"{float(answer.horizon):.2f}",
        "gap": f"{float(answer.gap):.2f}",
        "maximum flows": answer.counts["expansions"],
        "time-expanded arcs": f"{answer.counts['expanded_arcs']:,}",
        "routes": f"{len(answer.schedule):,}",
        "seconds": f"{seconds:.1f}",
        "MB": f"{peak / (2**20 if sys.platform == 'darwin' else 2**10):.0f}",
    }


if __name__ == "__main__":
    seeds = [int(seed) for seed in sys.argv[1:]] or [1]
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        rows = [pool.submit(measure, case, seed).result() for case in CASES for seed in seeds]

    import pandas as pd  # only now, so that it adds to no peak

    from mcfbench.experiments._report import markdown_table

    print(markdown_table(pd.DataFrame(rows).astype(str)))
