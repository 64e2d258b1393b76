"""`marginal_cost` and `is_unique`, against solving again."""

import math
from decimal import Decimal
from itertools import permutations

import pytest

from mcfbench.solver import InputError, Network, solve
from support.changes import GOALS, changed, problems, solved_if_valid

COUNT = 6


def unshipped(given, solution):
    return sum(each for each in given["supply"] if each > 0) - solution.flow_value


@pytest.mark.parametrize("goal", GOALS[:3])
def test_a_marginal_cost_is_what_solving_again_gives(goal):
    for given, solution in problems(goal, "optimal", COUNT):
        supply = given["supply"]
        for source, sink in permutations(range(min(len(supply), 4)), 2):
            more = changed(given, "supply", source, supply[source] + 1)
            more = changed(more, "supply", sink, supply[sink] - 1)
            again = solved_if_valid(more, goal)
            is_sent = again and (
                goal != "max_flow" or unshipped(more, again) <= unshipped(given, solution)
            )
            expected = again.cost - solution.cost if is_sent else math.inf
            assert solution.marginal_cost(source, sink) == expected


def test_a_marginal_cost_is_exact_and_takes_names():
    network = Network([0, 0], [1, 1], [0.5, 9], [0.1, 0.35], [0.5, -0.5], node_names=["a", "b"])
    for solution in solve(network), solve(network, surplus=True):
        assert solution.marginal_cost("a", "b") == Decimal("0.35")
        assert solution.marginal_cost("b", "a") == Decimal("-0.1")
        assert solution.marginal_cost("a", "a") == 0
        with pytest.raises(InputError, match="no node c"):
            solution.marginal_cost("a", "c")


@pytest.mark.parametrize("cost", [0, 2])
def test_no_more_can_be_sent_after_a_maximum_flow(cost):
    solution = solve(Network([0, 1], [1, 2], [9, 4], [cost] * 2, [0] * 3), source=0, sink=2)
    assert solution.marginal_cost(0, 2) == math.inf


def with_flow(given, arc, flow):
    """The problem in which the arc must carry just that, or None if it cannot."""
    tail, head, lower, capacity, cost = (
        given[name][arc] for name in ("tail", "head", "lower", "capacity", "cost")
    )
    back = capacity if given.get("undirected", {arc: 0})[arc] else 0
    back = given.get("reverse_capacity", {arc: back})[arc]
    if not (-back or lower) <= flow <= capacity:
        return None
    if flow < 0:
        tail, head = head, tail
        cost = (given.get("reverse_cost") or given["cost"])[arc] if back else -cost
    fields = {"tail": tail, "head": head, "cost": cost, "lower": abs(flow), "capacity": abs(flow)}
    for name, value in (fields | {"undirected": 0, "reverse_capacity": 0}).items():
        given = changed(given, name, arc, value) if name in given else given
    return given


def has_another_optimum(given, goal, solution):
    for arc, flow in enumerate(solution.flow.tolist()):
        for other in filter(None, (with_flow(given, arc, flow + step) for step in (1, -1))):
            again = solved_if_valid(other, goal)
            if again and (again.cost, again.flow_value) == (solution.cost, solution.flow_value):
                return True
    return False


@pytest.mark.parametrize("goal", GOALS)
def test_an_optimum_is_unique_if_no_arc_can_carry_another_amount_as_cheaply(goal):
    seen = set()
    for given, solution in problems(goal, "optimal", 2 * COUNT):
        assert solution.is_unique is not has_another_optimum(given, goal, solution)
        seen.add(solution.is_unique)
    assert seen == {True, False}


@pytest.mark.parametrize("node_capacity", [None, [5, 5, 5]])
def test_going_along_a_free_edge_and_back_is_no_other_flow(node_capacity):
    edges = {"undirected": True, "node_capacity": node_capacity}
    assert solve(Network([0, 1], [1, 2], [4, 4], [0, 0], [1, -1, 0], **edges)).is_unique
    assert not solve(Network([0, 1, 1], [1, 2, 2], [4] * 3, [0] * 3, [1, -1, 0], **edges)).is_unique
