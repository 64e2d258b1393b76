"""NetworkX graphs, read without importing NetworkX."""

import math
from collections.abc import Hashable
from contextlib import AbstractContextManager
from itertools import chain
from typing import Any

import numpy as np

from mcfbench.solver._formats.entries import entries_called
from mcfbench.solver._model import InputError, Network, numbers


def read_graph(graph: Any, demand: str, capacity: str, weight: str) -> Network:
    if not hasattr(graph, "adjacency"):
        raise InputError(f"from_networkx takes a NetworkX graph, not {type(graph).__name__}")
    if not graph.is_directed():
        raise InputError("the graph is undirected; graph.to_directed() has each edge both ways")
    lists = GraphLists(graph, demand, capacity, weight)
    with lists.naming():
        supply = -numbers("demand", lists.demand)
        return Network(
            lists.tail, lists.head, lists.capacity, lists.weight, supply, node_names=lists.nodes
        )


class GraphLists:
    """A graph's attributes as they are, in the order of its nodes and of its edges.

    Graphs are nested dictionaries, which are far quicker to walk than the views over them.
    """

    def __init__(self, graph: Any, demand: str, capacity: str, weight: str) -> None:
        self._graph = graph
        self._attributes = {"capacity": capacity, "cost": weight}
        self.nodes: list[Hashable] = list(graph)
        self.demand = [each.get(demand, 0) for _, each in graph.nodes(data=True)]

        number = {node: place for place, node in enumerate(self.nodes)}
        adjacency = dict(graph.adjacency())
        self._neighbours = [adjacency[node] for node in self.nodes]
        self.tail = np.repeat(np.arange(len(number)), list(map(len, self._neighbours)))
        heads = map(number.__getitem__, chain.from_iterable(self._neighbours))
        self.head = np.fromiter(heads, np.int64, len(self.tail))
        edges = list(chain.from_iterable(each.values() for each in self._neighbours))
        if graph.is_multigraph():
            counts = np.fromiter(map(len, edges), np.int64, len(edges))
            self.tail, self.head = self.tail.repeat(counts), self.head.repeat(counts)
            edges = list(chain.from_iterable(each.values() for each in edges))
        self.capacity = [edge.get(capacity, math.inf) for edge in edges]
        self.weight = [edge.get(weight, 0) for edge in edges]

    def edge(self, arc: int) -> tuple[Hashable, ...]:
        """Its ends, and its key in a multigraph."""
        ends = self.nodes[self.tail[arc]], self.nodes[self.head[arc]]
        if not self._graph.is_multigraph():
            return ends
        earlier = (self.tail[:arc] == self.tail[arc]) & (self.head[:arc] == self.head[arc])
        return *ends, list(self._graph[ends[0]][ends[1]])[earlier.sum()]

    def nested(self, values: list[Any]) -> dict[Hashable, Any]:
        """A value for each edge, by tail, head and key."""
        rest, pairs = iter(values), zip(self.nodes, self._neighbours, strict=True)
        if not self._graph.is_multigraph():
            return {tail: dict(zip(heads, rest, strict=False)) for tail, heads in pairs}
        return {
            tail: {head: dict(zip(keys, rest, strict=False)) for head, keys in heads.items()}
            for tail, heads in pairs
        }

    def naming(self) -> AbstractContextManager[None]:
        def name_of(column: str, index: int) -> str:
            if column in self._attributes:
                return f"the {self._attributes[column]} of edge {self.edge(index)!r}"
            return f"the demand of node {self.nodes[index]!r}"

        return entries_called(name_of)
