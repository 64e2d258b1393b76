"""Feasible flows and negative cycles."""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/max_flow.pxi"
include "shared/bellman_ford.pxi"


def feasible_flow(form, monitor):
    """Any flow that meets the supplies."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef MaxFlow max_flow = MaxFlow(graph)
    with nogil:
        if not max_flow.route():
            infeasible()
    return graph.flows()


def potentials_or_cycle(form, monitor):
    """Prices, and the arcs of a negative cycle in order. With no cycle, the prices are feasible."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef BellmanFord search = BellmanFord(graph)
    cdef node_t length
    with nogil:
        length = search.find_negative_cycle()
    cycle = np.array([search.cycle[step] for step in reversed(range(length))], np.int64)
    if length:
        original = np.empty(2 * form.m, np.int64)
        forward = np.frombuffer((<char*>graph.forward)[:form.m * sizeof(arc_t)], np.int32)
        original[forward] = np.arange(form.m)
        cycle = original[cycle]
    return graph.prices(), cycle
