"""Every value of a sensitivity table, against solving again with that one change."""

import math
import signal
from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy.sparse.csgraph import csgraph_from_dense, floyd_warshall

from mcfbench.generators import generate
from mcfbench.solver import InputError, Network, solve
from mcfbench.solver._core import flow_cost
from support.changes import GOALS, changed, problems, solved_if_valid

COUNT = 4
FAR = 10**4  # beyond the cost of any path


def check_capacity(given, goal, solution, row, name, place, prefix=""):
    for column, step in ("more", 1), ("less", -1):
        other = changed(given, name, place, given[name][place] + step)
        again = solved_if_valid(other, goal)
        if again is None and step > 0:  # opened, it would allow a round trip that pays
            with pytest.raises(InputError):
                Network(**other)
            continue
        cost = math.inf if again is None else again.cost - solution.cost
        if goal in ("max_flow", "terminals"):
            amount = -math.inf if again is None else again.flow_value - solution.flow_value
            assert row[f"{prefix}flow_{column}"] == amount
        assert row[f"{prefix}one_{column}"] == (amount if goal == "terminals" else cost)


def stays_optimal(given, goal, solution, name, place, cost):
    other = changed(given, name, place, int(cost))
    again = solved_if_valid(other, goal)
    return again is not None and again.cost == flow_cost(Network(**other), solution.flow)


def check_cost(given, goal, solution, row, name, place, prefix=""):
    for end, way in (row[f"{prefix}cost_low"], -1), (row[f"{prefix}cost_high"], 1):
        if math.isinf(end):
            assert end == way * math.inf
            assert stays_optimal(given, goal, solution, name, place, way * FAR)
        else:
            assert stays_optimal(given, goal, solution, name, place, end)
            assert not stays_optimal(given, goal, solution, name, place, end + way)


@pytest.mark.parametrize("goal", GOALS)
def test_each_value_for_an_arc_is_what_solving_again_gives(goal):
    for given, solution in problems(goal, "optimal", COUNT):
        for arc, row in enumerate(solution.sensitivity().to_dict("records")):
            check_capacity(given, goal, solution, row, "capacity", arc)
            if "reverse_one_more" in row and not given["lower"][arc]:
                check_capacity(given, goal, solution, row, "reverse_capacity", arc, "reverse_")
            if goal != "terminals":
                check_cost(given, goal, solution, row, "cost", arc)
            if "reverse_cost_low" in row:
                check_cost(given, goal, solution, row, "reverse_cost", arc, "reverse_")


@pytest.mark.parametrize("goal", GOALS)
def test_each_value_for_a_node_is_what_solving_again_gives(goal):
    rows = 0
    for given, solution in problems(goal, "optimal", 2 * COUNT):
        n = len(given["supply"])
        given["node_capacity"] = given.get("node_capacity") or [math.inf] * n
        given["node_cost"] = given.get("node_cost") or [0] * n
        for row in solution.node_sensitivity().to_dict("records"):
            check_capacity(given, goal, solution, row, "node_capacity", row["node"])
            if goal != "terminals":
                check_cost(given, goal, solution, row, "node_cost", row["node"])
            rows += 1
    assert rows


def test_a_large_network_whose_searches_are_shared():
    network = generate("lemon-netgen-8", n=256, seed=1)
    solution = solve(network)
    table = solution.sensitivity()
    names = "tail", "head", "capacity", "cost", "supply"
    given = {name: getattr(network, name).tolist() for name in names}
    for arc in [*table.index[table.flow > 0][::8], *table.index[::128]]:
        row = table.loc[arc]
        check_capacity(given, "balance", solution, row, "capacity", arc)
        for end, way in (row.cost_low, -1), (row.cost_high, 1):
            if not math.isinf(end):
                assert stays_optimal(given, "balance", solution, "cost", arc, end)
                assert not stays_optimal(given, "balance", solution, "cost", arc, end + way)
        pd.testing.assert_frame_equal(solution.sensitivity([arc]), table.loc[[arc]])


def test_the_values_do_not_depend_on_the_potentials():
    solution = solve(Network([0, 0, 0], [1, 1, 1], [2, 3, 9], [1, 4, 9], [5, -5]))
    for rise in 4, 6, 9:
        potential = solution.potential.copy()
        potential[1] = potential[0] + rise
        table = replace(solution, potential=potential).sensitivity()
        assert (table.one_more.tolist(), table.one_less.tolist()) == ([-3, 0, 0], [8, 5, 0])


def test_values_are_in_the_users_units_and_rows_have_the_users_names():
    network = Network([0, 0], [1, 1], [0.25, None], [0.1, 0.4], [1, -1], node_names=["a", ("b", 1)])
    assert solve(network).sensitivity(0).to_dict("records") == [
        {"from": "a", "to": ("b", 1), "flow": 0.25, "capacity": 0.25, "cost": 0.1}
        | {"one_more": -0.3, "one_less": 0.3, "cost_low": -math.inf, "cost_high": 0.4}
    ]


