# The tighten step of cancel-and-tighten (Goldberg and Tarjan 1989; Ren and Wang, section 4.2.2).
#
# With no admissible cycle left, every admissible arc leads to a node of less height. Raising each
# price by height·step makes those arcs dearer by at least the step, and arcs that climb cheaper.
# The step taken is the longest that leaves the flow (ε − step)-optimal, which is at least ⌊ε/n⌋.
#
# Needs cancel.pxi.

@cython.final
cdef class Tighten:
    cdef Graph graph
    cdef Cancel cancel
    cdef int64_t steps, arc_scans

    def __init__(self, Cancel cancel):
        self.graph, self.cancel = cancel.graph, cancel

    cdef int refine(self, price_t target) except -1 nogil:
        """Cancels and tightens until the flow is `target`-optimal. The target is at least n."""
        cdef price_t epsilon
        while True:
            self.cancel.cancel_all()
            epsilon = self.epsilon()
            if epsilon <= target:
                return 0
            self.tighten(epsilon)

    cdef price_t epsilon(self) except -1 nogil:
        """The least ε ≥ 0 that the flow is ε-optimal for, at the present prices."""
        cdef price_t reduced_cost, least = 0
        cdef node_t tail
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                reduced_cost = self.cancel.reduced_cost(tail, arc)
                if (self.graph.arcs[arc].residual > 0) & (reduced_cost < least):
                    least = reduced_cost
            self.count_scan(tail)
        return -least

    cdef int tighten(self, price_t epsilon) except -1 nogil:
        cdef price_t* price = self.graph.price
        cdef price_t step = self.longest_step(epsilon)
        cdef node_t node
        for node in range(self.graph.n):
            price[node] += step * self.cancel.height[node]
            check_price(price[node])
        self.steps += 1
        return 0

    cdef price_t longest_step(self, price_t epsilon) except -1 nogil:
        """An arc that climbs by k needs reduced cost − k·step ≥ −(ε − step)."""
        cdef Arc* arcs = self.graph.arcs
        cdef node_t* height = self.cancel.height
        cdef price_t room, step = min(epsilon, PRICE_INFINITY // self.graph.n)  # so n·step fits
        cdef node_t tail, climb
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                climb = height[arcs[arc].head] - height[tail]
                room = self.cancel.reduced_cost(tail, arc) + epsilon
                if (arcs[arc].residual > 0) & (room < step * (climb + 1)):
                    step = room // (climb + 1)
            self.count_scan(tail)
        return step

    cdef inline int count_scan(self, node_t node) except -1 nogil:
        self.arc_scans += self.graph.degree(node)
        return self.graph.run.tick(1 + self.graph.degree(node))
