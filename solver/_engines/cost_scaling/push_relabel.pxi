# Push, relabel and discharge (Goldberg, figures 3 and 4). Each keeps the pseudoflow ε-optimal
# and the admissible graph acyclic.
#
# Needs
#   active_set.pxi   ActiveSet
#   current_arc.pxi  admissible_arc
#   the kernel       AnyArc, AnyScaling (with counts, current, graph, reduced_cost, scanned,
#                    tolerance)

cdef inline int push(
    AnyScaling scaling, ActiveSet active, node_t tail, arc_t arc, flow_t amount
) except -1 nogil:
    cdef node_t head = scaling.graph.arcs[arc].head
    scaling.graph.push(tail, arc, amount)
    scaling.counts.pushes += 1
    if scaling.graph.excess[head] > 0:
        active.add(head)
    return scaling.graph.run.tell("push")


cdef inline flow_t pushable(AnyScaling scaling, node_t tail, arc_t arc) noexcept nogil:
    return min(scaling.graph.excess[tail], scaling.graph.arcs[arc].residual)


cdef inline int relabel(AnyScaling scaling, ActiveSet active, node_t node) except -1 nogil:
    """Lowers a price as far as ε-optimality allows; by ε if no residual arc leaves the node."""
    cdef AnyArc* arcs = scaling.graph.arcs
    cdef price_t least = PRICE_INFINITY
    cdef arc_t arc
    for arc in range(scaling.graph.first[node], scaling.graph.first[node + 1]):
        if arcs[arc].residual > 0:
            least = min(least, scaling.reduced_cost(node, &arcs[arc]))
    scaling.scanned(scaling.graph.degree(node))
    return lower_price(
        scaling, active, node, scaling.tolerance() + (0 if least == PRICE_INFINITY else least)
    )


cdef inline int lower_price(
    AnyScaling scaling, ActiveSet active, node_t node, price_t drop
) except -1 nogil:
    cdef price_t* price = scaling.graph.price
    price[node] -= drop
    scaling.current[node] = scaling.graph.first[node]
    scaling.counts.relabels += 1
    active.note_relabel(node)
    check_price(price[node])
    return scaling.graph.run.tell("relabel")


cdef int discharge(AnyScaling scaling, ActiveSet active, node_t node) except -1 nogil:
    cdef arc_t arc
    while scaling.graph.excess[node] > 0:
        arc = admissible_arc(scaling, node)
        if arc == NONE:
            relabel(scaling, active, node)
        else:
            push(scaling, active, node, arc, pushable(scaling, node, arc))
    return 0
