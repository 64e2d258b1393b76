"""A largest flow, or one that may leave supply over, restated as a plain minimum-cost flow.

The restated network keeps the nodes and arcs of the original, in order, and adds its own after
them. So its certificate proves the answer to what was asked.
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


def restate(network: Network, *, surplus: bool = False) -> Network:
    if network.terminals:
        return _with_return_arc(network, *network.terminals)
    return _with_store(network, surplus)


def restate_start(
    network: Network, flow: Integers, potential: Integers, *, surplus: bool = False
) -> tuple[Integers, Integers]:
    """Extends any flow and potentials of the original to what `restate` adds."""
    flow = with_room(flow, magnitude(network.supply) + 2 * network.m * magnitude(flow))
    unshipped = network.supply.astype(flow.dtype)
    np.subtract.at(unshipped, network.tail, flow)
    np.add.at(unshipped, network.head, flow)
    if network.terminals:
        return np.append(flow, unshipped[[network.terminals[1]]]), potential
    sources, sinks = network.supply > 0, network.supply < 0
    if surplus:  # a source with supply left over has the store's potential, and no other has less
        store = np.sort(potential[sources])[:1] if sources.any() else np.zeros(1, np.int64)
        return np.concatenate([flow, unshipped[sources]]), np.concatenate([potential, store])
    # A demand that the store meets in part has the store's potential, and no other has more.
    store = np.sort(potential[sinks])[-1:] if sinks.any() else np.zeros(1, np.int64)
    flow = np.concatenate([flow, unshipped[sources], -unshipped[sinks]])
    return flow, np.concatenate([potential, store])


def amount_shipped(network: Network, restated_flow: Integers) -> int:
    """How much a flow of the restated network ships in the original."""
    added = restated_flow[network.m :]
    if network.terminals:
        return int(added[0])
    offered = network.supply[network.supply > 0]
    return total(offered) - total(added[: len(offered)])


def _with_return_arc(network: Network, source: int, sink: int) -> Network:
    """An arc from the sink back to the source earns 1 for each unit, and no flow can fill it."""
    leaving = network.tail == source
    room = total(network.capacity[leaving]) - total(network.lower[network.head == source]) + 1
    unlimited = not 0 < room < INT64_MAX or bool(network.unlimited[leaving].any())
    one_arc = [np.array([value]) for value in (sink, source, INT64_MAX if unlimited else room, -1)]
    return variant(_with_arcs(network, *one_arc, unlimited=unlimited), terminals=None)


def _with_store(network: Network, surplus: bool) -> Network:
    """A new node takes unshipped supply, at a penalty above any path's cost, and meets demand.

    A surplus it takes for nothing, and then it meets no demand.
    """
    store = network.n
    sources, sinks = np.flatnonzero(network.supply > 0), np.flatnonzero(network.supply < 0)
    supply = with_room(network.supply, magnitude(network.supply) * (network.n + 1))
    penalty = min(network.n, network.m) * magnitude(network.cost) + 1
    if surplus:
        sinks, penalty = sinks[:0], 0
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
        node_names=network.node_names and (*network.node_names, "the store"),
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
