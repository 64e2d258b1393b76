"""Maximum flow and negative cycles."""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/max_flow.pxi"
include "shared/bellman_ford.pxi"


def route_supply(form, monitor):
    """A maximum preflow, the excesses it leaves, and the nodes that those excesses can reach."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef MaxFlow max_flow = MaxFlow(graph)
    reached = np.zeros(graph.n, np.uint8)
    cdef uint8_t* marks = <uint8_t*>address(reached)
    with nogil:
        max_flow.route()
        mark_reach_of_excess(graph, max_flow.queue, marks)
    excess = graph.run.export(graph.excess, graph.n, sizeof(excess_t))
    return graph.flows(), excess, np.flatnonzero(reached)


cdef void mark_reach_of_excess(Graph graph, Queue queue, uint8_t* reached) noexcept nogil:
    cdef node_t node
    cdef arc_t arc
    for node in range(graph.n):
        reached[node] = graph.excess[node] > 0
        queue.add_if(reached[node], node)
    while queue.size():
        node = queue.take()
        for arc in range(graph.first[node], graph.first[node + 1]):
            if graph.arcs[arc].residual > 0 and not reached[graph.arcs[arc].head]:
                reached[graph.arcs[arc].head] = True
                queue.add(graph.arcs[arc].head)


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
