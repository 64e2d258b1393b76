# The arcs as the simplex method sees them.
#
# An arc outside the tree is empty or full. A full arc is stored turned round, with its cost
# negated, so that every such arc looks empty and may enter if its reduced cost is negative. Tree
# arcs have reduced cost 0, so pricing needs to know nothing about an arc's state.

cdef struct PricedArc:
    node_t tail
    node_t head
    cost_t cost


@cython.final
cdef class Arcs:
    cdef arc_t m
    cdef PricedArc* priced  # m
    cdef flow_t* capacity   # m
    cdef arc_t* origin      # m: the arc of the problem, or its complement ~arc if turned round

    def __init__(self, Run run):
        self.m = run.m
        self.priced = <PricedArc*>run.allocate(run.m, sizeof(PricedArc))
        self.capacity = <flow_t*>run.allocate(run.m, sizeof(flow_t))
        self.origin = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        cdef arc_t stride = max(3, run.m // max(1, run.n))
        with nogil:
            self.deal(run, stride)

    cdef int deal(self, Run run, arc_t hands) except -1 nogil:
        """Deals the arcs out like cards, so that a block holds arcs of many nodes."""
        cdef arc_t hand, arc, place = 0
        for hand in range(hands):
            arc = hand
            while arc < run.m:
                self.priced[place] = PricedArc(run.tail[arc], run.head[arc], run.cost[arc])
                self.capacity[place], self.origin[place] = run.capacity[arc], arc
                arc, place = arc + hands, place + 1
            run.tick(run.m // hands)
        return 0

    cdef inline void turn_round(self, arc_t arc) noexcept nogil:
        cdef PricedArc old = self.priced[arc]
        self.priced[arc] = PricedArc(old.head, old.tail, -old.cost)
        self.origin[arc] = ~self.origin[arc]


cdef inline price_t reduced_cost(const PricedArc* arc, const price_t* price) noexcept nogil:
    return price[arc.tail] - price[arc.head] + arc.cost
