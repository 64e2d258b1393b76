"""A network's integers, in the units and under the names that its user gave."""

from decimal import Decimal

from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import Integers, dot, plain, unscale
from mcfbench.solver._model.network import Network


def flow_cost(network: Network, flow: Integers) -> int | Decimal:
    return unscale(dot(flow, network.cost), network.cost_digits + network.flow_digits)


def amount_text(network: Network, scaled: int) -> str:
    return plain(unscale(scaled, network.flow_digits))


def cost_text(network: Network, scaled: int) -> str:
    return plain(unscale(scaled, network.cost_digits))


def arc_text(network: Network, arc: int) -> str:
    tail, head = network.node_id(network.tail[arc]), network.node_id(network.head[arc])
    return f"arc {arc + 1} ({tail} → {head})"


def node_named(network: Network, node_id: int) -> int:
    """The node that files and messages call `node_id`."""
    ids = range(1, network.n + 1) if network.node_ids is None else network.node_ids.tolist()
    if node_id not in ids:
        raise InputError(f"the network has no node {node_id}")
    return ids.index(node_id)
