"""The ranges of the user's arcs, each of which is up to two arcs of the plain network.

Going along a two-way arc and straight back never pays, so no cheapest cycle needs both directions,
and each can be ranged alone. A network in which that trip would pay is not valid, which puts a
floor under the costs.
"""

from typing import Any

import numpy as np

from mcfbench.solver._analysis.plain_problem import Solved, may_be_widened, shares_capacity
from mcfbench.solver._analysis.ranging import Ranges, cycles_through, ranges_of, signed_cycles
from mcfbench.solver._analysis.residual import Costs, Mask
from mcfbench.solver._core import Integers, Network, backward_terms, node_terms
from mcfbench.solver._engines import Monitor


def arc_ranges(solved: Solved, arcs: Integers, monitor: Monitor) -> tuple[Ranges, Ranges | None]:
    """Gives the ranges of `capacity` and `cost`, and of their reverses if there are two-way arcs.

    A capacity or a cost that both directions share is judged by the one that it matters to.
    """
    network = solved.problem.network
    forward, backward = _both_directions(solved, arcs, monitor)
    is_shut = ~may_be_widened(network)[arcs]
    forward.one_more[is_shut] = forward.flow_more[is_shut] = 0
    if backward is None:
        return forward, None
    behind, at_nodes = backward_terms(network), node_terms(network).cost.astype(object)
    is_two_way = (network.capacity[arcs] > 0) & (behind.capacity[arcs] > 0)
    least_trip = -np.minimum(at_nodes[network.tail[arcs]] + at_nodes[network.head[arcs]], 0)
    if network.reverse_cost is None:
        high = _negated(_greater(_negated(forward.cost_high), _negated(backward.cost_high)))
        low = _greater(forward.cost_low, backward.cost_low)
        forward = forward._replace(cost_low=low, cost_high=high)
        forward = _floored(forward, Costs(-(-least_trip // 2), is_two_way))
    else:
        forward = _floored(forward, Costs(least_trip - behind.cost[arcs], is_two_way))
        backward = _floored(backward, Costs(least_trip - network.cost[arcs], is_two_way))
    return _shared(forward, backward, shares_capacity(network)[arcs]), backward


def node_ranges(solved: Solved, nodes: Integers, monitor: Monitor) -> Ranges:
    """Gives the ranges of nodes that have a limit or a cost."""
    found = ranges_of(solved, cycles_through(solved, solved.expansion.node_arc[nodes], monitor))
    floors = _node_floors(solved.problem.network)
    rows = [floors.get(node) for node in nodes.tolist()]
    exists = np.array([floor is not None for floor in rows], bool)
    return _floored(found, Costs(np.array([floor or 0 for floor in rows], object), exists))


def _node_floors(network: Network) -> dict[int, int]:
    """Gives the least cost of each node at which no round trip from it pays."""
    behind, at_nodes = backward_terms(network), node_terms(network).cost.tolist()
    is_two_way = (network.capacity > 0) & ((behind.capacity > 0) | (network.lower < 0))
    floors: dict[int, int] = {}
    for arc in np.flatnonzero(is_two_way).tolist():
        tail, head = int(network.tail[arc]), int(network.head[arc])
        trip = int(network.cost[arc]) + int(behind.cost[arc]) if behind.capacity[arc] else 0
        for node, other in (tail, head), (head, tail):
            floor = -(trip // 2) if node == other else -trip - at_nodes[other]
            floors[node] = max(floor, floors.get(node, floor))
    return floors


def _both_directions(
    solved: Solved, arcs: Integers, monitor: Monitor
) -> tuple[Ranges, Ranges | None]:
    """Gives the ranges of the arcs, and of their reverses if the network has two-way arcs."""
    network, backward = solved.problem.network, solved.expansion.backward_arc[arcs]
    is_signed = (backward >= 0) & (network.lower[arcs] < 0)
    has_reverse = (backward >= 0) & ~is_signed
    both = np.concatenate([arcs, backward[has_reverse]])
    found = ranges_of(solved, cycles_through(solved, both, monitor))
    for row in np.flatnonzero(is_signed):
        _put(found, [row], ranges_of(solved, signed_cycles(solved, int(arcs[row]), monitor)))
    forward = _rows(found, np.arange(len(arcs)))
    if network.undirected is network.reverse_capacity is None:
        return forward, None
    reverse = _closed(len(arcs), found.cost_low.value.dtype)
    _put(reverse, has_reverse, _rows(found, np.arange(len(arcs), len(both))))
    return forward, reverse


def _shared(forward: Ranges, backward: Ranges, is_shared: Mask) -> Ranges:
    """At most one direction gains by more capacity, and at most one loses by less."""
    back = is_shared.astype(np.int64)
    less = forward.one_less, backward.one_less
    return forward._replace(
        one_more=forward.one_more + back * backward.one_more,
        flow_more=forward.flow_more + back * backward.flow_more,
        flow_less=forward.flow_less + back * backward.flow_less,
        one_less=Costs(
            less[0].value + back * less[1].value, less[0].exists & (less[1].exists | ~is_shared)
        ),
    )


def _floored(ranges: Ranges, floor: Costs) -> Ranges:
    return ranges._replace(cost_low=_greater(ranges.cost_low, floor))


def _greater(one: Costs, other: Costs) -> Costs:
    """The greater of two lower limits, either of which may be missing."""
    takes_other = other.exists & (~one.exists | (other.value > one.value))
    return Costs(np.where(takes_other, other.value, one.value), one.exists | other.exists)


def _negated(costs: Costs) -> Costs:
    return Costs(-costs.value, costs.exists)


def _closed(count: int, dtype: Any) -> Ranges:
    """The ranges of directions that can carry nothing."""
    one_more, flow_more, flow_less = np.zeros((3, count), dtype)
    less, low, high = (Costs(np.zeros(count, dtype), np.zeros(count, bool)) for _ in range(3))
    return Ranges(one_more, less, flow_more, flow_less, low, high)


def _rows(arrays: Any, rows: Integers) -> Any:
    """Gives these rows of each array in some `Ranges` or `Costs`."""
    return arrays._make(_rows(x, rows) if isinstance(x, Costs) else x[rows] for x in arrays)


def _put(arrays: Any, rows: Any, others: Any) -> None:
    """Overwrites those rows."""
    for own, other in zip(arrays, others, strict=True):
        if isinstance(own, Costs):
            _put(own, rows, other)
        else:
            own[rows] = other
