# Short searches from both ends: forward from each excess, and backward from each deficit.
#
# A search makes all that it has reached cost nothing, so the next one in that direction has to
# cross it all again, while one in the other direction is led straight through it. So the nodes
# take turns, and each has a limit on its search, which grows whenever it finds nothing. A search
# that is cut short still moves the prices. Near pairs are thus matched first, and cheaply.
#
# Needs
#   augment.pxi          Augmenter
#   shared/dijkstra.pxi  Dijkstra
#   shared/graph.pxi     Graph
#   shared/queue.pxi     Queue

cdef enum:
    # On unwrapping and road problems, half or twice the first measures alike. A growth of 1.5
    # takes half as long again.
    FIRST_LIMIT = 64  # in arcs
    LIMIT_GROWTH = 3


def from_both_ends(form, settings, monitor):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Augmenter augmenter = Augmenter(graph)
    cdef TwoEnded searches = TwoEnded(augmenter)
    try:
        with nogil:
            augmenter.saturate_negative_arcs(1)
            searches.begin()
        while not searches.route():
            yield graph.state
    finally:
        monitor.counts.update(augmenter.counts())
    return graph.state()


@cython.final
cdef class TwoEnded:
    cdef Graph graph
    cdef Augmenter augmenter
    cdef Dijkstra search
    cdef Queue waiting
    cdef float* limit  # n: in arcs

    def __init__(self, Augmenter augmenter):
        self.graph, self.augmenter, self.search = augmenter.graph, augmenter, augmenter.search
        self.waiting = Queue(self.graph.run)
        self.limit = <float*>self.graph.run.allocate(self.graph.n, sizeof(float))

    cdef void begin(self) noexcept nogil:
        cdef node_t node
        for node in range(self.graph.n):
            self.waiting.add_if(self.graph.excess[node] != 0, node)
            self.limit[node] = FIRST_LIMIT

    cdef bint route(self) except -1:
        """Gives False if it pauses before all is sent."""
        cdef node_t node
        with nogil:
            while self.waiting.size():
                if self.graph.excess[self.waiting.peek(0)] and self.graph.must_pause():
                    return False
                prefetch_arcs(&self.graph.arcs[self.graph.first[self.waiting.peek(2)]])
                node = self.waiting.take()
                if self.graph.excess[node]:
                    self.take_turn(node)
                    self.waiting.add_if(self.graph.excess[node] != 0, node)
        return True

    cdef int take_turn(self, node_t source) except -1 nogil:
        """One search, which serves the nearest nodes until an arc fills."""
        cdef const excess_t* excess = self.graph.excess
        cdef int side = 1 if excess[source] > 0 else -1
        cdef double enough = self.search.arc_scans + <double>self.limit[source]
        cdef excess_t room, amount = 0
        cdef node_t node
        self.search.start(source, 1, side)
        self.augmenter.searches += 1
        while True:
            node = self.search.nearest()
            if node == NONE:
                infeasible()
            if side * excess[node] < 0:
                room = self.search.bottleneck(node, PRICE_INFINITY)
                amount = min(room, side * excess[source], -side * excess[node])
                self.search.augment(node, amount)
                self.augmenter.augmentations += 1
                if amount == room or not excess[source]:
                    break
            if self.search.arc_scans > enough:
                self.limit[source] *= 1 if amount else LIMIT_GROWTH
                break
            self.search.scan_nearest()
        return self.search.lower_prices()
