"""Cost scaling as fast as we can make it: the `tuned` preset.

It departs from kernel.pyx in these ways.
- No maximum flow comes first. The first refine finds a feasible flow, or a cut-off excess.
- A phase keeps most of the last flow. It cancels admissible cycles, mends the prices, and then
  saturates only the arcs below −ε, where the papers saturate every negative one.
- Each phase works on reduced costs that are rounded to whole multiples of ε, a power of two.
- Discharge has few branches, and fetches ahead.
"""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/queue.pxi"
include "shared/buckets.pxi"
include "shared/cost_scale.pxi"
include "tuned/rounded_graph.pxi"

ctypedef RoundedGraph AnyGraph
ctypedef RoundedArc AnyArc

include "counts.pxi"
include "ledger.pxi"
include "state.pxi"
include "tuned/rounded_costs.pxi"

ctypedef RoundedScaling AnyScaling

include "shared/admissible_order.pxi"
include "saturate.pxi"
include "current_arc.pxi"
include "relax_arcs.pxi"
include "heuristics/arc_fixing.pxi"
include "heuristics/price_refine.pxi"
include "heuristics/set_relabel.pxi"
include "tuned/discharge.pxi"

from libc.math cimport log2

cdef enum:
    # All measured on the papers' families, where halving or doubling any of them changes little.
    MENDING_ROUNDS = 2
    UPDATES_A_FIX_IN = 8
    # Prices are updated after one relabel for every few nodes, and some more for each active one.
    NODES_A_RELABEL = 5
    RELABELS_AN_ACTIVE_NODE = 10


def solve(form, settings, monitor):
    cdef TunedScaling algorithm = TunedScaling(Run(form, monitor), settings)
    try:
        with nogil:
            algorithm.begin()
        while not algorithm.min_cost():
            try:
                yield algorithm.state
            finally:
                algorithm.ledger.resume()
        return algorithm.fixing.flows(), algorithm.scaling.potentials()
    finally:
        algorithm.ledger.settle()


