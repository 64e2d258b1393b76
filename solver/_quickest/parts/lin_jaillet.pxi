# Lin and Jaillet's parts: Refine and Reduce Gap by push and relabel (Ren and Wang 2017, sections
# 4.2.1 and 4.3.1). Nodes are discharged first in, first out, with a price update after every
# n/4 relabels.
#
# Needs
#   cost_scaling/active_set.pxi    ActiveSet
#   cost_scaling/push_relabel.pxi  discharge
#   parts/integers.pxi             to_price
#   parts/scaling_framework.pxi    Framework
#   parts/static_flow.pxi          StaticFlow

@cython.final
cdef class PushRelabel(Framework):
    cdef ActiveSet active

    def __init__(self, StaticFlow flow):
        n = <object>flow.graph.n
        super().__init__(flow, low=5 * n, high=7 * n, damping=6 * n, alpha=16, last_h=1)
        self.active = ActiveSet(self.costs, "fifo")

    cdef int refine(self) except -1 nogil:
        cdef node_t tail
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                if self.costs.admissible(tail, &self.graph.arcs[arc]):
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
        return {"pushes": self.costs.counts.pushes, "relabels": self.costs.counts.relabels}

    cdef int discharge_all(self) except -1 nogil:
        cdef int64_t update_due = self.costs.counts.relabels
        self.active.refresh()
        cdef node_t node = self.active.take()
        while node != NONE:
            if self.costs.counts.relabels >= update_due:
                self.price_update.run()
                memcpy(self.costs.current, self.graph.first, self.graph.n * sizeof(arc_t))
                update_due = self.costs.counts.relabels + self.graph.n // 4 + 1
            discharge(self.costs, self.active, node)
            node = self.active.take()
        return 0
