"""NetworkX's four functions for minimum-cost flow. Its documentation is theirs."""

from collections.abc import Hashable
from typing import Any

import networkx as nx

from mcfbench.solver._adapters.networkx.problem import FlowDict, GraphProblem


def convert_from_nx(graph: Any, **options: Any) -> Any:
    """Each call reads the graph afresh, so an attribute that was changed in place is seen."""
    return graph


def convert_to_nx(result: Any, **options: Any) -> Any:
    return result


def network_simplex(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> tuple[Any, FlowDict]:
    problem = GraphProblem(_directed(G), demand, capacity, weight)
    flow = problem.cheapest_flow()
    return problem.cost_of(flow), problem.flow_dict(flow)


def min_cost_flow(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> FlowDict:
    return network_simplex(G, demand, capacity, weight)[1]


def min_cost_flow_cost(
    G: Any, demand: str = "demand", capacity: str = "capacity", weight: str = "weight"
) -> Any:
    problem = GraphProblem(_directed(G), demand, capacity, weight)
    return problem.cost_of(problem.cheapest_flow())


def max_flow_min_cost(
    G: Any, s: Hashable, t: Hashable, capacity: str = "capacity", weight: str = "weight"
) -> FlowDict:
    check_terminals(G, s, t)
    problem = GraphProblem(G, "demand", capacity, weight, terminals=(s, t))
    return problem.flow_dict(problem.cheapest_flow())


def check_terminals(graph: Any, source: Hashable, sink: Hashable) -> None:
    forget_conversion(graph)
    for node in source, sink:
        if node not in graph:
            raise nx.NetworkXError(f"node {node!s} not in graph")
    if source == sink:
        raise nx.NetworkXError("source and sink are the same node")
    if graph.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")


def _directed(graph: Any) -> Any:
    forget_conversion(graph)
    if not graph.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for undirected type")
    if not len(graph):
        raise nx.NetworkXError("graph has no nodes")
    return graph


def forget_conversion(graph: Any) -> None:
    """Or NetworkX warns at the next call that a copy may be stale, though there is none."""
    (getattr(graph, "__networkx_cache__", None) or {}).get("backends", {}).pop("mcfbench", None)
