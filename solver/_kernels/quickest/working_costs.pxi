# The costs that a scaling phase works with.
#
# With h = ε / 2, an arc of time τ costs S·τ + h, and its reverse the negative of that. A phase ends
# with no residual reduced cost below −h. So, without the surcharge h, an arc with flow has a
# reduced cost of at most 0, and no flow is left on a cycle that takes time. The papers have no
# surcharge, and such a cycle then inflates N and makes Reduce Gap send too much.
#
# The last arc of the problem is the bypass, from the source to the sink. It is closed except
# during a round of Reduce Gap, where it makes a change of the flow value look like Refine.

@cython.final
cdef class WorkingCosts:
    cdef Graph graph
    cdef price_t* cost   # 2m
    cdef int scale_bits  # S = 2**scale_bits
    cdef price_t h       # a power of two
    cdef arc_t bypass

    def __init__(self, Graph graph, int scale_bits):
        self.graph, self.scale_bits = graph, scale_bits
        self.cost = <price_t*>graph.run.allocate(2 * graph.run.m, sizeof(price_t))
        self.bypass = graph.forward[graph.run.m - 1]
        self.close_bypass()

    cdef void start_phase(self, price_t h) noexcept nogil:
        cdef arc_t arc
        cdef const cost_t* time = self.graph.run.cost
        self.h = h
        for arc in range(self.graph.run.m):
            self.set_cost(self.graph.forward[arc], shifted(time[arc], self.scale_bits) + h)

    cdef inline void set_cost(self, arc_t arc, price_t cost) noexcept nogil:
        self.cost[arc], self.cost[self.graph.reverse[arc]] = cost, -cost

    cdef inline price_t reduced(self, node_t tail, arc_t arc) noexcept nogil:
        return self.cost[arc] + self.graph.price[tail] - self.graph.price[self.graph.arcs[arc].head]

    cdef inline bint is_admissible(self, node_t tail, arc_t arc) noexcept nogil:
        return self.graph.arcs[arc].residual > 0 and self.reduced(tail, arc) < 0

    cdef inline int add_to_price(self, node_t node, price_t change) except -1 nogil:
        cdef price_t* price = self.graph.price
        price[node] += change
        return check_price(price[node])

    cdef void open_bypass(self, price_t cost, flow_t capacity, flow_t flow) noexcept nogil:
        cdef Arc* there = &self.graph.arcs[self.bypass]
        cdef Arc* back = &self.graph.arcs[self.graph.reverse[self.bypass]]
        self.set_cost(self.bypass, cost)
        there.capacity = back.capacity = capacity
        there.residual, back.residual = capacity - flow, flow

    cdef flow_t close_bypass(self) noexcept nogil:
        """Gives the capacity that it had left, which is what went through the network instead."""
        cdef flow_t unused = self.graph.arcs[self.bypass].residual
        self.open_bypass(0, 0, 0)
        return unused
