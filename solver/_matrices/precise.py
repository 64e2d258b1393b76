"""Solves a network whose costs have any number of digits, by iterative refinement.

Floats can differ in size by far more than the kernels' 128 bits. Each round solves for the leading
bits of the reduced costs, and so leaves the flow ε-optimal for a far smaller ε. An arc whose
reduced cost is above nε then carries nothing in any optimum, so that cost can be cut down to size.
The arcs have no capacities.
"""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._algorithms import Monitor, potentials_or_cycle
from mcfbench.solver._model import (
    CertificateError,
    Integers,
    Network,
    Solution,
    Status,
    compact,
    cost_limit,
    magnitude,
    variant,
    with_room,
)
from mcfbench.solver._solve import solve


class Optimum(NamedTuple):
    flow: Integers
    potential: Integers


def solve_precisely(
    network: Network, potential: Integers, start: Integers | None
) -> Optimum | Integers:
    """An optimum whose potentials are close to the given ones, or else a cut that blocks it."""
    reduced, flow = _reduced_costs(network, potential), start
    while True:
        unit = magnitude(reduced) // cost_limit(network.n) + 1
        leading = variant(network, cost=compact(reduced if unit == 1 else reduced // unit))
        earlier = Solution(status=Status.OPTIMAL, algorithm="auto", flow=flow)
        solution = solve(leading, start=earlier)
        if solution.cut is not None:
            return solution.cut
        assert solution.flow is not None
        flow = solution.flow
        potential = potential + unit * _least_change(leading, flow).astype(object)
        epsilon = 0
        if unit > 1:
            reduced = _reduced_costs(network, potential)
            epsilon = max(-int(reduced.min()), int(reduced[flow > 0].max(initial=0)))
        if epsilon == 0:
            return Optimum(flow, compact(potential))
        reduced = np.minimum(reduced.astype(object), 2 * network.n * epsilon)


def _reduced_costs(network: Network, potential: Integers) -> Integers:
    potential = with_room(potential, 2 * magnitude(potential) + magnitude(network.cost))
    reduced: Integers = network.cost + potential[network.tail] - potential[network.head]
    return reduced


def _least_change(network: Network, flow: Integers) -> Integers:
    """Of all potentials that prove the flow optimal and are at most 0, the greatest."""
    used = np.flatnonzero(flow)
    potential, _ = potentials_or_cycle(
        network.n,
        np.append(network.tail, network.head[used]),
        np.append(network.head, network.tail[used]),
        np.append(network.cost, -with_room(network.cost[used], magnitude(network.cost))),
        Monitor(),
    )
    if potential is None:
        raise CertificateError("an optimal flow has a negative cycle")
    return potential
