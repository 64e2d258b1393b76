"""Goldberg and Tarjan's cost scaling, with the heuristics as the papers describe them.

A flow is ε-optimal if, under some prices, no residual arc has a reduced cost below −ε. Any
feasible flow is C-optimal, and one that is ε-optimal for ε < 1/n is optimal. Each phase divides ε
by α and calls refine, which saturates the arcs of negative reduced cost and then pushes the
resulting excess to the deficits.
"""

include "shared/run.pxi"
include "shared/places.pxi"
include "shared/graph.pxi"
include "shared/queue.pxi"
include "shared/heap.pxi"
include "shared/buckets.pxi"
include "shared/max_flow.pxi"
include "shared/bellman_ford.pxi"
include "shared/tournament.pxi"
include "shared/min_mean_cycle.pxi"
include "shared/cost_scale.pxi"

ctypedef Graph AnyGraph
ctypedef Arc AnyArc

include "counts.pxi"
include "ledger.pxi"
include "state.pxi"
include "exact_costs.pxi"

ctypedef ExactScaling AnyScaling

include "shared/admissible_order.pxi"
include "saturate.pxi"
include "relax_arcs.pxi"
include "active_set.pxi"
include "current_arc.pxi"
include "push_relabel.pxi"
include "heuristics/arc_fixing.pxi"
include "heuristics/lookahead.pxi"
include "heuristics/lookahead_bounded.pxi"
include "heuristics/price_refine.pxi"
include "heuristics/price_refine_mmc.pxi"
include "heuristics/price_refine_plain.pxi"
include "heuristics/set_relabel.pxi"

from math import ceil

from mcfbench.solver._engines.shared import Step

cdef enum:
    # Both are in multiples of n relabels, and the settings have a factor for each.
    SET_RELABEL_PERIOD = 1  # as both papers advise; Goldberg also counts passes, at no stated rate
    FIX_IN_PERIOD = 4       # he says only "very infrequently"


def solve(form, settings, monitor):
    cdef CostScaling algorithm = CostScaling(Run(form, monitor), settings)
    try:
        with nogil:
            algorithm.find_first_flow()
        while not algorithm.min_cost():
            try:
                yield algorithm.state
            finally:
                algorithm.ledger.resume()
        return algorithm.flows(), algorithm.scaling.potentials()
    finally:
        algorithm.ledger.settle()


