"""Seeded problems, and what solving one again after a single change gives."""

import math
import random

from mcfbench.solver import InputError, Network, solve
from support.extended import random_arguments

GOALS = ["balance", "surplus", "max_flow", "terminals"]


def plain_arguments(seed, goal):
    """A network with few distinct numbers, so that ties and degenerate optima are the rule."""
    rng = random.Random(seed)
    n, most, dearest = rng.randint(2, 9), rng.choice([1, 2, 6]), rng.choice([1, 3, 30])
    cheapest, m = rng.choice([0, 0, -dearest]), rng.randint(n, 3 * n)
    given = {name: [rng.randrange(n) for _ in range(m)] for name in ("tail", "head")}
    given |= {"lower": [], "capacity": [], "supply": [0] * n}
    for tail, head in zip(given["tail"], given["head"], strict=True):
        lower = rng.randint(-1, 1) if rng.random() < 0.1 else 0
        capacity = lower + rng.randint(0, most)
        flow = rng.randint(lower, capacity)
        given["lower"].append(lower)
        given["capacity"].append(math.inf if rng.random() < 0.1 else capacity)
        given["supply"][tail] += flow
        given["supply"][head] -= flow
    given["cost"] = [rng.randint(cheapest, dearest) for _ in range(m)]
    if goal != "balance":
        given["supply"][rng.randrange(n)] += rng.randint(0, 3)
        given["supply"][rng.randrange(n)] -= rng.randint(0, 3) * (goal == "max_flow")
    if goal == "terminals":
        given |= {"cost": [0] * m, "supply": [0] * n, "terminals": (0, n - 1)}
    return given


def problems(goal, status, count):
    """Yields (arguments, solution) with that status: `count` plain ones, and as many others."""
    for make in plain_arguments, random_arguments:
        made = (make(seed, goal=goal) for seed in range(200 * count))
        found = ((given, solved(given, goal)) for given in made)
        kept = (pair for pair in found if pair[1].status == status)
        yield from (pair for pair, _ in zip(kept, range(count), strict=False))


def solved(given, goal):
    return solve(Network(**given), max_flow=goal == "max_flow", surplus=goal == "surplus")


def changed(given, name, place, value):
    return given | {name: [*given[name][:place], value, *given[name][place + 1 :]]}


def solved_if_valid(given, goal):
    """None if there is no optimum, or no such network."""
    try:
        solution = solved(given, goal)
    except InputError:
        return None
    return solution if solution.status == "optimal" else None
