# What every part of cost scaling works on: a pseudoflow that is ε-optimal in the scaled costs.
# Each kernel derives its `Scaling` from this, and adds how its graph gives reduced costs.

from libc.math cimport log


cdef class ScalingState:
    cdef Graph graph
    cdef Ledger ledger
    cdef Counts* counts
    cdef int shift           # costs are scaled by 2**shift, so the last phase has ε = 1
    cdef price_t epsilon
    cdef price_t first_epsilon
    cdef arc_t* current      # n: no arc of the node before this one is admissible
    cdef const Arc** picked  # m + 1: scratch space for some arcs of one node

    def __init__(self, Run run):
        self.ledger = Ledger(run.monitor)
        self.counts = &self.ledger.counts
        self.graph = Graph(run)
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.picked = <const Arc**>run.allocate(run.m + 1, sizeof(Arc*))
        self.shift = scale_shift(run.n)
        # Any flow is C-optimal under zero prices.
        self.epsilon = self.first_epsilon = shifted(max(run.largest_cost(), 1), self.shift)

    @cython.final
    cdef void reset_current_arcs(self) noexcept nogil:
        cdef node_t node
        for node in range(self.graph.n):
            self.current[node] = self.graph.first[node]

    @cython.final
    cdef inline int scanned(self, int64_t arcs) except -1 nogil:
        self.counts.arc_scans += arcs
        return self.graph.run.tick(arcs + 1)

    cdef int end_phase(self, flows) except -1:
        """`flows` is called for the flow on each arc, if an observer wants to see it."""
        cdef Run run = self.graph.run
        run.done = max(1 - log(<double>self.epsilon) / log(2.0 * self.first_epsilon), 0)
        self.ledger.end_phase(<double>self.epsilon / (1 << self.shift))
        if run.monitor.observer:
            epsilon = int(run.export(&self.epsilon, 1, sizeof(price_t))[0])
            run.monitor.observer(flows(), self.graph.prices(), epsilon, 1 << self.shift)
        return 0

    cdef object potentials(self):
        """The proof that the flow is optimal, once ε is 1."""
        unscale_prices(self.graph, self.shift)
        return self.graph.prices()
