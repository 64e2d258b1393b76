"""The primal network simplex method.

A basis is a spanning tree. The arcs outside it are empty or full, and the prices give its own
arcs a reduced cost of 0. A pivot takes an arc of negative reduced cost, sends flow round the cycle
that it closes in the tree, and drops an arc that blocks. With no such arc the flow is optimal.
"""

include "common/run.pxi"
include "simplex/arcs.pxi"
include "simplex/tree.pxi"
include "simplex/cycle.pxi"
include "simplex/pivot_rules.pxi"
include "simplex/renumber.pxi"
include "simplex/first_basis.pxi"


def solve(form, settings, monitor):
    cdef Simplex simplex = Simplex(Run(form, monitor), settings.pivot)
    try:
        with nogil:
            simplex.optimise()
        return simplex.flows(), simplex.potentials()
    finally:
        monitor.counts.update(
            pivots=simplex.pivots,
            degenerate_pivots=simplex.degenerate_pivots,
            arc_scans=simplex.pricing.arc_scans,
            repriced=simplex.tree.repriced,
            cycle_arcs=simplex.cycle_arcs,
        )


@cython.final
cdef class Simplex:
    cdef Run run
    cdef Arcs arcs
    cdef Tree tree
    cdef Pricing pricing
    cdef Renumbering renumbering
    cdef Cycle cycle
    cdef int64_t pivots, degenerate_pivots, cycle_arcs

    def __init__(self, Run run, str rule):
        self.run, self.arcs, self.tree = run, Arcs(run), Tree(run)
        self.pricing = Pricing(run, self.arcs, self.tree, rule)
        self.renumbering = Renumbering(run)
        self.cycle.down = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.cycle.up = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef int optimise(self) except -1 nogil:
        cdef int64_t work, reported = 0, renumber_period = 8 * (<int64_t>self.run.m + 4 * self.run.n)
        cdef int64_t renumber_due = renumber_period
        cdef arc_t entering
        plant_first_basis(self.run, self.tree)
        while True:
            entering = self.pricing.entering_arc()
            if entering == NONE:
                return 0
            self.pivot(entering)
            work = self.tree.repriced + self.cycle_arcs
            if work > renumber_due:
                self.renumbering.apply(self.tree, self.arcs)
                renumber_due = work + renumber_period
            self.run.tick(work + self.pricing.arc_scans - reported)
            reported = work + self.pricing.arc_scans

    cdef inline void pivot(self, arc_t entering) noexcept nogil:
        cdef Cycle* cycle = &self.cycle
        cdef PricedArc arc = self.arcs.priced[entering]
        find_cycle(cycle, self.tree.nodes, arc.tail, arc.head, self.arcs.capacity[entering])
        if cycle.amount:
            augment(cycle, self.tree.nodes)
        if cycle.stem_length:
            exchange(cycle, self.tree, self.arcs, entering)
        else:
            self.arcs.turn_round(entering)
        self.pivots += 1
        self.degenerate_pivots += cycle.amount == 0
        self.cycle_arcs += cycle.down_length + cycle.up_length

    cdef object flows(self):
        cdef flow_t* flow = <flow_t*>self.run.allocate(self.run.m, sizeof(flow_t))
        with nogil:
            self.read_flows(flow)
        return self.run.export(flow, self.run.m, sizeof(flow_t))

    cdef int read_flows(self, flow_t* flow) except -1 nogil:
        cdef arc_t arc, origin
        cdef node_t node
        cdef TreeNode* below
        for arc in range(self.run.m):
            origin = self.arcs.origin[arc]
            if origin < 0:
                flow[~origin] = self.arcs.capacity[arc]
        for node in range(self.run.n):
            below = &self.tree.nodes[node]
            if below.arc == NONE:
                if below.room_down and below.room_up:
                    infeasible()
                continue
            origin = self.arcs.origin[below.arc]
            origin = max(origin, ~origin)
            flow[origin] = below.room_down if self.run.tail[origin] == self.tree.name[node] else below.room_up
        return 0

    cdef object potentials(self):
        cdef price_t* potential = self.renumbering.spare_price
        cdef node_t node
        for node in range(self.run.n):
            potential[self.tree.name[node]] = self.tree.price[node] - self.tree.price[self.run.n]
        return self.run.export(potential, self.run.n, sizeof(price_t))
