# A simplex that outlives its solve, and goes on from the same basis when the form has changed.
#
# Needs
#   arcs.pxi     Arcs, PricedArc
#   repair.pxi   Repair
#   simplex.pxi  Simplex
#   tree.pxi     Tree

cdef enum:
    PIVOTS_A_REVIEW = 8  # few, since near an optimum one pivot may look at every arc


@cython.final
cdef class KeptSimplex:
    """Its forms may have loops and arcs with no room, so that an arc keeps its place in them."""
    cdef Run run
    cdef Arcs arcs
    cdef Simplex simplex
    cdef Repair repair
    cdef arc_t room  # for arcs

    def __init__(self, form, monitor):
        """Makes a basis of the form's warm start."""
        self.run = Run(form, monitor)
        self.arcs, self.room = Arcs(self.run, self.run.m), self.run.m
        self.simplex = Simplex(self.arcs, "shortlist")
        self.repair = Repair(self.run, self.simplex.tree, self.arcs)
        self.arcs.take_all()
        self.simplex.initialise("paths")
        self.run.flow, self.run.price = NULL, NULL

    def update(self, form):
        """Takes a form with the same nodes, and the same arcs or more. Nothing can interrupt it."""
        cdef Run run = self.run
        old = run.form  # which keeps its arrays alive
        cdef const flow_t* old_capacity = run.capacity
        cdef arc_t old_count = run.m
        self.make_room(len(form.tail))
        run.form, run.cost, run.m = form, <cost_t*>address(form.cost), len(form.tail)
        if form.tail is not old.tail or form.head is not old.head:
            run.tail, run.head = <node_t*>address(form.tail), <node_t*>address(form.head)
            self.add_arcs()
        self.repair.take_costs()
        if form.capacity is not old.capacity or form.supply is not old.supply:
            run.capacity = <flow_t*>address(form.capacity)
            run.supply = <excess_t*>address(form.supply)
            self.repair.take_amounts(old_capacity, old_count)
        self.repair.reprice()
        self.simplex.pricing.restart(run.m)

    def resume(self, monitor, int64_t most_work):
        """Gives the optimal flow and potentials, or None after so many arc scans and tree steps.

        The basis is sound however it ends, even by Infeasible, Stopped or KeyboardInterrupt.
        """
        cdef Simplex simplex = self.simplex
        self.run.monitor, self.run.cancelled = monitor, <uint8_t*>address(monitor.cancelled)
        self.run.next_poll = self.run.work_left = 0
        simplex.reset_counts()
        try:
            return simplex.answer() if simplex.optimise_within(most_work, PIVOTS_A_REVIEW) else None
        finally:
            monitor.counts.update(simplex.counts())

    cdef int make_room(self, arc_t arcs) except -1:
        if arcs > self.room:
            self.arcs.make_room(arcs + arcs // 2)
            self.room, self.simplex.pricing.arcs = arcs + arcs // 2, self.arcs.priced
        return 0

    cdef void add_arcs(self) noexcept:
        cdef Arcs arcs = self.arcs
        cdef Tree tree = self.simplex.tree
        cdef node_t* number = self.simplex.renumbering.number
        cdef node_t node
        cdef arc_t arc
        for node in range(tree.n):
            number[tree.name[node]] = node
        for arc in range(arcs.count, self.run.m):
            arcs.priced[arc] = PricedArc(number[self.run.tail[arc]], number[self.run.head[arc]], 0)
            arcs.original[arc] = arc
        arcs.count = self.run.m
