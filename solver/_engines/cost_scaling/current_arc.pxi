# The current arc of a node: none before it is admissible, until the node is relabelled.
#
# Needs
#   the kernel  AnyScaling (with admissible, current, graph, scanned)

cdef inline arc_t admissible_arc(AnyScaling scaling, node_t node) except -2 nogil:
    """Moves the current arc on to an admissible one. Gives it, or NONE at the end of the list."""
    cdef arc_t start = scaling.current[node], arc = start, end = scaling.graph.first[node + 1]
    while arc < end and not scaling.admissible(node, &scaling.graph.arcs[arc]):
        arc += 1
    scaling.current[node] = arc
    scaling.scanned(arc - start + (arc < end))
    return arc if arc < end else NONE
