"""GraphML. Its keys are the columns of a table of nodes and of a table of edges."""

from collections.abc import Iterator

import numpy as np

from mcfbench.solver._formats.contents import Contents
from mcfbench.solver._formats.graph_files.graphml_elements import Document, Element, parsed
from mcfbench.solver._formats.tables import (
    ARC_ATTRIBUTES,
    NODE_ATTRIBUTES,
    POINT_ONLY,
    Collector,
    Headings,
    Layout,
    Rows,
    batched,
)
from mcfbench.solver._formats.text import Text


def read_graphml(text: Text, collector: Collector) -> Contents:
    document = parsed(text)
    layout, defaults = _layout(document, "node", {"node": "id"}, NODE_ATTRIBUTES, collector)
    collector.declare_nodes(layout, _batches(layout, document.elements["node"], defaults))

    ends, edges = {"from": "source", "to": "target"}, document.elements["edge"]
    layout, defaults = _layout(document, "edge", ends, ARC_ATTRIBUTES, collector)
    if "cost" in layout.places and (cost := layout.headings[layout.places["cost"]]) not in defaults:
        defaults[cost] = "0"
        for edge in [edge for edge in edges if cost not in edge.data][:1]:
            collector.reading.remarks.append(
                f"{text.name}, line {edge.line}: an edge with no {cost!r} costs nothing"
            )
    if "reverse_capacity" not in layout.places:
        collector.values.undirected |= np.array([edge.is_undirected for edge in edges], bool)
    collector.add_arcs(layout, _batches(layout, edges, defaults), "the id of a node")
    return collector.contents()


def _layout(
    document: Document, kind: str, names: dict[str, str], known: Headings, collector: Collector
) -> tuple[Layout, dict[str, str]]:
    """Gives a column for each key that has some value, and the keys' defaults."""
    defaults = dict(document.defaults[kind])
    keys = dict.fromkeys(
        [*(key for each in document.elements[kind] for key in each.data), *defaults]
    )
    headings = [*names.values(), *keys]
    places = {role: place for place, role in enumerate(names)}
    places |= known.places(headings, f"{collector.name}, the keys of {kind}s", collector.reading)
    return Layout(collector.name, "line", headings, places, POINT_ONLY), defaults


def _batches(layout: Layout, elements: list[Element], defaults: dict[str, str]) -> Iterator[Rows]:
    def cells(element: Element) -> list[str]:
        keys = layout.headings[len(element.names) :]
        return [*element.names, *(element.data.get(key, defaults.get(key, "")) for key in keys)]

    return batched(layout, ((element.line, cells(element)) for element in elements))
