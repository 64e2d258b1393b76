# The guard against price wars, which is an addition to the published method.
#
# Sets of nodes can pass an excess to and fro while their prices fall in small steps. Only the size
# of the costs bounds that, and nothing does if there is no feasible flow. So when a long stretch of
# work has not brought the total excess to a new low, shortest paths do. One such path crosses any
# gap in the prices, or shows that the excess is cut off.
#
# Needs
#   dual.pxi                    Dual
#   shared/graph.pxi            Graph
#   shortest_paths/augment.pxi  Augmenter

cdef enum:
    # In scans of the whole graph. A choice of ours: any length keeps the method finite.
    STRETCH = 64


@cython.final
cdef class Watchdog:
    cdef Dual dual
    cdef Graph graph
    cdef Augmenter augmenter
    cdef excess_t lowest
    cdef int64_t stretch, due

    def __init__(self, Dual dual):
        self.dual, self.graph, self.augmenter = dual, dual.graph, Augmenter(dual.graph)
        self.lowest = PRICE_INFINITY
        self.due = self.stretch = STRETCH * (dual.graph.n + 2 * <int64_t>dual.graph.run.m)

    cdef int check(self) except -1 nogil:
        if self.dual.arc_scans < self.due:
            return 0
        cdef excess_t total = self.graph.total_excess()
        if total >= self.lowest:
            total = self.force_progress(total)
            self.dual.rebuild()
        self.lowest, self.due = total, self.dual.arc_scans + self.stretch
        return 0

    cdef excess_t force_progress(self, excess_t total) except -1 nogil:
        """Augments along shortest paths until the total excess is at a new low, and gives that."""
        cdef excess_t moved
        cdef node_t node
        for node in range(self.graph.n):
            while self.graph.excess[node] > 0 and total >= self.lowest:
                moved = self.augmenter.augment_from(node, 1)
                if moved == 0:
                    infeasible()
                total -= moved
        return total
