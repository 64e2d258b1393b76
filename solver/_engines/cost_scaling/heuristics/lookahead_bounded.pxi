# Push-look-ahead with a bound (Bünnagel et al. 4.2). A node is sent no more than a_f, the amount
# that it can pass on without a relabel. If that cuts a push short, the node becomes hyperactive:
# it is discharged at once, until it has been relabelled.
#
# The paper's recursion is a stack here. It follows admissible arcs, so it holds no node twice.
#
# Needs
#   active_set.pxi    ActiveSet
#   current_arc.pxi   admissible_arc
#   exact_costs.pxi   ExactScaling
#   push_relabel.pxi  lower_price, push, pushable, relabel
#   shared/graph.pxi  Arc

cdef int discharge_with_bounded_lookahead(
    ExactScaling scaling, ActiveSet active, node_t start, node_t* stack
) except -1 nogil:
    cdef node_t hyperactive = 0, node, head  # stack[1] to stack[hyperactive] are hyperactive
    cdef flow_t wanted, amount
    cdef arc_t arc
    stack[0] = start
    while hyperactive or scaling.graph.excess[start] > 0:
        node = stack[hyperactive]
        arc = admissible_arc(scaling, node)
        if arc == NONE:
            if scaling.graph.excess[node] == 0:
                scaling.counts.epsilon_steps += 1
                lower_price(scaling, active, node, scaling.epsilon)
            else:
                relabel(scaling, active, node)
            hyperactive -= hyperactive > 0
            continue
        # A hyperactive node has the excess to fill all its admissible arcs, so `wanted` is not 0.
        head, wanted = scaling.graph.arcs[arc].head, pushable(scaling, node, arc)
        amount = passable(scaling, head, wanted)
        if amount:
            push(scaling, active, node, arc, amount)
        if amount < wanted:
            hyperactive += 1
            stack[hyperactive] = head
    return 0


cdef inline flow_t passable(ExactScaling scaling, node_t node, flow_t wanted) except -1 nogil:
    """The smaller of a_f(node) and the amount wanted."""
    cdef Arc* arcs = scaling.graph.arcs
    cdef excess_t room = -scaling.graph.excess[node]
    cdef arc_t arc, start
    if room < wanted and admissible_arc(scaling, node) != NONE:
        start = scaling.current[node]
        room += arcs[start].residual
        arc = start + 1
        while room < wanted and arc < scaling.graph.first[node + 1]:
            if scaling.admissible(node, &arcs[arc]):
                room += arcs[arc].residual
            arc += 1
        scaling.scanned(arc - start - 1)
    return wanted if room >= wanted else <flow_t>max(room, <excess_t>0)
