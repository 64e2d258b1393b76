"""A graph as a network, and the network's answers and failures as NetworkX gives them."""

from collections.abc import Hashable
from numbers import Integral
from typing import Any

import networkx as nx
import numpy as np

from mcfbench.solver._adapters.networkx.numbers import Units
from mcfbench.solver._adapters.networkx.odd_values import (
    close_where_not_positive,
    negative_capacity,
    settle_odd_values,
    within_our_range,
)
from mcfbench.solver._core import (
    Integers,
    Network,
    Solution,
    Status,
    dot,
    reduced_costs,
    total,
    variant,
)
from mcfbench.solver._engines import Monitor, circulation_within
from mcfbench.solver._formats import GraphArrays
from mcfbench.solver._pipeline import solve
from mcfbench.solver._proof import net_outflow

FlowDict = dict[Hashable, Any]

_NO_ATTRIBUTE: Any = object()


class GraphNetwork:
    """The network of a graph's arrays. It gives amounts back in the types of the graph's own."""

    def __init__(self, graph: Any, capacity: str, arrays: GraphArrays) -> None:
        self._graph, self._capacity, self._arrays = graph, capacity, arrays
        settle_odd_values(arrays)
        self._amounts = Units.of(arrays.demand, arrays.capacity)
        self._costs = Units.of(arrays.weight)
        with arrays.naming():
            supply = -self._amounts.column("demand", arrays.demand)
            cost = self._costs.column("cost", arrays.weight)
            room = self._amounts.column("capacity", arrays.capacity)
        if (negative := room.values < 0).any():
            raise negative_capacity(arrays, int(negative.argmax()))
        with within_our_range(), arrays.naming():
            self._network = Network(
                arrays.tail, arrays.head, room, cost, supply, unlimited=arrays.unlimited
            )

    def flow_dict(self, flow: Integers) -> FlowDict:
        amounts = self._units_of(flow).restored(flow, self._network.flow_digits)
        return self._arrays.nested(amounts)

    def _units_of(self, flow: Integers) -> Units:
        """A capacity that does not bind takes no part in NetworkX's sums, whatever its type."""
        amounts, network = self._amounts, self._network
        if amounts.kind is int or Units.of(self._arrays.demand).kind is not int:
            return amounts
        if (flow.astype(object) % (amounts.factor * 10**network.flow_digits)).any():
            return amounts
        edges = (edge for _, edges in self._graph.adjacency() for edge in edges.values())
        if self._graph.is_multigraph():
            edges = (edge for twins in edges for edge in twins.values())
        binds = ((flow == network.capacity) & (flow != 0)).tolist()
        binding = (
            edge[self._capacity] for edge, is_full in zip(edges, binds, strict=True) if is_full
        )
        return (
            Units(int, amounts.factor)
            if all(isinstance(each, Integral) for each in binding)
            else amounts
        )


class GraphProblem(GraphNetwork):
    """A minimum-cost flow. The demands of any terminals are those of a maximum flow."""

    def __init__(
        self,
        graph: Any,
        demand: str,
        capacity: str,
        weight: str,
        terminals: tuple[Hashable, Hashable] | None = None,
    ) -> None:
        arrays = GraphArrays(graph, demand, capacity, weight)
        ends = [arrays.nodes.index(node) for node in terminals or ()]
        arrays.demand[ends] = 0
        is_missing = np.asarray(arrays.capacity != arrays.capacity)
        super().__init__(graph, capacity, arrays)
        if ends:  # NetworkX's maximum flow takes a capacity of NaN as 0
            network, capacities = self._network, np.where(is_missing, 0, self._network.capacity)
            closed = variant(
                network, capacity=capacities, unlimited=network.unlimited & ~is_missing
            )
            flow = _largest_flow(closed, *ends).flow
            assert flow is not None
            self._network = variant(network, supply=network.supply + net_outflow(network, flow))

    def cheapest_flow(self) -> Integers:
        """Gives one that goes round no cycle unless it gains by that."""
        network = self._network
        if total(network.supply):
            raise nx.NetworkXUnfeasible("total node demand is not zero")
        solution = _solved(network)
        if solution.status is Status.UNBOUNDED:
            raise nx.NetworkXUnbounded("negative cycle with infinite capacity found")
        if solution.flow is None or solution.potential is None:
            raise nx.NetworkXUnfeasible("no flow satisfies all node demands")
        flow, is_free = solution.flow, reduced_costs(network, solution.potential) == 0
        arcs = np.flatnonzero(is_free & (flow > 0) & (network.tail != network.head))
        used = network.tail[arcs], network.head[arcs], flow[arcs]
        flow[arcs] -= circulation_within(network.n, *used, Monitor())
        return flow

    def cost_of(self, flow: Integers) -> Any:
        network, units = self._network, self._units_of(flow).times(self._costs)
        cost = np.array([dot(flow, network.cost)], object)
        return units.restored(cost, network.cost_digits + network.flow_digits)[0]


class GraphCut(GraphNetwork):
    """A maximum flow. It is found from the sink backward, for the cut that NetworkX chooses."""

    def __init__(self, graph: Any, capacity: str, source: Hashable, sink: Hashable) -> None:
        arrays = GraphArrays(graph, _NO_ATTRIBUTE, capacity, _NO_ATTRIBUTE)
        close_where_not_positive(arrays)
        super().__init__(graph, capacity, arrays)
        network, self._source = self._network, arrays.nodes.index(source)
        backward = variant(network, tail=network.head, head=network.tail)
        self._largest = _largest_flow(backward, arrays.nodes.index(sink), self._source)
        assert self._largest.flow is not None
        self.flow = self._largest.flow

    def value(self) -> Any:
        sent = net_outflow(self._network, self.flow)[[self._source]]
        return self._units_of(self.flow).restored(sent, self._network.flow_digits)[0]

    def sink_side(self) -> set[Hashable]:
        """Gives the nodes from which more could be sent to the sink."""
        reached: list[Any] = self._largest.min_cut or []
        return {self._arrays.nodes[node] for node in reached}


def _largest_flow(network: Network, source: int, sink: int) -> Solution:
    free = np.zeros(network.m, np.int64), np.zeros(network.n, np.int64)
    largest = _solved(variant(network, cost=free[0], supply=free[1], terminals=(source, sink)))
    if largest.status is Status.UNBOUNDED:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return largest


def _solved(network: Network) -> Solution:
    with within_our_range():
        return solve(network)
