"""The arrays of a NetworkX graph, read without importing NetworkX."""

from collections.abc import Hashable
from contextlib import AbstractContextManager
from typing import Any

import numpy as np

from mcfbench.solver._formats.adjacency import edges_of, nested, packed
from mcfbench.solver._formats.entries import entries_called


class GraphArrays:
    """A graph's attributes, unchecked, in the order of its nodes and of its edges."""

    def __init__(self, graph: Any, demand: str, capacity: str, weight: str) -> None:
        self._graph = graph
        self._attributes = {"capacity": capacity, "cost": weight}
        self.nodes: list[Hashable] = list(graph)
        self.demand = packed([each.get(demand, 0) for _, each in graph.nodes(data=True)])

        number = {node: place for place, node in enumerate(self.nodes)}
        adjacency = dict(graph.adjacency())
        self._neighbours = [adjacency[node] for node in self.nodes]
        degrees, self.head, self.capacity, self.weight, self.unlimited = edges_of(
            self._neighbours, number, graph.is_multigraph(), capacity, weight
        )
        self.tail = np.arange(len(number)).repeat(degrees)

    def edge(self, arc: int) -> tuple[Hashable, ...]:
        """Its ends, and its key in a multigraph."""
        ends = self.nodes[self.tail[arc]], self.nodes[self.head[arc]]
        if not self._graph.is_multigraph():
            return ends
        earlier = (self.tail[:arc] == self.tail[arc]) & (self.head[:arc] == self.head[arc])
        return *ends, list(self._graph[ends[0]][ends[1]])[earlier.sum()]

    def edge_data(self) -> tuple[list[Any], list[Hashable] | None]:
        """Gives the attributes of each edge, and in a multigraph the keys."""
        between = [each for mapping in self._neighbours for each in mapping.values()]
        if not self._graph.is_multigraph():
            return between, None
        keys = [key for by_key in between for key in by_key]
        return [data for by_key in between for data in by_key.values()], keys

    def nested(self, values: list[Any]) -> dict[Hashable, Any]:
        """A value for each edge, by tail, head and key."""
        return nested(self.nodes, self._neighbours, self._graph.is_multigraph(), values)

    def naming(self) -> AbstractContextManager[None]:
        def name_of(column: str, index: int) -> str:
            if column in self._attributes:
                return f"the {self._attributes[column]} of edge {self.edge(index)!r}"
            return f"the demand of node {self.nodes[index]!r}"

        return entries_called(name_of)
