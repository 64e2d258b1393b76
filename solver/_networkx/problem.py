"""A graph as a network, and the network's answers and failures as NetworkX gives them."""

import math
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx
import numpy as np

from mcfbench.solver._formats import GraphLists
from mcfbench.solver._model import (
    InputError,
    Integers,
    Network,
    Solution,
    Status,
    capacities,
    dot,
    total,
    variant,
)
from mcfbench.solver._networkx.numbers import Units
from mcfbench.solver._proof import net_outflow
from mcfbench.solver._solve import solve

FlowDict = dict[Hashable, Any]


class Problem:
    """With terminals, their demands are those of a maximum flow from one to the other."""

    def __init__(
        self,
        graph: Any,
        demand: str,
        capacity: str,
        weight: str,
        terminals: tuple[Hashable, Hashable] | None = None,
    ) -> None:
        lists = self._lists = GraphLists(graph, demand, capacity, weight)
        ends = [lists.nodes.index(node) for node in terminals or ()]
        for node in ends:
            lists.demand[node] = 0
        _refuse_infinities(lists)
        self._amounts, self._costs = Units.of(lists.demand + lists.capacity), Units.of(lists.weight)
        with lists.naming():
            supply = -self._amounts.column("demand", lists.demand)
            cost = self._costs.column("cost", lists.weight)
            room, unlimited = capacities(self._amounts.cleared(lists.capacity), any_size=True)
        if (negative := room.values < 0).any():
            raise _negative_capacity(lists, int(negative.argmax()))
        with _within_our_range(), lists.naming():
            self._network = Network(lists.tail, lists.head, room, cost, supply, unlimited=unlimited)
        if ends:
            self._network = _with_largest_flow(self._network, *ends)

    def cheapest_flow(self) -> Integers:
        if total(self._network.supply):
            raise nx.NetworkXUnfeasible("total node demand is not zero")
        solution = _solved(self._network)
        if solution.status is Status.UNBOUNDED:
            raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
        if solution.flow is None:
            raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
        return solution.flow

    def cost_of(self, flow: Integers) -> Any:
        network, units = self._network, self._amounts.times(self._costs)
        cost = np.array([dot(flow, network.cost)], object)
        return units.restored(cost, network.cost_digits + network.flow_digits)[0]

    def flow_dict(self, flow: Integers) -> FlowDict:
        return self._lists.nested(self._amounts.restored(flow, self._network.flow_digits))


def _refuse_infinities(lists: GraphLists) -> None:
    for infinity in math.inf, -math.inf:
        if infinity in lists.demand:
            node = lists.nodes[lists.demand.index(infinity)]
            raise nx.NetworkXError(f"node {node!r} has infinite demand")
    if not {math.inf, -math.inf}.isdisjoint(lists.weight):
        for arc in np.flatnonzero(
            [each in (math.inf, -math.inf) for each in lists.weight]
        ).tolist():
            if lists.capacity[arc] != 0 or lists.tail[arc] == lists.head[arc]:
                raise nx.NetworkXError(f"edge {lists.edge(arc)!r} has infinite weight")
            lists.weight[arc] = 0
    if -math.inf in lists.capacity:
        raise _negative_capacity(lists, lists.capacity.index(-math.inf))


def _negative_capacity(lists: GraphLists, arc: int) -> Exception:
    error: Exception = nx.NetworkXUnfeasible(f"edge {lists.edge(arc)!r} has negative capacity")
    return error


def _with_largest_flow(network: Network, source: int, sink: int) -> Network:
    free = np.zeros(network.m, np.int64), np.zeros(network.n, np.int64)
    largest = _solved(variant(network, cost=free[0], supply=free[1], terminals=(source, sink)))
    if largest.flow is None or largest.status is Status.UNBOUNDED:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return variant(network, supply=network.supply + net_outflow(network, largest.flow))


def _solved(network: Network) -> Solution:
    with _within_our_range():
        return solve(network)


@contextmanager
def _within_our_range() -> Iterator[None]:
    """NetworkX takes numbers of any size, and this error lets it do the work itself."""
    try:
        yield
    except InputError as error:
        raise NotImplementedError(str(error)) from None