@pytest.mark.parametrize("max_flow", [False, True])
def test_values_that_no_float_holds_stay_exact(max_flow):
    big = 2**62 + 1
    arcs = [0, 0, 1], [2, 1, 2], [1, 5, 5], [-big, big, big]
    solution = solve(Network(*arcs, [2, 0, -2], cost_digits=1), max_flow=max_flow)
    assert solution.sensitivity().one_more[0] == Decimal(-3 * big) / 10


def test_arcs_may_be_chosen_in_any_order_or_by_a_mask():
    solution = solve(Network([0, 0, 0], [1, 1, 1], [2, 3, 9], [1, 4, 9], [5, -5]))
    assert solution.sensitivity([2, 0, 2]).cost.to_dict() == {2: 9, 0: 1}
    assert solution.sensitivity(solution.flow > 0).index.tolist() == [0, 1]
    assert solution.sensitivity([]).empty
    for wrong in [3], [-1], "0", [0.5], [True]:
        with pytest.raises(InputError, match="positions from 0 to 2"):
            solution.sensitivity(wrong)


def test_a_node_is_chosen_by_name_and_must_have_a_limit_or_a_cost():
    arcs, names = ([0, 1, 0], [1, 2, 2], [9, 9, 9], [1, 1, 5]), ["mill", "hub", "shop"]
    solution = solve(Network(*arcs, [3, 0, -3], node_capacity=[None, 2, None], node_names=names))
    assert solution.node_sensitivity("hub").one_less.tolist() == [3]
    with pytest.raises(InputError, match="node mill has no limit and no cost"):
        solution.node_sensitivity(["mill"])


QUESTIONS = [
    lambda solution: solution.sensitivity(),
    lambda solution: solution.node_sensitivity(),
    lambda solution: solution.marginal_cost(0, 1),
    lambda solution: solution.is_unique,
]


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize(
    ("network", "cause"),
    [
        (Network([0], [1], [5], [2], [9, -9]), r"infeasible: node 0 must send out 9.*repair\(\)"),
        (Network([0, 1], [1, 0], [None] * 2, [-1, 0], [0, 0]), "unbounded: the cycle"),
        (Network([0], [1], [5], [2], [3, -3], quadratic=[1]), "cannot take quadratic costs"),
    ],
)
def test_a_question_with_no_answer_is_refused_with_its_cause(question, network, cause):
    with pytest.raises(InputError, match=cause):
        question(solve(network))


@pytest.mark.parametrize("question", [*QUESTIONS, lambda solution: solution.repair()])
def test_a_solve_that_ran_out_of_time_has_no_answers(question):
    with pytest.raises(InputError, match="the time ran out"):
        question(solve(generate("lemon-netgen-8", n=256, seed=1), time_limit=1e-9))


def test_long_work_reports_progress_and_stops_on_ctrl_c():
    solution, reports = solve(generate("lemon-netgen-8", n=256, seed=1)), []
    solution.sensitivity(progress=reports.append)
    assert reports
    with pytest.raises(KeyboardInterrupt):
        solution.sensitivity(progress=lambda _: signal.raise_signal(signal.SIGINT))


@pytest.mark.parametrize("scale", [1, 2**58])
def test_cost_ranges_are_the_residual_distances_that_scipy_finds(scale):
    """With many trees of free arcs, and in both widths of the kernel."""
    for seed in range(COUNT):
        rng, n = np.random.default_rng(seed), 40
        tail, head = np.divmod(rng.choice(n * n, 130, replace=False), n)
        tail, head = tail[tail < head], head[tail < head]
        tail, head = np.where(rng.random(len(tail)) < 0.5, [tail, head], [head, tail])
        capacity, cost = rng.integers(1, 5, len(tail)), rng.integers(0, 12, len(tail))
        hidden = rng.integers(0, capacity + 1)
        supply = (np.bincount(tail, hidden, n) - np.bincount(head, hidden, n)).astype(int)
        solution = solve(Network(tail, head, capacity, cost * scale, supply))
        rises, falls, table = solution.flow < capacity, solution.flow > 0, solution.sensitivity()
        lengths = np.full((n, n), np.inf)
        lengths[tail[rises], head[rises]], lengths[head[falls], tail[falls]] = (
            cost[rises],
            -cost[falls],
        )
        for arc, ends in enumerate(zip(tail, head, strict=True)):
            others = lengths.copy()
            others[ends] = others[ends[::-1]] = np.inf
            distance = floyd_warshall(csgraph_from_dense(others, null_value=np.inf))
            assert table.cost_low[arc] == (-distance[ends[::-1]] * scale if rises[arc] else -np.inf)
            assert table.cost_high[arc] == (distance[ends] * scale if falls[arc] else np.inf)
