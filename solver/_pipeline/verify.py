"""`verify`: judges a flow from anywhere, with a search of its residual network if need be."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from decimal import Decimal
from functools import partial
from typing import BinaryIO

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._core import (
    Integers,
    Network,
    Problem,
    Progress,
    Solution,
    Start,
    magnitude,
    require_plain,
    with_room,
)
from mcfbench.solver._engines import Monitor, potentials_or_cycle
from mcfbench.solver._formats import PathLike
from mcfbench.solver._pipeline.terminals import problem_from_arguments
from mcfbench.solver._presolve import Balancing
from mcfbench.solver._proof import Verdict, Walk, judge_claim


def verify(
    network: Network,
    solution: Solution | PathLike | BinaryIO | ArrayLike,
    *,
    source: Hashable = None,
    sink: Hashable = None,
    amount: float | Decimal | None = None,
    max_flow: bool = False,
    surplus: bool = False,
    progress: Callable[[Progress], None] | None = None,
) -> Verdict:
    """Tells an optimal flow from a feasible but dearer one, and from an infeasible one.

    Args:
        solution: A `Solution`; the flow on each arc, in the network's integer units; or a solution
            file, as a path or a binary file. The file may be another solver's, without zero flows
            or potentials, and in any order; or a CSV with the columns tail, head and flow.
        source: With `sink` and `amount`, what was asked of `solve`.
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
    require_plain(network, "verify")
    return judge_claim(problem, solution, partial(_search, Monitor(progress=progress)))


def _search(monitor: Monitor, problem: Problem, flow: Integers) -> Integers | Walk:
    """A feasible flow is optimal unless its residual network has a negative cycle."""
    given = network = problem.network
    if balancing := Balancing.apply(problem, None, monitor):
        network = balancing.reduced.network
        flow = balancing.forward(Start(flow, np.zeros(given.n, np.int64))).flow
    rising = np.flatnonzero((flow < network.capacity) | network.unlimited)
    falling = np.flatnonzero(flow > network.lower)
    cost = with_room(network.cost, magnitude(network.cost))
    tail = np.concatenate([network.tail[rising], network.head[falling]])
    head = np.concatenate([network.head[rising], network.tail[falling]])
    cost = np.concatenate([cost[rising], -cost[falling]])
    potential, cycle = potentials_or_cycle(network.n, tail, head, cost, monitor)
    if potential is not None:
        return potential[: given.n]

    assert cycle is not None
    arcs = np.concatenate([rising, falling])
    is_added = arcs[cycle] >= given.m  # the rest of such a cycle is a path
    first = (np.roll(is_added, 1) & ~is_added).argmax() if is_added.any() else tail[cycle].argmin()
    cycle = np.roll(cycle, -first)[: len(cycle) - is_added.sum()]
    return Walk(arcs[cycle], cycle < len(rising))
