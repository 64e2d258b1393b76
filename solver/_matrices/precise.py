"""The exact solve of some entries, with potentials that stay close to those of the last."""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._algorithms import Finding, Monitor, potentials_or_cycle, refined
from mcfbench.solver._model import Integers, Network, Solution, Status, magnitude, with_room
from mcfbench.solver._solve import solve


class Optimum(NamedTuple):
    flow: Integers
    potential: Integers


def solve_precisely(
    network: Network, potential: Integers, start: Integers | None
) -> Optimum | Integers:
    """Or else gives a cut. The network has no capacities and no cycles."""
    found = refined(network, _find, potential, start)
    if found.cut is not None:
        return found.cut
    assert found.flow is not None and found.potential is not None
    return Optimum(found.flow, found.potential)


def _find(network: Network, start: Integers | None) -> Finding:
    found = solve(network, start=Solution(status=Status.OPTIMAL, algorithm="auto", flow=start))
    if found.flow is None:
        return Finding(found.status, cut=found.cut)
    return Finding(found.status, found.flow, _least_change(network, found.flow))


def _least_change(network: Network, flow: Integers) -> Integers | None:
    """Of all potentials that prove the flow optimal and are at most 0, the greatest.

    Others would do for these entries, but are less likely to hold for the rest of the matrix.
    """
    used = np.flatnonzero(flow)
    return potentials_or_cycle(
        network.n,
        np.append(network.tail, network.head[used]),
        np.append(network.head, network.tail[used]),
        np.append(network.cost, -with_room(network.cost[used], magnitude(network.cost))),
        Monitor(),
    )[0]
