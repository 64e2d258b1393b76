"""The quickest-flow methods beside one minimum-cost flow solve, as a Markdown table.

    python benchmarks/quickest.py [LOG2_NODES ...]

Times are processor seconds for a whole call, with its check: the best of up to three.
"""

import math
import sys
import time
from contextlib import suppress
from functools import partial

import pandas as pd

from mcfbench.experiments._report import markdown_table
from mcfbench.generators import generate
from mcfbench.solver import quickest_flow, solve
from mcfbench.solver._quickest import DEFAULT_METHOD, METHODS

FAMILIES = ["grid-square", "goto-8"]
SOLVERS = ["auto", "cost-scaling"]
POWERS = [10, 12]  # of 10, for F
POWERS_AT_LARGEST_SIZE = [0, 8, 9, 10, 11, 12, 30]
TIME_LIMIT = 4  # processor seconds, for all but the default method


def measure(call):
    """The best time, and the answer."""
    times = []
    while len(times) < 3 and sum(times) < 2:
        started = time.process_time()
        answer = call()
        times.append(time.process_time() - started)
    return min(times), answer


def horizon(network, amount, method):
    """Raises TimeoutError. `time_limit` would go by the clock, which a busy machine distorts."""
    deadline = time.process_time() + TIME_LIMIT

    def watch(_progress):
        if method != DEFAULT_METHOD and time.process_time() > deadline:
            raise TimeoutError

    return quickest_flow(network, amount, method=method, progress=watch).horizon


def compare(network, amount):
    """Each method's time, infinite at the time limit. All must find the same horizon."""
    seconds, horizons = dict.fromkeys(METHODS, math.inf), set()
    for method in METHODS:
        with suppress(TimeoutError):
            seconds[method], found = measure(partial(horizon, network, amount, method))
            horizons.add(found)
    if len(horizons) != 1:
        sys.exit(f"the methods disagree on {network}: {horizons}")
    return seconds


def power(base, exponent):
    return f"{base}{str(exponent).translate(str.maketrans('0123456789', '⁰¹²³⁴⁵⁶⁷⁸⁹'))}"


def rows(family, size, exponents):
    network = generate(family, 2**size)
    baselines = {name: measure(partial(solve, network, name))[0] for name in SOLVERS}
    for exponent in exponents:
        seconds = baselines | compare(network, 10**exponent)
        row = {"family": family, "n": power(2, size), "F": power(10, exponent)}
        for name, each in seconds.items():
            row[name] = f"{each:.3f}" if each < math.inf else f"> {TIME_LIMIT}"
        for name in SOLVERS:
            row[f"{DEFAULT_METHOD} / {name}"] = f"{seconds[DEFAULT_METHOD] / seconds[name]:.2f}"
        yield row


if __name__ == "__main__":
    sizes = [int(size) for size in sys.argv[1:]] or [8, 10, 12, 14]
    table = pd.DataFrame(
        row
        for family in FAMILIES
        for size in sizes
        for row in rows(family, size, POWERS_AT_LARGEST_SIZE if size == max(sizes) else POWERS)
    )
    print(markdown_table(table))
