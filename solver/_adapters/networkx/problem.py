"""A graph as a network, and the network's answers and failures as NetworkX gives them."""

import math
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._adapters.networkx.numbers import Units
from mcfbench.solver._core import (
    InputError,
    Integers,
    Network,
    Solution,
    Status,
    dot,
    total,
    variant,
)
from mcfbench.solver._formats import GraphArrays
from mcfbench.solver._pipeline import solve
from mcfbench.solver._proof import net_outflow

FlowDict = dict[Hashable, Any]


class GraphProblem:
    """With terminals, their demands are those of a maximum flow from one to the other."""

    def __init__(
        self,
        graph: Any,
        demand: str,
        capacity: str,
        weight: str,
        terminals: tuple[Hashable, Hashable] | None = None,
    ) -> None:
        arrays = self._arrays = GraphArrays(graph, demand, capacity, weight)
        ends = [arrays.nodes.index(node) for node in terminals or ()]
        arrays.demand[ends] = 0
        _refuse_infinities(arrays)
        self._amounts, self._costs = (
            Units.of(arrays.demand, arrays.capacity),
            Units.of(arrays.weight),
        )
        with arrays.naming():
            supply = -self._amounts.column("demand", arrays.demand)
            cost = self._costs.column("cost", arrays.weight)
            room = self._amounts.column("capacity", arrays.capacity)
        if (negative := room.values < 0).any():
            raise _negative_capacity(arrays, int(negative.argmax()))
        with _within_our_range(), arrays.naming():
            self._network = Network(
                arrays.tail, arrays.head, room, cost, supply, unlimited=arrays.unlimited
            )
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
        return self._arrays.nested(self._amounts.restored(flow, self._network.flow_digits))


def _refuse_infinities(arrays: GraphArrays) -> None:
    """But for those that NetworkX allows, which are taken out."""
    if (endless := _is_infinite(arrays.demand)).any():
        raise nx.NetworkXError(f"node {arrays.nodes[endless.argmax()]!r} has infinite demand")
    if (endless := _is_infinite(arrays.weight)).any():
        counted = endless & (
            (arrays.capacity != 0) | arrays.unlimited | (arrays.tail == arrays.head)
        )
        if counted.any():
            raise nx.NetworkXError(
                f"edge {arrays.edge(int(counted.argmax()))!r} has infinite weight"
            )
        arrays.weight[endless] = 0
    if (endless := _is_infinite(arrays.capacity)).any():
        if (negative := arrays.capacity == -math.inf).any():
            raise _negative_capacity(arrays, int(negative.argmax()))
        arrays.capacity[endless], arrays.unlimited[endless] = 0, True


def _is_infinite(values: NDArray[Any]) -> NDArray[np.bool_]:
    return np.asarray((values == math.inf) | (values == -math.inf))


def _negative_capacity(arrays: GraphArrays, arc: int) -> Exception:
    error: Exception = nx.NetworkXUnfeasible(f"edge {arrays.edge(arc)!r} has negative capacity")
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
