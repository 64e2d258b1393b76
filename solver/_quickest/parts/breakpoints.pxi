# Successive shortest paths along the breakpoints of the horizon, as a function of the flow value.
#
# More flow on a path of time d moves N / v towards d and never past it. So a shortest path helps
# just when d < N / v, and then it helps to fill it. The first path that does not proves OC3.
#
# Needs
#   parts/integers.pxi     to_python
#   parts/static_flow.pxi  StaticFlow
#   shared/dijkstra.pxi    Dijkstra

cdef int walk_breakpoints(StaticFlow flow) except -1:
    """Needs a flow that meets OC1 and OC2, with prices under which no arc is admissible."""
    cdef Dijkstra search = Dijkstra(flow.graph)
    cdef flow_t rate
    last_time = None
    while find_shortest_path(search, flow.source, flow.sink):
        time = flow.price_difference()
        if time * flow.value >= flow.numerator:
            break
        rate = search.bottleneck(flow.sink, PRICE_INFINITY)
        search.augment(flow.sink, rate)
        flow.value += to_python(rate)
        flow.numerator += to_python(rate) * time
        flow.count("augmentations", 1)
        flow.count("breakpoints", time != last_time)
        last_time = time
    return 0


cdef bint find_shortest_path(Dijkstra search, node_t source, node_t sink) except -1:
    """Says whether there is one. If so, its time is now the difference of its ends' prices."""
    with nogil:
        search.start(source, 1)
        if not search.reach(sink):
            return False
        search.lower_prices()
    return True
