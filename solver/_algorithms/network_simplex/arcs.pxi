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
    cdef PricedArc* priced       # m
    cdef const flow_t* capacity  # m
    cdef uint8_t* turned         # m

    def __init__(self, Run run):
        self.m, self.capacity = run.m, run.capacity
        self.priced = <PricedArc*>run.allocate(run.m, sizeof(PricedArc))
        self.turned = <uint8_t*>run.allocate(run.m, sizeof(uint8_t))
        cdef arc_t arc
        with nogil:
            for arc in range(run.m):
                self.priced[arc] = PricedArc(run.tail[arc], run.head[arc], run.cost[arc])

    cdef inline void turn_round(self, arc_t arc) noexcept nogil:
        cdef PricedArc old = self.priced[arc]
        self.priced[arc] = PricedArc(old.head, old.tail, -old.cost)
        self.turned[arc] = not self.turned[arc]


cdef inline price_t reduced_cost(const PricedArc* arc, const price_t* price) noexcept nogil:
    return price[arc.tail] - price[arc.head] + arc.cost
