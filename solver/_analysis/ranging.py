"""What each arc of the plain network is worth, from the two cheapest cycles through it."""

from typing import NamedTuple

import numpy as np

from mcfbench.solver._analysis.plain_problem import Solved
from mcfbench.solver._analysis.residual import Costs, Mask
from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Monitor


class Ranges(NamedTuple):
    """In the network's integer units. A `Costs` that does not exist is infinite."""

    one_more: Integers
    one_less: Costs
    flow_more: Integers
    flow_less: Integers
    cost_low: Costs
    cost_high: Costs


class Cycles(NamedTuple):
    """For some arcs: the cheapest cycles that raise and lower their flows, and what they may do."""

    rising: Costs
    falling: Costs
    can_rise: Mask
    cost: Integers


def cycles_through(solved: Solved, arcs: Integers, monitor: Monitor) -> Cycles:
    residual = solved.residual
    rising, falling = residual.cycle_costs(arcs, monitor)
    return Cycles(rising, falling, residual.can_rise[arcs], residual.network.cost[arcs])


def signed_cycles(solved: Solved, arc: int, monitor: Monitor) -> Cycles:
    """The same for one arc with a negative lower bound, whose two directions have one cost.

    A cycle may take neither direction but for its one step along the arc.
    """
    residual, backward = solved.residual, int(solved.expansion.backward_arc[arc])
    network, rises, falls = residual.network, residual.can_rise, residual.can_fall
    is_negative = falls[backward] or network.lower[backward] > 0
    # Each step is an arc, and 1 to go along it or −1 to go against it.
    up = (backward, -1) if is_negative else (arc, 1)
    down = (arc, -1) if falls[arc] else (backward, 1)
    steps, ways = np.array([up, down]).T
    ends = network.head[steps], network.tail[steps]
    origins, targets = np.where(ways > 0, ends, ends[::-1])
    paths = residual.without(np.array([arc, backward])).path_costs(origins, targets, monitor)
    cost = paths.value + network.cost[steps].astype(paths.value.dtype) * ways
    rising = Costs(cost[:1], paths.exists[:1])
    falling = Costs(cost[1:], paths.exists[1:] & (falls[arc] | rises[backward]))
    return Cycles(rising, falling, rises[[arc]] | falls[[backward]], network.cost[[arc]])


def ranges_of(solved: Solved, cycles: Cycles) -> Ranges:
    """More capacity lets a negative cycle carry a unit, and less forces one round the other way.

    A flow stays optimal until a change of cost makes one of the two cycles negative. A cycle that
    ships less never is.
    """
    rising, falling, can_rise, cost = cycles
    (lost_rising, up), (lost_falling, down) = solved.split(rising), solved.split(falling)
    pays, is_forced = ~can_rise & rising.exists & (rising.value < 0), ~can_rise & falling.exists
    return Ranges(
        one_more=np.where(pays, up, 0),
        one_less=Costs(np.where(is_forced, down, 0), can_rise | falling.exists),
        flow_more=np.where(pays, -lost_rising, 0),
        flow_less=np.where(is_forced, -lost_falling, 0),
        cost_low=Costs(cost - up, can_rise & rising.exists & (lost_rising == 0)),
        cost_high=Costs(cost + down, falling.exists & (lost_falling == 0)),
    )
