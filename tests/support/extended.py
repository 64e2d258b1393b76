"""Seeded networks that are not plain, and their optima from a linear program that HiGHS solves."""

import io
import math
import random

import numpy as np
import piqp
from scipy.optimize import linprog

from mcfbench.solver import Network, write_solution

INF = math.inf
GOALS = {
    "balance": {},
    "surplus": {"surplus": True},
    "max_flow": {"max_flow": True},
    "terminals": {},
}


def as_file(network, solution):
    write_solution(network, solution, file := io.BytesIO())
    return io.BytesIO(file.getvalue())


def random_arguments(seed, *, goal="balance", nodes=6):
    """The arguments of a `Network` with some of: edges, two-way arcs, and terms at nodes."""
    rng = random.Random(seed)
    n, cheapest = rng.randint(2, nodes), rng.choice([0, 0, -3])
    m, no_limit = rng.randint(n, 4 * n), rng.choice([0, 0.2, 0.7])

    def some(count, least, most, other=0, share=0.0):
        return [other if rng.random() < share else rng.randint(least, most) for _ in range(count)]

    given = {"tail": some(m, 0, n - 1), "head": some(m, 0, n - 1), "cost": some(m, cheapest, 9)}
    given |= {"capacity": some(m, 0, 6, INF, no_limit), "supply": some(n, -3, 3, 0, 0.3)}
    if goal == "balance":
        given["supply"][0] -= sum(given["supply"])
    elif goal == "surplus":
        given["supply"][0] += max(2 - sum(given["supply"]), 0)
    if rng.random() < 0.7:
        given["node_capacity"] = some(n, 1, 8, INF, rng.choice([0.3, 0.8]))
    if rng.random() < 0.5:
        given["node_cost"] = some(n, cheapest, 4, 0, 0.4)
    tolls = given.get("node_cost", [0] * n)
    ends = zip(given["tail"], given["head"], strict=True)
    rebate = [max(-tolls[tail] - tolls[head], 0) for tail, head in ends]

    kind, two_way = rng.choice(["none", "edges", "costs", "both"]), some(m, 0, 1, 1, 0.4)
    if kind == "none":
        two_way = [0] * m
    elif kind == "both":
        given["reverse_capacity"] = [
            c if ok else 0 for c, ok in zip(some(m, 1, 6, INF, no_limit), two_way, strict=True)
        ]
    else:
        given["undirected"] = two_way
    if kind == "edges":
        given["cost"] = [
            max(given["cost"][arc], rebate[arc] if two_way[arc] else -9) for arc in range(m)
        ]
    elif kind != "none":
        given["reverse_cost"] = [
            max(rng.randint(-2, 9), rebate[arc] - given["cost"][arc]) for arc in range(m)
        ]
    lower = given["lower"] = [0] * m
    for arc in range(m):
        if not (two_way[arc] or rebate[arc]) and rng.random() < 0.15:
            lower[arc] = min(rng.randint(-3, 2), given["capacity"][arc])
            given["capacity"][arc] = rng.choice([given["capacity"][arc], lower[arc] + 1])
    if goal == "terminals":
        given |= {"cost": [0] * m, "supply": [0] * n, "terminals": (0, n - 1)}
        given |= {"reverse_cost": None, "node_cost": None}
    return given


def random_extended(seed, **options):
    return Network(**random_arguments(seed, **options))


def ways(given):
    """(from, to, least, most, cost, arc) for each direction in which an arc may carry flow."""
    m = len(given["tail"])
    for arc, tail, head in zip(range(m), given["tail"], given["head"], strict=True):
        lower, capacity, cost = (given[name][arc] for name in ("lower", "capacity", "cost"))
        yield tail, head, max(lower, 0), max(capacity, 0), cost, arc
        if lower < 0:
            yield head, tail, max(-capacity, 0), -lower, -cost, arc
            continue
        back = capacity if given.get("undirected", [0] * m)[arc] else 0
        back = given.get("reverse_capacity", [back] * m)[arc]
        yield head, tail, 0, back, (given.get("reverse_cost") or given["cost"])[arc], arc


def expected(given, goal="balance"):
    """(status, cost, amount shipped). Quadratic costs are those of whole units, a variable each."""
    supply = np.array(given["supply"], float)
    if goal == "terminals":
        supply[list(given["terminals"])] = INF, -INF
    n, arcs = len(supply), list(_units(given))
    entering, leaving = np.zeros((2, n, len(arcs)))
    for column, (tail, head, *_) in enumerate(arcs):
        leaving[tail, column] = entering[head, column] = 1
    sent, through = leaving - entering, np.where((supply > 0)[:, None], leaving, entering)
    least = supply if goal == "balance" else np.minimum(supply, 0)
    most = supply if goal in ("balance", "surplus") else np.maximum(supply, 0)
    rows = np.vstack([sent, -sent, through])
    limits = np.concatenate([most, -least, given.get("node_capacity", [INF] * n)])
    rows, limits = rows[limits < INF], limits[limits < INF]

    def optimum(objective):
        options = {"bounds": [arc[2:4] for arc in arcs], "options": {"presolve": False}}
        return linprog(objective, rows, limits, **options)

    shipped = None
    if optimum(np.zeros(len(arcs))).status == 2:
        return "infeasible", None, None
    if goal in ("max_flow", "terminals"):
        if (largest := optimum(-sent[supply > 0].sum(0))).status:
            return "unbounded", None, None
        shipped = round(-largest.fun)
        rows, limits = np.vstack([rows, -sent[supply > 0].sum(0)]), np.append(limits, -shipped)
    best = optimum([arc[4] for arc in arcs] + (given.get("node_cost") or [0] * n) @ through)
    return ("unbounded", None, None) if best.status else ("optimal", round(best.fun), shipped)


def real_optimum(given):
    """The least cost over real flows that meet the supplies, from PIQP."""
    supply, arcs = np.array(given["supply"], float), [way for way in ways(given) if way[3]]
    if not arcs:
        return 0
    tail, head, least, most, cost, arc = map(np.array, zip(*arcs, strict=True))
    leaving, entering = (np.eye(len(supply))[:, ends] for ends in (tail, head))
    through = np.where((supply > 0)[:, None], leaving, entering)
    limits = np.array(given.get("node_capacity", [INF] * len(supply)), float)
    cost = cost + np.array(given.get("node_cost") or [0] * len(supply), float) @ through
    curve = np.diag(2.0 * np.array(given["quadratic"])[arc])
    solver = piqp.DenseSolver()
    solver.settings.eps_duality_gap_abs = solver.settings.eps_duality_gap_rel = 1e-10
    rows = {"A": leaving - entering, "b": supply, "G": through, "h_u": np.minimum(limits, 1e4)}
    solver.setup(curve, cost, **rows, x_l=least.astype(float), x_u=most.astype(float))
    assert solver.solve() == piqp.PIQP_SOLVED
    return solver.result.x @ (cost + curve @ solver.result.x / 2)


def _units(given, most_units=60):
    for tail, head, least, most, cost, arc in ways(given):
        if not (quadratic := given.get("quadratic", {arc: 0})[arc]):
            yield tail, head, least, most, cost
            continue
        for unit in range(min(most, most_units)):
            yield tail, head, unit < least, 1, cost + quadratic * (2 * unit + 1)
