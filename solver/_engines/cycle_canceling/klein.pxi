# Cycle cancelling (Klein 1967): while there is a negative cycle, fill it.
#
# Each search starts from the prices that the last one left, so it has little to do again.
#
# Any negative cycle will do, but an unlucky choice moves one unit at a time through arcs that hold
# 2⁶³. So a run that goes on far longer than usual takes minimum mean cycles from then on.
#
# Needs
#   cancel_cycle.pxi           cancel_cycle, feasible_graph
#   cancel_min_mean.pxi        cancel_min_mean_cycles
#   shared/bellman_ford.pxi    BellmanFord
#   shared/graph.pxi           Graph
#   shared/min_mean_cycle.pxi  MinMeanCycle

cdef enum:
    CYCLES_AN_ARC = 64  # the limit; the standard NETGEN problems take less than 1


def klein(form, settings, monitor):
    cdef int64_t cycles = 0, min_mean_cycles = 0
    monitor.counts.update(cycles=0, min_mean_cycles=0, arc_scans=0)
    cdef Graph graph = feasible_graph(form, monitor)
    cdef BellmanFord search = BellmanFord(graph)
    cdef MinMeanCycle fallback = MinMeanCycle(graph, 0)
    try:
        with nogil:
            if not cancel_any_cycles(search, CYCLES_AN_ARC * <int64_t>graph.run.m, &cycles):
                cancel_min_mean_cycles(fallback, &min_mean_cycles)
    finally:
        monitor.counts.update(
            cycles=cycles + min_mean_cycles,
            min_mean_cycles=min_mean_cycles,
            arc_scans=search.arc_scans + fallback.arc_scans,
        )
    return graph.flows(), graph.prices()


cdef bint cancel_any_cycles(BellmanFord search, int64_t most, int64_t* cycles) except -1 nogil:
    """Cancels up to `most` negative cycles. Says whether that was all of them."""
    cdef node_t length = search.find_negative_cycle()
    while length and cycles[0] < most:
        cancel_cycle(search.graph, search.cycle, length)
        cycles[0] += 1
        search.graph.run.tick(search.graph.n)
        length = search.find_negative_cycle()
    return length == 0
