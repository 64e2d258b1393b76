"""A network's integers, in the units and under the names that its user gave."""

from collections.abc import Hashable
from decimal import Decimal

import numpy as np

from mcfbench.solver._core.copies import node_labels
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import (
    Integers,
    compact,
    dot,
    magnitude,
    plain,
    unscale,
    with_room,
)
from mcfbench.solver._core.extensions import backward_terms, is_plain
from mcfbench.solver._core.network import Network


def flow_cost(network: Network, flow: Integers) -> int | Decimal:
    """Gives the exact cost of a flow, in the user's units."""
    cost, digits = dot(flow, network.cost), network.cost_digits + network.flow_digits
    if is_plain(network):
        return unscale(cost, digits)
    backward = backward_terms(network)
    back = np.flatnonzero((flow < 0) & (backward.capacity > 0))
    cost -= dot(flow[back], network.cost[back]) + dot(flow[back], backward.cost[back])
    if network.node_cost is not None:
        cost += dot(throughput(network, flow), network.node_cost)
    if network.quadratic is None:
        return unscale(cost, digits)
    used = np.flatnonzero(flow)
    squares = with_room(flow[used], magnitude(flow) ** 2) ** 2
    cost = cost * 10**network.flow_digits + dot(squares, network.quadratic[used])
    return unscale(cost, digits + network.flow_digits)


def throughput(network: Network, flow: Integers) -> Integers:
    """Gives the larger of what enters each node and what leaves it."""
    flow = with_room(flow, magnitude(flow) * network.m)
    entering, leaving = np.zeros((2, network.n), flow.dtype)
    np.add.at(entering, np.where(flow < 0, network.tail, network.head), abs(flow))
    np.add.at(leaving, np.where(flow < 0, network.head, network.tail), abs(flow))
    return compact(np.maximum(entering, leaving))


def reduced_costs(network: Network, potential: Integers) -> Integers:
    """For a plain network. `marginal_costs` is for any."""
    potential = with_room(potential, 2 * magnitude(potential) + magnitude(network.cost))
    return compact(network.cost + potential[network.tail] - potential[network.head])


def marginal_costs(
    network: Network, flow: Integers, potential: Integers, toll: Integers | None
) -> Integers:
    """Gives each arc's reduced cost at its flow, in the direction of that flow.

    For an idle two-way arc it is the lesser of the two directions'.
    """
    if is_plain(network):
        return reduced_costs(network, potential)
    backward, toll = (
        backward_terms(network),
        np.zeros(network.n, np.int64) if toll is None else toll,
    )
    curve = np.zeros(network.m, np.int64) if network.quadratic is None else network.quadratic
    largest = magnitude(network.cost) + magnitude(backward.cost) + magnitude(toll)
    largest += 2 * magnitude(potential) + 2 * (magnitude(curve) + 1) * (magnitude(flow) + 1)
    unit = 10**network.flow_digits
    potential, flow = (with_room(values, max(largest, unit)) for values in (potential, flow))
    leaving, rise = potential + toll, 2 * flow * curve // unit
    ahead = network.cost + rise + leaving[network.tail] - potential[network.head]
    behind = backward.cost - rise + leaving[network.head] - potential[network.tail]
    is_back = (backward.capacity > 0) & ((flow < 0) | ((flow == 0) & (behind < ahead)))
    below = network.cost + rise + potential[network.tail] - leaving[network.head]
    return compact(np.where(is_back, behind, np.where(flow < 0, below, ahead)))


def amount_text(network: Network, scaled: int) -> str:
    return plain(unscale(scaled, network.flow_digits))


def cost_text(network: Network, scaled: int) -> str:
    return plain(unscale(scaled, network.cost_digits))


def node_text(network: Network, node: int) -> str:
    return str(node_labels(network, np.array([node]))[0])


def name_or_id(network: Network, node: int) -> str:
    """For the faults of a flow, which may have come from a file."""
    return str(network.node_id(node) if network.node_names is None else network.node_names[node])


def arc_text(network: Network, arc: int) -> str:
    """Counted from 1, as in a file."""
    tail, head = name_or_id(network, network.tail[arc]), name_or_id(network, network.head[arc])
    return f"arc {arc + 1} ({tail} → {head})"


def node_named(network: Network, name: Hashable) -> int:
    """The node that answers call so: by its name, else by its id, else by its number from 0.

    An id or a number may come as text.
    """
    known = node_labels(network, np.arange(network.n))
    if network.node_names is None and isinstance(name, str) and name.isdecimal():
        name = int(name)
    if name not in known:
        raise InputError(f"the network has no node {name}")
    return known.index(name)
