"""The primal network simplex method.

A basis is a spanning tree. The arcs outside it are empty or full, and the prices give its own
arcs a reduced cost of 0. A pivot takes an arc of negative reduced cost, sends flow round the cycle
that it closes in the tree, and drops an arc that blocks. With no such arc the flow is optimal.
"""

include "shared/run.pxi"
include "shared/heap.pxi"
include "arcs.pxi"
include "tree.pxi"
include "cycle.pxi"
include "first_basis.pxi"
include "pivot_rules.pxi"
include "renumber.pxi"
include "invariants.pxi"

from mcfbench.solver._algorithms.shared import OverBudget

cdef enum:
    PIVOTS_A_ROUND = 64
    RENUMBER_PERIOD = 8  # renumber after tree walks of this many times its own work


def solve(form, settings, monitor, double budget):
    return Simplex(Run(form, monitor), settings.pivot).solve(budget)


@cython.final
cdef class Simplex:
    cdef Run run
    cdef Arcs arcs
    cdef Tree tree
    cdef Pricing pricing
    cdef Renumbering renumbering
    cdef Cycle cycle
    cdef int64_t pivots, degenerate_pivots, tree_steps, renumber_due, check_due

    def __init__(self, Run run, str rule):
        self.run, self.arcs, self.tree = run, Arcs(run), Tree(run)
        self.pricing = Pricing(run, self.arcs, self.tree, rule)
        self.renumbering = Renumbering(run)
        self.cycle.down = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.cycle.up = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef object solve(self, double budget):
        cdef FirstBasis first_basis = FirstBasis(self.run, self.tree, self.arcs)
        try:
            with nogil:
                first_basis.plant()
                self.renumber()
                if first_basis.first_pivot != NONE:
                    self.pivot(first_basis.first_pivot)
                while self.pivot_for_a_round():
                    if self.work() > budget:
                        raise OverBudget
            return self.flows(), self.potentials()
        finally:
            self.run.monitor.counts.update(
                pivots=self.pivots,
                degenerate_pivots=self.degenerate_pivots,
                arc_scans=self.pricing.arc_scans,
                tree_steps=self.tree_steps,
            )

    cdef bint pivot_for_a_round(self) except -1 nogil:
        """Says whether there may be more to do."""
        cdef int64_t steps_before = self.tree_steps, work
        cdef arc_t entering
        cdef int _pivot
        for _pivot in range(PIVOTS_A_ROUND):
            work = self.work()
            entering = self.pricing.entering_arc()
            if entering == NONE:
                return False
            self.pivot(entering)
            # Prices differ by under 2**58 when narrow, but all of them can drift along together.
            if unlikely(not -PRICE_LIMIT < self.tree.price[self.run.n] < PRICE_LIMIT):
                self.renumber()
            if CHECKED and self.work() >= self.check_due:  # after most pivots, if n is small
                check_tree(self.tree, self.arcs)
                self.check_due = self.work() + 2 * self.run.n
            self.run.tick(self.work() - work)
        self.pricing.suit_block_to((self.tree_steps - steps_before) / <double>PIVOTS_A_ROUND)
        if self.tree_steps > self.renumber_due:
            self.renumber()
        return True

    cdef inline void pivot(self, arc_t entering) noexcept nogil:
        cdef Cycle* cycle = &self.cycle
        cdef PricedArc arc = self.arcs.priced[entering]
        find_cycle(cycle, self.tree.nodes, arc.tail, arc.head, self.arcs.capacity[entering])
        if cycle.amount:
            augment(cycle, self.tree.nodes)
        if cycle.stem_length:
            self.tree_steps += exchange(cycle, self.tree, self.arcs, entering)
        else:
            self.arcs.turn_round(entering)
        self.pivots += 1
        self.degenerate_pivots += cycle.amount == 0
        self.tree_steps += cycle.down_length + cycle.up_length

    cdef inline int64_t work(self) noexcept nogil:
        return self.tree_steps + self.pricing.arc_scans

    cdef void renumber(self) noexcept nogil:
        self.renumbering.apply(self.tree, self.arcs)
        self.renumber_due = self.tree_steps + RENUMBER_PERIOD * (self.run.m + 4LL * self.run.n)

    cdef object flows(self):
        cdef flow_t* flow = <flow_t*>self.run.allocate(self.run.m, sizeof(flow_t))
        cdef TreeNode* below
        cdef node_t node
        cdef arc_t arc
        with nogil:
            for arc in range(self.run.m):
                flow[arc] = self.arcs.turned[arc] * self.arcs.capacity[arc]
            for node in range(self.run.n):
                below = &self.tree.nodes[node]
                if below.arc == NONE:
                    if below.room_down:  # an artificial arc still carries flow
                        infeasible()
                elif self.run.tail[below.arc] == self.tree.name[node]:
                    flow[below.arc] = below.room_down
                else:
                    flow[below.arc] = below.room_up
        return self.run.export(flow, self.run.m, sizeof(flow_t))

    cdef object potentials(self):
        cdef price_t* potential = <price_t*>self.run.allocate(self.run.n, sizeof(price_t))
        cdef node_t node
        for node in range(self.run.n):
            potential[self.tree.name[node]] = self.tree.price[node] - self.tree.price[self.run.n]
        return self.run.export(potential, self.run.n, sizeof(price_t))
