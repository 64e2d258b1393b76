# The start of refine: trades feasibility for a smaller ε.
#
# Needs
#   the kernel  AnyArc, AnyScaling (with counts, graph, reduced_cost, scanned)

cdef int saturate_arcs_below(AnyScaling scaling, price_t bound) except -1 nogil:
    """Leaves no residual arc with a reduced cost below the bound."""
    cdef AnyArc* arcs = scaling.graph.arcs
    cdef node_t tail
    cdef arc_t arc
    for tail in range(scaling.graph.n):
        for arc in range(scaling.graph.first[tail], scaling.graph.first[tail + 1]):
            if (arcs[arc].residual > 0) & (scaling.reduced_cost(tail, &arcs[arc]) < bound):
                scaling.graph.push(tail, arc, arcs[arc].residual)
                scaling.counts.pushes += 1
                scaling.graph.run.tell("saturate")
        scaling.scanned(scaling.graph.degree(tail))
    return 0
