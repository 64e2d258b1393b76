# Price refinement as a plain test (Bünnagel et al. 4.1, the first problem), which is what they
# compare their minimum mean cycles with. A flow is ε-optimal if no residual cycle is negative once
# ε is added to every cost, and the distances are then prices that show it. A test that fails
# leaves nothing behind.
#
# Needs
#   exact_costs.pxi          ExactScaling
#   shared/bellman_ford.pxi  BellmanFord

@cython.final
cdef class PlainTest:
    cdef ExactScaling scaling
    cdef BellmanFord search
    cdef price_t* saved  # n

    def __init__(self, ExactScaling scaling):
        self.scaling, self.search = scaling, BellmanFord(scaling.graph)
        self.saved = <price_t*>scaling.graph.run.allocate(scaling.graph.n, sizeof(price_t))

    cdef bint attempt(self) except -1 nogil:
        """Says whether the flow is now ε-optimal."""
        cdef size_t size = self.scaling.graph.n * sizeof(price_t)
        memcpy(self.saved, self.scaling.graph.price, size)
        cdef node_t length = self.search.find_cycle_below(self.scaling.epsilon, self.scaling.shift)
        if length:
            memcpy(self.scaling.graph.price, self.saved, size)
        self.scaling.counts.arc_scans += self.search.arc_scans
        self.search.arc_scans = 0
        return length == 0
