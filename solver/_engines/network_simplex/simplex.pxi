# The pivots, and the loop that makes them until no priced arc can enter.
#
# Needs
#   arcs.pxi         Arcs, PricedArc, reduced_cost
#   cycle.pxi        Cycle, augment, exchange, find_cycle
#   first_basis.pxi  FirstBasis
#   invariants.pxi   check_tree
#   pivot_rules.pxi  Pricing
#   renumber.pxi     Renumbering
#   tree.pxi         Tree, TreeNode
#   warm_basis.pxi   WarmBasis

cdef enum:
    PIVOTS_A_ROUND = 64  # enough for a steady average of their work
    # Renumber after tree walks of this many times its own work. 8 and 20 measure within 5%.
    RENUMBER_PERIOD = 16


@cython.final
cdef class Simplex:
    cdef Run run
    cdef Arcs arcs
    cdef Tree tree
    cdef Pricing pricing
    cdef Renumbering renumbering
    cdef Cycle cycle
    cdef int64_t pivots, degenerate_pivots, tree_steps, renumber_due, check_due

    def __init__(self, Arcs arcs, str rule):
        cdef Run run = arcs.run
        self.run, self.arcs, self.tree = run, arcs, Tree(run)
        self.pricing = Pricing(run, arcs, self.tree, rule)
        self.renumbering = Renumbering(run)
        self.cycle.down = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.cycle.up = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef int initialise(self, str first_tree) except -1:
        if self.run.flow:
            self.warm_start()
        else:
            self.cold_start(first_tree == "paths")
        self.pricing.restart(self.arcs.count)
        return 0

    cdef int cold_start(self, bint along_paths) except -1:
        cdef FirstBasis basis = FirstBasis(self.run, self.tree, self.arcs)
        with nogil:
            basis.build(along_paths)
            self.renumber()
            if basis.first_pivot != NONE:
                self.pivot(basis.first_pivot, 0)
        return 0

    cdef int warm_start(self) except -1:
        cdef WarmBasis basis = WarmBasis(self.run, self.tree, self.arcs)
        cdef flow_t used
        cdef arc_t arc
        with nogil:
            basis.build()
            self.renumber()
            for arc in basis.left_over[:basis.left_over_count]:
                used = basis.used(arc)
                if reduced_cost(&self.arcs.priced[arc], self.tree.price) > 0:
                    self.arcs.turn_round(arc)
                    used = self.arcs.capacity(arc) - used
                self.pivot(arc, used)
        return 0

    cdef bint optimise(self) except -1:
        """Pivots until no priced arc can enter. Gives False if it pauses first."""
        with nogil:
            while not self.must_pause():
                if not self.pivot_for_a_round(PIVOTS_A_ROUND):
                    return True
        return False

    cdef bint optimise_within(self, int64_t most_work, int pivots_a_round) except -1:
        """The same, with a plain limit on its arc scans and tree steps in place of a budget."""
        with nogil:
            while self.work() <= most_work:
                if not self.pivot_for_a_round(pivots_a_round):
                    return True
        return False

    cdef bint must_pause(self) except -1 nogil:
        if not self.run.is_review_due():
            return False
        cdef double pivot_work = <double>self.tree_steps / max(self.pivots, 1)
        with gil:
            return not self.run.may_go_on(self.artificial_flow(), pivot_work, INFINITY)

    cdef bint pivot_for_a_round(self, int pivots) except -1 nogil:
        """Says whether there may be more to do."""
        cdef int64_t steps_before = self.tree_steps, scans_before = self.pricing.arc_scans
        cdef arc_t entering
        cdef int _pivot
        for _pivot in range(pivots):
            entering = self.pricing.entering_arc()
            if entering == NONE:
                return False
            self.pivot(entering, 0)
        self.run.tick(self.pricing.arc_scans - scans_before)
        self.pricing.suit_block_to((self.tree_steps - steps_before) / <double>pivots)
        if self.tree_steps > self.renumber_due:
            self.renumber()
        return True

    cdef int pivot(self, arc_t entering, flow_t used) except -1 nogil:
        """`used` is what the entering arc carries already."""
        cdef Cycle* cycle = &self.cycle
        cdef PricedArc arc = self.arcs.priced[entering]
        find_cycle(cycle, self.tree.nodes, arc.tail, arc.head, self.arcs.capacity(entering) - used)
        cdef int64_t steps = cycle.down_length + cycle.up_length
        if cycle.amount:
            augment(cycle, self.tree.nodes)
        if cycle.stem_length:
            steps += exchange(cycle, self.tree, self.arcs, entering, used + cycle.amount)
        else:
            self.arcs.turn_round(entering)
        self.pivots += 1
        self.degenerate_pivots += cycle.amount == 0
        self.tree_steps += steps
        # Prices differ by under 2**59 when narrow, but all of them can drift along together.
        if unlikely(not -PRICE_LIMIT < self.tree.price[self.run.n] < PRICE_LIMIT):
            self.renumber()
        if CHECKED and self.work() >= self.check_due:  # after most pivots, if n is small
            check_tree(self.tree, self.arcs)
            self.check_due = self.work() + 2 * self.run.n
        return self.run.tick(steps)

    cdef inline int64_t work(self) noexcept nogil:
        return self.tree_steps + self.pricing.arc_scans

    cdef void renumber(self) noexcept nogil:
        self.renumbering.apply(self.tree, self.arcs)
        self.renumber_due = self.tree_steps + RENUMBER_PERIOD * (self.arcs.count + 4LL * self.run.n)

    cdef object answer(self):
        if self.artificial_flow():
            infeasible()
        return self.state()

    def state(self):
        return self.flows(), self.potentials()

    cdef excess_t artificial_flow(self) noexcept nogil:
        """What goes through the root, for want of a way through the network."""
        cdef const TreeNode* nodes = self.tree.nodes
        cdef node_t child = self.tree.after[self.run.n]
        cdef excess_t total = 0
        while child != self.run.n:
            total += min(nodes[child].room_up, nodes[child].room_down)
            child = self.tree.after[nodes[child].last]
        return total // 2

    cdef object flows(self):
        array = self.new_array(self.run.m)
        cdef excess_t* flow = <excess_t*>address(array)
        cdef const flow_t* capacity = self.run.capacity
        cdef const uint8_t* turned = self.arcs.turned
        cdef TreeNode* below
        cdef node_t node
        cdef arc_t arc, m = self.run.m
        with nogil:
            for arc in range(m):
                flow[arc] = capacity[arc] & -<flow_t>turned[arc]
            for node in range(self.run.n):
                below = &self.tree.nodes[node]
                if below.arc != NONE:
                    arc = self.arcs.original[below.arc]
                    if self.run.tail[arc] == self.tree.name[node]:
                        flow[arc] = below.room_down
                    else:
                        flow[arc] = below.room_up
        return self.exact(array)

    cdef object potentials(self):
        array = self.new_array(self.run.n)
        cdef price_t* potential = <price_t*>address(array)
        cdef node_t node
        for node in range(self.run.n):
            potential[self.tree.name[node]] = self.tree.price[node] - self.tree.price[self.run.n]
        return self.exact(array)

    cdef object new_array(self, Py_ssize_t length):
        """Of prices or excesses. It is not the run's memory, which a kept simplex never frees."""
        return empty(length, int64 if sizeof(price_t) == 8 else self.run.form.width.node_type)

    cdef object exact(self, array):
        return array if sizeof(price_t) == 8 else self.run.form.width.unpack(array)

    cdef void reset_counts(self) noexcept:
        self.renumber_due, self.check_due = self.renumber_due - self.tree_steps, 0
        self.pivots = self.degenerate_pivots = self.tree_steps = self.pricing.arc_scans = 0

    cdef dict counts(self):
        return {
            "pivots": self.pivots,
            "degenerate_pivots": self.degenerate_pivots,
            "arc_scans": self.pricing.arc_scans,
            "tree_steps": self.tree_steps,
        }
