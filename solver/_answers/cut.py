"""The minimum cut that a maximum flow fills."""

from collections.abc import Hashable

import numpy as np

from mcfbench.solver._algorithms import Monitor, NormalForm, blocked_nodes
from mcfbench.solver._model import Integers, Network, node_labels
from mcfbench.solver._proof import net_outflow


def min_cut(network: Network, flow: Integers) -> list[Hashable]:
    """The nodes that more flow could still reach, from the source or from unshipped supply."""
    if network.terminals:
        roots = np.arange(network.n) == network.terminals[0]
    else:
        roots = (network.supply > 0) & (net_outflow(network, flow) < network.supply)
    proper = network.tail != network.head
    rising = proper & ((flow < network.capacity) | network.unlimited)
    falling = proper & (flow > network.lower)
    tail = np.concatenate([network.tail[rising], network.head[falling]])
    head = np.concatenate([network.head[rising], network.tail[falling]])

    # Supply that is bound for a node with no arcs is blocked in just the nodes that it can reach.
    supply = np.append(roots, -roots.sum())
    ample = np.full(len(tail), network.n + 1)
    residual = NormalForm.of(tail, head, ample, np.zeros_like(ample), supply)
    return node_labels(network, np.sort(blocked_nodes(residual, Monitor())))
