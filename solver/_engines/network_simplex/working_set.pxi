# The few arcs that the pivots choose from, when the network has many for each node.
#
# The set is solved to the end. Then one pass over all arcs finds the cheapest few out of each node
# and the cheapest into it, in reduced costs. Those join the tree and the best of the old set. Each
# new set holds the most negative arc of all, so a set with none proves the basis optimal.
#
# Needs
#   arcs.pxi  Arcs, PricedArc, reduced_cost
#   tree.pxi  Tree

cdef enum:
    # For each node. On transport, fleet and tracking problems, 2 and 8 measure no better.
    LEAVING = 4
    KEPT = 4

cdef struct Bars:
    price_t price
    price_t leaving   # an arc out of the node is picked if its reduced cost is below this
    price_t entering

cdef struct Pick:
    price_t reduced_cost
    arc_t arc


@cython.final
cdef class WorkingSet:
    cdef Run run
    cdef Arcs arcs
    cdef Bars* bars         # n
    cdef Pick* leaving      # LEAVING for each node, cheapest first
    cdef arc_t* entering    # n
    cdef node_t* number     # n: the tree's number for each node of the problem
    cdef uint8_t* chosen    # m
    cdef Pick* old          # the last set
    cdef int64_t rounds

    def __init__(self, Run run):
        cdef int64_t most = (LEAVING + KEPT + 2) * <int64_t>run.n
        cdef arc_t arc
        for arc in range(run.m if run.flow else 0):
            most += 0 < run.flow[arc] < run.capacity[arc]
        most = min(most, run.m)
        self.run, self.arcs = run, Arcs(run, most)
        self.bars = <Bars*>run.allocate(run.n, sizeof(Bars))
        self.leaving = <Pick*>run.allocate(LEAVING * <size_t>run.n, sizeof(Pick))
        self.entering = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.number = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.chosen = <uint8_t*>run.allocate(run.m, sizeof(uint8_t))
        self.old = <Pick*>run.allocate(most, sizeof(Pick))

    cdef int begin(self) except -1 nogil:
        """The first set goes by the start's prices, and holds every arc that is partly full."""
        cdef node_t node
        cdef arc_t arc
        for node in range(self.run.n):
            self.number[node] = node
            self.bars[node].price = self.run.price[node] if self.run.price else 0
        for arc in range(self.run.m if self.run.flow else 0):
            if 0 < self.run.flow[arc] < self.run.capacity[arc]:
                self.add(arc)
        self.clear_picks()
        self.price_all()
        self.add_picks()
        return 0

    cdef bint renew(self, Tree tree) except -1 nogil:
        """Says whether any arc can enter the basis."""
        cdef arc_t arc, count = self.arcs.count
        cdef node_t node
        for node in range(self.run.n):
            self.number[tree.name[node]] = node
            self.bars[tree.name[node]].price = tree.price[node]
        self.clear_picks()
        self.price_all()
        for node in range(self.run.n):
            if self.bars[node].entering < 0:
                break
        else:
            return False

        for arc in range(count):
            self.old[arc].reduced_cost = reduced_cost(&self.arcs.priced[arc], tree.price)
            self.old[arc].arc = self.arcs.original[arc]
            self.chosen[self.old[arc].arc] = False
        self.arcs.count = 0
        for node in range(self.run.n):
            arc = tree.nodes[node].arc
            if arc != NONE:
                tree.nodes[node].arc = self.arcs.count
                self.add(self.old[arc].arc)
        self.add_picks()
        self.add_best_of_old(count)
        return True

    cdef void clear_picks(self) noexcept nogil:
        cdef size_t node, place
        for node in range(<size_t>self.run.n):
            self.bars[node].leaving = self.bars[node].entering = PRICE_INFINITY
            self.entering[node] = NONE
        for place in range(LEAVING * <size_t>self.run.n):
            self.leaving[place] = Pick(PRICE_INFINITY, NONE)

    cdef int price_all(self) except -1 nogil:
        cdef const node_t* tails = self.run.tail
        cdef const node_t* heads = self.run.head
        cdef const cost_t* cost = self.run.cost
        cdef const uint8_t* turned = self.arcs.turned
        cdef const Bars* bars = self.bars
        cdef node_t tail, head
        cdef price_t reduced
        cdef Py_ssize_t arc
        for arc in range(self.run.m):
            tail, head = tails[arc], heads[arc]
            reduced = bars[tail].price - bars[head].price + cost[arc]
            if unlikely(turned[arc]):
                tail, head, reduced = head, tail, -reduced
            if unlikely(reduced < bars[tail].leaving):
                self.pick_leaving(tail, Pick(reduced, arc))
            if unlikely(reduced < bars[head].entering):
                self.bars[head].entering, self.entering[head] = reduced, arc
        self.rounds += 1
        return self.run.tick(self.run.m)

    cdef inline void pick_leaving(self, node_t tail, Pick pick) noexcept nogil:
        cdef Pick* picks = &self.leaving[LEAVING * <size_t>tail]
        cdef int place = LEAVING - 1
        while place and pick.reduced_cost < picks[place - 1].reduced_cost:
            picks[place] = picks[place - 1]
            place -= 1
        picks[place] = pick
        self.bars[tail].leaving = picks[LEAVING - 1].reduced_cost

    cdef void add_picks(self) noexcept nogil:
        cdef size_t node, place
        for node in range(<size_t>self.run.n):
            for place in range(LEAVING * node, LEAVING * node + LEAVING):
                self.add(self.leaving[place].arc)
            self.add(self.entering[node])

    cdef void add_best_of_old(self, arc_t count) noexcept nogil:
        cdef arc_t arc, left = 0, wanted = KEPT * self.run.n
        for arc in range(count):
            self.old[left] = self.old[arc]
            left += not self.chosen[self.old[arc].arc]
        cdef price_t bar = PRICE_INFINITY
        if left > wanted:
            bar = quantile(self.old, left, <double>wanted / left)
        for arc in range(left):
            if self.old[arc].reduced_cost <= bar and wanted:
                self.add(self.old[arc].arc)
                wanted -= 1

    cdef inline void add(self, arc_t original) noexcept nogil:
        if original == NONE or self.chosen[original]:
            return
        cdef PricedArc arc = self.arcs.oriented(original)
        self.chosen[original] = True
        arc.tail, arc.head = self.number[arc.tail], self.number[arc.head]
        self.arcs.priced[self.arcs.count] = arc
        self.arcs.original[self.arcs.count] = original
        self.arcs.count += 1


cdef price_t quantile(const Pick* picks, arc_t count, double share) noexcept nogil:
    """About the reduced cost that this share of the picks keep within, from an even sample."""
    cdef price_t[128] sample
    cdef price_t value
    cdef int taken, place
    for taken in range(128):
        value, place = picks[<int64_t>taken * count // 128].reduced_cost, taken
        while place and value < sample[place - 1]:
            sample[place] = sample[place - 1]
            place -= 1
        sample[place] = value
    return sample[<int>(127 * share)]
