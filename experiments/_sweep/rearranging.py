"""The same problem in another order or direction, to show whether a code leans on either."""

import numpy as np

from mcfbench.solver import Network
from mcfbench.solver._core import require_plain


def rearranged(network: Network, *, shuffle: bool, reverse: bool) -> Network:
    """Gives a network with the same optimum. The shuffle is the same on every run."""
    require_plain(network, "--shuffle or --reverse")
    order = np.random.RandomState(0).permutation if shuffle else np.arange
    new_number, arcs = order(network.n), order(network.m)
    way = -1 if reverse else 1
    tail, head = (new_number[network.tail[arcs]], new_number[network.head[arcs]])[::way]
    terminals = None
    if network.terminals:
        source, sink = new_number[list(network.terminals)].tolist()[::way]
        terminals = source, sink
    return Network(
        tail,
        head,
        network.capacity[arcs],
        network.cost[arcs],
        way * network.supply[np.argsort(new_number)],
        lower=network.lower[arcs],
        unlimited=network.unlimited[arcs],
        cost_digits=network.cost_digits,
        flow_digits=network.flow_digits,
        terminals=terminals,
    )
