# Minimum mean cycle cancelling (Goldberg and Tarjan 1989): fill the cycle of least mean cost.
#
# The least mean never falls, and its size shrinks by the factor 1 − 1/n within m cycles. Each
# search starts from the prices that the last one left.
#
# Needs
#   cancel_cycle.pxi           cancel_cycle, feasible_graph
#   shared/graph.pxi           Graph
#   shared/min_mean_cycle.pxi  MinMeanCycle

def min_mean_cycle(form, settings, monitor):
    cdef int64_t cycles = 0
    monitor.counts.update(cycles=0, pivots=0, arc_scans=0)
    cdef Graph graph = feasible_graph(form, monitor)
    cdef MinMeanCycle search = MinMeanCycle(graph, 0)
    try:
        with nogil:
            cancel_min_mean_cycles(search, &cycles)
    finally:
        monitor.counts.update(cycles=cycles, pivots=search.pivots, arc_scans=search.arc_scans)
    return graph.flows(), graph.prices()


cdef int cancel_min_mean_cycles(MinMeanCycle search, int64_t* cycles) except -1 nogil:
    while search.smallest_epsilon() > 0:
        cancel_cycle(search.graph, search.cycle, search.length)
        cycles[0] += 1
    return 0
