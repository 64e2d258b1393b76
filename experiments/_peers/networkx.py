"""The network simplex of NetworkX, which computes in Python integers and so has no range.

The call names its backend, or NETWORKX_BACKEND_PRIORITY could put another solver in its place.
"""

import networkx as nx
import numpy as np

from mcfbench.experiments._peers.peer import Stopwatch
from mcfbench.solver import Network
from mcfbench.solver._core import Integers


def solve(network: Network, clock: Stopwatch) -> Integers | None:
    graph = nx.MultiDiGraph()
    for node, supply in enumerate(network.supply.tolist()):
        graph.add_node(node, demand=-supply)
    arcs = list(zip(network.tail.tolist(), network.head.tolist(), range(network.m), strict=True))
    values = zip(network.capacity.tolist(), network.cost.tolist(), strict=True)
    for arc, (capacity, cost) in zip(arcs, values, strict=True):
        graph.add_edge(*arc, capacity=capacity, weight=cost)
    try:
        with clock:
            _, flow = nx.network_simplex(graph, backend="networkx")
    except nx.NetworkXUnfeasible:
        return None
    return np.array([flow[tail][head][key] for tail, head, key in arcs], np.int64)
