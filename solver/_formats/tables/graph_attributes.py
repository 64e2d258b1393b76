"""Reads a NetworkX graph as a network. Its attributes are the columns of two tables."""

from collections.abc import Hashable, Mapping
from itertools import chain, islice
from typing import Any

from mcfbench.solver._core import InputError, Network, UserTable, numbers, with_tables
from mcfbench.solver._formats.graphs import GraphArrays
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.headings import listed
from mcfbench.solver._formats.tables.rows import Layout
from mcfbench.solver._formats.tables.unused import SAMPLE, report_unused, user_table

_KEYWORDS = {"cost": "weight", "capacity": "capacity", "demand": "demand"}  # by role


def read_graph(graph: Any, demand: str, capacity: str, weight: str) -> Network:
    """The edges of an undirected graph carry flow either way."""
    if not hasattr(graph, "adjacency"):
        raise InputError(f"from_networkx takes a NetworkX graph, not {type(graph).__name__}")
    for keyword, name in {"demand": demand, "capacity": capacity, "weight": weight}.items():
        if callable(name) or not isinstance(name, Hashable):
            raise InputError(
                f"{keyword} must name an attribute, not be a {type(name).__name__}; store the "
                "values first, as networkx.set_edge_attributes does"
            )
    is_undirected = not graph.is_directed()
    arrays = GraphArrays(_one_way(graph) if is_undirected else graph, demand, capacity, weight)
    with arrays.naming():
        network = Network(
            arrays.tail,
            arrays.head,
            arrays.capacity,
            arrays.weight,
            -numbers("demand", arrays.demand),
            unlimited=arrays.unlimited,
            node_names=arrays.nodes,
            undirected=is_undirected or None,
        )
    reading, (edges, keys) = Reading(undirected=is_undirected), arrays.edge_data()
    own: dict[Hashable, Any] = {"from": None, "to": None}
    own |= {} if keys is None else {"key": keys}
    arcs = _table("edge", edges, own, {"cost": weight, "capacity": capacity}, reading)
    data = [each for _, each in graph.nodes(data=True)]
    nodes = _table("node", data, {"node": None}, {"demand": demand}, reading)
    return with_tables(network, arcs, nodes, reading.finish("from_networkx", stacklevel=3))


def _one_way(graph: Any) -> Any:
    """Gives a directed graph with one arc for each edge, in the same order."""
    directed = graph.to_directed_class()()
    directed.add_nodes_from(graph.nodes(data=True))
    keys = {"keys": True} if graph.is_multigraph() else {}
    directed.add_edges_from(graph.edges(data=True, **keys))
    return directed


def _table(
    kind: str,
    data: list[Mapping[Hashable, Any]],
    own: dict[Hashable, Any],
    chosen: dict[str, str],
    reading: Reading,
) -> UserTable:
    """Gives the `own` columns and the attributes, and reports those that are missing or unused."""
    names = list(dict.fromkeys(chain.from_iterable(data)))
    headings = [*own, *names]
    texts = list(map(str, headings))
    places = {str(role): at for at, role in enumerate(own) if own[role] is None}
    for role, name in chosen.items():
        if name in names:
            places[role] = len(own) + names.index(name)
        elif name is None:
            reading.columns[role] = []
        elif name != _KEYWORDS[role] and data:
            reading.remarks.append(
                f"no {kind} has the attribute {name!r}; they have {listed(texts[len(own) :])}"
            )
    kept = {
        place: [each.get(name) for each in data]
        for place, name in enumerate(names, len(own))
        if place not in places.values()
    }
    samples = {
        place: list(islice((each for each in values if each is not None), SAMPLE))
        for place, values in kept.items()
    }
    report_unused(Layout(f"the {kind}s", kind, texts, places), samples, reading, offer=_keyword)
    kept |= {at: values for at, values in enumerate(own.values()) if values is not None}
    return user_table(headings, places, kept, None)


def _keyword(role: str, name: Hashable) -> str:
    return f"{_KEYWORDS[role]}={name!r}" if role in _KEYWORDS else ""
