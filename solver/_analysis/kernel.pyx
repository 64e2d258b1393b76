"""Searches in the residual network of an optimal flow.

The form's costs are reduced costs, so no residual arc has a negative one. An arc is *free* if it
can carry both more and less, and its reduced cost is then 0. A distance of −1 means no path.
"""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/heap.pxi"
include "shared/dijkstra.pxi"
include "parts/components.pxi"
include "parts/hub.pxi"
include "parts/bridges.pxi"


def strong_components(form, monitor):
    """A label for each node. Two have the same if each can reach the other at no cost."""
    cdef Components found = Components(Graph(Run(form, monitor)), False)
    return found.graph.run.export_indices(found.component, found.graph.n)


def distances(form, monitor, origins, targets, bint with_hub):
    """The distance from each origin to its target. Equal origins must be next to each other."""
    cdef Run run = Run(form, monitor)
    cdef HubSearch search = HubSearch(Graph(run), with_hub)
    cdef const node_t* origin = <node_t*>address(origins)
    cdef const node_t* target = <node_t*>address(targets)
    cdef Py_ssize_t pair, count = len(origins)
    cdef price_t* found = <price_t*>run.allocate(count, sizeof(price_t))
    with nogil:
        for pair in range(count):
            if pair == 0 or origin[pair] != origin[pair - 1]:
                search.start(origin[pair])
            found[pair] = reported(search.distance_to(target[pair]))
            run.done = <double>pair / count
    return run.export(found, count, sizeof(price_t))


def detours(form, monitor, arcs):
    """For each free arc, the distances without it: from tail to head, and from head to tail."""
    cdef Run run = Run(form, monitor)
    cdef Graph graph = Graph(run)
    cdef Bridges bridges = Bridges(graph)
    cdef const arc_t* chosen = <arc_t*>address(arcs)
    cdef Py_ssize_t index, count = len(arcs)
    cdef price_t* there = <price_t*>run.allocate(count, sizeof(price_t))
    cdef price_t* back = <price_t*>run.allocate(count, sizeof(price_t))
    with nogil:
        for index in range(count):
            there[index] = reported(bridges.detour(graph.forward[chosen[index]]))
            back[index] = reported(bridges.detour(graph.reverse[graph.forward[chosen[index]]]))
            run.done = <double>index / count
    return run.export(there, count, sizeof(price_t)), run.export(back, count, sizeof(price_t))


def fill_shortest_paths(form, monitor, node_t source, node_t sink):
    """Sends the source's excess by successive shortest paths, for as long as there is a path.

    Gives each path's length and amount, and then the flows and the prices.
    """
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Dijkstra search = Dijkstra(graph)
    cdef price_t[2] path
    paths = []
    while graph.excess[source] > 0:
        with nogil:
            search.start(source, 1)
            if not search.reach(sink):
                break
            search.lower_prices()
            path[0] = graph.price[sink] - graph.price[source]
            path[1] = search.bottleneck(sink, graph.excess[source])
            search.augment(sink, path[1])
        paths.append(graph.run.export(path, 2, sizeof(price_t)).tolist())
    return paths, graph.flows(), graph.prices()


cdef inline price_t reported(price_t distance) noexcept nogil:
    return distance if distance < PRICE_INFINITY else -1
