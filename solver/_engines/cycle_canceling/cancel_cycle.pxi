# What the cycle-cancelling methods share: the first flow, and the cancelling of one cycle.
#
# Needs
#   shared/graph.pxi     Graph
#   shared/max_flow.pxi  MaxFlow

cdef Graph feasible_graph(form, monitor):
    """The residual graph of some feasible flow."""
    cdef Graph graph = Graph(Run(form, monitor))
    cdef MaxFlow max_flow = MaxFlow(graph)
    with nogil:
        if not max_flow.route():
            infeasible()
    return graph


cdef void cancel_cycle(Graph graph, const arc_t* cycle, node_t length) noexcept nogil:
    """Sends as much round a cycle as it can carry."""
    cdef flow_t amount = graph.arcs[cycle[0]].residual
    cdef node_t step
    for step in range(1, length):
        amount = min(amount, graph.arcs[cycle[step]].residual)
    for step in range(length):
        graph.send(cycle[step], amount)
