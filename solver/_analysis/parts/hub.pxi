# Distances from one origin to many targets, by one search that goes only as far as it is asked.
#
# Once the arcs that cost nothing are contracted, most shortest paths pass through one large node,
# the hub. Its distances to and from every node are found once. A search then scans only the nodes
# that it reaches sooner than by way of the hub: a path through any other is no shorter than that.
#
# Needs
#   shared/dijkstra.pxi  Dijkstra
#   shared/graph.pxi     Graph

@cython.final
cdef class HubSearch:
    cdef Dijkstra search
    cdef price_t* to_hub    # n: PRICE_INFINITY if there is no path, or no hub
    cdef price_t* from_hub  # n: likewise
    cdef node_t origin

    def __init__(self, Graph graph, bint with_hub):
        cdef node_t node, hub = 0
        self.search = Dijkstra(graph)
        for node in range(graph.n):
            hub = node if graph.degree(node) > graph.degree(hub) else hub
        self.to_hub = self.all_distances(hub if with_hub else NONE, -1)
        self.from_hub = self.all_distances(hub if with_hub else NONE, 1)

    cdef price_t* all_distances(self, node_t hub, int side) except NULL:
        cdef Graph graph = self.search.graph
        cdef void* copy = graph.run.allocate(graph.n, sizeof(price_t))
        with nogil:
            self.search.start(hub, 1, side)
            self.search.reach(NONE)
        return <price_t*>memcpy(copy, self.search.distance, graph.n * sizeof(price_t))

    cdef inline void start(self, node_t origin) noexcept nogil:
        self.origin = origin
        self.search.start(origin, 1)

    cdef price_t distance_to(self, node_t target) except -1 nogil:
        cdef const price_t* distance = self.search.distance
        cdef price_t by_hub = self.by_hub(target)
        cdef node_t node = self.search.nearest()
        while node != NONE and distance[node] < min(distance[target], by_hub):
            if distance[node] < self.by_hub(node):
                self.search.scan_nearest()
            else:
                self.search.scanned_count += 1
            node = self.search.nearest()
        return min(distance[target], by_hub)

    cdef inline price_t by_hub(self, node_t node) noexcept nogil:
        if max(self.to_hub[self.origin], self.from_hub[node]) == PRICE_INFINITY:
            return PRICE_INFINITY
        return self.to_hub[self.origin] + self.from_hub[node]
