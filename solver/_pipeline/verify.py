"""`verify`: judges a flow from anywhere, with a search of its residual network if need be."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from decimal import Decimal
from functools import partial
from typing import BinaryIO

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._core import (
    Answer,
    Integers,
    Network,
    Problem,
    Progress,
    Solution,
    Start,
    magnitude,
    with_room,
)
from mcfbench.solver._engines import Monitor, potentials_or_cycle
from mcfbench.solver._formats import PathLike
from mcfbench.solver._pipeline.terminals import problem_from_arguments
from mcfbench.solver._presolve import Balancing, Expansion, WholeSteps
from mcfbench.solver._proof import Verdict, Walk, judge_claim


def verify(
    network: Network,
    solution: Solution | PathLike | BinaryIO | ArrayLike,
    *,
    source: Hashable = None,
    sink: Hashable = None,
    amount: float | Decimal | None = None,
    step: float | Decimal | None = None,
    max_flow: bool = False,
    surplus: bool = False,
    progress: Callable[[Progress], None] | None = None,
) -> Verdict:
    """Tells an optimal flow from a feasible but dearer one, and from an infeasible one.

    Args:
        solution: A `Solution`; the flow on each arc; or a solution file, as a path or a binary
            file. Integers count the network's integer units, as `Solution.flow` does. Floats and
            Decimals may instead be in the user's units, as in `Solution.arcs`. The file may be
            another solver's, without zero flows or potentials, and in any order; or a CSV with the
            columns tail, head and flow.
        source: With `sink` and `amount`, what was asked of `solve`.
        step: The flow is compared with those that are multiples of this. By default it is the
            solution's own, or else, for quadratic costs, the last decimal place of the flows.
        max_flow: The flow need not meet the supplies, but must ship as much as can be shipped, at
            least cost. Solutions and files from `solve(max_flow=True)` say so themselves.
        surplus: The flow may leave supply over. Those from `solve(surplus=True)` say so too.
        progress: Called many times a second during a long search.

    Returns:
        A `Verdict`, which is true if the flow is optimal.

    Raises:
        InputError: The solution cannot be read, or holds no flow.

    >>> verify(Network([0, 0], [1, 1], [9, 9], [1, 4], [3, -3]), [0, 3]).reason
    'each unit sent around 0 → 1 ← 0 (← takes flow back from an arc) saves 3'
    """
    problem = problem_from_arguments("verify", network, source, sink, amount, max_flow, surplus)
    return judge_claim(problem, solution, partial(_search, Monitor(progress=progress)), step)


def _search(monitor: Monitor, problem: Problem, flow: Integers) -> Answer | Walk:
    """A feasible flow is optimal unless its residual network has a negative cycle."""
    start = Start(flow, np.zeros(problem.network.n, np.int64))
    if steps := WholeSteps.apply(problem, None, monitor):
        problem, start = steps.reduced, steps.forward(start)
    expansion = Expansion(problem)
    problem, start = expansion.reduced, expansion.forward(start)
    expanded = network = problem.network
    if balancing := Balancing.apply(problem, start, monitor):
        network, start = balancing.reduced.network, balancing.forward(start)
    arcs, forward, cost = _residual_arcs(network, start.flow)
    tail = np.where(forward, network.tail[arcs], network.head[arcs])
    head = np.where(forward, network.head[arcs], network.tail[arcs])
    potential, cycle = potentials_or_cycle(network.n, tail, head, cost, monitor)
    if potential is not None:
        return expansion.back(Answer(potential=potential[: expanded.n]))

    assert cycle is not None
    is_added = arcs[cycle] >= expanded.m  # the rest of such a cycle is a path
    first = (np.roll(is_added, 1) & ~is_added).argmax() if is_added.any() else tail[cycle].argmin()
    cycle = np.roll(cycle, -first)[: len(cycle) - is_added.sum()]
    cycle = cycle[expansion.arc_of[arcs[cycle]] >= 0]
    given = expansion.arc_of[arcs[cycle]]
    return Walk(given, forward[cycle] == (given == arcs[cycle]))


def _residual_arcs(
    network: Network, flow: Integers
) -> tuple[Integers, NDArray[np.bool_], Integers]:
    """Gives the arcs that can take a unit more, then those that can lose one, and what it costs."""
    rising = np.flatnonzero((flow < network.capacity) | network.unlimited)
    falling = np.flatnonzero(flow > network.lower)
    up = down = with_room(network.cost, magnitude(network.cost))
    if network.quadratic is not None:
        largest = magnitude(up) + magnitude(network.quadratic) * (2 * magnitude(flow) + 1)
        flow = with_room(flow, largest)
        up, down = (up + network.quadratic * (2 * flow + way) for way in (1, -1))
    arcs = np.concatenate([rising, falling])
    return arcs, np.arange(len(arcs)) < len(rising), np.concatenate([up[rising], -down[falling]])
