# What every part of cost scaling works on: a pseudoflow that is ε-optimal in the scaled costs.
# Each of the two kernels derives a class from this, which adds how its graph gives reduced costs,
# and calls that class AnyScaling. So the heuristics are written once, and compiled for each.
#
# Needs
#   counts.pxi             Counts
#   ledger.pxi             Ledger, REFINE
#   shared/cost_scale.pxi  scale_shift, unscale_prices
#   the kernel             AnyArc, AnyGraph

from libc.math cimport log

from mcfbench.solver._engines.cost_scaling.invariant import check_epsilon_optimal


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

    cdef int adopt_prices(self, const flow_t* flow) except -1 nogil:
        """Takes the start's prices, unless zeros suit the flow as well. Sets ε to match."""
        cdef const price_t* given = self.graph.run.price
        cdef price_t violation = self.graph.run.violation(flow)
        cdef bint useful = violation < self.first_epsilon >> self.shift
        cdef node_t node
        for node in range(self.graph.n):
            useful &= given[node] >= -(PRICE_LIMIT >> (self.shift + 1))
        for node in range(self.graph.n):
            self.graph.price[node] = shifted(given[node], self.shift) if useful else 0
        self.epsilon = max(shifted(violation, self.shift), 1) if useful else self.first_epsilon
        return 0

    @cython.final
    cdef void reset_current_arcs(self) noexcept nogil:
        memcpy(self.current, self.graph.first, self.graph.n * sizeof(arc_t))

    @cython.final
    cdef inline int scanned(self, int64_t arcs) except -1 nogil:
        self.counts.arc_scans += arcs
        return self.graph.run.tick(arcs + 1)

    cdef int end_phase(self, flows) except -1:
        """`flows` is called for the flow on each arc, if anyone is to see it."""
        cdef Run run = self.graph.run
        run.done = max(1 - log(<double>self.epsilon) / log(2.0 * self.first_epsilon), 0)
        self.ledger.end_phase(self.true_epsilon())
        if CHECKED or run.monitor.observer:
            state = self.snapshot(flows)
            if CHECKED:
                check_epsilon_optimal(run.form, *state)
            if run.monitor.observer:
                run.monitor.observer(*state)
        return 0

    cdef bint must_pause(self) except -1:
        """Asks the budget. Between phases there is no excess."""
        cdef Run run = self.graph.run
        cdef excess_t excess = 0
        cdef node_t node
        for node in range(run.n if run.monitor.budget else 0):
            excess += max(self.graph.excess[node], <excess_t>0)
        self.ledger.turn_to(REFINE)
        return not run.may_go_on(excess, 0, self.true_epsilon())

    cdef double true_epsilon(self) noexcept nogil:
        return <double>self.epsilon / (1 << self.shift)

    cdef tuple snapshot(self, flows):
        """The flow, the scaled prices, the scaled ε, and the scale."""
        epsilon = int(self.graph.run.export(&self.epsilon, 1, sizeof(price_t))[0])
        return flows(), self.graph.prices(), epsilon, 1 << self.shift

    cdef object potentials(self):
        """The proof that the flow is optimal, once ε is 1."""
        unscale_prices(self.graph.run, self.graph.price, self.shift)
        return self.graph.prices()
