# The tighten step of cancel-and-tighten (Goldberg and Tarjan 1989; Ren and Wang, section 4.2.2).
#
# With no admissible cycle left, every admissible arc leads to a node of less height. Raising each
# price by height·step makes those arcs dearer by at least the step, and arcs that climb cheaper.
# The step taken is the longest that leaves the flow (ε − step)-optimal, which is at least ⌊ε/n⌋.
#
# Needs
#   cost_table.pxi               CostTable
#   shared/admissible_order.pxi  AdmissibleOrder
#   shared/graph.pxi             Arc, Graph

@cython.final
cdef class Tighten:
    cdef Graph graph
    cdef CostTable costs
    cdef AdmissibleOrder sorter
    cdef node_t* height  # n: the most arcs on an admissible path from the node
    cdef int64_t steps, arc_scans

    def __init__(self, CostTable costs, AdmissibleOrder sorter):
        self.graph, self.costs, self.sorter = costs.graph, costs, sorter
        self.height = <node_t*>self.graph.run.allocate(self.graph.n, sizeof(node_t))

    cdef int refine(self, price_t target) except -1 nogil:
        """Cancels and tightens until the flow is `target`-optimal. The target is at least n."""
        cdef price_t epsilon
        while True:
            self.sorter.sort(cancel_cycles=True)
            self.arc_scans += self.graph.first[self.graph.n]
            epsilon = self.measure()
            if epsilon <= target:
                return 0
            self.tighten(epsilon)

    cdef price_t measure(self) except -1 nogil:
        """Sets the heights. Gives the least ε ≥ 0 for which these prices are ε-optimal."""
        cdef const Arc* arcs = self.graph.arcs
        cdef price_t reduced_cost, least = 0
        cdef node_t place, tail, height
        cdef arc_t arc
        for place in reversed(range(self.graph.n)):
            tail, height = self.sorter.nodes[place], 0
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                reduced_cost = self.costs.reduced_cost(tail, &arcs[arc])
                if (arcs[arc].residual > 0) & (reduced_cost < 0):
                    least = min(least, reduced_cost)
                    height = max(height, self.height[arcs[arc].head] + 1)
            self.height[tail] = height
            self.count_scan(tail)
        return -least

    cdef int tighten(self, price_t epsilon) except -1 nogil:
        cdef price_t* price = self.graph.price
        cdef price_t step = self.longest_step(epsilon)
        cdef node_t node
        for node in range(self.graph.n):
            price[node] += step * self.height[node]
            check_price(price[node])
        self.steps += 1
        return 0

    cdef price_t longest_step(self, price_t epsilon) except -1 nogil:
        """An arc that climbs by k needs reduced cost − k·step ≥ −(ε − step)."""
        cdef Arc* arcs = self.graph.arcs
        cdef node_t* height = self.height
        cdef price_t room, step = min(epsilon, PRICE_INFINITY // self.graph.n)  # so n·step fits
        cdef node_t tail, climb
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                climb = height[arcs[arc].head] - height[tail]
                room = self.costs.reduced_cost(tail, &arcs[arc]) + epsilon
                if (arcs[arc].residual > 0) & (room < step * (climb + 1)):
                    step = room // (climb + 1)
            self.count_scan(tail)
        return step

    cdef inline int count_scan(self, node_t node) except -1 nogil:
        self.arc_scans += self.graph.degree(node)
        return self.graph.run.tick(1 + self.graph.degree(node))
