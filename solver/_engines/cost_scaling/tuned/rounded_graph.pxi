# The residual graph of one phase, in small numbers.
#
# An arc is loaded with its reduced cost, rounded to whole units of 2**unit_bits, and each node with
# a local price of 0. From then on ε is 1, nothing is multiplied or divided, and in the narrow width
# a price takes 32 bits.
#
# One word holds an arc's cost and whether each direction has room, so that a scan tests neither:
# a direction without room just looks very dear.
#
#     word = BIAS + cost + FULL (if the arc has no room) + REVERSIBLE (if its reverse has room)
#
# Needs
#   shared/cost_scale.pxi  scale_shift
#   shared/places.pxi      make_places

cdef extern from *:
    """
    #define FULL ((cost_t)1 << (8 * sizeof(cost_t) - 2))
    #define REVERSIBLE (FULL / 2)
    #define BIAS (FULL / 4)
    #define LOCAL_PRICE_LIMIT (FULL / 8)
    #define LOCAL_COST_LIMIT (FULL / 16)
    """
    # Under these limits a direction without room has a reduced cost above BIAS, which is FAR or
    # more, and one with room has a reduced cost below BIAS.
    const cost_t FULL, REVERSIBLE, BIAS, LOCAL_PRICE_LIMIT, LOCAL_COST_LIMIT

cdef struct RoundedArc:
    node_t head
    arc_t reverse
    cost_t word
    flow_t residual


cdef inline price_t cost_along(const RoundedArc* arc) noexcept nogil:
    return <price_t>(arc.word & ~REVERSIBLE) - BIAS


cdef inline price_t cost_against(const RoundedArc* arc) noexcept nogil:
    return REVERSIBLE + BIAS - <price_t>(arc.word & ~FULL)


@cython.final
cdef class RoundedGraph:
    cdef Run run
    cdef node_t n
    cdef int shift, unit_bits
    cdef arc_t* first           # n + 1: the arcs of a node are first[node] to first[node + 1] − 1
    cdef RoundedArc* arcs       # 2m, and room to fetch ahead
    cdef arc_t* backward        # m: where the reverse of each loaded arc stands among `arcs`
    cdef excess_t* excess       # n
    cdef cost_t* local_price    # n: 0 or less
    cdef price_t* loaded_price  # n: the scaled price that a local price of 0 stands for
    cdef price_t* price         # n: the scaled price, as of the last `read_prices`

    def __init__(self, Run run):
        """A graph with no arcs loaded."""
        self.run, self.n, self.shift = run, run.n, scale_shift(run.n)
        self.first = <arc_t*>run.allocate(run.n + 2, sizeof(arc_t))
        self.arcs = <RoundedArc*>run.allocate(2 * run.m + 16, sizeof(RoundedArc))
        self.backward = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.excess = <excess_t*>run.allocate(run.n, sizeof(excess_t))
        self.local_price = <cost_t*>run.allocate(run.n, sizeof(cost_t))
        self.loaded_price = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.price = <price_t*>run.allocate(run.n, sizeof(price_t))
        run.find_excesses(self.excess)

    cdef int load(self, arc_t count, const arc_t* chosen, const flow_t* flow) except -1 nogil:
        """Sorts the chosen arcs of the problem by tail, and rounds their reduced costs."""
        cdef arc_t* place = make_places(self.run, self.first, count, chosen)
        cdef arc_t index, arc, there, back
        cdef node_t node, tail, head
        cdef flow_t room
        cdef price_t cost
        for node in range(self.n):
            self.loaded_price[node], self.local_price[node] = self.price[node], 0
        for index in range(count):
            arc = chosen[index]
            tail, head = self.run.tail[arc], self.run.head[arc]
            room, cost = self.run.capacity[arc] - flow[arc], self.rounded_cost(arc)
            if unlikely(not -LOCAL_COST_LIMIT < cost < LOCAL_COST_LIMIT):
                price_overflow()
            there, back = place[tail], place[head]
            place[tail], place[head] = there + 1, back + 1
            self.arcs[there] = RoundedArc(head, back, make_word(cost, room, flow[arc]), room)
            self.arcs[back] = RoundedArc(tail, there, make_word(-cost, flow[arc], room), flow[arc])
            self.backward[index] = back
            self.run.tick(1)
        return 0

    cdef inline price_t rounded_cost(self, arc_t arc) noexcept nogil:
        cdef price_t reduced = shifted(self.run.cost[arc], self.shift)
        reduced += self.price[self.run.tail[arc]] - self.price[self.run.head[arc]]
        return (reduced + (shifted(1, self.unit_bits) >> 1)) >> self.unit_bits

    cdef int read_prices(self) except -1 nogil:
        cdef node_t node
        for node in range(self.n):
            if unlikely(self.local_price[node] < -(PRICE_LIMIT >> self.unit_bits)):
                price_overflow()
            self.price[node] = (
                self.loaded_price[node] + shifted(self.local_price[node], self.unit_bits)
            )
            check_price(self.price[node])
        return 0

    cdef inline int set_local_price(self, node_t node, price_t price) except -1 nogil:
        if unlikely(price < -LOCAL_PRICE_LIMIT):
            price_overflow()
        self.local_price[node] = <cost_t>price
        return 0

    cdef inline arc_t degree(self, node_t node) noexcept nogil:
        return self.first[node + 1] - self.first[node]

    cdef inline flow_t flow(self, arc_t index) noexcept nogil:
        """The flow on the arc that was loaded at this index."""
        return self.arcs[self.backward[index]].residual

    cdef inline void send(self, arc_t arc, flow_t amount) noexcept nogil:
        """Adds some flow to an arc, and leaves the excesses to the caller."""
        cdef RoundedArc* there = &self.arcs[arc]
        cdef RoundedArc* back = &self.arcs[there.reverse]
        there.residual -= amount
        back.residual += amount
        cdef flow_t filled = (there.residual - 1) >> (8 * sizeof(flow_t) - 1)  # all ones, or 0
        there.word |= REVERSIBLE | (filled & FULL)
        back.word &= ~(FULL | (filled & REVERSIBLE))

    cdef inline void push(self, node_t tail, arc_t arc, flow_t amount) noexcept nogil:
        self.send(arc, amount)
        self.excess[tail] -= amount
        self.excess[self.arcs[arc].head] += amount

    cdef object prices(self):
        return self.run.export(self.price, self.n, sizeof(price_t))


cdef inline cost_t make_word(cost_t cost, flow_t room, flow_t reverse_room) noexcept nogil:
    return BIAS + cost + (room == 0) * FULL + (reverse_room > 0) * REVERSIBLE
