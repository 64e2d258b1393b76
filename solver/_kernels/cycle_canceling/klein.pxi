# Cycle cancelling (Klein 1967): while there is a negative cycle, fill it.
#
# Each search starts from the prices that the last one left, so it has little to do again.

def klein(form, settings, monitor):
    cdef int64_t cycles = 0
    monitor.counts.update(cycles=0, arc_scans=0)
    cdef Graph graph = feasible_graph(form, monitor)
    cdef BellmanFord search = BellmanFord(graph)
    cdef node_t length
    try:
        with nogil:
            while True:
                length = search.find_negative_cycle()
                if length == 0:
                    break
                cancel_cycle(graph, search.cycle, length)
                cycles += 1
                graph.run.tick(graph.n)
    finally:
        monitor.counts.update(cycles=cycles, arc_scans=search.arc_scans)
    return graph.flows(), graph.prices()
