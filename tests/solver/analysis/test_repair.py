"""`repair`, against solving the repaired problem and against a linear program."""

import math
from copy import deepcopy

import numpy as np
import pytest
from scipy.optimize import linprog

from mcfbench.solver import InputError, Network, solve
from support.changes import GOALS, problems, solved
from support.extended import ways

COUNT = 5


def least_extra(given, goal):
    """The least total by HiGHS, or None. The variables are flows, and then extras."""
    n, m = len(given["supply"]), len(given["tail"])
    supply = np.array(given["supply"], float)
    if goal == "terminals":
        supply[list(given["terminals"])] = math.inf, -math.inf
    directions = list(ways(given))
    unit = np.eye(4 * m + n)
    entering, leaving, rows, limits = np.zeros((n, len(unit))), np.zeros((n, len(unit))), [], []
    for column, (tail, head, *_) in enumerate(directions):
        leaving[tail, column] = entering[head, column] = 1
    for arc in range(m):
        ahead, back, extra, reverse_extra = unit[[2 * arc, 2 * arc + 1, 2 * m + arc, 3 * m + arc]]
        lower, capacity, most_back = (
            given["lower"][arc],
            given["capacity"][arc],
            directions[2 * arc + 1][3],
        )
        if given.get("undirected", [0] * m)[arc]:
            back = back - extra
        elif most_back and not lower:
            back = back - reverse_extra
        signed = ahead - unit[2 * arc + 1] * (capacity < 0)
        rows += [signed - extra, back, -ahead]
        limits += [capacity, most_back, -max(lower, 0)]
    sent, through = leaving - entering, np.where((supply > 0)[:, None], leaving, entering)
    least = supply if goal == "balance" else np.minimum(supply, 0)
    most = supply if goal in ("balance", "surplus") else np.maximum(supply, 0)
    rows = np.vstack([*rows, sent, -sent, through - unit[4 * m :]])
    limits = np.concatenate([limits, most, -least, given.get("node_capacity", [math.inf] * n)])
    best = linprog(unit[2 * m :].sum(0), rows[limits < math.inf], limits[limits < math.inf])
    return None if best.status else round(best.fun)


def repaired(given, table):
    m, given = len(given["tail"]), deepcopy(given)
    given |= {"cost": [0] * m, "reverse_cost": None, "node_cost": None}
    for arc, row in enumerate(table.to_dict("records")):
        if arc >= m:
            given["node_capacity"][row["node"]] += row["extra"]
            continue
        given["capacity"][arc] += row["extra"]
        if "reverse_extra" in row:
            given["reverse_capacity"][arc] += row["reverse_extra"]
    return given


@pytest.mark.parametrize("goal", GOALS)
def test_a_repair_is_enough_and_none_is_smaller(goal):
    repairs = 0
    for given, solution in problems(goal, "infeasible", COUNT):
        if (least := least_extra(given, goal)) is None:
            with pytest.raises(InputError, match="no extra capacity would help"):
                solution.repair()
            continue
        table = solution.repair()
        assert table.filter(like="extra").to_numpy().sum() == least > 0
        assert solved(repaired(given, table), goal).status != "infeasible"
        repairs += 1
    assert repairs


@pytest.mark.parametrize(
    ("supply", "missing"),
    [
        ([3, -5, 0], "supply is missing: the supplies sum to -2"),
        ([5, -3, 0], "demand is missing: the supplies sum to 2.*--surplus"),
        ([3, 0, -3], "a route is missing: node 2 must take in 3, but no arc enters it"),
    ],
)
def test_where_capacity_cannot_help_it_says_what_is_missing(supply, missing):
    with pytest.raises(InputError, match=missing):
        solve(Network([0], [1], [1], [2], supply)).repair()


@pytest.mark.parametrize("quadratic", [None, [1, 1]])
def test_a_repair_is_in_the_users_units(quadratic):
    network = Network([0, 1], [1, 2], [0.25, 2], [1, 1], [1, 0, -1], quadratic=quadratic)
    assert solve(network).repair().extra.tolist() == [0.75, 0]


def test_a_feasible_problem_needs_nothing():
    assert solve(Network([0], [1], [5], [2], [3, -3])).repair().extra.tolist() == [0]


def test_a_step_is_refused():
    with pytest.raises(InputError, match="multiples of a step"):
        solve(Network([0, 0], [1, 1], [3, 1], [1, 1], [4, -4]), step=2).repair()
