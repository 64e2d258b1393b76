"""The cuts that hold a flow back: that of a maximum flow, and that of an infeasible problem."""

from collections.abc import Hashable

import numpy as np

from mcfbench.solver._core import Integers, Network, Problem, node_labels, total, variant
from mcfbench.solver._engines import Form, Monitor, blocked_nodes, largest_flow
from mcfbench.solver._presolve import form_of
from mcfbench.solver._proof import explain, net_outflow


def reason(problem: Problem, cut: Integers | None, cycle: Integers | None) -> str:
    """Says why there is no optimal flow."""
    return explain(problem, cut, cycle, _blocked)


def shippable(network: Network) -> int:
    """Gives the most of its supply that a network without lower bounds can deliver."""
    _, left, _ = largest_flow(form_of(network), Monitor())
    return total(network.supply[network.supply > 0]) - total(left[left > 0])


def min_cut(network: Network, flow: Integers) -> list[Hashable]:
    """Gives the nodes that more flow could still reach, from the source or unshipped supply."""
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
    plenty = np.full(len(tail), network.n + 1)
    residual = Form.of(tail, head, plenty, np.zeros_like(plenty), supply)
    return node_labels(network, np.sort(blocked_nodes(residual, Monitor())))


def _blocked(network: Network) -> Integers:
    free = variant(network, cost=np.zeros(network.m, np.int64))
    return blocked_nodes(form_of(free), Monitor())