@cython.final
cdef class TunedScaling:
    cdef RoundedScaling scaling
    cdef double step       # log₂ α
    cdef double bits       # log₂ ε, before it is rounded
    cdef int64_t updates   # of prices in this phase
    cdef double update_period  # the factor on the relabels between updates
    cdef int64_t updates_a_fix_in
    cdef bint is_refined   # whether this phase is over
    cdef Ledger ledger
    cdef Queue queue
    cdef Buckets buckets
    cdef PriceRefinement price_refinement
    cdef ArcFixing fixing

    def __init__(self, Run run, settings):
        self.scaling, self.step = RoundedScaling(RoundedGraph(run)), log2(settings.alpha)
        self.update_period = settings.update_period
        self.updates_a_fix_in = max(round(settings.fix_in_period * UPDATES_A_FIX_IN), 1)
        self.ledger = self.scaling.ledger
        self.queue, self.buckets = Queue(run), Buckets(run)
        self.price_refinement = PriceRefinement(self.scaling, self.buckets)
        # An empirical threshold, which grows more slowly than Goldberg's Θ(n^¾). On the papers'
        # families, half or twice as much measures within 5%.
        threshold = max(12, 2.5 * <double>run.n ** 0.44)
        self.fixing = ArcFixing(self.scaling, settings.fixing_threshold * threshold)

    cdef bint min_cost(self) except -1:
        """Gives False if it pauses, which it may do within a phase or after one."""
        while True:
            with nogil:
                if self.is_refined:
                    # A flow that needed no refine is probably optimal, so ε can then fall faster.
                    self.bits -= self.step if self.updates else 2 * self.step
                    self.begin_phase()
                self.is_refined = self.refine()
                if not self.is_refined:
                    return False
                self.scaling.graph.read_prices()
            self.scaling.end_phase(self.fixing.flows)
            if self.scaling.epsilon == 1:
                return True
            if self.scaling.must_pause():
                return False

    def state(self):
        self.scaling.graph.read_prices()
        return self.fixing.flows(), self.scaling.graph.prices() >> self.scaling.shift

    cdef int begin(self) except -1 nogil:
        """Sets up the first phase."""
        cdef const flow_t* flow = self.scaling.graph.run.flow
        if flow:
            self.queue_active_nodes()
        # Excesses travel slowly under a small ε, and so only a feasible flow keeps its prices.
        cdef bint feasible = flow != NULL and not self.queue.size()
        if feasible:
            self.scaling.adopt_prices(flow)
        # The first phase only has to find a feasible flow, and does that sooner with twice the ε.
        self.bits = log2(<double>self.scaling.epsilon) + 1 - self.step
        if feasible:
            self.scaling.set_unit(<int>(self.bits + self.step))
            self.fixing.free_count = 0  # none is loaded yet
            return self.begin_phase()
        self.scaling.set_unit(<int>max(self.bits + 0.5, 0))
        self.fixing.reload()
        saturate_arcs_below(self.scaling, 0)
        self.queue_active_nodes()
        return 0

    cdef int begin_phase(self) except -1 nogil:
        self.prepare(<int>max(self.bits + 0.5, 0))
        self.ledger.turn_to(REFINE)
        saturate_arcs_below(self.scaling, -1)
        self.queue_active_nodes()
        self.updates = 0
        return 0

    cdef int prepare(self, int bits) except -1 nogil:
        """Brings a feasible flow close to optimal for a new ε, and leaves no admissible cycle."""
        cdef int _round, fall = self.scaling.graph.unit_bits - bits
        self.scaling.set_unit(bits)
        self.ledger.turn_to(ARC_FIXING)
        self.fixing.fix_arcs(max(2.0 ** fall / 16, 1))  # the threshold suits a fall by 16
        self.ledger.turn_to(PRICE_REFINE)
        for _round in range(MENDING_ROUNDS):
            self.price_refinement.sorter.sort(cancel_cycles=True)
            if self.price_refinement.mend() == 0:
                return 0
        return self.price_refinement.sorter.sort(cancel_cycles=True)

    cdef bint refine(self) except -1 nogil:
        """Moves every excess to a deficit. Gives False if it pauses first."""
        while self.queue.size() or self.fix_in():
            if self.scaling.graph.run.is_review_due() and self.queue.size():
                with gil:
                    if self.scaling.must_pause():
                        return False
            discharge_queue(self.scaling, self.queue, self.relabels_between_updates())
            self.updates += 1
            if self.queue.size():
                if self.updates % self.updates_a_fix_in == 0:
                    self.fix_in()
                self.update_prices()
        self.scaling.counts.refines += self.updates > 0
        self.scaling.counts.phases_skipped += self.updates == 0
        return True

    cdef inline int64_t relabels_between_updates(self) noexcept nogil:
        cdef int64_t active = self.queue.size()
        cdef int64_t usual = self.scaling.graph.n // NODES_A_RELABEL
        return <int64_t>(self.update_period * (usual + RELABELS_AN_ACTIVE_NODE * active))

    cdef int update_prices(self) except -1 nogil:
        """The farthest nodes go first, so that their excess joins that of the nearer ones."""
        cdef node_t place, node
        self.ledger.turn_to(SET_RELABEL)
        set_relabel(self.scaling, self.buckets)
        cdef node_t active = self.queue.size()
        self.queue.clear()
        for place in reversed(range(self.buckets.settled)):
            node = self.buckets.order[place]
            self.queue.add_if(self.scaling.graph.excess[node] > 0, node)
        if self.queue.size() < active:  # some were too far away to be reached
            self.queue_active_nodes()
        self.ledger.turn_to(REFINE)
        return 0

    cdef bint fix_in(self) except -1 nogil:
        self.ledger.turn_to(ARC_FIXING)
        self.scaling.graph.read_prices()
        cdef bint any_fixed_in = self.fixing.fix_in()
        self.ledger.turn_to(REFINE)
        if any_fixed_in:
            self.queue_active_nodes()
        return any_fixed_in

    cdef void queue_active_nodes(self) noexcept nogil:
        cdef node_t node
        self.queue.clear()
        for node in range(self.scaling.graph.n):
            self.queue.add_if(self.scaling.graph.excess[node] > 0, node)
