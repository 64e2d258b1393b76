# What every part of cost scaling works on: a pseudoflow that is ε-optimal in the scaled costs.
# Each of the two kernels derives a class from this, which adds how its graph gives reduced costs,
# and calls that class AnyScaling. So the heuristics are written once, and compiled for each.
#
# Needs
#   counts.pxi             Counts
#   ledger.pxi             Ledger
#   shared/cost_scale.pxi  scale_shift, unscale_prices
#   the kernel             AnyArc, AnyGraph

from libc.math cimport log

from mcfbench.solver._algorithms.cost_scaling.invariant import check_epsilon_optimal


cdef class ScalingState:
    cdef AnyGraph graph
    cdef Ledger ledger
    cdef Counts* counts
    cdef int shift           # costs are scaled by 2**shift, so the last phase has ε = 1
    cdef price_t epsilon
    cdef price_t first_epsilon
    cdef arc_t* current      # n: no arc of the node before this one is admissible
    cdef const AnyArc** picked  # m + 1: scratch space for some arcs of one node

    def __init__(self, AnyGraph graph):
        cdef Run run = graph.run
        self.ledger = Ledger(run.monitor)
        self.counts = &self.ledger.counts
        self.graph = graph
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.picked = <const AnyArc**>run.allocate(run.m + 1, sizeof(AnyArc*))
        self.shift = scale_shift(run.n)
        # Any flow is C-optimal under zero prices.
        self.epsilon = self.first_epsilon = shifted(max(run.largest_cost(), 1), self.shift)

    @cython.final
    cdef void reset_current_arcs(self) noexcept nogil:
        memcpy(self.current, self.graph.first, self.graph.n * sizeof(arc_t))

    @cython.final
    cdef inline int scanned(self, int64_t arcs) except -1 nogil:
        self.counts.arc_scans += arcs
        return self.graph.run.tick(arcs + 1)

    cdef int end_phase(self, flows) except -1:
        """`flows` is called for the flow on each arc, if it is to be checked or observed."""
        cdef Run run = self.graph.run
        run.done = max(1 - log(<double>self.epsilon) / log(2.0 * self.first_epsilon), 0)
        self.ledger.end_phase(<double>self.epsilon / (1 << self.shift))
        if CHECKED or run.monitor.observer:
            epsilon = int(run.export(&self.epsilon, 1, sizeof(price_t))[0])
            state = flows(), self.graph.prices(), epsilon, 1 << self.shift
            if CHECKED:
                check_epsilon_optimal(run.form, *state)
            if run.monitor.observer:
                run.monitor.observer(*state)
        return 0

    cdef object potentials(self):
        """The proof that the flow is optimal, once ε is 1."""
        unscale_prices(self.graph.run, self.graph.price, self.shift)
        return self.graph.prices()
