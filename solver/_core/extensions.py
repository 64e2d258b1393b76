"""What a network may have beyond one-way arcs with linear costs. One with none of it is *plain*.

Each extension is an attribute of `Network` that is None unless it is used.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import arrays
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX, Integers, magnitude, plain, unscale, with_room

if TYPE_CHECKING:
    from mcfbench.solver._core.network import Network

EXTENSIONS = {
    "undirected": "undirected edges",
    "reverse_capacity": "two-way arcs",
    "reverse_cost": "a cost for each direction",
    "node_capacity": "limits at nodes",
    "node_cost": "costs at nodes",
    "quadratic": "quadratic costs",
}


class Terms(NamedTuple):
    """The limit and the unit cost of going backward along each arc, or through each node."""

    capacity: Integers
    unlimited: NDArray[np.bool_]
    cost: Integers


def is_plain(network: "Network") -> bool:
    """Whether the arrays `tail` to `unlimited` state the whole problem."""
    return (
        network.undirected is network.reverse_capacity is network.quadratic is None
        and network.node_capacity is network.node_cost is None
    )


def require_plain(network: "Network", taker: str, but: tuple[str, ...] = ()) -> None:
    """Raises InputError, in the name of the taker, at any extension `but` those that it handles."""
    used = [name for name in EXTENSIONS if getattr(network, name) is not None and name not in but]
    if used:
        raise InputError(f"{taker} cannot take {' or '.join(EXTENSIONS[name] for name in used)}")


def has_costs(network: "Network") -> bool:
    costs = network.cost, network.reverse_cost, network.node_cost, network.quadratic
    return any(cost is not None and cost.any() for cost in costs)


def backward_terms(network: "Network") -> Terms:
    """Gives the terms from head to tail. A one-way arc has a capacity of 0, whatever `lower` is."""
    cost = network.cost if network.reverse_cost is None else network.reverse_cost
    if network.reverse_capacity is not None:
        return Terms(network.reverse_capacity, network.reverse_capacity == INT64_MAX, cost)
    edges = arrays.zeros(network.m, np.bool_) if network.undirected is None else network.undirected
    return Terms(np.where(edges, network.capacity, 0), edges & network.unlimited, cost)


def node_terms(network: "Network") -> Terms:
    """Gives the terms for what passes through each node."""
    capacity = network.node_capacity
    capacity = np.full(network.n, INT64_MAX) if capacity is None else capacity
    cost = arrays.zeros(network.n) if network.node_cost is None else network.node_cost
    return Terms(capacity, capacity == INT64_MAX, cost)


def check_extensions(network: "Network") -> None:
    """Raises InputError unless the extensions have a meaning, and leave the problem convex."""
    for name in "reverse_capacity", "node_capacity", "quadratic":
        values = getattr(network, name)
        if values is not None and (values < 0).any():
            place = (values < 0).argmax()
            digits = network.cost_digits if name == "quadratic" else network.flow_digits
            why = _CONCAVE if name == "quadratic" else "a limit cannot be negative"
            raise InputError(f"{name}[{place}] is {plain(unscale(values[place], digits))}: {why}")
    if network.terminals and has_costs(network):
        raise InputError("a network with terminals takes no costs and no supplies")
    backward = backward_terms(network)
    bounded = (network.lower != 0) & (backward.capacity != 0)
    if bounded.any():
        raise InputError(
            f"lower[{bounded.argmax()}] is not 0, but that arc may carry flow either way; "
            "a lower bound needs a one-way arc"
        )
    _check_round_trips(network, backward)


_CONCAVE = (
    "a cost per unit that falls as the flow rises is concave, and such problems are NP-hard; "
    "quadratic costs must be 0 or more"
)


def _check_round_trips(network: "Network", backward: Terms) -> None:
    """A signed flow cannot go both ways at once, so that must never pay."""
    at_nodes = node_terms(network).cost
    largest = magnitude(network.cost) + magnitude(backward.cost) + 2 * magnitude(at_nodes)
    cost, at_nodes = with_room(network.cost, largest), with_room(at_nodes, largest)
    trip = np.where(backward.capacity > 0, cost + backward.cost, 0)
    trip += np.minimum(at_nodes[network.tail] + at_nodes[network.head], 0)
    pays = (trip < 0) & (network.capacity > 0) & ((backward.capacity > 0) | (network.lower < 0))
    if pays.any():
        arc = pays.argmax()
        gain = plain(unscale(-trip[arc], network.cost_digits))
        raise InputError(
            f"cost[{arc}] lets a unit earn {gain} by going along that arc and straight back, "
            "which one signed flow cannot do; give each direction an arc of its own"
        )
