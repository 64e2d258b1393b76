# What every part of cost scaling works on: a pseudoflow that is ε-optimal in the scaled costs.

from libc.math cimport log


@cython.final
cdef class Scaling:
    cdef Graph graph
    cdef Ledger ledger
    cdef Counts* counts
    cdef int shift         # costs are scaled by 2**shift, so the last phase has ε = 1
    cdef price_t epsilon
    cdef price_t first_epsilon
    cdef double alpha
    cdef arc_t* current    # n: no arc of the node before this one is admissible

    def __init__(self, Run run, double alpha):
        self.ledger = Ledger(run.monitor)
        self.counts = &self.ledger.counts
        self.graph, self.alpha = Graph(run), alpha
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.shift = scale_shift(run.n)
        # Any flow is C-optimal under zero prices.
        self.epsilon = self.first_epsilon = shifted(max(run.largest_cost(), 1), self.shift)

    cdef inline price_t reduced_cost(self, node_t tail, const Arc* arc) noexcept nogil:
        return shifted(arc.cost, self.shift) + self.graph.price[tail] - self.graph.price[arc.head]

    cdef inline bint admissible(self, node_t tail, const Arc* arc) noexcept nogil:
        return arc.residual > 0 and self.reduced_cost(tail, arc) < 0

    cdef void divide_epsilon(self) noexcept nogil:
        self.graph.run.done = 1 - log(<double>self.epsilon) / log(2.0 * self.first_epsilon)
        self.epsilon = self.divided(self.epsilon)

    cdef inline price_t divided(self, price_t epsilon) noexcept nogil:
        return max(<price_t>(<double>epsilon / self.alpha), 1)

    cdef int phases_left(self, price_t epsilon) noexcept nogil:
        cdef int phases = 0
        while epsilon > 1:
            epsilon, phases = self.divided(epsilon), phases + 1
        return phases

    cdef void reset_current_arcs(self) noexcept nogil:
        cdef node_t node
        for node in range(self.graph.n):
            self.current[node] = self.graph.first[node]

    cdef int saturate_admissible_arcs(self) except -1 nogil:
        """Makes the pseudoflow 0-optimal."""
        cdef Arc* arcs = self.graph.arcs
        cdef node_t tail
        cdef arc_t arc
        for tail in range(self.graph.n):
            for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
                if (arcs[arc].residual > 0) & (self.reduced_cost(tail, &arcs[arc]) < 0):
                    self.graph.push(tail, arc, arcs[arc].residual)
                    self.counts.pushes += 1
            self.scanned(self.graph.degree(tail))
        return 0

    cdef inline int scanned(self, int64_t arcs) except -1 nogil:
        self.counts.arc_scans += arcs
        return self.graph.run.tick(arcs + 1)

    cdef int end_phase(self, ArcFixing fixing) except -1:
        self.ledger.end_phase(<double>self.epsilon / (1 << self.shift))
        observer = self.graph.run.monitor.observer
        if observer:
            epsilon = int(self.graph.run.export(&self.epsilon, 1, sizeof(price_t))[0])
            observer(self.flows(fixing), self.graph.prices(), epsilon, 1 << self.shift)
        return 0

    cdef object flows(self, ArcFixing fixing):
        return self.graph.flows() if fixing is None else fixing.flows()

    cdef tuple answer(self, ArcFixing fixing):
        """The optimal flow and its potentials, once ε is 1."""
        unscale_prices(self.graph, self.shift)
        return self.flows(fixing), self.graph.prices()
