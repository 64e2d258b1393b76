"""The cuts that hold a flow back: that of a maximum flow, and that of an infeasible problem."""

from collections.abc import Hashable

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    Answer,
    Integers,
    Network,
    Problem,
    Start,
    compact,
    magnitude,
    node_labels,
    step_of,
    total,
    variant,
    with_room,
)
from mcfbench.solver._engines import Form, Monitor, blocked_nodes, largest_flow
from mcfbench.solver._presolve import Expansion, form_of
from mcfbench.solver._proof import explain, explain_cycle, net_outflow


def reason(problem: Problem, proof: Answer) -> str:
    """Says why there is no optimal flow."""
    if proof.cycle is not None:
        return explain_cycle(problem.network, proof.cycle)
    expansion = Expansion(Problem(_within_steps(problem.network), problem.goal))
    return explain(expansion.reduced, _inside(expansion, proof), _blocked, expansion.node_of)


def shippable(network: Network) -> int:
    """Gives the most of its supply that a network without lower bounds can deliver."""
    _, left, _ = largest_flow(form_of(network), Monitor())
    return total(network.supply[network.supply > 0]) - total(left[left > 0])


def min_cut(network: Network, flow: Integers) -> list[Hashable]:
    """Gives the nodes that more flow could still reach, from the source or unshipped supply."""
    inside = _reached(Expansion(Problem(_within_steps(network))), flow)
    return node_labels(network, inside[inside < network.n])


def crossing(network: Network, proof: Answer) -> tuple[Integers, Integers]:
    """Gives the arcs and the nodes whose limits make up the cut: the proof's, or the minimum."""
    expansion = Expansion(Problem(_within_steps(network)))
    expanded = expansion.reduced.network
    inside = np.zeros(expanded.n, bool)
    inside[_inside(expansion, proof) if proof.flow is None else _reached(expansion, proof.flow)] = 1
    leaving = np.flatnonzero(inside[expanded.tail] & ~inside[expanded.head])
    arcs = expansion.arc_of[leaving]
    return np.unique(arcs[arcs >= 0]), expanded.tail[leaving[arcs < 0]].astype(np.int64)


def _within_steps(network: Network) -> Network:
    """Gives the network with each bound drawn in to a multiple of its step, if it has one."""
    if (step := step_of(network) or 1) == 1:
        return network
    bounds = {}
    for name in "lower", "capacity", "reverse_capacity", "node_capacity":
        if (values := getattr(network, name)) is not None:
            values = with_room(values, magnitude(values) + step)
            moved = values + -values % step if name == "lower" else values - values % step
            bounds[name] = compact(np.where(values == INT64_MAX, values, moved))
    return variant(network, **bounds)


def _inside(expansion: Expansion, proof: Answer) -> Integers:
    assert proof.cut is not None
    whole = proof.cut if proof.cut_nodes is None else np.setdiff1d(proof.cut, proof.cut_nodes)
    return np.union1d(proof.cut, expansion.exit[whole])


def _reached(expansion: Expansion, flow: Integers) -> Integers:
    network = expansion.reduced.network
    flow = expansion.forward(Start(flow, np.zeros(len(expansion.exit), np.int64))).flow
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
    return np.sort(blocked_nodes(residual, Monitor()))


def _blocked(network: Network) -> Integers:
    free = variant(network, cost=np.zeros(network.m, np.int64))
    return blocked_nodes(form_of(free), Monitor())
