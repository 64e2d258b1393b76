# Push lookahead (Goldberg 3.4). Flow pushed to a node that has no deficit and no admissible arc
# is likely to come straight back. So that node is relabelled instead, active or not.
#
# Needs
#   active_set.pxi    ActiveSet
#   current_arc.pxi   admissible_arc
#   exact_costs.pxi   ExactScaling
#   push_relabel.pxi  push, pushable, relabel

cdef int discharge_with_lookahead(
    ExactScaling scaling, ActiveSet active, node_t node
) except -1 nogil:
    cdef arc_t arc
    cdef node_t head
    while scaling.graph.excess[node] > 0:
        arc = admissible_arc(scaling, node)
        if arc == NONE:
            relabel(scaling, active, node)
            continue
        head = scaling.graph.arcs[arc].head
        if scaling.graph.excess[head] < 0 or admissible_arc(scaling, head) != NONE:
            push(scaling, active, node, arc, pushable(scaling, node, arc))
        else:
            relabel(scaling, active, head)
    return 0
