"""Feasible flows and negative cycles: the searches that certificates are made from."""

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers, Network
from mcfbench.solver._engines.searches import kernel
from mcfbench.solver._engines.shared import Form, Monitor, call

__all__ = [
    "feasible_flow",
    "potentials_or_cycle",
    "unlimited_negative_cycle",
]


def feasible_flow(form: Form, monitor: Monitor) -> Integers:
    return call(kernel.feasible_flow, form, monitor)


def potentials_or_cycle(
    n: int, tail: NDArray[np.int32], head: NDArray[np.int32], cost: Integers, monitor: Monitor
) -> tuple[Integers, None] | tuple[None, Integers]:
    """Potentials that make no arc's reduced cost negative, or the arcs of a negative cycle."""
    loops = np.flatnonzero((tail == head) & (cost < 0))
    if loops.size:
        return None, loops[:1]
    arcs = np.flatnonzero(tail != head)
    capacity, supply = np.ones(len(arcs), np.int64), np.zeros(n, np.int64)
    form = Form.of(tail[arcs], head[arcs], capacity, cost[arcs], supply)
    potential, cycle = call(kernel.potentials_or_cycle, form, monitor)
    return (None, arcs[cycle]) if cycle.size else (potential, None)


def unlimited_negative_cycle(network: Network, monitor: Monitor) -> Integers | None:
    arcs = np.flatnonzero(network.unlimited)
    cost = network.cost[arcs]
    if not (cost < 0).any():
        return None
    _, cycle = potentials_or_cycle(network.n, network.tail[arcs], network.head[arcs], cost, monitor)
    return None if cycle is None else arcs[cycle]
