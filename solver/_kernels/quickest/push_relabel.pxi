# Lin and Jaillet's parts: Refine and Reduce Gap by push and relabel (Ren and Wang 2017, sections
# 4.2.1 and 4.3.1). Nodes are discharged first in, first out, with a price update now and then.

@cython.final
cdef class PushRelabel(Framework):
    cdef Queue active
    cdef arc_t* current  # n
    cdef int64_t pushes, relabels, next_update

    def __init__(self, StaticFlow flow):
        cdef Run run = flow.graph.run
        n = <object>run.n
        super().__init__(flow, low=5 * n, high=7 * n, damping=6 * n, alpha=16, last_h=1)
        self.active = Queue(run)
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))

    cdef int refine(self) except -1 nogil:
        cdef node_t tail
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                if self.costs.is_admissible(tail, arc):
                    self.graph.push(tail, arc, self.graph.arcs[arc].residual)
        return self.discharge_all()

    cdef int flow_step(self) except -1:
        """Many of the paper's rounds in one: D may rise halfway to the window, not just by h.

        The source gets Δ as excess, and the bypass takes what the network cannot take at that
        price. So a round halves the way to the window, or else adds at least a seventh to v.
        """
        rise = 0
        if self.flow.value:
            longest_path = 4 * self.first_h * self.graph.n
            rise = min(self.gap_beyond(self.low) // (2 * self.flow.value), longest_path)
        cdef flow_t budget = self.budget(rise)
        self.costs.open_bypass(to_price(self.flow.price_difference() + rise), budget, 0)
        self.graph.excess[self.flow.source] = budget
        self.graph.excess[self.flow.sink] = -budget
        with nogil:
            return self.discharge_all()

    cdef dict counts(self):
        return {"pushes": self.pushes, "relabels": self.relabels}

    cdef int discharge_all(self) except -1 nogil:
        cdef node_t node
        for node in range(self.graph.n):
            self.active.add_if(self.graph.excess[node] > 0, node)
        self.next_update = self.relabels
        while self.active.size():
            if self.relabels >= self.next_update:
                self.update_prices()
            self.discharge(self.active.take())
        return 0

    cdef int update_prices(self) except -1 nogil:
        cdef node_t node
        self.price_update.run()
        for node in range(self.graph.n):
            self.current[node] = self.graph.first[node]
        self.next_update = self.relabels + self.graph.n // 4 + 1
        return 0

    cdef inline int discharge(self, node_t tail) except -1 nogil:
        cdef excess_t* excess = self.graph.excess
        cdef Arc* arcs = self.graph.arcs
        cdef excess_t amount
        cdef arc_t arc
        while True:
            for arc in range(self.current[tail], self.graph.first[tail + 1]):
                if self.costs.is_admissible(tail, arc):
                    amount = min(excess[tail], <excess_t>arcs[arc].residual)
                    self.graph.push(tail, arc, amount)
                    self.pushes += 1
                    self.active.add_if(0 < excess[arcs[arc].head] <= amount, arcs[arc].head)
                    if excess[tail] == 0:
                        self.current[tail] = arc
                        return self.graph.run.tick(1)
            self.relabel(tail)

    cdef inline int relabel(self, node_t tail) except -1 nogil:
        """Lowers the price as far as it may go. A node with excess has a residual arc."""
        cdef price_t least = PRICE_INFINITY
        cdef arc_t arc
        for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
            if self.graph.arcs[arc].residual > 0:
                least = min(least, self.costs.reduced(tail, arc))
        self.costs.add_to_price(tail, -least - self.costs.h)
        self.current[tail] = self.graph.first[tail]
        self.relabels += 1
        return self.graph.run.tick(self.graph.degree(tail))
