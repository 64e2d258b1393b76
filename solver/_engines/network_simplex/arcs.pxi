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
    """Those that are priced: all of the problem's, or a working set."""
    cdef Run run
    cdef arc_t count
    cdef PricedArc* priced  # count
    cdef arc_t* original    # count: which arc of the problem each is
    cdef uint8_t* turned    # m: for every arc of the problem, priced or not

    def __init__(self, Run run, arc_t most):
        self.run = run
        self.priced = <PricedArc*>run.allocate(most, sizeof(PricedArc))
        self.original = <arc_t*>run.allocate(most, sizeof(arc_t))
        self.turned = <uint8_t*>run.allocate(run.m, sizeof(uint8_t))
        cdef arc_t arc
        for arc in range(run.m if run.flow else 0):
            self.turned[arc] = run.flow[arc] == run.capacity[arc]

    cdef inline PricedArc oriented(self, arc_t original) noexcept nogil:
        """An arc of the problem, between the problem's nodes."""
        cdef node_t tail = self.run.tail[original], head = self.run.head[original]
        cdef cost_t cost = self.run.cost[original]
        if self.turned[original]:
            return PricedArc(head, tail, -cost)
        return PricedArc(tail, head, cost)

    cdef void take_all(self) noexcept nogil:
        cdef arc_t arc
        self.count = self.run.m
        for arc in range(self.count):
            self.priced[arc], self.original[arc] = self.oriented(arc), arc

    cdef int make_room(self, arc_t most) except -1:
        """For a problem that gains arcs, all of which are priced."""
        cdef void* priced = self.run.allocate(most, sizeof(PricedArc))
        cdef void* original = self.run.allocate(most, sizeof(arc_t))
        cdef void* turned = self.run.allocate(most, sizeof(uint8_t))
        self.priced = <PricedArc*>memcpy(priced, self.priced, self.count * sizeof(PricedArc))
        self.original = <arc_t*>memcpy(original, self.original, self.count * sizeof(arc_t))
        self.turned = <uint8_t*>memcpy(turned, self.turned, self.count)
        return 0

    cdef inline flow_t capacity(self, arc_t arc) noexcept nogil:
        return self.run.capacity[self.original[arc]]

    cdef inline void turn_round(self, arc_t arc) noexcept nogil:
        cdef PricedArc old = self.priced[arc]
        self.priced[arc] = PricedArc(old.head, old.tail, -old.cost)
        self.turned[self.original[arc]] ^= 1


cdef inline price_t reduced_cost(const PricedArc* arc, const price_t* price) noexcept nogil:
    return price[arc.tail] - price[arc.head] + arc.cost
