"""A network's integers, in the units and under the names that its user gave."""

from collections.abc import Hashable
from decimal import Decimal

import numpy as np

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
from mcfbench.solver._core.network import Network, node_labels


def flow_cost(network: Network, flow: Integers) -> int | Decimal:
    return unscale(dot(flow, network.cost), network.cost_digits + network.flow_digits)


def reduced_costs(network: Network, potential: Integers) -> Integers:
    potential = with_room(potential, 2 * magnitude(potential) + magnitude(network.cost))
    return compact(network.cost + potential[network.tail] - potential[network.head])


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
