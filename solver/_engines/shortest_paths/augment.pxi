# Augmenting along shortest paths, in the graph of the arcs with a residual capacity of Δ or more.
#
# No arc of that graph has a negative reduced cost. After each search the prices fall so that the
# path found costs nothing, and so the reverse arcs that an augmentation opens are not negative.
#
# Needs
#   shared/dijkstra.pxi  Dijkstra
#   shared/graph.pxi     Arc, Graph

@cython.final
cdef class Augmenter:
    cdef Graph graph
    cdef Dijkstra search
    cdef bint searches_all  # each search finds every distance, and serves one deficit
    cdef int64_t augmentations, searches, saturations

    def __init__(self, Graph graph, bint searches_all=False):
        self.graph, self.search, self.searches_all = graph, Dijkstra(graph), searches_all

    cdef int saturate_negative_arcs(self, flow_t delta) except -1 nogil:
        cdef Arc* arcs = self.graph.arcs
        cdef price_t* price = self.graph.price
        cdef node_t tail
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                if arcs[arc].residual >= delta:
                    if price[tail] + arcs[arc].cost < price[arcs[arc].head]:
                        self.graph.push(tail, arc, arcs[arc].residual)
                        self.saturations += 1
            self.graph.run.tick(1 + self.graph.degree(tail))
        return 0

    cdef node_t drain_from(self, node_t first, flow_t delta) except -1:
        """Brings each node's excess below Δ, unless it is cut off from every deficit of Δ or more.

        Gives the node at which it paused, or n when it is done.
        """
        cdef node_t source
        with nogil:
            for source in range(first, self.graph.n):
                while self.graph.excess[source] >= delta:
                    if self.graph.must_pause():
                        return source
                    if self.augment_from(source, delta) == 0:
                        if delta == 1:
                            infeasible()
                        break
        return self.graph.n

    cdef excess_t augment_from(self, node_t source, flow_t delta) except -1 nogil:
        """Serves deficits, nearest first, from one search. Gives the amount sent, 0 if none.

        The tree of shortest paths stays valid until one of its arcs has less room than Δ.
        """
        cdef excess_t* excess = self.graph.excess
        cdef excess_t room, amount, sent = 0
        cdef node_t sink
        self.search.start(source, delta)
        self.searches += 1
        while excess[source] >= delta:
            sink = self.nearest_deficit(delta)
            if sink == NONE:
                break
            if self.searches_all:
                self.search.reach(NONE)
            room = self.search.bottleneck(sink, PRICE_INFINITY)
            amount = min(room, excess[source], -excess[sink])
            self.search.augment(sink, amount)
            self.augmentations += 1
            sent += amount
            if self.searches_all or room - amount < delta:
                break
        if sent:
            self.search.lower_prices()
        return sent

    cdef node_t nearest_deficit(self, flow_t delta) except -2 nogil:
        cdef node_t node = self.search.nearest()
        while node != NONE and self.graph.excess[node] > -delta:
            self.search.scan_nearest()
            node = self.search.nearest()
        return node

    cdef dict counts(self):
        return {
            "augmentations": self.augmentations,
            "searches": self.searches,
            "saturations": self.saturations,
            "arc_scans": self.search.arc_scans,
        }
