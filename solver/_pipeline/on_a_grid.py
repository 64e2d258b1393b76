"""A solve whose flows are multiples of a step: the user's, or one too fine to matter."""

import math
from decimal import Decimal
from typing import BinaryIO

import numpy as np

from mcfbench.solver._core import (
    Answer,
    Network,
    Problem,
    Solution,
    as_floats,
    backward_terms,
    network_of,
    on_grid,
    own_supplies,
    variant,
)
from mcfbench.solver._engines import Monitor, Settings
from mcfbench.solver._formats import PathLike
from mcfbench.solver._pipeline.outcome import checked
from mcfbench.solver._pipeline.pipeline import run
from mcfbench.solver._proof import read_start
from mcfbench.solver._strategy import Algorithm

_RELATIVE_GAP = 1e-9
_FIRST_DIGITS = 6  # of a typical amount. The gap shrinks with the square of the step.
_MOST_MORE_DIGITS, _MOST_PASSES = 6, 5


def solve_on_a_grid(
    problem: Problem,
    step: float | Decimal | None,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    start: Solution | PathLike | BinaryIO | None,
) -> Solution:
    """With no step, takes finer ones until the gap is small, each from the last one's solution."""

    def solved(network: Network, start: Solution | PathLike | BinaryIO | None) -> Solution:
        earlier = None if start is None else read_start(network, start)
        return run(Problem(network, problem.goal), algorithm, settings, monitor, earlier)

    if step is not None:
        return solved(on_grid(problem.network, step), start)
    digits = max(_FIRST_DIGITS - _typical_size(problem.network), problem.network.flow_digits)
    for _ in range(_MOST_PASSES):
        network = on_grid(problem.network, Decimal(1).scaleb(-digits))
        start = solution = solved(network, start)
        if not solution.gap or solution.gap < (wanted := _RELATIVE_GAP * _absolute_cost(solution)):
            break
        if not wanted:  # the flow is free; if linear costs allow no better, they prove it exactly
            linear = solved(variant(network, quadratic=np.zeros(network.m, np.int64)), None)
            if linear.cost == 0:
                proof = Answer(solution.flow, linear.potential, toll=linear.toll)
                return checked(Problem(network, problem.goal), proof, solution.algorithm, monitor)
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
