# Turns a preflow without cycles into a flow: each excess goes back the way that it came.
#
# Needs
#   edge_graph.pxi  EdgeGraph

cdef int send_back(EdgeGraph graph, const node_t* downstream_first) except -1 nogil:
    """Leaves no node with more excess than its own supply."""
    cdef excess_t* excess = graph.excess
    cdef excess_t own
    cdef flow_t amount
    cdef node_t node
    cdef arc_t edge
    for node in downstream_first[:graph.n]:
        own, edge = max(graph.run.supply[node], <excess_t>0), graph.first[node]
        while excess[node] > own:
            amount = min(excess[node] - own, graph.arcs[edge].residual)
            graph.send(edge, amount)
            excess[node] -= amount
            excess[graph.arcs[edge].head] += amount
            edge += 1
    return graph.run.tick(graph.n)