@cython.final
cdef class CostScaling:
    cdef ExactScaling scaling
    cdef double alpha
    cdef int64_t set_relabel_period, fix_in_period  # in relabels
    cdef Ledger ledger
    cdef ActiveSet active
    cdef MaxFlow max_flow

    # A heuristic that is switched off is None, False or NULL.
    cdef Buckets set_relabel_buckets
    cdef PriceRefinement price_refinement
    cdef PlainTest plain_test
    cdef MinMeanCycle min_mean_cycle
    cdef ArcFixing fixing
    cdef bint lookahead
    cdef node_t* hyperactive_stack

    def __init__(self, Run run, settings):
        self.scaling, self.alpha = ExactScaling(Graph(run)), settings.alpha
        self.ledger = self.scaling.ledger
        self.active = ActiveSet(self.scaling, settings.order)
        self.max_flow = MaxFlow(self.scaling.graph)

        self.set_relabel_period = ceil(settings.update_period * SET_RELABEL_PERIOD * run.n)
        self.fix_in_period = ceil(settings.fix_in_period * FIX_IN_PERIOD * run.n)

        chosen = settings.heuristics
        if "set-relabel" in chosen:
            self.set_relabel_buckets = Buckets(run)
        if "price-refine" in chosen:
            self.price_refinement = PriceRefinement(
                self.scaling, self.set_relabel_buckets or Buckets(run)
            )
        if "price-refine-plain" in chosen:
            self.plain_test = PlainTest(self.scaling)
        if "price-refine-mmc" in chosen:
            self.min_mean_cycle = MinMeanCycle(self.scaling.graph, self.scaling.shift)
        if "arc-fixing" in chosen:
            # The exponent is Goldberg's. He gives no factor, and one that is too small doubles.
            threshold = max(2, 0.225 * <double>run.n ** 0.75)
            self.fixing = ArcFixing(self.scaling, settings.fixing_threshold * threshold)
        self.lookahead = "lookahead" in chosen
        if "lookahead-bounded" in chosen:
            self.hyperactive_stack = <node_t*>run.allocate(run.n, sizeof(node_t))
        if run.monitor.narrator:
            run.listener = self.narrate

    def narrate(self, operation):
        self.scaling.graph.run.monitor.narrator(Step(operation, *self.scaling.snapshot(self.flows)))

    def flows(self):
        return self.scaling.graph.flows() if self.fixing is None else self.fixing.flows()

    def state(self):
        return self.flows(), self.scaling.graph.prices() >> self.scaling.shift

    cdef int find_first_flow(self) except -1 nogil:
        self.ledger.turn_to(FIRST_FLOW)
        if not self.max_flow.route():
            infeasible()
        if self.scaling.graph.run.price:
            self.scaling.adopt_prices(self.scaling.graph.list_flows())
        return self.tell("first-flow")

    cdef bint min_cost(self) except -1:
        """Goldberg, figure 1. Gives False if it pauses after a phase."""
        while self.scaling.epsilon > 1:
            with nogil:
                if self.min_mean_cycle is not None:
                    self.shrink_epsilon()
                if self.scaling.epsilon > 1:
                    self.phase()
            self.scaling.end_phase(self.flows)
            if self.scaling.epsilon > 1 and self.scaling.must_pause():
                return False
        return True

    cdef int shrink_epsilon(self) except -1 nogil:
        if self.fixing is not None:  # the smallest ε depends on every arc
            self.ledger.turn_to(ARC_FIXING)
            self.fixing.free_all_arcs()
        self.ledger.turn_to(PRICE_REFINE)
        shrink_epsilon_to_fit(self.scaling, self.min_mean_cycle, self.alpha)
        return self.tell("mean-cycle")

    cdef int phase(self) except -1 nogil:
        if self.fixing is not None:
            self.ledger.turn_to(ARC_FIXING)
            self.fixing.fix_arcs(1)
        self.scaling.epsilon = divided(self.scaling.epsilon, self.alpha)
        self.tell("phase")
        if self.refine_prices() and not self.fix_in():
            self.scaling.counts.phases_skipped += 1
            return 0
        return self.refine()

    cdef bint refine_prices(self) except -1 nogil:
        """Says whether a change of prices alone has made the flow ε-optimal."""
        cdef bint is_enough
        if self.price_refinement is None and self.plain_test is None:
            return False
        self.ledger.turn_to(PRICE_REFINE)
        if self.plain_test is None:
            is_enough = self.price_refinement.attempt()
        else:
            is_enough = self.plain_test.attempt()
        self.tell("price-refine")
        return is_enough

    cdef int refine(self) except -1 nogil:
        """Goldberg, figure 2."""
        cdef Counts* counts = self.scaling.counts
        cdef int64_t set_relabel_due = self.set_relabel_period, fix_in_due = self.fix_in_period
        cdef node_t node
        self.ledger.turn_to(REFINE)
        counts.refines += 1
        self.tell("refine")
        saturate_arcs_below(self.scaling, 0)
        self.scaling.reset_current_arcs()
        self.active.refresh()
        while True:
            node = self.active.take()
            if node != NONE:
                self.discharge(node)
            elif not self.fix_in():
                return 0
            if counts.relabels >= fix_in_due:
                fix_in_due = counts.relabels + self.fix_in_period
                self.fix_in()
            if counts.relabels >= set_relabel_due:
                set_relabel_due = counts.relabels + self.set_relabel_period
                self.update_prices()

    cdef inline int discharge(self, node_t node) except -1 nogil:
        if self.lookahead:
            return discharge_with_lookahead(self.scaling, self.active, node)
        if self.hyperactive_stack:
            return discharge_with_bounded_lookahead(
                self.scaling, self.active, node, self.hyperactive_stack
            )
        return discharge(self.scaling, self.active, node)

    cdef int update_prices(self) except -1 nogil:
        if self.set_relabel_buckets is not None:
            self.ledger.turn_to(SET_RELABEL)
            set_relabel(self.scaling, self.set_relabel_buckets)
            self.ledger.turn_to(REFINE)
            self.tell("set-relabel")
            if self.active.order == TOPOLOGICAL:
                self.active.refresh()
        return 0

    cdef bint fix_in(self) except -1 nogil:
        cdef bint any_fixed_in = False
        if self.fixing is not None:
            self.ledger.turn_to(ARC_FIXING)
            any_fixed_in = self.fixing.fix_in()
            self.ledger.turn_to(REFINE)
        if any_fixed_in:
            self.active.refresh()
            self.tell("fix-in")
        return any_fixed_in

    cdef inline int tell(self, const char* operation) except -1 nogil:
        return self.scaling.graph.run.tell(operation)
