"""A solved problem as a plain network with balanced supplies, on which questions are answered."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from mcfbench.solver._analysis.residual import Costs, Mask, Residual
from mcfbench.solver._core import (
    InputError,
    Integers,
    Network,
    Problem,
    Progress,
    Solution,
    Start,
    Status,
    forbidden_arcs,
    goal_of,
    magnitude,
    network_of,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve import Balancing, Expansion

Listener = Callable[[Progress], None] | None


@dataclass(frozen=True, eq=False)
class Solved:
    """An optimal solution's residual network. Its first arcs and nodes are the user's.

    Under a maximum flow, each unit that is not shipped costs a `penalty` of more than twice any
    path's cost. So a cycle's cost tells both how the amount changes and how the real cost does.
    """

    problem: Problem
    expansion: Expansion
    residual: Residual
    penalty: int  # 0 under the other goals

    @classmethod
    def of(cls, solution: Solution, asker: str, monitor: Monitor) -> Self:
        problem = optimal_problem(solution, asker)
        assert solution.flow is not None and solution.potential is not None
        expansion, network = expanded(problem, _has_a_reverse(problem.network))
        optimum = expansion.forward(Start(solution.flow, solution.potential, toll=solution.toll))
        penalty, arcs = 0, network.m
        if problem.goal == "max_flow":
            penalty = 2 * (network.n + 1) * magnitude(network.cost) + 1
        if problem.goal != "balance":
            balancing = Balancing(Problem(network, problem.goal), monitor)
            network, optimum = balancing.reduced.network, balancing.forward(optimum)
            cost = with_room(network.cost, max(penalty, magnitude(network.cost))).copy()
            cost[arcs:] = np.sign(cost[arcs:]) * penalty
            network = variant(network, cost=cost)
        return cls(problem, expansion, Residual.of(network, optimum, monitor), penalty)

    def split(self, costs: Costs) -> tuple[Integers, Integers]:
        """Gives how many units less each cycle or path ships, and its real cost."""
        if not self.penalty:
            return np.zeros(len(costs.value), np.int64), costs.value
        lost = (costs.value + self.penalty // 2) // self.penalty
        return lost.astype(np.int64), costs.value - lost * self.penalty


def problem_asked(solution: Solution) -> Problem:
    """Gives the problem of a solution that has an answer."""
    if solution.status == Status.TIME_LIMIT:
        raise InputError("there is no answer to ask about: the time ran out")
    if (network := network_of(solution)) is None:
        raise InputError("this solution lacks its network; solve(network, start=it) has both")
    return Problem(network, goal_of(solution))


def optimal_problem(solution: Solution, asker: str) -> Problem:
    """Gives the problem of a solution that is optimal and linear."""
    problem = problem_asked(solution)
    if solution.status != Status.OPTIMAL:
        advice = "; repair() finds the capacity that it lacks" * (solution.cut is not None)
        raise InputError(
            f"{asker} needs an optimal flow, and the problem is {solution.status}: "
            f"{solution.reason}{advice}"
        )
    require_linear(problem.network, asker)
    return problem


def require_linear(network: Network, asker: str, step: object = None) -> None:
    if network.quadratic is not None or step is not None:
        raise InputError(
            f"{asker} cannot take quadratic costs or a step: it gives rates that hold over a range "
            "of flows, and those change at every step"
        )


def may_be_widened(network: Network) -> Mask:
    """Marks all arcs but those that a zone forbids, whose capacity of 0 is not the user's."""
    forbidden = forbidden_arcs(network)
    return np.ones(network.m, bool) if forbidden is None else ~forbidden


def shares_capacity(network: Network) -> Mask:
    """Marks the arcs whose one capacity holds for both directions."""
    return np.zeros(network.m, bool) if network.undirected is None else network.undirected


def expanded(problem: Problem, reversible: Mask) -> tuple[Expansion, Network]:
    """Gives the expansion and its network, with a backward arc for each marked arc.

    A solve leaves out a direction of no capacity, but here we ask what it would be worth to open.
    """
    network = problem.network
    name = "capacity" if network.reverse_capacity is None else "reverse_capacity"
    closed = np.flatnonzero(reversible & (getattr(network, name) == 0) & (network.lower == 0))
    if not len(closed):
        expansion = Expansion(problem)
        return expansion, expansion.reduced.network
    opened = getattr(network, name).copy()
    opened[closed] = 1
    expansion = Expansion(Problem(variant(network, **{name: opened}), problem.goal))
    capacity = expansion.reduced.network.capacity.copy()
    capacity[closed], capacity[expansion.backward_arc[closed]] = network.capacity[closed], 0
    return expansion, variant(expansion.reduced.network, capacity=capacity)


def bare(network: Network, **fields: Integers) -> Network:
    """Gives a changed copy of a plain network with only its integers: no names, units or notes."""
    names = "tail", "head", "lower", "capacity", "unlimited", "cost", "supply"
    arrays = {name: getattr(network, name) for name in names}
    return variant(Network([], [], [], [], []), **arrays | fields)


def _has_a_reverse(network: Network) -> Mask:
    return shares_capacity(network) | (network.reverse_capacity is not None)
