"""A solve whose flows are multiples of a step: the user's, or one too fine to matter."""

import math
from collections.abc import Callable
from decimal import Decimal
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import (
    Network,
    Problem,
    Solution,
    as_floats,
    backward_terms,
    network_of,
    on_grid,
    own_supplies,
)
from mcfbench.solver._formats import PathLike
from mcfbench.solver._proof import read_start

_RELATIVE_GAP = 1e-9
_FIRST_DIGITS = 6  # of a typical amount. The gap shrinks with the square of the step.
_MOST_MORE_DIGITS, _MOST_PASSES = 6, 5


def solve_on_a_grid(
    problem: Problem,
    step: float | Decimal | None,
    start: Solution | PathLike | BinaryIO | None,
    run: Callable[..., Solution],
) -> Solution:
    """With no step, takes finer ones until the gap is small, each from the last one's solution."""

    def solved(step: float | Decimal, start: Solution | PathLike | BinaryIO | None) -> Solution:
        network = on_grid(problem.network, step)
        earlier = None if start is None else read_start(network, start)
        return run(Problem(network, problem.goal), start=earlier)

    if step is not None:
        return solved(step, start)
    digits = max(_FIRST_DIGITS - _typical_size(problem.network), problem.network.flow_digits)
    for _ in range(_MOST_PASSES):
        start = solution = solved(Decimal(1).scaleb(-digits), start)
        if not solution.gap or solution.gap < (wanted := _RELATIVE_GAP * _absolute_cost(solution)):
            break
        excess = math.log10(2 * solution.gap / wanted) if wanted else math.inf
        digits += math.ceil(min(excess / 2, _MOST_MORE_DIGITS))
    return solution


def _typical_size(network: Network) -> int:
    """Gives the power of ten of the median supply or demand, or else of the median capacity."""
    for amounts in own_supplies(network), network.capacity[~network.unlimited]:
        if amounts.any():
            sizes = np.sort(abs(amounts[amounts != 0]))
            return round(math.log10(abs(int(sizes[len(sizes) // 2])))) - network.flow_digits
    return 0


def _absolute_cost(solution: Solution) -> float:
    network, flow = network_of(solution), solution.flow
    assert network is not None and network.quadratic is not None and flow is not None
    used, backward = np.flatnonzero(flow), backward_terms(network)
    amount = as_floats(flow[used], network.flow_digits)
    ahead, behind, quadratic = (
        as_floats(costs[used], network.cost_digits)
        for costs in (network.cost, backward.cost, network.quadratic)
    )
    linear = np.where((amount < 0) & (backward.capacity[used] > 0), -behind, ahead)
    on_arcs = float(abs(amount * (linear + quadratic * amount)).sum())
    return on_arcs or abs(float(solution.cost or 0))  # it may all be paid at nodes
