"""Two ways to ask for a largest flow, each restated as a plain minimum-cost flow problem.

The restated network keeps the nodes and arcs of the original, in order, and adds its own after
them. So its certificate proves both that the flow is largest and that it is cheapest.
"""

import numpy as np

from mcfbench.solver._model import (
    INT64_MAX,
    Integers,
    Network,
    compact,
    magnitude,
    total,
    variant,
    with_room,
)


def restate(network: Network) -> Network:
    if network.terminals:
        return _with_return_arc(network, *network.terminals)
    return _with_store(network)


def amount_shipped(network: Network, restated_flow: Integers) -> int:
    """How much a flow of the restated network ships in the original."""
    added = restated_flow[network.m :]
    if network.terminals:
        return int(added[0])
    offered = network.supply[network.supply > 0]
    return total(offered) - total(added[: len(offered)])


def _with_return_arc(network: Network, source: int, sink: int) -> Network:
    """An unlimited arc from the sink back to the source earns 1 for each unit."""
    one_arc = [np.array([value]) for value in (sink, source, INT64_MAX, -1)]
    return variant(_with_arcs(network, *one_arc, unlimited=True), terminals=None)


def _with_store(network: Network) -> Network:
    """A new node takes unshipped supply, at a penalty above any path's cost, and meets demand."""
    store = network.n
    sources, sinks = np.flatnonzero(network.supply > 0), np.flatnonzero(network.supply < 0)
    supply = with_room(network.supply, magnitude(network.supply) * (network.n + 1))
    penalty = min(network.n, network.m) * magnitude(network.cost) + 1
    restated = _with_arcs(
        network,
        tail=np.concatenate([sources, np.full(len(sinks), store)]),
        head=np.concatenate([np.full(len(sources), store), sinks]),
        capacity=compact(np.concatenate([supply[sources], -supply[sinks]])),
        cost=compact(np.array([penalty, 0], object)).repeat([len(sources), len(sinks)]),
        unlimited=False,
    )
    ids = network.node_ids
    return variant(
        restated,
        supply=compact(np.concatenate([supply, -supply.sum(keepdims=True)])),
        node_ids=None if ids is None else np.append(ids.astype(object), magnitude(ids) + 1),
    )


def _with_arcs(
    network: Network,
    tail: Integers,
    head: Integers,
    capacity: Integers,
    cost: Integers,
    *,
    unlimited: bool,
) -> Network:
    return variant(
        network,
        tail=np.concatenate([network.tail, tail]).astype(np.int32),
        head=np.concatenate([network.head, head]).astype(np.int32),
        capacity=np.concatenate([network.capacity, capacity]),
        cost=np.concatenate([network.cost, cost]),
        lower=np.concatenate([network.lower, np.zeros(len(tail), np.int64)]),
        unlimited=np.concatenate([network.unlimited, np.full(len(tail), unlimited)]),
    )
