# Discharge, arranged for the processor. That of push_relabel.pxi measures slower here.
#
# A mispredicted branch costs more than a short list of arcs. So an ordinary node has no current
# arc: one pass without branches finds its cheapest arc, the node takes the price that makes that
# arc admissible, and the push goes there. Only hubs keep a current arc.
#
# Needs
#   counts.pxi               Counts
#   current_arc.pxi          admissible_arc
#   shared/queue.pxi         Queue
#   tuned/rounded_costs.pxi  RoundedScaling
#   tuned/rounded_graph.pxi  BIAS, RoundedArc, RoundedGraph, cost_along

cdef enum:
    HUB_DEGREE = 64  # a current arc for every node measures up to 9% slower on the papers' families


cdef int discharge_queue(RoundedScaling scaling, Queue queue, int64_t relabels) except -1 nogil:
    """Discharges until the queue is empty, or about that many relabels have been made."""
    cdef Counts* counts = scaling.counts
    cdef int64_t enough = counts.relabels + relabels
    cdef node_t node
    while queue.size() and counts.relabels <= enough:
        fetch_ahead(scaling.graph, queue)
        node = queue.take()
        if unlikely(scaling.graph.degree(node) > HUB_DEGREE):
            discharge_hub(scaling, queue, node)
            continue
        while push_and_queue(scaling, queue, node, cheapest_arc(scaling, node)):
            pass
    return 0


cdef inline void fetch_ahead(RoundedGraph graph, Queue queue) noexcept nogil:
    """On a large graph the time goes to cache misses, and the queue says which are coming."""
    cdef node_t later = queue.peek(12)
    prefetch(&graph.first[later])
    prefetch(&graph.excess[later])
    prefetch_arcs(&graph.arcs[graph.first[queue.peek(6)]])


cdef int discharge_hub(RoundedScaling scaling, Queue queue, node_t node) except -1 nogil:
    cdef arc_t arc
    while scaling.graph.excess[node] > 0:
        arc = admissible_arc(scaling, node)
        if arc == NONE:
            arc = cheapest_arc(scaling, node)
            scaling.current[node] = scaling.graph.first[node]
        push_and_queue(scaling, queue, node, arc)
    return 0


cdef inline arc_t cheapest_arc(RoundedScaling scaling, node_t node) except -1 nogil:
    """The residual arc of least reduced cost, which gets a reduced cost of −1.

    If the arc was admissible it had that already, and the price stays. Otherwise it is a relabel.
    """
    cdef const RoundedArc* arcs = scaling.graph.arcs
    cdef const cost_t* price = scaling.graph.local_price
    cdef price_t through, least = BIAS  # which only an arc without room reaches
    cdef Py_ssize_t arc, cheapest = NONE
    for arc in range(scaling.graph.first[node], scaling.graph.first[node + 1]):
        through = cost_along(&arcs[arc]) - price[arcs[arc].head]
        cheapest = arc if through < least else cheapest
        least = min(least, through)
    if unlikely(cheapest == NONE):
        infeasible()
    scaling.counts.relabels += price[node] != -1 - least
    scaling.graph.set_local_price(node, -1 - least)
    scaling.scanned(scaling.graph.degree(node))
    return cheapest


cdef inline bint push_and_queue(
    RoundedScaling scaling, Queue queue, node_t tail, arc_t arc
) noexcept nogil:
    """Says whether the tail is still active."""
    cdef excess_t* excess = scaling.graph.excess
    cdef node_t head = scaling.graph.arcs[arc].head
    cdef excess_t had = excess[tail], head_had = excess[head]
    cdef flow_t amount = min(had, scaling.graph.arcs[arc].residual)
    scaling.graph.push(tail, arc, amount)
    scaling.counts.pushes += 1
    queue.add_if((head_had <= 0) & (head_had + amount > 0), head)
    return had > amount
