# Price refinement (Goldberg 3.2): looks for prices under which the flow is ε-optimal as it
# stands, so that the phase needs no refine. It is the scaling step of his shortest-path algorithm.
#
# Each round finds by how many ε every price must fall to mend the arcs below −ε: first along the
# admissible graph in topological order, then over all arcs with buckets, so that no arc gets
# worse. It gives up when the admissible graph has a cycle, and even then leaves better prices.
#
# Needs
#   relax_arcs.pxi               relax_arcs
#   shared/admissible_order.pxi  AdmissibleOrder
#   shared/buckets.pxi           Buckets, FAR
#   the kernel                   AnyArc, AnyScaling (with admissible, epsilon, graph, lower_price,
#                                reduced_cost, scanned, steps)

@cython.final
cdef class PriceRefinement:
    cdef AnyScaling scaling
    cdef Buckets buckets
    cdef AdmissibleOrder sorter

    def __init__(self, AnyScaling scaling, Buckets buckets):
        self.scaling, self.buckets, self.sorter = scaling, buckets, AdmissibleOrder(scaling)

    cdef bint attempt(self) except -1 nogil:
        """Says whether the flow is now ε-optimal."""
        cdef int32_t deepest = 1
        while 0 < deepest < FAR and self.sorter.sort(cancel_cycles=False):
            deepest = self.mend()
        return deepest == 0

    cdef int32_t mend(self) except -1 nogil:
        """One round, on a sorted graph. Gives the deepest fall, or FAR if that is too deep."""
        cdef int32_t deepest = self.falls_along_admissible_arcs()
        if deepest > PRICE_LIMIT // self.scaling.epsilon:
            return FAR
        if 0 < deepest < FAR:
            self.spread_falls(deepest)
        return deepest

    cdef int32_t falls_along_admissible_arcs(self) except -1 nogil:
        """Leaves each node's fall in `buckets.distance`, and gives the deepest."""
        cdef int32_t* fall = self.buckets.distance
        cdef AnyArc* arcs = self.scaling.graph.arcs
        cdef arc_t* first = self.scaling.graph.first
        cdef price_t reduced
        cdef int32_t needed, deepest = 0
        cdef node_t place, tail
        cdef arc_t arc
        memset(fall, 0, self.scaling.graph.n * sizeof(int32_t))
        for place in range(self.scaling.graph.n):
            tail = self.sorter.nodes[place]
            deepest = max(deepest, fall[tail])
            for arc in range(first[tail], first[tail + 1]):
                if self.scaling.admissible(tail, &arcs[arc]):
                    reduced = self.scaling.reduced_cost(tail, &arcs[arc])
                    needed = min(fall[tail] + self.scaling.steps(-reduced - 1) - 1, <price_t>FAR)
                    fall[arcs[arc].head] = max(fall[arcs[arc].head], needed)
            self.scaling.scanned(first[tail + 1] - first[tail])
        return deepest

    cdef int spread_falls(self, int32_t deepest) except -1 nogil:
        """Lowers the prices, deepest fall first. A node at distance d falls by deepest − d."""
        cdef int32_t* distance = self.buckets.distance
        cdef node_t node, scanned = 0
        for node in range(self.scaling.graph.n):
            distance[node] = deepest - distance[node] if distance[node] else FAR
        self.buckets.start()
        while self.buckets.next_level(deepest):
            while scanned < self.buckets.settled:
                node = self.buckets.order[scanned]
                scanned += 1
                relax_arcs(self.scaling, self.buckets, node, False, deepest - 1)
                self.scaling.lower_price(node, deepest - distance[node])
        return 0
