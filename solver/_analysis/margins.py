"""Two questions about an optimum: what one more unit would cost, and if another is as cheap."""

import math
from collections.abc import Hashable
from fractions import Fraction

import numpy as np

from mcfbench.solver import _pipeline
from mcfbench.solver._analysis.plain_problem import Solved, may_be_widened, optimal_problem
from mcfbench.solver._analysis.table import Exact
from mcfbench.solver._core import (
    InputError,
    Network,
    Problem,
    Solution,
    compact,
    magnitude,
    node_named,
    node_text,
    total,
    unscale,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor


def marginal_cost(solution: Solution, source: Hashable, sink: Hashable) -> Exact:
    """Gives the cost's rate of change as the source's supply and the sink's demand rise."""
    problem = optimal_problem(solution, "marginal_cost")
    network, monitor = problem.network, Monitor()
    first, last = node_named(network, source), node_named(network, sink)
    if first == last:
        return 0
    _check_zones(network, first, last)
    if problem.goal != "balance" and not network.terminals:
        return _by_solving_again(problem, solution, first, last)
    solved = Solved.of(solution, "marginal_cost", monitor)
    # A supply starts at a node's entrance, and a demand ends at its exit.
    origin = solved.expansion.exit[first] if network.supply[first] < 0 else first
    target = last if network.supply[last] > 0 else solved.expansion.exit[last]
    path = solved.residual.path_costs(np.array([origin]), np.array([target]), monitor)
    (lost,), (cost,) = solved.split(path)
    return unscale(cost, network.cost_digits) if path.exists[0] and lost <= 0 else math.inf


def is_unique(solution: Solution) -> bool:
    """Says whether every residual cycle that costs nothing leaves the user's flow as it is.

    The only cycles that do are round trips: along a two-way arc, and straight back. They are
    independent, so it is enough to count them and all the independent cycles.
    """
    monitor = Monitor()
    solved = Solved.of(solution, "is_unique", monitor)
    network, expansion = solved.problem.network, solved.expansion
    is_marked, cycles = solved.residual.on_free_cycles(monitor)
    arcs = np.flatnonzero(expansion.backward_arc >= 0)
    is_passable = np.append(is_marked, True)[expansion.node_arc]  # −1 is a node with no arc
    is_round_trip = is_marked[arcs] & is_marked[expansion.backward_arc[arcs]]
    is_round_trip &= is_passable[network.tail[arcs]] & is_passable[network.head[arcs]]
    return cycles == int(is_round_trip.sum())


def _check_zones(network: Network, source: int, sink: int) -> None:
    """The solve shut the arcs of a zone that had nothing to send or take, and they would reopen."""
    is_open = may_be_widened(network)
    for node, ends in (source, network.tail), (sink, network.head):
        if (ends == node).any() and not is_open[ends == node].any():
            raise InputError(
                f"zones closed the arcs of node {node_text(network, node)} in this solve; "
                "give it a supply or a demand, and solve again"
            )


def _by_solving_again(problem: Problem, solution: Solution, source: int, sink: int) -> Exact:
    """Where supplies are only limits, one more unit may move two, so no single path tells."""
    network, goal = problem
    supply = with_room(network.supply, magnitude(network.supply) + 1).copy()
    supply[source] += 1
    supply[sink] -= 1
    changed = variant(network, supply=compact(supply))
    again = _pipeline.solve(
        changed, max_flow=goal == "max_flow", surplus=goal == "surplus", start=solution
    )
    if again.cost is None or solution.cost is None:
        return math.inf
    if goal == "max_flow" and _unshipped(changed, again) > _unshipped(network, solution):
        return math.inf
    rise = Fraction(again.cost) - Fraction(solution.cost)
    return unscale(
        int(rise * 10 ** (network.cost_digits + network.flow_digits)), network.cost_digits
    )


def _unshipped(network: Network, solution: Solution) -> Fraction:
    shipped: Fraction = Fraction(solution.flow_value or 0) * 10**network.flow_digits
    return total(network.supply[network.supply > 0]) - shipped
