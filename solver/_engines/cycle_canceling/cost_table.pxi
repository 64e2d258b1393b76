# Scaled costs that stand in a table beside the graph, and take the place of the graph's own.
#
# Needs
#   shared/graph.pxi  Arc, Graph

cdef class CostTable:
    cdef Graph graph
    cdef price_t* cost  # 2m

    def __init__(self, Graph graph):
        self.graph = graph
        self.cost = <price_t*>graph.run.allocate(2 * graph.run.m, sizeof(price_t))

    @cython.final
    cdef int set_costs(self, int shift, price_t surcharge) except -1 nogil:
        """Each arc of the problem costs `shifted(cost, shift) + surcharge`."""
        cdef const cost_t* cost = self.graph.run.cost
        cdef arc_t arc
        for arc in range(self.graph.run.m):
            self.set_cost(self.graph.forward[arc], shifted(cost[arc], shift) + surcharge)
        return self.scanned(self.graph.run.m)

    @cython.final
    cdef inline void set_cost(self, arc_t arc, price_t cost) noexcept nogil:
        self.cost[arc], self.cost[self.graph.reverse[arc]] = cost, -cost

    @cython.final
    cdef inline price_t reduced_cost(self, node_t tail, const Arc* arc) noexcept nogil:
        cdef const price_t* price = self.graph.price
        return self.cost[arc - self.graph.arcs] + price[tail] - price[arc.head]

    @cython.final
    cdef inline bint admissible(self, node_t tail, const Arc* arc) noexcept nogil:
        return (arc.residual > 0) & (self.reduced_cost(tail, arc) < 0)

    @cython.final
    cdef inline int scanned(self, int64_t arcs) except -1 nogil:
        return self.graph.run.tick(arcs + 1)
